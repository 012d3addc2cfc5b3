using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>What load pays. Any tariff within these limits proves a bound.</summary>
/// <param name="Prices">
/// By cell: for each unit. Zero where the arc is absent, and at most the steepest slope of the overflow cost.
/// </param>
/// <param name="Levels">
/// By step: for each unit by which one demand alone exceeds a capacity, in place of the price. From the step's highest
/// price up to the steepest slope. Null when that part pays the price too.
/// </param>
internal sealed record Tariff(double[] Prices, double[]? Levels = null)
{
    /// <summary>
    /// The prices with the levels that cost the bound nothing, where any demand is large enough to pay them.
    /// </summary>
    public static Tariff WithLowestLevels(Problem problem, double[] prices)
    {
        double[]? levels = problem.HasOversizeLegs ? PriceBound.HighestByStep(problem, prices) : null;
        for (int step = 0; step < levels?.Length; step++)
        {
            levels[step] = Math.Max(levels[step], problem.OverflowCosts[step].FirstSlope);
        }

        return new Tariff(prices, levels);
    }

    /// <summary>
    /// The same prices, with each level at least what a good plan's last unit of overflow costs at that step. Prices
    /// that were found for flows that may split do not see the overflow of one that is larger than an arc.
    /// </summary>
    /// <returns>Null when that raises no level.</returns>
    public Tariff? WithLevelsOf(Problem problem, double[] overflowByStep)
    {
        double[]? raised = Levels
            ?.Select((level, step) => Math.Max(level, problem.OverflowCosts[step].SlopeBelow(overflowByStep[step])))
            .ToArray();
        return raised.AsSpan().SequenceEqual(Levels) ? null : this with { Levels = raised };
    }

    public Tariff Copy() => new([.. Prices], Levels is null ? null : [.. Levels]);
}
