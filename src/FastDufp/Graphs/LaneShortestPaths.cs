using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Graphs.Lanes;

namespace FastDufp.Graphs;

/// <summary>
/// Shortest-path trees from one origin under several weightings at once, one in each lane. The lanes would settle nodes
/// in different orders, so Dijkstra's heap gives way to a first-in, first-out queue, which is several times faster
/// here. That order also tends to break ties by hops. One thread at a time.
/// </summary>
internal sealed class LaneShortestPaths<TLanes, T>(Network network)
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Above this, weights and trees are unlikely to be in the cache from the last run.
    private const int CachedBytes = 256 << 10;

    private readonly int[] queue = new int[BitOperations.RoundUpToPowerOf2((uint)network.NodeCount + 1)];
    private readonly byte[] isQueued = new byte[network.NodeCount];

    /// <summary>How a path's length follows from its arcs.</summary>
    private interface ILength
    {
        static abstract TLanes Extend(TLanes length, TLanes weight);
    }

    /// <summary>Finds the least sum of weights to each node. Returns the number of edges that it looked at.</summary>
    /// <param name="origin">The root of the trees.</param>
    /// <param name="terminals">The terminals to reach; the others stay at infinity.</param>
    /// <param name="weights">By arc; not negative, and infinite where the arc is absent.</param>
    /// <param name="distances">Filled by node.</param>
    /// <param name="parents">Filled by node with the arc that reaches it, where its distance is finite.</param>
    public int Run(
        int origin,
        ReadOnlySpan<int> terminals,
        ReadOnlySpan<TLanes> weights,
        Span<TLanes> distances,
        Span<TLanes> parents
    ) => Search<SumOfWeights>(origin, terminals, weights, distances, parents);

    /// <summary>As <see cref="Run"/>, but a path is as long as its heaviest arc.</summary>
    public int RunBottleneck(
        int origin,
        ReadOnlySpan<int> terminals,
        ReadOnlySpan<TLanes> weights,
        Span<TLanes> distances,
        Span<TLanes> parents
    ) => Search<HeaviestWeight>(origin, terminals, weights, distances, parents);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search<TLength>(
        int origin,
        ReadOnlySpan<int> terminals,
        ReadOnlySpan<TLanes> weights,
        Span<TLanes> distances,
        Span<TLanes> parents
    )
        where TLength : struct, ILength
    {
        // The spans are checked once here; the graph's own indexes are in range by construction.
        ref TLanes weight = ref MemoryMarshal.GetReference(weights[..network.ArcCount]);
        ref TLanes distance = ref MemoryMarshal.GetReference(distances[..network.NodeCount]);
        ref TLanes parent = ref MemoryMarshal.GetReference(parents[..network.NodeCount]);
        ref int edgeStart = ref MemoryMarshal.GetArrayDataReference(network.Transit.Start);
        ref Edge edges = ref MemoryMarshal.GetArrayDataReference(network.Transit.Edges);
        ref int queued = ref MemoryMarshal.GetArrayDataReference(queue);
        ref byte waiting = ref MemoryMarshal.GetArrayDataReference(isQueued);
        TLanes unreached = TLanes.All(T.PositiveInfinity);
        for (nint node = network.NodeCount - 1; node >= 0; node--)
        {
            Unsafe.Add(ref distance, node) = unreached;
        }

        if ((long)network.ArcCount * Unsafe.SizeOf<TLanes>() > CachedBytes)
        {
            Preload(weights, parents[..network.NodeCount]);
        }

        distances[origin] = default;
        queued = origin;
        nuint wrap = (nuint)queue.Length - 1,
            tail = 1;
        int looked = 0;
        for (nuint head = 0; head != tail; head++)
        {
            nuint node = (uint)Unsafe.Add(ref queued, head & wrap);
            Unsafe.Add(ref waiting, node) = 0;
            TLanes reached = Unsafe.Add(ref distance, node);
            nuint next = (uint)Unsafe.Add(ref edgeStart, node),
                end = (uint)Unsafe.Add(ref edgeStart, node + 1);
            looked += (int)(end - next);
            for (; next < end; next++)
            {
                // No branch depends on the comparison: it is too close to a coin toss to predict.
                Edge edge = Unsafe.Add(ref edges, next);
                nuint to = (uint)edge.Node;
                TLanes offered = TLength.Extend(reached, Unsafe.Add(ref weight, (uint)edge.Arc));
                TLanes known = Unsafe.Add(ref distance, to);
                Unsafe.Add(ref distance, to) = TLanes.Min(offered, known);
                Unsafe.Add(ref parent, to) = TLanes.IfLess(
                    offered,
                    known,
                    TLanes.All(T.CreateTruncating(edge.Arc)),
                    Unsafe.Add(ref parent, to)
                );
                uint improved = TLanes.LessBits(offered, known) != 0 ? 1u : 0u;
                uint wasWaiting = Unsafe.Add(ref waiting, to);
                Unsafe.Add(ref queued, tail & wrap) = (int)to;
                Unsafe.Add(ref waiting, to) = (byte)(wasWaiting | improved);
                tail += improved & ~wasWaiting;
            }
        }

        return terminals.IsEmpty
            ? looked
            : looked + ReachTerminals<TLength>(origin, terminals, weights, distances, parents);
    }

    /// <summary>The search would wait for each cache miss in turn, whereas in order they overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Preload(ReadOnlySpan<TLanes> weights, Span<TLanes> parents)
    {
        TLanes sum = default;
        foreach (int arc in network.RelayArcs)
        {
            sum += weights[arc];
        }

        // Storing the sum keeps the loads alive; a parent means nothing until its node is reached.
        for (int node = 0; node < parents.Length; node++)
        {
            parents[node] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReachTerminals<TLength>(
        int origin,
        ReadOnlySpan<int> terminals,
        ReadOnlySpan<TLanes> weights,
        Span<TLanes> distances,
        Span<TLanes> parents
    )
        where TLength : struct, ILength
    {
        bool[] isTerminal = network.Topology.IsTerminal;
        int looked = 0;
        foreach (int terminal in terminals)
        {
            TLanes known = distances[terminal],
                parent = default;
            foreach ((int from, int arc) in network.Entering[terminal])
            {
                if (!isTerminal[from] || from == origin)
                {
                    TLanes offered = TLength.Extend(distances[from], weights[arc]);
                    parent = TLanes.IfLess(offered, known, TLanes.All(T.CreateTruncating(arc)), parent);
                    known = TLanes.Min(offered, known);
                    looked++;
                }
            }

            distances[terminal] = known;
            parents[terminal] = parent;
        }

        return looked;
    }

    private readonly struct SumOfWeights : ILength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Extend(TLanes length, TLanes weight) => length + weight;
    }

    private readonly struct HeaviestWeight : ILength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Extend(TLanes length, TLanes weight) => TLanes.Max(length, weight);
    }
}
