namespace FastDufp.Model;

/// <summary>The nodes and arcs of an instance, and the way from names back to them.</summary>
internal sealed class Topology
{
    // Up to this many nodes, comparing each pair is quicker than making a set.
    private const int ShortPath = 32;

    private readonly Dictionary<string, int> nodeIndex;
    private readonly Dictionary<long, int> firstArcBetween = [];
    private readonly bool[] hasParallel;

    // By arc: the next one between the same nodes, or zero.
    private readonly int[] nextParallel;

    // Tracing paths jumps from arc to arc, and these take a third of the cache that the arcs do.
    private readonly (int From, int To)[] ends;

    public Topology(string[] nodes, bool[] isTerminal, Arc[] arcs, bool directed)
    {
        Nodes = nodes;
        IsTerminal = isTerminal;
        Arcs = arcs;
        Directed = directed;
        nodeIndex = new Dictionary<string, int>(nodes.Length, StringComparer.Ordinal);
        for (int node = 0; node < nodes.Length; node++)
        {
            nodeIndex.Add(nodes[node], node);
        }

        ends = Array.ConvertAll(arcs, arc => (arc.From, arc.To));
        (hasParallel, nextParallel) = (new bool[arcs.Length], new int[arcs.Length]);
        for (int arc = arcs.Length - 1; arc >= 0; arc--)
        {
            // An undirected loop can be crossed either way round, so it counts as parallel to itself.
            hasParallel[arc] = !directed && arcs[arc].From == arcs[arc].To;
            long key = Key(arcs[arc].From, arcs[arc].To);
            if (!firstArcBetween.TryAdd(key, arc))
            {
                hasParallel[arc] = hasParallel[firstArcBetween[key]] = true;
                (nextParallel[arc], firstArcBetween[key]) = (firstArcBetween[key], arc);
            }
        }
    }

    public string[] Nodes { get; }

    public bool[] IsTerminal { get; }

    public Arc[] Arcs { get; }

    public bool Directed { get; }

    /// <summary>
    /// One past the last arc. A path of this arc alone stands for being unserved. Where a commodity may be dropped,
    /// solvers give it room for everything, and no place in the graph.
    /// </summary>
    public int UnservedArc => Arcs.Length;

    public bool IsUnserved(ReadOnlySpan<int> path) => path is [int arc] && arc == UnservedArc;

    public bool Touches(int arc, ReadOnlySpan<int> nodes) => nodes.ContainsAny(ends[arc].From, ends[arc].To);

    public bool TryFindNode(string name, out int node) => nodeIndex.TryGetValue(name, out node);

    /// <summary>Whether an arc leads from one known node to another.</summary>
    public bool Joins(string from, string to) => firstArcBetween.ContainsKey(Key(nodeIndex[from], nodeIndex[to]));

    /// <summary>The node that is reached by crossing <paramref name="arc"/> from <paramref name="node"/>.</summary>
    public int Across(int arc, int node) => ends[arc].From == node ? ends[arc].To : ends[arc].From;

    /// <summary>How many parallel arcs come before this one.</summary>
    public int RankOf(int arc)
    {
        int rank = 0;
        for (int other = firstArcBetween[Key(ends[arc].From, ends[arc].To)]; other != arc; other = nextParallel[other])
        {
            rank++;
        }

        return rank;
    }

    /// <summary>
    /// The arc of that rank between two nodes, or the last; null when there is none, or no such node.
    /// </summary>
    public int? ArcBetween(int from, int to, int rank)
    {
        if (from < 0 || to < 0 || !firstArcBetween.TryGetValue(Key(from, to), out int arc))
        {
            return null;
        }

        for (; rank > 0 && nextParallel[arc] != 0; rank--)
        {
            arc = nextParallel[arc];
        }

        return arc;
    }

    public bool CrossesTerminal(int origin, ReadOnlySpan<int> path)
    {
        for (int hop = 0, node = origin; hop < path.Length - 1; hop++)
        {
            node = Across(path[hop], node);
            if (IsTerminal[node])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the nodes of this path alone would leave its arcs in doubt.</summary>
    public bool CrossesParallelArcs(ReadOnlySpan<int> path)
    {
        foreach (int arc in IsUnserved(path) ? [] : path)
        {
            if (hasParallel[arc])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>None for being unserved.</summary>
    public string[] NodesOf(int origin, ReadOnlySpan<int> path)
    {
        if (IsUnserved(path))
        {
            return [];
        }

        var names = new string[path.Length + 1];
        names[0] = Nodes[origin];
        for (int hop = 0, node = origin; hop < path.Length; hop++)
        {
            node = Across(path[hop], node);
            names[hop + 1] = Nodes[node];
        }

        return names;
    }

    /// <summary>The arcs that join <paramref name="nodes"/>, or null when the network lacks one of them.</summary>
    /// <exception cref="InvalidInputException">The stated arcs do not fit, or are needed and not stated.</exception>
    public int[]? ArcsOf(IReadOnlyList<string> nodes, IReadOnlyList<int>? statedArcs, string place)
    {
        var path = new int[nodes.Count - 1];
        if (!TryFindNode(nodes[0], out int from))
        {
            return null;
        }

        for (int hop = 0; hop < path.Length; hop++)
        {
            if (!TryFindNode(nodes[hop + 1], out int to) || !firstArcBetween.TryGetValue(Key(from, to), out path[hop]))
            {
                return null;
            }

            from = to;
        }

        if (statedArcs is null)
        {
            return CrossesParallelArcs(path)
                ? throw new InvalidInputException(place, "the path crosses parallel arcs, so it must list its arcs too")
                : path;
        }

        if (statedArcs.Count != path.Length)
        {
            throw new InvalidInputException(
                place,
                $"the path has {Wording.Count(path.Length, "hop")} but lists {Wording.Count(statedArcs.Count, "arc")}"
            );
        }

        for (int hop = 0; hop < path.Length; hop++)
        {
            int arc = statedArcs[hop];
            if (
                (uint)arc >= Arcs.Length
                || Key(Arcs[arc].From, Arcs[arc].To) != Key(Arcs[path[hop]].From, Arcs[path[hop]].To)
            )
            {
                throw new InvalidInputException(
                    place,
                    $"arc {Wording.Number(arc)} does not lead from {Wording.Quote(nodes[hop])} to {Wording.Quote(nodes[hop + 1])}"
                );
            }

            path[hop] = arc;
        }

        return path;
    }

    /// <summary>
    /// Why a walk is no path from <paramref name="origin"/> to <paramref name="destination"/>, or null when it is one.
    /// </summary>
    public string? FaultOf(IReadOnlyList<string> nodes, int origin, int destination)
    {
        if (nodes[0] != Nodes[origin] || nodes[^1] != Nodes[destination])
        {
            return $"the path must lead from {Wording.Quote(Nodes[origin])} to {Wording.Quote(Nodes[destination])}";
        }

        for (int i = 1; i < nodes.Count - 1; i++)
        {
            if (IsTerminal[nodeIndex[nodes[i]]])
            {
                return $"the path crosses the terminal {Wording.Quote(nodes[i])}";
            }
        }

        return HasRepeats(nodes) ? "the path visits a node twice" : null;
    }

    private static bool HasRepeats(IReadOnlyList<string> nodes)
    {
        if (nodes.Count > ShortPath)
        {
            return new HashSet<string>(nodes).Count < nodes.Count;
        }

        for (int i = 1; i < nodes.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (nodes[i] == nodes[j])
                {
                    return true;
                }
            }
        }

        return false;
    }

    private long Key(int from, int to) =>
        Directed || from <= to ? ((long)from * Nodes.Length) + to : ((long)to * Nodes.Length) + from;
}
