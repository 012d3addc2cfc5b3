namespace FastDufp.Model;

/// <summary>The lists of an instance as they were given: by name, and not yet checked.</summary>
internal sealed class InstanceParts
{
    /// <summary>Null when the nodes are those that the arcs mention.</summary>
    public List<string>? Nodes { get; set; }

    public List<string> Terminals { get; } = [];

    public Dictionary<string, ByStep<Position>> Positions { get; } = new(StringComparer.Ordinal);

    public List<ArcInfo> Arcs { get; set; } = [];

    public List<CommodityInfo> Commodities { get; set; } = [];

    public List<OverflowTier> Tiers { get; } = [];

    public List<string> Warnings { get; } = [];
}
