using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>
/// The lower bound that prices prove: what the legs must pay, less what the capacities and the overflow can earn.
/// </summary>
/// <param name="Value">The bound.</param>
/// <param name="Magnitude">
/// The size of the sums that it is the difference of, by which rounding errors are judged.
/// </param>
/// <param name="OverflowWeight">The bound would hold even if overflow cost only this share of what it does.</param>
internal readonly record struct PriceBound(double Value, double Magnitude, double OverflowWeight = 1)
{
    // What rounding can add, as a share of the magnitude; and an error that no verdict turns on, as a share of the
    // bound.
    private const double Rounding = 1e-13;
    private const double Harmless = 1e-9;

    /// <summary>What holds without a tariff: the penalties and service costs that no plan can avoid.</summary>
    public static PriceBound Unpriced(Problem problem)
    {
        double paid = problem.ForcedCost + StepRows.Sum(problem.Schedule.Costs);
        for (int leg = 0; leg < problem.Legs.Length; leg++)
        {
            paid += problem.Schedule.LeastService(leg);
        }

        return new PriceBound(paid, paid);
    }

    /// <param name="problem">The problem that was priced.</param>
    /// <param name="tariff">What load pays.</param>
    /// <param name="legCosts">No sequence of each leg costs less under it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PriceBound Of(Problem problem, Tariff tariff, ReadOnlySpan<double> legCosts)
    {
        double paid = problem.ForcedCost + TensorPrimitives.Sum(legCosts);
        double earned = tariff.Prices.Length == 0 ? 0 : TensorPrimitives.Dot<double>(tariff.Prices, problem.Capacity);
        double[] levels = tariff.Levels ?? HighestByStep(problem, tariff.Prices);
        double weight = 0;
        for (int step = 0; step < levels.Length; step++)
        {
            OverflowCost cost = problem.OverflowCosts[step];
            earned += cost.Conjugate(levels[step]);
            weight = Math.Max(weight, levels[step] < cost.Kinks[0].Price ? levels[step] / cost.Kinks[0].Price : 1);
        }

        return new PriceBound(0, 0, weight).Plus(paid - earned, paid + earned);
    }

    /// <summary>By step: the highest of the prices, which are by cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] HighestByStep(Problem problem, ReadOnlySpan<double> prices)
    {
        var highest = new double[problem.Steps];
        for (; !prices.IsEmpty; prices = prices[highest.Length..])
        {
            for (int step = 0; step < highest.Length; step++)
            {
                highest[step] = double.MaxNative(highest[step], prices[step]);
            }
        }

        return highest;
    }

    /// <summary>
    /// Where the sums dwarf their difference, it may be nothing but their rounding errors, so those are taken off.
    /// </summary>
    public PriceBound Plus(double value, double magnitude)
    {
        (value, magnitude) = (Value + value, Magnitude + magnitude);
        return new(
            value - Math.Max(0, (Rounding * magnitude) - (Harmless * Math.Abs(value))),
            magnitude,
            OverflowWeight
        );
    }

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
