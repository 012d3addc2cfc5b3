using FastDufp.Model;

namespace FastDufp.Generators.Paper;

/// <summary>A directed graph without loops or parallel arcs, as it stands at one step.</summary>
internal sealed class DraftNetwork
{
    private const int ArcsPerNode = 5;
    private const int NodesPerOrigin = 10;

    private DraftNetwork(int nodes)
    {
        Successors = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        Predecessors = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        IsOrigin = new bool[nodes];
    }

    public List<int>[] Successors { get; }

    public List<int>[] Predecessors { get; }

    public bool[] IsOrigin { get; }

    public int NodeCount => IsOrigin.Length;

    /// <summary>
    /// A torus, and one origin for each row, linked to twice as many grid nodes drawn with replacement.
    /// </summary>
    public static DraftNetwork Grid(int side, SeededRandom random)
    {
        int gridNodes = side * side;
        var network = new DraftNetwork(gridNodes + side);
        for (int node = 0; node < gridNodes; node++)
        {
            (int row, int column) = Math.DivRem(node, side);
            foreach (int neighbour in (int[])[(row * side) + ((column + 1) % side), (node + side) % gridNodes])
            {
                network.TryAdd(node, neighbour);
                network.TryAdd(neighbour, node);
            }
        }

        for (int origin = gridNodes; origin < network.NodeCount; origin++)
        {
            network.IsOrigin[origin] = true;
            for (int draw = 0; draw < 2 * side; draw++)
            {
                network.TryAdd(origin, random.Next(gridNodes));
            }
        }

        return network;
    }

    /// <summary>A strongly connected graph with about five arcs a node, of which every tenth is an origin.</summary>
    public static DraftNetwork Random(int nodes, SeededRandom random)
    {
        var network = new DraftNetwork(nodes);
        int connecting = network.ConnectStrongly(random);
        double chance = ((double)(ArcsPerNode * nodes) - connecting) / nodes / nodes;
        for (int from = 0; from < nodes; from++)
        {
            for (int to = 0; to < nodes; to++)
            {
                if (random.NextDouble() < chance)
                {
                    network.TryAdd(from, to);
                }
            }
        }

        int[] order = [.. Enumerable.Range(0, nodes)];
        random.Shuffle<int>(order);
        foreach (int origin in order[..(nodes / NodesPerOrigin)])
        {
            network.IsOrigin[origin] = true;
        }

        return network;
    }

    public void MoveArc(int from, int oldHead, int newHead)
    {
        Successors[from].Remove(oldHead);
        Predecessors[oldHead].Remove(from);
        TryAdd(from, newHead);
    }

    private void TryAdd(int from, int to)
    {
        if (from != to && !Successors[from].Contains(to))
        {
            Successors[from].Add(to);
            Predecessors[to].Add(from);
        }
    }

    /// <summary>
    /// Links random nodes to nodes that they cannot reach, until there are none. Returns the arcs added.
    /// </summary>
    private int ConnectStrongly(SeededRandom random)
    {
        List<int> open = [.. Enumerable.Range(0, NodeCount)];
        int added = 0;
        while (open.Count > 0)
        {
            int pick = random.Next(open.Count);
            int[] unreached = UnreachedFrom(open[pick]);
            if (unreached.Length == 0)
            {
                open.RemoveAt(pick);
            }
            else
            {
                TryAdd(open[pick], unreached[random.Next(unreached.Length)]);
                added++;
            }
        }

        return added;
    }

    private int[] UnreachedFrom(int start)
    {
        var seen = new bool[NodeCount];
        var pending = new Stack<int>([start]);
        seen[start] = true;
        while (pending.TryPop(out int node))
        {
            foreach (int next in Successors[node])
            {
                if (!seen[next])
                {
                    seen[next] = true;
                    pending.Push(next);
                }
            }
        }

        return [.. Enumerable.Range(0, NodeCount).Where(node => !seen[node])];
    }
}
