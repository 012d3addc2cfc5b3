namespace FastDufp.Reports;

/// <summary>How a <see cref="Comparison"/> is drawn. Immutable.</summary>
public sealed record ComparisonOptions
{
    /// <summary>
    /// What to plot against. Default: the value in names such as easy-12-0, or else the first dimension that varies.
    /// </summary>
    public InstanceDimension? Against { get; init; }

    /// <summary>Where the runs come from, as plain text for the page. Default: none.</summary>
    public string? Source { get; init; }
}

/// <summary>A measure of an instance's size.</summary>
public enum InstanceDimension
{
    /// <summary>The number of nodes.</summary>
    Nodes,

    /// <summary>The number of steps.</summary>
    Steps,

    /// <summary>The number of commodities.</summary>
    Commodities,

    /// <summary>The number of arcs.</summary>
    Arcs,
}
