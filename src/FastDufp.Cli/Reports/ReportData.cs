using System.Globalization;
using System.Text.Json;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Reports;

/// <summary>Writes what the page's script draws. report-model.js reads it; steps count from 0, and lists stand for objects to keep it small.</summary>
internal sealed class ReportData(ReportAnalysis analysis, Utf8JsonWriter json)
{
    private const int FlushBytes = 1 << 16;

    private readonly Instance instance = analysis.Instance;
    private readonly Topology topology = analysis.Instance.Topology;

    public void Write()
    {
        json.WriteStartObject();
        json.WriteNumber("steps", instance.Steps);
        json.WriteBoolean("directed", topology.Directed);
        json.WriteBoolean("inKilometres", analysis.Problem.Lengths.AreKilometres);
        WriteNodes(new NodeLayout(instance));
        List(json.Field("arcs"), Enumerable.Range(0, instance.ArcCount), WriteArc);
        List(json.Field("paths"), Enumerable.Range(0, analysis.Plan.Paths.Count), path => json.WriteIntegers([.. analysis.Plan.Paths[path]]));
        json.Field("causes").WriteNames(EnumNames.All<ChangeCause>());
        List(json.Field("commodities"), Enumerable.Range(0, instance.CommodityCount), WriteCommodity);
        Numbers(json.Field("overflow"), analysis.Score.OverflowByStep);
        Numbers(json.Field("allowance"), analysis.Problem.OverflowCosts.Select(cost => cost.Allowance));
        List(json.Field("trace"), analysis.Solution.Trace, point => Numbers(json, [point.Elapsed.TotalSeconds, point.Objective, point.LowerBound ?? double.NaN]));
        json.WriteEndObject();
    }

    private static void List<T>(Utf8JsonWriter to, IEnumerable<T> items, Action<T> write)
    {
        to.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
            if (to.BytesPending > FlushBytes)
            {
                to.Flush();
            }
        }

        to.WriteEndArray();
    }

    /// <summary>Six digits are more than a page shows.</summary>
    private static void Numbers(Utf8JsonWriter to, IEnumerable<double> values) =>
        List(to, values, value => to.WriteRawValue(double.IsNaN(value) ? "null" : value.ToString("G6", CultureInfo.InvariantCulture), skipInputValidation: true));

    private void WriteNodes(NodeLayout layout)
    {
        json.WriteString("layout", layout.IsGeographic ? "map" : layout.IsStated ? "plane" : "hops");
        json.Field("land").WriteRawValue(layout.IsGeographic ? HtmlPage.Asset("land.json") : "[]");
        List(json.Field("nodes"), Enumerable.Range(0, instance.NodeCount), node =>
        {
            json.WriteStartArray();
            json.WriteStringValue(topology.Nodes[node]);
            Numbers(json, (layout.Positions[node].List ?? [layout.Positions[node][0]]).SelectMany(at => new[] { at.Longitude, at.Latitude }));
            json.WriteBooleanValue(topology.IsTerminal[node]);
            json.WriteBooleanValue(layout.IsStated && !instance.Positions.ContainsKey(node));
            json.WriteEndArray();
        });
    }

    private void WriteArc(int arc)
    {
        json.WriteStartArray();
        json.WriteNumberValue(topology.Arcs[arc].From);
        json.WriteNumberValue(topology.Arcs[arc].To);
        Numbers(json, Runs(step => analysis.Capacity(arc, step)));
        Numbers(json, Runs(step => analysis.Load(arc, step)));
        Numbers(json, Runs(step => analysis.Price(arc, step)));
        json.WriteEndArray();
    }

    private void WriteCommodity(int index)
    {
        Commodity commodity = instance.Flows[index];
        json.WriteStartArray();
        json.WriteStringValue(commodity.Id);
        Numbers(json, Runs(step => commodity.IsActive(step) ? commodity.Demand[step] : double.NaN));
        List(json, analysis.Stretches[index], WriteStretch);

        // An initial path that is kept is the first stretch already.
        if (analysis.Stretches[index].FirstOrDefault() is { First: 0, Reason.Cause: not ChangeCause.None })
        {
            json.WriteNames(commodity.InitialNodes!);
        }

        json.WriteEndArray();
    }

    private void WriteStretch(Stretch stretch)
    {
        (ChangeCause cause, int arc, int step) = stretch.Reason;
        (int length, int shortest) = (Whole(analysis.Problem.Lengths.Of(analysis.Plan.Paths[stretch.Path])), Whole(stretch.Shortest));
        json.WriteIntegers([stretch.First, stretch.End, stretch.Origin, stretch.Path, (int)cause, arc, step, length, shortest]);

        static int Whole(double length) => int.CreateSaturating(Math.Round(length));
    }

    /// <summary>A series in which -n says that the value before holds for n more steps. The last value holds to the end.</summary>
    private IEnumerable<double> Runs(Func<int, double> valueAt)
    {
        for (int step = 0, end; step < instance.Steps; step = end)
        {
            double value = valueAt(step);
            end = step + 1;
            while (end < instance.Steps && value.Equals(valueAt(end)))
            {
                end++;
            }

            yield return value;
            if (end > step + 1 && end < instance.Steps)
            {
                yield return step + 1 - end;
            }
        }
    }
}
