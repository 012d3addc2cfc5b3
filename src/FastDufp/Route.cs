namespace FastDufp;

/// <summary>The paths that one commodity takes. Immutable.</summary>
public sealed class Route
{
    /// <summary>A route of your own. <see cref="Solution.FromRoutes"/> checks it against an instance.</summary>
    /// <param name="commodity">The commodity's id.</param>
    /// <param name="segments">Its paths, in order of time. They are copied.</param>
    public Route(string commodity, IEnumerable<RouteSegment> segments)
    {
        ArgumentNullException.ThrowIfNull(commodity);
        Commodity = commodity;
        Segments = Arguments.CopyOf(segments);
    }

    /// <summary>The commodity's id.</summary>
    public string Commodity { get; }

    /// <summary>Its paths in order of time. No segment covers a step at which it is inactive.</summary>
    public IReadOnlyList<RouteSegment> Segments { get; }
}

/// <summary>One path, held over consecutive steps. Immutable.</summary>
public sealed class RouteSegment
{
    private readonly IReadOnlyList<int>? arcs;

    /// <summary>A path of your own. Where it crosses parallel arcs, set <see cref="Arcs"/> too.</summary>
    /// <param name="from">The first step, counting from 1.</param>
    /// <param name="to">The last step, inclusive.</param>
    /// <param name="nodes">From origin to destination, or none for unserved. They are copied.</param>
    public RouteSegment(int from, int to, IEnumerable<string> nodes)
        : this(from, to, Arguments.CopyOf(nodes), arcs: null) { }

    /// <summary>Keeps the lists, which many segments may share.</summary>
    internal RouteSegment(int from, int to, IReadOnlyList<string> nodes, IReadOnlyList<int>? arcs)
    {
        From = from;
        To = to;
        Nodes = nodes;
        this.arcs = arcs;
    }

    /// <summary>The first step, counting from 1.</summary>
    public int From { get; }

    /// <summary>The last step, inclusive.</summary>
    public int To { get; }

    /// <summary>The path's nodes, from origin to destination; empty while the commodity is unserved.</summary>
    public IReadOnlyList<string> Nodes { get; }

    /// <summary>
    /// The positions of the path's arcs in the instance where it crosses parallel arcs; otherwise null.
    /// </summary>
    public IReadOnlyList<int>? Arcs
    {
        get => arcs;
        init => arcs = value is null ? null : Arguments.CopyOf(value);
    }
}
