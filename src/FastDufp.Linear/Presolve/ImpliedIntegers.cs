using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>Marks as integer the continuous columns that are whole in every solution, or in some optimal one.</summary>
internal static class ImpliedIntegers
{
    public static void Apply(ShrinkingProblem problem)
    {
        SparseProblem numbers = problem.Numbers;
        int[] continuous = new int[numbers.RowCount];
        var candidates = new List<int>();
        for (int column = 0; column < numbers.ColumnCount; column++)
        {
            if (!problem.ColumnIsGone[column] && !numbers.IsInteger[column])
            {
                candidates.Add(column);
                Count(problem.Column(column), continuous, 1);
            }
        }

        for (int k = 0; k < candidates.Count && problem.MayGoOn; k++)
        {
            int column = candidates[k];
            if (IsImplied(problem, column, continuous))
            {
                numbers.IsInteger[column] = true;
                problem.SetBounds(column, numbers.Lower[column], numbers.Upper[column]);
                problem.Tighten(column, numbers.Lower[column], numbers.Upper[column]);
                Count(problem.Column(column), continuous, -1);
            }
        }
    }

    /// <summary>Whether a column is whole wherever the row is at one of its sides.</summary>
    public static bool IsWhole(ShrinkingProblem problem, int row, int column, double entry)
    {
        SparseProblem numbers = problem.Numbers;
        bool whole =
            IsWholeOrInfinite(numbers.RowLower[row] / entry) && IsWholeOrInfinite(numbers.RowUpper[row] / entry);
        Line entries = problem.Row(row);
        for (int k = 0; k < entries.Length && whole; k++)
        {
            int other = entries.Index(k);
            whole = other == column || (numbers.IsInteger[other] && double.IsInteger(entries.Value(k) / entry));
        }

        return whole;
    }

    private static bool IsWholeOrInfinite(double value) => Math.Floor(value) == value;

    private static void Count(Line entries, int[] counts, int change)
    {
        foreach (int row in entries.Indexes)
        {
            counts[row] += change;
        }
    }

    // One equation settles it. Else the column can move until it meets a bound or a row, which must all be whole.
    private static bool IsImplied(ShrinkingProblem problem, int column, int[] continuous)
    {
        Line entries = problem.Column(column);
        bool all = IsWholeOrInfinite(problem.Numbers.Lower[column]) && IsWholeOrInfinite(problem.Numbers.Upper[column]);
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            if (all || problem.IsEquation(row))
            {
                bool whole =
                    continuous[row] == 1
                    && entries.Value(k) is var entry
                    && Math.Abs(entry) > 1e-3
                    && IsWhole(problem, row, column, entry);
                if (whole && problem.IsEquation(row))
                {
                    return true;
                }

                all &= whole;
            }
        }

        return all;
    }
}
