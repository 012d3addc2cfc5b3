using FastDufp.Model;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// Finds the paths of an earlier network in a later one, by the names of their nodes. Parallel arcs match in their
/// order, and the last stands in for any that are gone.
/// </summary>
internal sealed class NetworkMatch
{
    private readonly Topology earlier;
    private readonly Topology later;
    private readonly int[] laterNodes;
    private readonly int[] buffer;

    public NetworkMatch(Topology earlier, Topology later)
    {
        (this.earlier, this.later) = (earlier, later);
        (laterNodes, buffer) = (new int[earlier.Nodes.Length], new int[earlier.Nodes.Length]);
        for (int node = 0; node < laterNodes.Length; node++)
        {
            laterNodes[node] = later.TryFindNode(earlier.Nodes[node], out int match) ? match : Commodity.NoNode;
        }
    }

    /// <summary><see cref="Commodity.NoNode"/> when it is gone.</summary>
    public int NodeFor(int earlierNode) => laterNodes[earlierNode];

    /// <summary>The later arcs of a simple path, valid until the next call. False when one is gone.</summary>
    public bool TryMatch(int origin, ReadOnlySpan<int> path, out ReadOnlySpan<int> match)
    {
        match = buffer.AsSpan(0, path.Length);
        if (earlier.IsUnserved(path))
        {
            buffer[0] = later.UnservedArc;
            return true;
        }

        for (int hop = 0, from = origin; hop < path.Length; hop++)
        {
            int to = earlier.Across(path[hop], from);
            if (later.ArcBetween(laterNodes[from], laterNodes[to], earlier.RankOf(path[hop])) is not { } arc)
            {
                return false;
            }

            (buffer[hop], from) = (arc, to);
        }

        return true;
    }

    /// <summary>The later arcs along nodes that the earlier network need not have had. Null when one is gone.</summary>
    public int[]? ArcsAlong(string[] nodes, int[]? earlierArcs)
    {
        var arcs = new int[nodes.Length - 1];
        for (int hop = 0; hop < arcs.Length; hop++)
        {
            int rank = earlierArcs is null ? 0 : earlier.RankOf(earlierArcs[hop]);
            if (
                !later.TryFindNode(nodes[hop], out int from)
                || !later.TryFindNode(nodes[hop + 1], out int to)
                || later.ArcBetween(from, to, rank) is not { } arc
            )
            {
                return null;
            }

            arcs[hop] = arc;
        }

        return arcs;
    }
}
