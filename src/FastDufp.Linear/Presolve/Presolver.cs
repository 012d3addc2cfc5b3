using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Shrinks a problem to one with the same optimum (Andersen and Andersen, 1995), and carries solutions back. The
/// columns that stay keep their order, and their meaning unless parallel ones were merged into them.
/// </summary>
internal sealed class Presolver
{
    private readonly SparseProblem original;
    private readonly ShrinkingProblem problem;
    private readonly int[] keptRows;

    /// <summary>With <paramref name="integers"/>, it uses integrality, and only values can be carried back.</summary>
    /// <remarks>For a search that will be brief, <paramref name="hasty"/> keeps the dear rules short.</remarks>
    public Presolver(SparseProblem original, bool integers, SolveLimit limit, bool hasty = false)
        : this(original, integers, limit, problem => new Schedule(problem).Run(hasty)) { }

    /// <summary>Applies only some rules.</summary>
    public Presolver(SparseProblem original, bool integers, SolveLimit limit, Action<ShrinkingProblem> shrink)
    {
        this.original = original;
        problem = new ShrinkingProblem(original, integers, limit);
        for (int column = 0; column < original.ColumnCount; column++)
        {
            problem.IsInfeasible |= original.Lower[column] > original.Upper[column];
            problem.Tighten(column, original.Lower[column], original.Upper[column]);
        }

        shrink(problem);
        problem.Charge();
        Reduced = problem.Numbers.Without(problem.RowIsGone, problem.ColumnIsGone);
        keptRows = Kept(problem.RowIsGone, Reduced.RowCount);
        KeptColumns = Kept(problem.ColumnIsGone, Reduced.ColumnCount);
        limit.Charge(20L * original.Columns.CountEntries());
    }

    public SparseProblem Reduced { get; }

    /// <summary>The original number of each column of the reduced problem.</summary>
    public int[] KeptColumns { get; }

    public bool IsInfeasible => problem.IsInfeasible;

    public double[] RestoreValues(double[] values) => Undo(NewSolution(values)).Values;

    /// <summary>A basic solution of the original problem, which is optimal if the reduced one is.</summary>
    public LpResult Restore(LpResult result)
    {
        GrowingSolution solution = NewSolution(result.ValueArray);
        for (int k = 0; k < KeptColumns.Length; k++)
        {
            solution.ReducedCosts[KeptColumns[k]] = result.ReducedCostArray[k];
            solution.ColumnIsBasic[KeptColumns[k]] = result.Basis.ColumnStatuses[k] == BasisStatus.Basic;
        }

        for (int k = 0; k < keptRows.Length; k++)
        {
            solution.Duals[keptRows[k]] = result.DualArray[k];
            solution.RowIsTight[keptRows[k]] = result.Basis.RowStatuses[k] != BasisStatus.Basic;
        }

        double[] activities = original.Activities(Undo(solution).Values);
        var basis = new LpBasis(original.ColumnCount, original.RowCount);
        for (int column = 0; column < original.ColumnCount; column++)
        {
            basis.ColumnStatuses[column] = StatusOf(
                solution.ColumnIsBasic[column],
                solution.Values[column],
                original.Lower[column],
                original.Upper[column]
            );
        }

        for (int row = 0; row < original.RowCount; row++)
        {
            basis.RowStatuses[row] = StatusOf(
                !solution.RowIsTight[row],
                activities[row],
                original.RowLower[row],
                original.RowUpper[row]
            );
        }

        return LpResult.Of(original, basis, solution.Values, solution.Duals);
    }

    private static BasisStatus StatusOf(bool isBasic, double value, double lower, double upper) =>
        isBasic ? BasisStatus.Basic
        : upper - value < value - lower ? BasisStatus.AtUpper
        : BasisStatus.AtLower;

    private static int[] Kept(bool[] isGone, int count)
    {
        int[] kept = new int[count];
        for (int index = 0, next = 0; next < count; index++)
        {
            if (!isGone[index])
            {
                kept[next++] = index;
            }
        }

        return kept;
    }

    private GrowingSolution NewSolution(double[] values)
    {
        var solution = new GrowingSolution(original.RowCount, original.ColumnCount);
        for (int k = 0; k < KeptColumns.Length; k++)
        {
            solution.Values[KeptColumns[k]] = values[k];
        }

        return solution;
    }

    private GrowingSolution Undo(GrowingSolution solution)
    {
        for (int k = problem.Reductions.Count - 1; k >= 0; k--)
        {
            problem.Reductions[k].Undo(solution);
        }

        return solution;
    }
}
