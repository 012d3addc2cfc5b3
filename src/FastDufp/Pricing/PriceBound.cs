using System.Numerics.Tensors;
using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>The lower bound that prices prove: what the legs must pay, less what the capacities and the overflow can earn.</summary>
/// <param name="Value">The bound.</param>
/// <param name="Magnitude">The size of the sums that it is the difference of, by which rounding errors are judged.</param>
internal readonly record struct PriceBound(double Value, double Magnitude)
{
    /// <summary>Certificates on longer horizons price long intervals in pieces of this many steps.</summary>
    public const int LongestInterval = 32;

    // What rounding can add, as a share of the magnitude; and an error that no verdict turns on, as a share of the bound.
    private const double Rounding = 1e-14;
    private const double Harmless = 1e-9;

    /// <param name="problem">The problem that was priced.</param>
    /// <param name="prices">By cell; zero where the arc is absent, and at most the steepest slope of the step's overflow cost.</param>
    /// <param name="legCosts">Each leg's cheapest cost under those prices.</param>
    public static PriceBound Of(Problem problem, ReadOnlySpan<double> prices, ReadOnlySpan<double> legCosts)
    {
        double paid = problem.ForcedCost + TensorPrimitives.Sum(legCosts);
        double earned = prices.IsEmpty ? 0 : TensorPrimitives.Dot(prices, problem.Capacity);
        for (int step = 0; step < problem.Steps; step++)
        {
            double highest = 0;
            for (int cell = step; cell < prices.Length; cell += problem.Steps)
            {
                highest = double.MaxNative(highest, prices[cell]);
            }

            earned += problem.OverflowCosts[step].Conjugate(highest);
        }

        return Guarded(paid - earned, paid + earned);
    }

    /// <summary>Where the sums dwarf their difference, it may be nothing but their rounding errors, so those are taken off.</summary>
    public static PriceBound Guarded(double value, double magnitude) =>
        new(value - Math.Max(0, (Rounding * magnitude) - (Harmless * Math.Abs(value))), magnitude);

    /// <summary>The prices that are not zero, as users see them.</summary>
    public static ArcPrice[] List(Problem problem, ReadOnlySpan<double> prices)
    {
        var list = new List<ArcPrice>();
        for (int cell = 0; cell < prices.Length; cell++)
        {
            if (prices[cell] > 0)
            {
                list.Add(new ArcPrice(cell / problem.Steps, (cell % problem.Steps) + 1, prices[cell]));
            }
        }

        return [.. list];
    }
}
