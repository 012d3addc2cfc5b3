using FastDufp.Cli.Tables;
using FastDufp.Model;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>The named values of one node or edge. GML, GraphML and node-link JSON give them the same meaning.</summary>
/// <param name="owner">The node or edge itself, to blame for a value that is missing.</param>
/// <param name="defaults">The values that hold where it has none.</param>
internal sealed class Attributes(Field owner, Attributes? defaults = null)
{
    private readonly Dictionary<string, Field> values = [];

    /// <summary>The first value for a name holds.</summary>
    public void Add(string name, Field value)
    {
        if (!string.IsNullOrWhiteSpace(value.Text))
        {
            values.TryAdd(Column.KeyOf(name), value);
        }
    }

    public Field? Find(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            if ((values.GetValueOrDefault(Column.KeyOf(name)) ?? defaults?.Find(name)) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    public bool? Flag(string name) => Find(name) is not { } value ? null : value.Text.Trim().ToUpperInvariant() switch
    {
        "1" or "TRUE" => true,
        "0" or "FALSE" => false,
        _ => throw value.Fault($"must be true, false, 1 or 0, but is {Wording.Quote(value.Text)}"),
    };

    public void AddNodeTo(SourceFile source, TableOptions options)
    {
        Position? position = Find(Columns.Longitude.Keys(options)) is { } x && Find(Columns.Latitude.Keys(options)) is { } y ? new Position(x.Number(), y.Number()) : null;
        source.Nodes.Add(new NodeEntry(Required("id"), Find("label", "name")?.Text, position, IsJunction: Flag("hyperedge") == true));
    }

    public void AddLinkTo(SourceFile source, bool directed, TableOptions options)
    {
        // LinkSpeed means nothing without its unit, so it is left to the Topology Zoo's rule.
        double? capacity = Find(Array.FindAll(Columns.Capacity.Keys(options), key => key != "LINKSPEED"))?.Amount();
        if (capacity is null && ZooSpeed() is { } bits)
        {
            (capacity, source.Unit) = (bits, RateUnit.Bits);
        }

        source.Links.Add(new LinkEntry(Required("source", "from"), Required("target", "to"), capacity, Flag("directed") ?? directed));
    }

    // The Zoo also has speeds such as "<10", which state no capacity.
    private double? ZooSpeed() => Find("LinkSpeedRaw")?.Amount()
        ?? (Find("LinkSpeed") is { } speed && NumberSpelling.Parse(speed.Text, DecimalMark.Point) is not null && Find("LinkSpeedUnits") is { } prefix
            ? RateUnit.OfPrefix(prefix.Text.Trim())?.Convert(speed.Amount(), RateUnit.Bits)
            : null);

    private Field Required(params string[] names) => Find(names) ?? throw owner.Fault($"this {owner.Text} has no \"{names[0]}\"");
}
