using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Building;

/// <summary>Joins the rows of all demand files into commodities.</summary>
internal sealed class FlowAssembler(NodeNames nodes, Timeline timeline, ImportOptions options)
{
    private const int EveryStep = -1;

    // Rows stay rows until the commodities are known to be few enough for a value at every step.
    private readonly Dictionary<(string? Id, string? Origin, string? Destination), Dictionary<int, Row>> rowsOf = [];
    private readonly HashSet<int> summedSteps = [];
    private readonly List<string> paused = [];
    private NodeReference kind;

    /// <summary>Says so when <see cref="Flows"/> made commodities pause for want of rows.</summary>
    public string? NoteOnPauses =>
        paused.Count == 0
            ? null
            : SourceFile.Tally(paused.Count, "flow", "paused at steps without a row", paused)
                + "; a pause frees a reroute, so set ImportOptions.KeepIdle if no row means a demand of 0";

    /// <summary>Adds the rows of all files, and returns the unit that the demands then have, if any.</summary>
    /// <param name="files">The demands.</param>
    /// <param name="ofLinks">The unit to convert them to. Null for that of the first file that has one.</param>
    public TrafficUnit? Add(List<SourceFile> files, TrafficUnit? ofLinks)
    {
        TrafficUnit?[] own =
        [
            .. files.Select(file => Amount.CommonUnit(file.Demands.Select(row => (row.Demand, row.Origin)), "demand")),
        ];
        TrafficUnit? unit = ofLinks ?? own.FirstOrDefault(stated => stated is not null);
        IEnumerable<Field> references = files
            .Where(file => file.DemandsReferBy == NodeReference.Name)
            .SelectMany(file => file.Demands)
            .SelectMany(row => new[] { row.Origin, row.Destination });
        kind = files.Count == 0 ? default : NodeReferences.KindOf(nodes, references, files[0].Notes);
        foreach ((SourceFile file, TrafficUnit? stated) in files.Zip(own))
        {
            NodeReference by = file.DemandsReferBy == NodeReference.Name ? kind : file.DemandsReferBy;
            file.Mentioned.ForEach(node => nodes.Resolve(node, by));
            Add(file, by, TargetOf(file, stated, unit));
        }

        return unit;
    }

    /// <summary>The commodities in order of their ids, so that the order of the rows does not matter.</summary>
    public List<Flow> Flows()
    {
        HashSet<string> ids = [.. rowsOf.Keys.Select(key => key.Id).OfType<string>()];
        string IdOf(string? id, string? origin, string? destination) =>
            id ?? NodeNames.Unique(Flow.IdOf(origin!, destination!), ids);
        return
        [
            .. rowsOf
                .Select(entry => FlowOf(IdOf(entry.Key.Id, entry.Key.Origin, entry.Key.Destination), entry.Value))
                .OrderNaturally(flow => flow.Id),
        ];
    }

    private Flow FlowOf(string id, Dictionary<int, Row> rows)
    {
        Row first = rows[rows.Keys.Min()];
        bool idles = options.KeepIdle || first.Entry.NeverPauses;
        if (!idles && !rows.ContainsKey(EveryStep) && rows.Count < timeline.Labels.Count)
        {
            paused.Add(id);
        }

        var commodity = new CommodityInfo
        {
            Id = id,
            Origin = Ends(rows, row => row.Origin, idles),
            Destination = Ends(rows, row => row.Destination, idles),
            Demand = CompactSeries.Of(ByStep(rows, row => row.Demand, absent: idles ? 0 : double.NaN)),
        };
        return new Flow(commodity, (first.Origin, first.Destination))
        {
            Rules = rows.Values.Any(row => row.Entry.Rules is not null) ? Held(rows, row => row.Entry.Rules) : [],
            RefersBy = kind,
        };
    }

    /// <summary>The unit to which a file's demands are converted.</summary>
    private TrafficUnit? TargetOf(SourceFile file, TrafficUnit? stated, TrafficUnit? common)
    {
        if (stated is null || common is null)
        {
            if (common is not null && options.DemandScale is null && file.Demands.Count > 0)
            {
                file.Notes.Add($"the demands state no unit, and are taken to be in {common}");
            }

            return null;
        }

        if (!stated.ConvertsTo(common))
        {
            return options.DemandScale is not null
                ? stated
                : throw file.Demands[0]
                    .Origin.Fault(
                        $"the demands are in {stated}, which does not convert to {common}; "
                            + "state both as rates of bits or bytes, such as MB/s or GB/5min, "
                            + "or give the factor with ImportOptions.DemandScale"
                    );
        }

        TrafficUnit[] others =
        [
            .. file.Demands.Select(row => row.Demand.Unit).OfType<TrafficUnit>().Distinct().Except([common]),
        ];
        if (others.Length > 0)
        {
            file.Notes.Add(
                $"demands are converted from {string.Join(", ", others.Take(5))} to {common}"
                    + (options.DemandScale is null ? "" : ", and then multiplied by ImportOptions.DemandScale")
            );
        }

        return common;
    }

    private void Add(SourceFile file, NodeReference by, TrafficUnit? unit)
    {
        foreach (DemandEntry entry in file.Demands)
        {
            string origin = nodes.Resolve(entry.Origin, by),
                destination = nodes.Resolve(entry.Destination, by);
            (string?, string?, string?) key = entry.Id is { } id ? (id.Name, null, null) : (null, origin, destination);
            if (!rowsOf.TryGetValue(key, out Dictionary<int, Row>? rows))
            {
                if (SizeLimit.Commodities.FaultOf(rowsOf.Count + 1, timeline.Labels.Count) is { } cause)
                {
                    throw entry.Origin.Fault(cause);
                }

                rows = [];
                rowsOf.Add(key, rows);
            }

            int step = entry.Step is null ? EveryStep : timeline.StepOf(entry.Step);
            double demand = entry.Demand.In(unit) * (options.DemandScale ?? 1);
            if (rows.TryGetValue(step, out Row earlier))
            {
                bool sameEnds = earlier.Origin == origin && earlier.Destination == destination;
                if (!sameEnds || !options.SumRepeated)
                {
                    throw Repeated(entry, earlier.Entry, Flow.IdOf(origin, destination), sameEnds);
                }

                RuleAssembler.RequireAlike(entry, earlier.Entry);
                demand += earlier.Demand;
                if (entry.Step is { } time && summedSteps.Add(step) && TimeStamp.MayComeTwice(time.Text))
                {
                    file.Notes.Add($"rows for {Wording.Quote(time.Text)} were added up, but {TimeStamp.ClocksGoBack}");
                }
            }

            rows[step] = new Row(entry, origin, destination, demand);
        }
    }

    // The demand alone says when a commodity pauses, so an endpoint that never moves is written once.
    private NodeSeries Ends(Dictionary<int, Row> rows, Func<Row, string> end, bool idles) =>
        rows.Values.Select(end).Distinct().ToArray() is [var only]
            ? only
            : NodeSeries.ByStep(idles ? Held<string?>(rows, end) : ByStep<string?>(rows, end, absent: null));

    /// <summary>A step without a row has the value of the row before it, or else of the first.</summary>
    private T[] Held<T>(Dictionary<int, Row> rows, Func<Row, T> value)
    {
        Row held = rows[rows.Keys.Min()];
        return Array.ConvertAll(ByStep<Row?>(rows, row => row, absent: null), row => value(held = row ?? held));
    }

    /// <summary>One value when it holds for every step.</summary>
    private T[] ByStep<T>(Dictionary<int, Row> rows, Func<Row, T> value, T absent)
    {
        if (rows.TryGetValue(EveryStep, out Row always))
        {
            return [value(always)];
        }

        var values = new T[timeline.Labels.Count];
        Array.Fill(values, absent);
        foreach ((int step, Row row) in rows)
        {
            values[step] = value(row);
        }

        return values;
    }

    private static InvalidInputException Repeated(DemandEntry entry, DemandEntry earlier, string pair, bool sameEnds)
    {
        Field here = entry.Id ?? entry.Origin;
        string advice =
            entry.Step is not null && TimeStamp.MayComeTwice(entry.Step.Text)
                ? TimeStamp.ClocksGoBack
                : "give each commodity its own id"
                    + (entry.Step is null ? ", or add a step column" : "")
                    + (sameEnds ? ", or set ImportOptions.SumRepeated to add the rows up" : "");
        string when = entry.Step is null ? "" : $" for the step {Wording.Quote(entry.Step.Text)}";
        return here.Fault(
            $"{Wording.Quote(entry.Id?.Name ?? pair)} already has a row{when}, "
                + $"at {(earlier.Id ?? earlier.Origin).PlaceBeside(here)}; {advice}"
        );
    }

    private readonly record struct Row(DemandEntry Entry, string Origin, string Destination, double Demand);
}
