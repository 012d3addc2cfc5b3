namespace FastDufp.Generators.Paper;

internal enum GraphKind
{
    /// <summary>A torus, with the origins outside it.</summary>
    Grid,

    /// <summary>A strongly connected random graph, with the origins among its nodes.</summary>
    Random,
}

/// <summary>How a commodity's demand follows from the room on its path.</summary>
internal enum DemandRule
{
    /// <summary>Draw up to the largest demand, then cut to the room.</summary>
    Large,

    /// <summary>Draw up to the lesser of the room and the largest demand, which leaves many small commodities.</summary>
    Small,
}

/// <summary>The settings of one instance of the paper's kind. The defaults are the paper's.</summary>
/// <param name="Graph">The kind of network.</param>
/// <param name="Size">A grid's side, or a random graph's nodes.</param>
internal sealed record Recipe(GraphKind Graph, int Size)
{
    public string? Name { get; init; }

    public int Steps { get; init; } = 10;

    public int Capacity { get; init; } = 10_000;

    /// <summary>Of the arcs that leave an origin; null for <see cref="Capacity"/>.</summary>
    public int? OriginCapacity { get; init; }

    public int LargestDemand { get; init; } = 1500;

    public DemandRule Demands { get; init; }

    /// <summary>The chance, at each step, that a destination moves, and that an origin's arc does.</summary>
    public double MoveChance { get; init; } = 0.03;

    public int Nodes => Graph == GraphKind.Grid ? Size * (Size + 1) : Size;
}
