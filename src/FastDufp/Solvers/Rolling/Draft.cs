using FastDufp.Paths;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// What the windows of a sweep overwrite, each its own steps: a whole plan, which is valid at any moment, and prices.
/// </summary>
/// <param name="plan">Changed in place.</param>
/// <param name="prices">By cell, changed in place; null while there are none.</param>
internal sealed class Draft(Plan plan, double[]? prices)
{
    public Plan Plan => plan;

    /// <summary>Before this step the plan heeds the capacities, and so is worth starting from.</summary>
    public int PlannedUntil { get; set; }

    public double[]? Prices { get; set; } = prices;

    /// <summary>Before this step there are prices.</summary>
    public int PricedUntil { get; set; } = prices is null ? 0 : int.MaxValue;
}
