namespace FastDufp.Model;

/// <summary>
/// Each unit of a step's overflow beyond <paramref name="Above"/> costs <paramref name="Price"/> more.
/// </summary>
internal readonly record struct OverflowTier(double Above, double Price);

/// <summary>The convex, piecewise linear cost of one step's total overflow.</summary>
internal sealed class OverflowCost
{
    private readonly OverflowTier[] kinks;

    public OverflowCost(double allowance, double price, ReadOnlySpan<OverflowTier> tiers)
    {
        Allowance = allowance;
        kinks = [new OverflowTier(allowance, price), .. tiers];
        Array.Sort(kinks, static (a, b) => a.Above.CompareTo(b.Above));
        foreach (OverflowTier kink in kinks)
        {
            SteepestSlope += kink.Price;
            FirstSlope += kink.Above == 0 ? kink.Price : 0;
        }
    }

    public double Allowance { get; }

    /// <summary>No arc's price may exceed this in a certificate.</summary>
    public double SteepestSlope { get; }

    /// <summary>What the first unit of overflow costs.</summary>
    public double FirstSlope { get; }

    /// <summary>The allowance and the tiers, by rising threshold.</summary>
    public ReadOnlySpan<OverflowTier> Kinks => kinks;

    /// <summary>What the last unit of so much overflow costs.</summary>
    public double SlopeBelow(double overflow) => kinks.Where(kink => kink.Above < overflow).Sum(kink => kink.Price);

    public double Of(double overflow)
    {
        double cost = 0;
        foreach (OverflowTier kink in kinks)
        {
            cost += kink.Price * Math.Max(0, overflow - kink.Above);
        }

        return cost;
    }

    /// <summary>
    /// The most that overflow can earn when each unit is paid <paramref name="price"/>, at most the steepest slope.
    /// </summary>
    public double Conjugate(double price)
    {
        double most = 0;
        foreach (OverflowTier kink in kinks)
        {
            most = Math.Max(most, (price * kink.Above) - Of(kink.Above));
        }

        return most;
    }
}
