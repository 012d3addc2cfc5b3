using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>Merges rows that are multiples of each other.</summary>
internal static class ParallelRows
{
    public static void Apply(ShrinkingProblem problem)
    {
        var multiples = new Multiples(problem.Numbers.RowCount, problem.Numbers.ColumnCount);
        for (int row = 0; row < problem.Numbers.RowCount && problem.MayGoOn; row++)
        {
            if (!problem.RowIsGone[row] && problem.RowLength[row] > 1)
            {
                multiples.Add(row, problem.Row(row));
                int other = multiples.Before(row);
                if (other >= 0 && Merge(problem, other, row, multiples.Ratio(problem.Row(other), problem.Row(row))))
                {
                    multiples.Drop(other, row);
                }
            }
        }
    }

    private static bool Merge(ShrinkingProblem problem, int row, int kept, double ratio)
    {
        SparseProblem numbers = problem.Numbers;
        double lower = Math.Max(numbers.RowLower[kept], problem.Side(row, -ratio) / ratio),
            upper = Math.Min(numbers.RowUpper[kept], problem.Side(row, ratio) / ratio);
        if (!(lower <= upper))
        {
            return false;
        }

        problem.Reductions.Add(
            new ParallelRow(row, kept, ratio, lower > numbers.RowLower[kept], upper < numbers.RowUpper[kept])
        );
        problem.SetRowBounds(kept, lower, upper);
        problem.RemoveRow(row);
        return true;
    }
}
