using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>Of two columns that are multiples of each other, fixes the dearer, or merges them if neither is.</summary>
internal static class ParallelColumns
{
    private const int MostTries = 8;

    public static void Apply(ShrinkingProblem problem)
    {
        var multiples = new Multiples(problem.Numbers.ColumnCount, problem.Numbers.RowCount);
        bool[] isGone = problem.ColumnIsGone;
        for (int column = 0; column < isGone.Length && problem.MayGoOn; column++)
        {
            if (isGone[column] || problem.ColumnLength[column] == 0)
            {
                continue;
            }

            multiples.Add(column, problem.Column(column));
            for (
                int later = column, tries = 0;
                tries < MostTries && !isGone[column] && multiples.Before(later) is >= 0 and int other;

            )
            {
                if (!isGone[other])
                {
                    tries++;
                    Compare(problem, other, column, multiples.Ratio(problem.Column(other), problem.Column(column)));
                }

                if (isGone[other])
                {
                    multiples.Drop(other, later);
                }
                else
                {
                    later = other;
                }
            }
        }
    }

    // The first column is the second times the ratio.
    private static void Compare(ShrinkingProblem problem, int first, int second, double ratio)
    {
        if (!(Math.Abs(ratio) is > 1e-4 and < 1e4))
        {
            return;
        }

        SparseProblem numbers = problem.Numbers;
        double extra = numbers.Cost[first] - (ratio * numbers.Cost[second]);
        extra = Math.Abs(extra) <= 1e-14 * Math.Abs(numbers.Cost[first]) ? 0 : extra;
        if (
            !FixDearer(problem, first, second, ratio, extra)
            && !FixDearer(problem, second, first, 1 / ratio, -extra / ratio)
            && extra == 0
            && numbers.IsInteger[first] == numbers.IsInteger[second]
            && (!numbers.IsInteger[first] || Math.Abs(ratio) == 1)
        )
        {
            Merge(problem, first, second, ratio);
        }
    }

    private static bool FixDearer(ShrinkingProblem problem, int column, int other, double ratio, double extra)
    {
        bool[] isInteger = problem.Numbers.IsInteger;
        bool staysWhole = !isInteger[other] || (isInteger[column] && double.IsInteger(ratio));
        for (int direction = -1; direction <= 1 && staysWhole; direction += 2)
        {
            double value = problem.Bound(column, direction);
            if (
                direction * extra <= 0
                && double.IsFinite(value)
                && DominatedColumns.CanTakeOver(problem, other, -direction * ratio)
            )
            {
                problem.Fix(column, value);
                return true;
            }
        }

        return false;
    }

    private static void Merge(ShrinkingProblem problem, int column, int kept, double ratio)
    {
        SparseProblem numbers = problem.Numbers;
        (double lower, double upper) = (numbers.Lower[kept], numbers.Upper[kept]);
        double least = lower + (ratio * problem.Bound(column, -ratio)),
            most = upper + (ratio * problem.Bound(column, ratio));

        // A sum with a huge part has no digits left for the other.
        if (Math.Abs(least) is < 1e7 or double.PositiveInfinity && Math.Abs(most) is < 1e7 or double.PositiveInfinity)
        {
            problem.Reductions.Add(
                new MergedColumn(column, kept, ratio, numbers.Lower[column], numbers.Upper[column], lower, upper)
            );
            problem.RemoveColumn(column, 0);
            problem.SetBounds(kept, least, most);
        }
    }
}
