using FastDufp.Model;

namespace FastDufp.Cli.Importers;

/// <summary>An instance holds finite numbers only, so a link without a limit gets one that no load can reach.</summary>
internal static class UnlimitedLinks
{
    // Leaves room for scaled and edited demands, and is still far from where sums of doubles lose them.
    private const double Headroom = 1e9;

    /// <summary>The largest capacity that is a limit, or 0.</summary>
    public static double WidestLimit(Topology topology) =>
        topology.Arcs.SelectMany(arc => ValuesOf(arc.Capacity)).Where(value => value < Limits.Number).Append(0).Max();

    /// <summary>
    /// Gives those arcs of <paramref name="builder"/> their number, and returns it; null without any.
    /// </summary>
    public static double? Settle(InstanceBuilder builder, Topology topology, List<Flow> flows)
    {
        List<ArcInfo> arcs = builder.Parts.Arcs;
        int[] unlimited =
            [.. Enumerable.Range(0, arcs.Count).Where(arc => ValuesOf(arcs[arc].Capacity.Values).Contains(Limits.Number))];
        if (unlimited.Length == 0)
        {
            return null;
        }

        double traffic = flows.Sum(flow => ValuesOf(flow.Demand).Append(0).Max());
        double largest = Math.Max(1, Math.Max(traffic, WidestLimit(topology)));
        double capacity = Math.Min(Limits.Number, Math.Pow(10, Math.Ceiling(Math.Log10(Headroom * largest))));
        foreach (int arc in unlimited)
        {
            double[] values = [.. ValuesOf(arcs[arc].Capacity.Values).Select(value => Math.Min(value, capacity))];
            arcs[arc] = arcs[arc] with { Capacity = new Series(new ByStep<double>(values).Compact()) };
        }

        return capacity;
    }

    private static double[] ValuesOf(ByStep<double> series) => series.List ?? [series[0]];
}
