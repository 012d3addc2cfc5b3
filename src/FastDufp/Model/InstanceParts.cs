namespace FastDufp.Model;

internal readonly record struct ArcPart(string From, string To, ByStep<double> Capacity);

internal sealed record CommodityPart(
    string? Id,
    ByStep<string?> Origin,
    ByStep<string?> Destination,
    ByStep<double> Demand,
    ByStep<double>? Penalty,
    string[]? InitialNodes,
    int[]? InitialArcs);

/// <summary>The lists of an instance as they were given: by name, and not yet checked.</summary>
internal sealed class InstanceParts
{
    /// <summary>Null when the nodes are those that the arcs mention.</summary>
    public List<string>? Nodes { get; set; }

    public List<string> Terminals { get; } = [];

    public Dictionary<string, ByStep<Position>> Positions { get; } = new(StringComparer.Ordinal);

    public List<ArcPart> Arcs { get; } = [];

    public List<CommodityPart> Commodities { get; } = [];

    public List<OverflowTier> Tiers { get; } = [];

    public List<string> Warnings { get; } = [];
}
