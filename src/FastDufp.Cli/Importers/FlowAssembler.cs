using FastDufp.Model;

namespace FastDufp.Cli.Importers;

/// <summary>Joins the rows of all demand files into commodities.</summary>
internal sealed class FlowAssembler(NodeNames nodes, Timeline timeline, ImportSettings settings)
{
    private const int EveryStep = -1;

    // Rows stay rows until the commodities are known to be few enough for a value at every step.
    private readonly Dictionary<(string? Id, string? Origin, string? Destination), Dictionary<int, Row>> rowsOf = [];

    /// <param name="file">The demands.</param>
    /// <param name="unit">The unit to convert them to, if they state theirs.</param>
    public void Add(SourceFile file, RateUnit? unit)
    {
        (RateUnit from, RateUnit to) = file.Unit is { } own && unit is { } common ? (own, common) : default;
        if (from != to)
        {
            file.Notes.Add($"demands are converted from {from} to {to}");
        }

        foreach (DemandEntry entry in file.Demands)
        {
            string origin = nodes.Resolve(entry.Origin, file.DemandsReferBy), destination = nodes.Resolve(entry.Destination, file.DemandsReferBy);
            (string?, string?, string?) key = entry.Id is { } id ? (id.Name, null, null) : (null, origin, destination);
            if (!rowsOf.TryGetValue(key, out Dictionary<int, Row>? rows))
            {
                rows = SizeLimit.Commodities.FaultOf(rowsOf.Count + 1, timeline.Labels.Count) is { } cause ? throw entry.Origin.Fault(cause) : [];
                rowsOf.Add(key, rows);
            }

            int step = entry.Step is null ? EveryStep : timeline.StepOf(entry.Step);
            double demand = from.Convert(entry.Demand, to) * settings.DemandScale;
            if (rows.TryGetValue(step, out Row earlier))
            {
                bool sameEnds = earlier.Origin == origin && earlier.Destination == destination;
                demand += sameEnds && settings.SumRepeated ? earlier.Demand : throw Repeated(entry, earlier.Entry, Flow.IdOf(origin, destination), sameEnds);
            }

            rows[step] = new Row(entry, origin, destination, demand);
        }
    }

    /// <summary>The commodities in order of their ids, so that the order of the rows does not matter.</summary>
    public List<Flow> Flows()
    {
        HashSet<string> ids = [.. rowsOf.Keys.Select(key => key.Id).OfType<string>()];
        return [.. rowsOf
            .Select(entry => new Flow(
                entry.Key.Id ?? NodeNames.Unique(Flow.IdOf(entry.Key.Origin!, entry.Key.Destination!), ids),
                Ends(entry.Value, row => row.Origin),
                Ends(entry.Value, row => row.Destination),
                SeriesOf(entry.Value, row => row.Demand, absent: double.NaN)))
            .OrderNaturally(flow => flow.Id)];
    }

    // The demand alone says when a commodity pauses, so an endpoint that never moves is written once.
    private ByStep<string?> Ends(Dictionary<int, Row> rows, Func<Row, string?> end) =>
        rows.Values.Select(end).Distinct().ToArray() is [var only] ? new(only) : SeriesOf(rows, end, absent: null);

    private ByStep<T> SeriesOf<T>(Dictionary<int, Row> rows, Func<Row, T> value, T absent)
    {
        if (rows.TryGetValue(EveryStep, out Row always))
        {
            return new ByStep<T>(value(always));
        }

        var values = new T[timeline.Labels.Count];
        Array.Fill(values, absent);
        foreach ((int step, Row row) in rows)
        {
            values[step] = value(row);
        }

        return new ByStep<T>(values).Compact();
    }

    private static InvalidInputException Repeated(DemandEntry entry, DemandEntry earlier, string pair, bool sameEnds)
    {
        Field here = entry.Id ?? entry.Origin;
        return here.Fault(
            $"{Wording.Quote(entry.Id?.Name ?? pair)} already has a row{(entry.Step is null ? "" : $" for the step {Wording.Quote(entry.Step.Text)}")}, "
            + $"at {(earlier.Id ?? earlier.Origin).PlaceBeside(here)}; give each commodity its own id"
            + (entry.Step is null ? ", or add a step column" : "")
            + (sameEnds ? ", or pass --sum-repeated to add the rows up" : ""));
    }

    private readonly record struct Row(DemandEntry Entry, string Origin, string Destination, double Demand);
}
