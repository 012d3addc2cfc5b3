using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// When all demands and capacities are multiples of one unit, so is every plan's overflow. A fractional plan can then
/// use a part of the allowance that no real plan can, which matters where the unit is about as large as a demand.
/// </summary>
internal static class LoadGrid
{
    // A unit finer than this share of the typical demand would gain nothing.
    private const double Finest = 1.0 / 64;

    /// <summary>
    /// By step, the steepest convex cost that agrees with the true one on the grid; null when there is no grid.
    /// </summary>
    public static OverflowCost[]? TightCostsOf(Problem problem) =>
        UnitOf(problem) is > 0 and double unit
            ? Array.ConvertAll(problem.OverflowCosts, cost => Tighten(cost, unit))
            : null;

    /// <summary>Spreads each kink over the multiples on either side of it.</summary>
    private static OverflowCost Tighten(OverflowCost cost, double unit)
    {
        var kinks = new List<OverflowTier>();
        foreach ((double above, double price) in cost.Kinks)
        {
            double beyond = above % unit,
                later = price * beyond / unit;
            kinks.Add(new OverflowTier(above - beyond, price - later));
            kinks.Add(new OverflowTier(above - beyond + unit, later));
        }

        return new OverflowCost(kinks[0].Above, kinks[0].Price, [.. kinks.Skip(1)]);
    }

    private static double UnitOf(Problem problem)
    {
        double unit = 0,
            finest = Finest * problem.TypicalDemand;
        foreach (
            double amount in problem
                .Legs.SelectMany(leg => Enumerable.Range(leg.First, leg.Length).Select(step => leg.Demand[step]))
                .Concat(problem.Capacity)
        )
        {
            // Euclid's algorithm. The remainder of two doubles is exact.
            for (double rest = amount; rest > 0;)
            {
                (unit, rest) = (rest, unit % rest);
            }

            if (unit > 0 && unit < finest)
            {
                return 0;
            }
        }

        return unit;
    }
}
