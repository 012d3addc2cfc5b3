using System.Globalization;
using System.Text.Json;
using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Reports.Pages;

namespace FastDufp.Reports.Plans;

/// <summary>
/// Writes what the page's script draws, for report-model.js to read.
/// Steps count from 0 there, and lists stand for objects to keep it small.
/// </summary>
internal sealed class PageData(PlanAnalysis analysis, Utf8JsonWriter json)
{
    private const int FlushBytes = 1 << 16;
    private const int None = -1;

    private readonly Instance instance = analysis.Instance;

    // Commodities share paths, so each is written once and known by its number.
    private readonly OrderedDictionary<string, IReadOnlyList<int>> paths = [];

    public void Write()
    {
        Solution plan = analysis.Solution;
        json.WriteStartObject();
        json.WriteNumber("steps", instance.Steps);
        json.WriteBoolean("directed", instance.Directed);
        json.WriteString("lengthUnit", EnumNames.Of(analysis.LengthUnit));
        json.WriteNumber("ceiling", instance.MaxUtilization);
        List("labels", instance.StepLabels ?? [], json.WriteStringValue);
        WriteNodes(new NodeLayout(instance));
        List("arcs", instance.Arcs, WriteArc);
        List("causes", Enum.GetValues<ChangeCause>(), cause => json.WriteStringValue(EnumNames.Of(cause)));
        List("commodities", instance.Commodities, WriteCommodity);
        List("paths", paths.Values, arcs => List(arcs, json.WriteNumberValue));
        List("overflow", plan.OverflowByStep, overflow => WriteNumber(overflow));
        List("allowance", Enumerable.Range(1, instance.Steps), step => WriteNumber(instance.OverflowAllowance[step]));
        List("trace", plan.Trace, point =>
            List([point.Elapsed.TotalSeconds, point.Objective, point.LowerBound], WriteNumber)
        );
        json.WriteEndObject();
    }

    private static string[] RulesOf(CommodityInfo commodity)
    {
        string?[] rules =
        [
            commodity.MaxHops is { } hops ? $"at most {Wording.Count(hops, "hop")}" : null,
            commodity.AvoidGroups.Count > 0 ? $"avoids arcs of {string.Join(", ", commodity.AvoidGroups)}" : null,
            commodity.AvoidNodes.Count > 0 ? $"avoids {string.Join(", ", commodity.AvoidNodes)}" : null,
            commodity.IsPinned ? "pinned" : null,
            commodity.DropPenalty is not null ? "may be dropped" : null,
        ];
        return [.. rules.OfType<string>()];
    }

    private double Shown(double length) => analysis.LengthUnit == LengthUnit.Delay ? length : Math.Round(length);

    private void WriteNodes(NodeLayout layout)
    {
        json.WriteString(
            "layout",
            layout.IsGeographic ? "map"
                : layout.IsStated ? "plane"
                : "hops"
        );
        json.WritePropertyName("land");
        json.WriteRawValue(layout.IsGeographic ? HtmlPage.Asset("land.json") : "[]");
        List("nodes", instance.Nodes, node =>
        {
            json.WriteStartArray();
            json.WriteStringValue(node.Name);
            List(layout.Places[node.Index].SelectMany(place => new double?[] { place.X, place.Y }), WriteNumber);
            json.WriteBooleanValue(node.IsTerminal);
            json.WriteBooleanValue(layout.IsStated && node.Positions.Count == 0);
            json.WriteEndArray();
        });
    }

    private void WriteArc(ArcInfo arc)
    {
        json.WriteStartArray();
        json.WriteNumberValue(IndexOf(arc.From));
        json.WriteNumberValue(IndexOf(arc.To));
        WriteSeries(step => arc.Capacity[step]);
        WriteSeries(step => analysis.LoadAt(arc.Index, step));
        WriteSeries(step => analysis.PriceAt(arc.Index, step));
        json.WriteEndArray();
    }

    private void WriteCommodity(CommodityInfo commodity)
    {
        IReadOnlyList<HeldPath> held = analysis.PathsOf(commodity.Id);
        json.WriteStartArray();
        json.WriteStringValue(commodity.Id);
        WriteSeries(step => commodity.IsActive(step) ? commodity.Demand[step] : null);
        List(held, path => WriteHeldPath(commodity, path));
        List(RulesOf(commodity), json.WriteStringValue);

        // An initial path that is kept is the first held path already.
        if (held is [{ From: 1, Change: not null }, ..])
        {
            List(commodity.InitialPath!, json.WriteStringValue);
        }

        json.WriteEndArray();
    }

    private void WriteHeldPath(CommodityInfo commodity, HeldPath path)
    {
        paths.TryAdd(string.Join(' ', path.Arcs), path.Arcs, out int number);
        int[] fields =
        [
            path.From - 1,
            path.To,
            IndexOf(commodity.Origin[path.From]!),
            IndexOf(commodity.Destination[path.From]!),
            path.IsServed ? number : None,
            (int?)path.Change?.Cause ?? None,
            path.Change?.Arc ?? None,
            path.Change?.Step - 1 ?? None,
        ];
        json.WriteStartArray();
        Array.ForEach(fields, json.WriteNumberValue);
        WriteNumber(Shown(path.Length));
        WriteNumber(Shown(path.ShortestLength));
        if (path.DelayLimit is not null)
        {
            WriteNumber(path.Delay);
            WriteNumber(path.DelayLimit);
        }

        json.WriteEndArray();
    }

    /// <summary>In a series, -n says that the value before holds for n more steps. The last holds to the end.</summary>
    private void WriteSeries(Func<int, double?> valueAt)
    {
        json.WriteStartArray();
        for (int first = 1, last; first <= instance.Steps; first = last + 1)
        {
            double? value = valueAt(first);
            last = first;
            while (last < instance.Steps && valueAt(last + 1) == value)
            {
                last++;
            }

            WriteNumber(value);
            if (first < last && last < instance.Steps)
            {
                json.WriteNumberValue(first - last);
            }
        }

        json.WriteEndArray();
    }

    /// <summary>Six digits are more than a page shows.</summary>
    private void WriteNumber(double? value) =>
        json.WriteRawValue(value?.ToString("G6", CultureInfo.InvariantCulture) ?? "null", skipInputValidation: true);

    private int IndexOf(string node) => instance.FindNode(node)!.Index;

    private void List<T>(string field, IEnumerable<T> items, Action<T> write)
    {
        json.WritePropertyName(field);
        List(items, write);
    }

    private void List<T>(IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }
}
