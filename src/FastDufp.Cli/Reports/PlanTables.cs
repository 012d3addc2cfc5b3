using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Reports;

/// <summary>A plan's routes and loads as CSV. Steps count from 1 and arcs from 0, as in the JSON files.</summary>
internal static class PlanTables
{
    public static void WriteRoutes(ReportAnalysis analysis, string path) => CsvWriter.Write(
        path,
        ["commodity", "first_step", "last_step", "origin", "destination", "path", "arcs", "forced", "cause"],
        analysis.Stretches.SelectMany(group => group, (group, stretch) => RouteRow(analysis, group.Key, stretch)));

    public static void WriteLoads(ReportAnalysis analysis, string path) => CsvWriter.Write(
        path,
        ["step", "arc", "from", "to", "capacity", "load", "utilisation", "overflow", "price"],
        from step in Enumerable.Range(0, analysis.Instance.Steps)
        from arc in Enumerable.Range(0, analysis.Instance.ArcCount)
        where analysis.Instance.Topology.Arcs[arc].IsPresent(step)
        select LoadRow(analysis, arc, step));

    private static object?[] RouteRow(ReportAnalysis analysis, int commodity, Stretch stretch)
    {
        int[] arcs = [.. analysis.Plan.Paths[stretch.Path]];
        string[] nodes = analysis.Instance.Topology.NodesOf(stretch.Origin, arcs);
        bool isChange = stretch.Reason.Cause != ChangeCause.None;
        return
        [
            analysis.Instance.Flows[commodity].Id, stretch.First + 1, stretch.End, nodes[0], nodes[^1],
            RouteText.Of(nodes), string.Join(' ', arcs),
            isChange ? stretch.Reason.IsForced : null, isChange ? EnumNames.Of(stretch.Reason.Cause) : null,
        ];
    }

    private static object?[] LoadRow(ReportAnalysis analysis, int arc, int step)
    {
        Topology topology = analysis.Instance.Topology;
        double capacity = analysis.Capacity(arc, step), load = analysis.Load(arc, step);
        return
        [
            step + 1, arc, topology.Nodes[topology.Arcs[arc].From], topology.Nodes[topology.Arcs[arc].To],
            capacity, load, capacity > 0 ? load / capacity : null, Math.Max(0, load - capacity), analysis.Price(arc, step),
        ];
    }
}
