using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>An instance holds finite numbers only, so a link without a limit gets one that no load can reach.</summary>
internal static class UnlimitedLinks
{
    // Leaves room for scaled and edited demands, and is still far from where sums of doubles lose them.
    private const double Headroom = 1e9;

    /// <summary>The largest capacity that is a limit, or 0.</summary>
    public static double WidestLimit(Graph graph) =>
        graph
            .Arcs.SelectMany(arc => graph.ValuesOf(arc.Capacity))
            .Where(value => value < Limits.Number)
            .Append(0)
            .Max();

    /// <summary>
    /// Gives those arcs of <paramref name="builder"/> their number, and returns it; null without any.
    /// </summary>
    public static double? Settle(InstanceBuilder builder, Graph graph, List<Flow> flows)
    {
        bool IsUnlimited(Series capacity) => graph.Largest(capacity) == Limits.Number;
        if (!graph.Arcs.Any(arc => IsUnlimited(arc.Capacity)))
        {
            return null;
        }

        double traffic = flows.Sum(flow => graph.Largest(flow.Demand));
        double largest = Math.Max(1, Math.Max(traffic, WidestLimit(graph)));
        double ample = Math.Min(Limits.Number, Math.Pow(10, Math.Ceiling(Math.Log10(Headroom * largest))));
        Series Capped(Series capacity) =>
            capacity.IsConstant
                ? ample
                : Series.Create(graph.Instance.Steps, step => capacity[step] > ample ? ample : capacity[step]);
        builder.EditArcs(arc => IsUnlimited(arc.Capacity) ? arc with { Capacity = Capped(arc.Capacity) } : arc);
        return ample;
    }
}
