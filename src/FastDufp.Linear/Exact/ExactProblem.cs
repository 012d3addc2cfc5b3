using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Exact;

/// <summary>
/// A problem in fractions, as A x + s = 0. The variables are the columns, then one logical for each row, whose value
/// is minus the row's activity. A missing bound is null, so every comparison with it is false.
/// </summary>
internal sealed class ExactProblem
{
    public ExactProblem(SparseProblem problem, SolveLimit limit)
    {
        (RowCount, ColumnCount, Constant) = (problem.RowCount, problem.ColumnCount, Rational.Of(problem.Constant));
        Columns = new ExactColumn[VariableCount];
        Cost = new Rational[VariableCount];
        Lower = new Rational?[VariableCount];
        Upper = new Rational?[VariableCount];
        for (int column = 0; column < ColumnCount; column++)
        {
            Rational[] entries = Array.ConvertAll(problem.Columns.Values(column).ToArray(), Rational.Of);
            Columns[column] = new ExactColumn(problem.Columns.Indexes(column).ToArray(), entries);
            Cost[column] = Rational.Of(problem.Cost[column]);
            Lower[column] = Rational.OfBound(problem.Lower[column]);
            Upper[column] = Rational.OfBound(problem.Upper[column]);
            limit.Charge(500L * (entries.Length + 2));
            limit.AbandonIfReached();
        }

        for (int row = 0; row < RowCount; row++)
        {
            Columns[ColumnCount + row] = new ExactColumn([row], [1]);
            Lower[ColumnCount + row] = Rational.OfBound(-problem.RowUpper[row]);
            Upper[ColumnCount + row] = Rational.OfBound(-problem.RowLower[row]);
        }
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public int VariableCount => RowCount + ColumnCount;

    public Rational Constant { get; }

    public ExactColumn[] Columns { get; }

    public Rational[] Cost { get; }

    public Rational?[] Lower { get; }

    public Rational?[] Upper { get; }

    /// <summary>The value within a variable's bounds that is nearest to the given one.</summary>
    public Rational Clamp(int variable, Rational value) =>
        value < Lower[variable] ? Lower[variable]!.Value
        : value > Upper[variable] ? Upper[variable]!.Value
        : value;

    public Rational Objective(Rational[] values)
    {
        Rational objective = Constant;
        for (int column = 0; column < ColumnCount; column++)
        {
            objective += Cost[column] * values[column];
        }

        return objective;
    }
}
