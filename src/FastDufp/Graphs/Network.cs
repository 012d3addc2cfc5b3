using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Graphs;

/// <summary>One way across an arc: the arc, and the node at its other end.</summary>
internal readonly record struct Edge(int Node, int Arc);

/// <summary>Each node's edges, in compressed sparse row form.</summary>
internal sealed class Adjacency
{
    public Adjacency(int nodeCount, List<(int Owner, Edge Edge)> edges)
    {
        Start = new int[nodeCount + 1];
        Edges = new Edge[edges.Count];
        foreach ((int owner, _) in edges)
        {
            Start[owner]++;
        }

        for (int node = 0; node < nodeCount; node++)
        {
            Start[node + 1] += Start[node];
        }

        for (int i = edges.Count - 1; i >= 0; i--)
        {
            Edges[--Start[edges[i].Owner]] = edges[i].Edge;
        }
    }

    public int[] Start { get; }

    public Edge[] Edges { get; }

    public ReadOnlySpan<Edge> this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Edges.AsSpan(Start[node], Start[node + 1] - Start[node]);
    }
}

/// <summary>
/// The graph of all steps together, laid out for searching. An undirected arc gives two edges, and a loop none.
/// </summary>
internal sealed class Network
{
    public Network(Topology topology, bool hasUnservedArc = false)
    {
        Topology = topology;
        ArcCount = topology.Arcs.Length + (hasUnservedArc ? 1 : 0);
        List<(int Owner, Edge Edge)> leaving = new(ArcCount),
            entering = new(ArcCount);
        for (int arc = 0; arc < topology.Arcs.Length; arc++)
        {
            (int from, int to, _) = topology.Arcs[arc];
            for (
                int way =
                    from == to ? 0
                    : topology.Directed ? 1
                    : 2;
                way > 0;
                way--, (from, to) = (to, from)
            )
            {
                leaving.Add((from, new Edge(to, arc)));
                entering.Add((to, new Edge(from, arc)));
            }
        }

        Leaving = new Adjacency(NodeCount, leaving);
        Entering = new Adjacency(NodeCount, entering);
        Transit =
            leaving.RemoveAll(way => topology.IsTerminal[way.Edge.Node]) == 0
                ? Leaving
                : new Adjacency(NodeCount, leaving);
        RelayArcs =
        [
            .. Enumerable
                .Range(0, topology.Arcs.Length)
                .Where(arc =>
                    !topology.IsTerminal[topology.Arcs[arc].From] && !topology.IsTerminal[topology.Arcs[arc].To]
                ),
        ];
    }

    public Topology Topology { get; }

    public int NodeCount => Topology.Nodes.Length;

    /// <summary>With <see cref="Topology.UnservedArc"/>, where there is one.</summary>
    public int ArcCount { get; }

    public Adjacency Leaving { get; }

    public Adjacency Entering { get; }

    /// <summary>
    /// The leaving edges that reach no terminal. A search over these cannot cross one, and it saves the links to every
    /// ground station but those that it is asked about.
    /// </summary>
    public Adjacency Transit { get; }

    /// <summary>The arcs that touch no terminal, in order.</summary>
    public int[] RelayArcs { get; }

    /// <summary>The arcs from the root of a tree to one of its nodes.</summary>
    public int[] PathTo(int node, int root, ReadOnlySpan<int> parentArcs)
    {
        List<int> arcs = [];
        for (; node != root; node = Topology.Across(arcs[^1], node))
        {
            arcs.Add(parentArcs[node]);
        }

        arcs.Reverse();
        return [.. arcs];
    }
}
