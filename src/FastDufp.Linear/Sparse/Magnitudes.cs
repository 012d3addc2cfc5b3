using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Sparse;

/// <summary>What a problem's size and numbers say about the arithmetic that it needs.</summary>
internal static class Magnitudes
{
    /// <summary>Beside a bound this far out, a double has no room for a value of ordinary size.</summary>
    public const double FarBound = 1e15;

    /// <summary>Products of bounds this far out may overflow.</summary>
    public const double OverflowingBound = 1e100;

    /// <summary>Whether exact arithmetic takes no time to speak of.</summary>
    public static bool IsSmall(SparseProblem problem) => problem.RowCount + problem.ColumnCount <= 100;

    /// <summary>Whether the numbers lie so far apart, or so far from one, that a tolerance may hide some.</summary>
    public static bool IsWide(SparseProblem problem)
    {
        (Spread entries, Spread costs, Spread bounds) = SpreadsOf(problem);
        return entries.Ratio >= 1e4 || costs.Ratio >= 1e6 || bounds.Ratio >= 1e6;
    }

    /// <summary>Whether some number is as small as the tolerances, or as large as their inverse.</summary>
    public static bool IsExtreme(SparseProblem problem)
    {
        (Spread entries, Spread costs, Spread bounds) = SpreadsOf(problem);

        // A dual is about a cost divided by an entry.
        return entries.Reaches(1e-5, 1e6) || costs.Reaches(1e-6 * entries.Greatest, 1e9) || bounds.Reaches(1e-6, 1e9);
    }

    /// <summary>Whether the costs and entries are all numbers, as those of a model are.</summary>
    public static bool AreFinite(SparseProblem problem)
    {
        (Spread entries, Spread costs, _) = SpreadsOf(problem);
        return !entries.HasOverflow && !costs.HasOverflow && double.IsFinite(problem.Constant);
    }

    /// <summary>The largest <see cref="WrittenNumber.Rounding"/> of the problem's numbers.</summary>
    public static double Rounding(SparseProblem problem)
    {
        // Finding a number's digits is slow, and how a model was written shows in its first thousands of numbers.
        const int MostSeen = 10_000;
        var seen = new HashSet<double>();
        double share = 0;
        void Add(ReadOnlySpan<double> numbers)
        {
            foreach (double number in numbers)
            {
                bool isNew = seen.Count < MostSeen && !double.IsInteger(number) && seen.Add(number);
                share = isNew ? Math.Max(share, WrittenNumber.Rounding(number)) : share;
            }
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            Add(problem.Columns.Values(column));
            Add([problem.Cost[column], problem.Lower[column], problem.Upper[column]]);
        }

        Add(problem.RowLower.AsSpan(0, problem.RowCount));
        Add(problem.RowUpper.AsSpan(0, problem.RowCount));
        return share;
    }

    /// <summary>A relaxation that lacks the bounds from so far out, or the problem itself if it has none.</summary>
    public static SparseProblem WithoutFarBounds(SparseProblem problem, double far)
    {
        SparseProblem near = problem;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (HasFar(problem.Lower[column], problem.Upper[column], far))
            {
                near = near == problem ? problem.Copy() : near;
                (near.Lower[column], near.Upper[column]) = Near(near.Lower[column], near.Upper[column], far);
            }
        }

        for (int row = 0; row < problem.RowCount; row++)
        {
            if (HasFar(problem.RowLower[row], problem.RowUpper[row], far))
            {
                near = near == problem ? problem.Copy() : near;
                (near.RowLower[row], near.RowUpper[row]) = Near(near.RowLower[row], near.RowUpper[row], far);
            }
        }

        return near;
    }

    /// <summary>A pair of bounds without those that only keep a value from going so far out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Lower, double Upper) Near(double lower, double upper, double far) =>
        (
            lower <= -far && lower < upper ? double.NegativeInfinity : lower,
            upper >= far && lower < upper ? double.PositiveInfinity : upper
        );

    private static bool HasFar(double lower, double upper, double far)
    {
        (double nearLower, double nearUpper) = Near(lower, upper, far);
        return nearLower != lower || nearUpper != upper;
    }

    private static (Spread Entries, Spread Costs, Spread Bounds) SpreadsOf(SparseProblem problem)
    {
        Spread entries = new(),
            costs = new(),
            bounds = new();
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            entries.Add(problem.Columns.Values(column));
        }

        costs.Add(problem.Cost.AsSpan(0, problem.ColumnCount));
        bounds.Add(problem.Lower.AsSpan(0, problem.ColumnCount));
        bounds.Add(problem.Upper.AsSpan(0, problem.ColumnCount));
        bounds.Add(problem.RowLower.AsSpan(0, problem.RowCount));
        bounds.Add(problem.RowUpper.AsSpan(0, problem.RowCount));
        return (entries, costs, bounds);
    }

    private struct Spread()
    {
        private double least = 1;

        public double Greatest { get; private set; } = 1;

        public readonly double Ratio => Greatest / least;

        public bool HasOverflow { get; private set; }

        public readonly bool Reaches(double small, double large) => least <= small || Greatest >= large;

        [MethodImpl(Hot.Loop)]
        public void Add(ReadOnlySpan<double> numbers)
        {
            foreach (double number in numbers)
            {
                HasOverflow |= !double.IsFinite(number);
                if (number != 0 && double.IsFinite(number))
                {
                    least = double.MinNative(least, Math.Abs(number));
                    Greatest = double.MaxNative(Greatest, Math.Abs(number));
                }
            }
        }
    }
}
