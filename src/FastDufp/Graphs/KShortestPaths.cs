using System.Runtime.CompilerServices;

namespace FastDufp.Graphs;

/// <summary>
/// Lists the simple paths from one origin by rising length, as Yen's algorithm does with Lawler's partition. Paths grow
/// backwards from their destination, so that the origin's one tree guides every search, and mostly finishes it at once.
/// One thread at a time.
/// </summary>
internal sealed class KShortestPaths(Network network)
{
    private readonly ScalarDijkstra tree = new(network);
    private readonly NodeHeap heap = new(network.Entering.Edges.Length);
    private readonly long[] blockedAt = new long[network.NodeCount];
    private readonly long[] reachedAt = new long[network.NodeCount];
    private readonly double[] detours = new double[network.NodeCount];
    private readonly int[] onward = new int[network.NodeCount];
    private readonly List<int> arcs = [];
    private double[] weights = [];
    private int origin;
    private long blocking;
    private long search;

    /// <summary>Ends the lists of the origin before.</summary>
    /// <param name="root">Where the paths begin.</param>
    /// <param name="arcWeights">
    /// By arc; not negative, and infinite where the arc is absent. They are not copied.
    /// </param>
    public void SetOrigin(int root, double[] arcWeights)
    {
        (origin, weights) = (root, arcWeights);
        tree.Run(origin, weights);
    }

    /// <summary>
    /// Each path is found only when it is asked for. Lists for several destinations may be read in turns.
    /// </summary>
    public IEnumerable<(int[] Arcs, double Length)> To(int destination)
    {
        if (double.IsInfinity(tree.Distances[destination]))
        {
            yield break;
        }

        var queue = new PriorityQueue<Deviation, (double Length, int Hops)>();
        queue.Enqueue(
            new Deviation(network.PathTo(destination, origin, tree.Parents), 0, []),
            (tree.Distances[destination], 0)
        );
        while (queue.TryDequeue(out Deviation? branch, out (double Length, int) rank))
        {
            yield return (branch.Arcs, rank.Length);
            Split(branch, destination, queue);
        }
    }

    private void Split(Deviation branch, int destination, PriorityQueue<Deviation, (double, int)> queue)
    {
        blocking++;
        double tail = 0;
        for (int shared = 0, node = destination; shared < branch.Arcs.Length; shared++)
        {
            int arc = branch.Arcs[^(shared + 1)];
            blockedAt[node] = blocking;
            if (shared >= branch.SharedHops)
            {
                int[] banned = shared == branch.SharedHops ? [.. branch.Banned, arc] : [arc];
                if (FindDetour(node, banned) is { } length)
                {
                    queue.Enqueue(
                        new Deviation([.. arcs, .. branch.Arcs.AsSpan(^shared..)], shared, banned),
                        (length + tail, arcs.Count + shared)
                    );
                }
            }

            tail += weights[arc];
            node = network.Topology.Across(arc, node);
        }
    }

    /// <summary>
    /// An A* search for the shortest path to <paramref name="end"/> that avoids the blocked nodes. Leaves it in
    /// <see cref="arcs"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? FindDetour(int end, ReadOnlySpan<int> banned)
    {
        search++;
        heap.Clear();
        detours[end] = 0;
        Expand(end, banned);
        while (heap.TryPop(out double length, out int node))
        {
            if (length > detours[node] + tree.Distances[node])
            {
                continue;
            }

            if (TreePathIsOpen(node))
            {
                arcs.Clear();
                for (
                    arcs.AddRange(network.PathTo(node, origin, tree.Parents));
                    node != end;
                    node = network.Topology.Across(onward[node], node)
                )
                {
                    arcs.Add(onward[node]);
                }

                return length;
            }

            Expand(node, []);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int node, ReadOnlySpan<int> banned)
    {
        foreach ((int from, int arc) in network.Entering[node])
        {
            double detour = detours[node] + weights[arc],
                length = detour + tree.Distances[from];
            bool isUsable =
                double.IsFinite(length)
                && blockedAt[from] != blocking
                && (from == origin || !network.Topology.IsTerminal[from]);

            // A gain within rounding could reopen nodes without end.
            if (
                isUsable
                && (reachedAt[from] != search || detour < detours[from] * (1 - 1e-12))
                && !banned.Contains(arc)
            )
            {
                (reachedAt[from], detours[from], onward[from]) = (search, detour, arc);
                heap.Push(length, from);
            }
        }
    }

    private bool TreePathIsOpen(int node)
    {
        while (node != origin && blockedAt[node] != blocking)
        {
            node = network.Topology.Across(tree.Parents[node], node);
        }

        return node == origin;
    }

    /// <summary>
    /// The shortest of the paths that end with its last <paramref name="SharedHops"/> arcs, and reach those by no
    /// banned arc.
    /// </summary>
    private sealed record Deviation(int[] Arcs, int SharedHops, int[] Banned);
}
