using FastDufp.Model;

namespace FastDufp.Cli.Importers;

/// <summary>Joins the rows of all demand files into commodities.</summary>
internal sealed class FlowAssembler(NodeNames nodes, Timeline timeline, ImportSettings settings)
{
    private readonly Dictionary<(string? Id, string? Origin, string? Destination), Rows> rowsOf = [];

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
            if (!rowsOf.TryGetValue(key, out Rows? rows))
            {
                Importer.CheckSize(rowsOf.Count + 1, timeline.Labels.Count, entry.Origin.Fault);
                rowsOf.Add(key, rows = new Rows(entry.Step is null ? 1 : timeline.Labels.Count));
            }

            int step = entry.Step is null ? 0 : timeline.StepOf(entry.Step);
            double demand = from.Convert(entry.Demand, to) * settings.DemandScale;
            if (rows.Entries[step] is { } earlier)
            {
                bool sameEnds = rows.Origin[step] == origin && rows.Destination[step] == destination;
                demand += sameEnds && settings.SumRepeated ? rows.Demand[step] : throw Repeated(entry, earlier, Flow.IdOf(origin, destination), sameEnds);
            }

            (rows.Entries[step], rows.Origin[step], rows.Destination[step], rows.Demand[step]) = (entry, origin, destination, demand);
        }
    }

    /// <summary>The commodities in order of their ids, so that the order of the rows does not matter.</summary>
    public List<Flow> Flows()
    {
        HashSet<string> ids = [.. rowsOf.Keys.Select(key => key.Id).OfType<string>()];
        return [.. rowsOf
            .Select(entry => new Flow(
                entry.Key.Id ?? NodeNames.Unique(Flow.IdOf(entry.Key.Origin!, entry.Key.Destination!), ids),
                Ends(entry.Value.Origin),
                Ends(entry.Value.Destination),
                new ByStep<double>(entry.Value.Demand).Compact()))
            .OrderNaturally(flow => flow.Id)];
    }

    // The demand alone says when a commodity pauses, so an endpoint that never moves is written once.
    private static ByStep<string?> Ends(string?[] names) => names.OfType<string>().Distinct().ToArray() is [var only] ? new(only) : new(names);

    private static InvalidInputException Repeated(DemandEntry entry, DemandEntry earlier, string pair, bool sameEnds)
    {
        Field here = entry.Id ?? entry.Origin;
        return here.Fault(
            $"{Wording.Quote(entry.Id?.Name ?? pair)} already has a row{(entry.Step is null ? "" : $" for the step {Wording.Quote(entry.Step.Text)}")}, "
            + $"at {(earlier.Id ?? earlier.Origin).PlaceBeside(here)}; give each commodity its own id"
            + (entry.Step is null ? ", or add a step column" : "")
            + (sameEnds ? ", or pass --sum-repeated to add the rows up" : ""));
    }

    private sealed class Rows(int steps)
    {
        public DemandEntry?[] Entries { get; } = new DemandEntry?[steps];

        public string?[] Origin { get; } = new string?[steps];

        public string?[] Destination { get; } = new string?[steps];

        public double[] Demand { get; } = [.. Enumerable.Repeat(double.NaN, steps)];
    }
}
