using FastDufp.Formats;
using FastDufp.Tables;

namespace FastDufp.Reports.Plans;

/// <summary>A plan's routes and loads as CSV. Steps count from 1 and arcs from 0, as in the JSON files.</summary>
internal static class PlanTables
{
    private const string RouteHeadings =
        "commodity,first_step,last_step,origin,destination,path,arcs,forced,cause,length,shortest_length,length_unit";

    public static void WriteRoutes(PlanAnalysis analysis, Stream stream) =>
        CsvWriter.Write(
            stream,
            [.. RouteHeadings.Split(',')],
            from commodity in analysis.Instance.Commodities
            from path in analysis.PathsOf(commodity.Id)
            select RouteRow(commodity.Id, path, analysis.LengthUnit)
        );

    public static void WriteLoads(PlanAnalysis analysis, Stream stream)
    {
        ArcInfo[] arcs = [.. analysis.Instance.Arcs];
        CsvWriter.Write(
            stream,
            ["step", "arc", "from", "to", "capacity", "load", "utilisation", "overflow", "price"],
            from step in Enumerable.Range(1, analysis.Instance.Steps)
            from arc in arcs
            where arc.Capacity[step] is not null
            select LoadRow(analysis, arc, step)
        );
    }

    private static object?[] RouteRow(string commodity, HeldPath path, LengthUnit unit) =>
        [
            commodity,
            path.From,
            path.To,
            path.Nodes[0],
            path.Nodes[^1],
            RouteText.Of(path.Nodes),
            string.Join(' ', path.Arcs),
            path.Change?.IsForced,
            path.Change is { } change ? EnumNames.Of(change.Cause) : null,
            Rounded(path.Length),
            Rounded(path.ShortestLength),
            unit == LengthUnit.Kilometres ? "km" : "hops",
        ];

    // To a metre, so that paths which are equally long compare as equal in a spreadsheet.
    private static double Rounded(double length) => Math.Round(length, 3);

    private static object?[] LoadRow(PlanAnalysis analysis, ArcInfo arc, int step)
    {
        double? capacity = arc.Capacity[step];
        double load = analysis.LoadAt(arc.Index, step);
        return
        [
            step,
            arc.Index,
            arc.From,
            arc.To,
            capacity,
            load,
            capacity > 0 ? load / capacity : null,
            analysis.OverflowAt(arc.Index, step),
            analysis.PriceAt(arc.Index, step),
        ];
    }
}
