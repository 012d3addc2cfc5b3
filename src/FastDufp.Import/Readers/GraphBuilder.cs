using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// Gives the attributes of nodes and edges their meaning, the same in GML, GraphML and node-link JSON.
/// </summary>
internal sealed class GraphBuilder(SourceFile source, ImportJob job)
{
    private const string ZooBits = "LINKSPEEDRAW",
        ZooSpeed = "LINKSPEED";

    // LinkSpeed means nothing without its unit, so it is left to the Topology Zoo's rule.
    private static readonly string[] CapacityKeys = Array.FindAll(Columns.Capacity.Keys, key => key != ZooSpeed);
    private static readonly (string From, string To)[] EndNames = [("source", "target"), ("from", "to")];

    private readonly TableOptions options = job.Tables;
    private readonly Dictionary<string, string> keys = [];
    private readonly Dictionary<string, TrafficUnit?> unitOfName = [];
    private Attributes? graph;

    public SourceFile Source => source;

    /// <inheritdoc cref="Attributes"/>
    public Attributes NewAttributes(Field owner, Attributes? defaults = null) => new(owner, keys, defaults);

    /// <summary>Takes the graph's own attributes: its name, and a unit for the links that are added after.</summary>
    public void SetGraph(Attributes attributes, params ReadOnlySpan<string> nameKeys)
    {
        graph = attributes;
        source.Name = attributes.WithKey(nameKeys).FirstOrDefault()?.Value.Name;
    }

    public void AddNode(Field id, Attributes node, Field? drawnLabel = null)
    {
        Field? label = node.Called("label") ?? node.Called("name") ?? drawnLabel;
        source.Nodes.Add(
            new NodeEntry(
                id,
                label?.Text,
                Field.PositionOf(Coordinate(node, Columns.Longitude), Coordinate(node, Columns.Latitude)),
                IsJunction: node.Called("hyperedge")?.Flag() == true
            )
        );
    }

    public void AddLink(Field from, Field to, bool directed, Attributes edge) =>
        source.Links.Add(
            new LinkEntry(from, to, CapacityOf(edge), directed)
            {
                Delay = job.ReadsDelays ? RuleCell.DelayOf(column => CellOf(edge, column)) : null,
                Groups = job.Options.Rules ? GroupsOf(edge) : [],
            }
        );

    /// <summary>Whether an edge's attribute of this name is read as a list.</summary>
    public bool IsList(string name) =>
        job.Options.Rules
        && (
            RuleColumns.Groups.Keys.Contains(Column.KeyOf(name))
            || options.Named.Find(RuleColumns.Groups, [name]).Length > 0
        );

    /// <summary>The ends of an edge in a format that keeps them among its attributes.</summary>
    public (Field From, Field To) EndsOf(Attributes edge)
    {
        // A pair with its exact names comes first: an edge may also have, say, a Source of its data.
        (string from, string to) = EndNames
            .Where(names => edge.Exactly(names.From) is not null && edge.Exactly(names.To) is not null)
            .Concat(EndNames.Where(names => edge.Called(names.From) is not null))
            .FirstOrDefault(EndNames[0]);
        return (End(edge, Columns.From, from), End(edge, Columns.To, to));
    }

    private Field End(Attributes edge, Column column, string usual) =>
        options.Named.Names(column)
            ? edge.Only(Named(edge, column), column.Name)?.Value
                ?? edge.Required(options.Named.HeadingsOf(column).First())
            : edge.Required(usual);

    private List<NamedValue> Named(Attributes owner, Column column)
    {
        bool isNamed = options.Named.Names(column);
        options.Named.Record(column, isNamed ? owner.Names : []);
        return isNamed ? owner.Named(column, options.Named) : [];
    }

    private List<NamedValue> ValuesOf(Attributes edge, Column column) =>
        Named(edge, column) is var named && options.Named.Names(column) ? named : edge.WithKey(column.Keys);

    private RuleCell? CellOf(Attributes edge, Column column) =>
        edge.Only(ValuesOf(edge, column), column.Name, column.Name + "s") is { } stated
            ? RuleCell.Of(WithDecimalPoint(stated.Value), stated.Name)
            : null;

    // GML gives a list by repeating its key.
    private string[] GroupsOf(Attributes edge) =>
        [
            .. ValuesOf(edge, RuleColumns.Groups)
                .Where(stated => !NumberSpelling.IsMissing(stated.Value.Text))
                .SelectMany(stated => stated.Value.Items())
                .Select(group => group.Name),
        ];

    // The name may have been given for the table of nodes. A drawing's X beside an x is no fault.
    private Field? Coordinate(Attributes node, Column column) =>
        (Named(node, column) is [_, ..] named ? named : node.WithKey(column.Keys)) is [var first, ..]
            ? node.Exactly(first.Name) ?? first.Value
            : null;

    private Amount? CapacityOf(Attributes edge)
    {
        List<NamedValue> named = Named(edge, Columns.Capacity);
        if (options.Named.Names(Columns.Capacity))
        {
            return AmountOf(edge, named);
        }

        // The Zoo also has speeds such as "<10", which state no capacity.
        return AmountOf(edge, edge.WithKey(CapacityKeys))
            ?? AmountOf(edge, edge.WithKey(ZooBits))
            ?? (
                AmountOf(edge, edge.WithKey(ZooSpeed).FindAll(speed => NumberSpelling.IsAmount(speed.Value.Text)))
                    is { Unit.Measure: TrafficUnit.BitRate } speed
                    ? speed
                    : null
            );
    }

    private Amount? AmountOf(Attributes edge, List<NamedValue> found)
    {
        if (edge.Only(found, Columns.Capacity.Name, "capacities") is not { } stated)
        {
            return null;
        }

        // A file of the Zoo has both kinds of speed, and is all in bit/s.
        Amount? amount = WithDecimalPoint(stated.Value)
            .Capacity(stated.Key == ZooBits ? TrafficUnit.Bits : UnitOf(edge, stated));
        return stated.Key == ZooSpeed && amount is { Unit.Measure: TrafficUnit.BitRate } speed
            ? new Amount(speed.In(TrafficUnit.Bits), TrafficUnit.Bits)
            : amount;
    }

    // These formats write a point, so a comma comes from a text that someone typed.
    private Field WithDecimalPoint(Field amount)
    {
        string text = amount.Text,
            number = MeasureSpelling.Split(UnitSpelling.Split(text).Number).Number;
        if (
            !text.Contains(',', StringComparison.Ordinal)
            || options.Decimal == DecimalMark.Point
            || NumberSpelling.Parse(number, DecimalMark.Comma) is null
        )
        {
            return amount;
        }

        return options.Decimal is null && NumberSpelling.Parse(number, DecimalMark.Point) is not null
            ? throw amount.Fault(
                $"the comma in {Wording.Quote(text)} may group thousands or mark decimals; "
                    + "pass ReadOptions.DecimalMark point or ReadOptions.DecimalMark comma"
            )
            : amount with
            {
                Text = text.Replace(".", "", StringComparison.Ordinal).Replace(',', '.'),
            };
    }

    private TrafficUnit? UnitOf(Attributes edge, NamedValue capacity)
    {
        if (!unitOfName.TryGetValue(capacity.Name, out TrafficUnit? ofName))
        {
            ofName = unitOfName[capacity.Name] = UnitSpelling.FoundIn(capacity.Name);
        }

        return UnitAmong(edge, capacity) ?? ofName ?? (graph is null ? null : UnitAmong(graph, capacity));
    }

    private TrafficUnit? UnitAmong(Attributes owner, NamedValue capacity)
    {
        List<NamedValue> named = Named(owner, Columns.CapacityUnit);
        List<NamedValue> beside =
            named.Count > 0 ? named : owner.WithKey(capacity.Key + "UNIT", capacity.Key + "UNITS", "UNIT", "UNITS");
        return owner.Only(beside, Columns.CapacityUnit.Name) is { } unit
            ? UnitSpelling.Beside(capacity.Key, unit.Key, unit.Value.Text, isNamed: named.Count > 0)
            : null;
    }
}
