namespace FastDufp.Analysis;

/// <summary>A plan's loads against the capacities, by cell. Rounding is forgiven as the scorer forgives it.</summary>
internal sealed class ArcLoads(ScoredPlan scored)
{
    private readonly double[] loads = scored.Loads;
    private readonly double[] capacity = scored.Problem.Capacity;
    private readonly double rounding = scored.Problem.LoadRounding;

    public double this[int cell] => loads[cell];

    /// <summary>The overflow, if the cell carried <paramref name="added"/> more.</summary>
    public double OverflowAt(int cell, double added = 0)
    {
        double overflow = loads[cell] + added - capacity[cell];
        return overflow > rounding * capacity[cell] ? overflow : 0;
    }
}
