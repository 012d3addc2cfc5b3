namespace FastDufp;

/// <summary>The paths that one commodity takes. Immutable.</summary>
public sealed class Route
{
    internal Route(string commodity, RouteSegment[] segments)
    {
        Commodity = commodity;
        Segments = segments.AsReadOnly();
    }

    /// <summary>The commodity's id.</summary>
    public string Commodity { get; }

    /// <summary>Its paths in order of time. No segment covers a step at which it is inactive.</summary>
    public IReadOnlyList<RouteSegment> Segments { get; }
}

/// <summary>One path, held over consecutive steps. Immutable.</summary>
public sealed class RouteSegment
{
    internal RouteSegment(int from, int to, IReadOnlyList<string> nodes, IReadOnlyList<int>? arcs)
    {
        From = from;
        To = to;
        Nodes = nodes;
        Arcs = arcs;
    }

    /// <summary>The first step, counting from 1.</summary>
    public int From { get; }

    /// <summary>The last step, inclusive.</summary>
    public int To { get; }

    /// <summary>The path's nodes, from origin to destination.</summary>
    public IReadOnlyList<string> Nodes { get; }

    /// <summary>The positions of the path's arcs in the instance where it crosses parallel arcs; otherwise null.</summary>
    public IReadOnlyList<int>? Arcs { get; }
}
