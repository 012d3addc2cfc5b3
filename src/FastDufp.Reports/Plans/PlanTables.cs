using System.Globalization;
using FastDufp.Formats;
using FastDufp.Tables;

namespace FastDufp.Reports.Plans;

/// <summary>
/// A plan's routes and loads as CSV. Steps count from 1 and arcs from 0, as in the JSON files. Columns that only some
/// instances have come last, so that the others keep their places.
/// </summary>
internal static class PlanTables
{
    public static void WriteRoutes(PlanAnalysis analysis, Stream stream)
    {
        List<(string, Func<(CommodityInfo Flow, HeldPath Path), object?>)> columns =
        [
            ("commodity", row => row.Flow.Id),
            ("first_step", row => row.Path.From),
            ("last_step", row => row.Path.To),
            ("origin", row => row.Flow.Origin[row.Path.From]),
            ("destination", row => row.Flow.Destination[row.Path.From]),
            ("path", row => RouteText.Of(row.Path.Nodes)),
            ("arcs", row => string.Join(' ', row.Path.Arcs)),
            ("forced", row => row.Path.Change?.IsForced),
            ("cause", row => row.Path.Change is { } change ? EnumNames.Of(change.Cause) : null),
            ("length", row => Measure(row.Path, row.Path.Length, analysis.LengthUnit)),
            ("shortest_length", row => Measure(row.Path, row.Path.ShortestLength, analysis.LengthUnit)),
            ("length_unit", _ =>
                analysis.LengthUnit == LengthUnit.Kilometres ? "km" : EnumNames.Of(analysis.LengthUnit)
            ),
        ];
        if (analysis.LengthUnit == LengthUnit.Delay)
        {
            columns.Add(("delay", row => Measure(row.Path, row.Path.Delay, LengthUnit.Delay)));
            columns.Add(
                ("delay_limit", row =>
                    row.Path.DelayLimit is { } limit ? Measure(row.Path, limit, LengthUnit.Delay) : null
                )
            );
        }

        if (analysis.Instance.StepLabels is { } labels)
        {
            columns.Add(("first_label", row => labels[row.Path.From - 1]));
            columns.Add(("last_label", row => labels[row.Path.To - 1]));
        }

        Write(
            stream,
            columns,
            from commodity in analysis.Instance.Commodities
            from path in analysis.PathsOf(commodity.Id)
            select (commodity, path)
        );
    }

    public static void WriteLoads(PlanAnalysis analysis, Stream stream)
    {
        Instance instance = analysis.Instance;
        List<(string, Func<(int Step, ArcInfo Arc, double? Capacity, double Load), object?>)> columns =
        [
            ("step", row => row.Step),
            ("arc", row => row.Arc.Index),
            ("from", row => row.Arc.From),
            ("to", row => row.Arc.To),
            ("capacity", row => row.Capacity),
            ("load", row => row.Load),
            ("utilisation", row => row.Capacity > 0 ? row.Load / row.Capacity : null),
            ("overflow", row => analysis.OverflowAt(row.Arc.Index, row.Step)),
            ("price", row => analysis.PriceAt(row.Arc.Index, row.Step)),
        ];
        if (instance.MaxUtilization != 1)
        {
            columns.Add(("ceiling", row => row.Capacity * instance.MaxUtilization));
        }

        if (instance.StepLabels is { } labels)
        {
            columns.Add(("step_label", row => labels[row.Step - 1]));
        }

        ArcInfo[] arcs = [.. instance.Arcs];
        Write(
            stream,
            columns,
            from step in Enumerable.Range(1, instance.Steps)
            from arc in arcs
            where arc.Capacity[step] is not null
            select (step, arc, arc.Capacity[step], analysis.LoadAt(arc.Index, step))
        );
    }

    private static void Write<TRow>(
        Stream stream,
        List<(string Heading, Func<TRow, object?> Cell)> columns,
        IEnumerable<TRow> rows
    ) =>
        CsvWriter.Write(
            stream,
            [.. columns.Select(column => column.Heading)],
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())
        );

    // Rounded, so that paths which are equally long compare as equal in a spreadsheet. Delays may be in any unit, so
    // they keep a count of digits.
    private static double? Measure(HeldPath path, double value, LengthUnit unit) =>
        !path.IsServed ? null
        : unit == LengthUnit.Delay
            ? double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : Math.Round(value, 3);
}
