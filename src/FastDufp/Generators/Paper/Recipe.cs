namespace FastDufp.Generators.Paper;

internal enum GraphKind
{
    /// <summary>A torus, with the origins outside it.</summary>
    Grid,

    /// <summary>A strongly connected random graph, with the origins among its nodes.</summary>
    Random,
}

/// <summary>The settings of one instance of the paper's kind. The defaults are the paper's.</summary>
/// <param name="Graph">The kind of network.</param>
/// <param name="Size">A grid's side, or a random graph's nodes.</param>
internal sealed record Recipe(GraphKind Graph, int Size)
{
    public string? Name { get; init; }

    public GraphOptions Options { get; init; } = new();

    public int Nodes => Graph == GraphKind.Grid ? Size * (Size + 1) : Size;
}
