using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Descent;

namespace FastDufp.Solvers.Annealing;

/// <summary>A leg over some steps of the instance, at all of which it has one path.</summary>
internal readonly record struct Piece(Leg Leg, int First, int End)
{
    public Span<int> PathsIn(Plan plan) => plan[Leg][(First - Leg.First)..(End - Leg.First)];
}

/// <summary>
/// Finds a piece a short way off one arc, over arcs that have room for it or carry it already: A* on the hops left.
/// </summary>
internal sealed class RoomFinder(Problem problem, SearchSpace space, LoadedPlan loaded, SeededRandom random)
{
    /// <summary>Lets a path cross any arc that lacks room, at a cost.</summary>
    public const int AnyArc = -1;

    // All in hops. An arc with a little room can take overflow away, while a full one only passes it on.
    private const float NearlyFull = 8;
    private const float Full = 13;
    private const float Noise = 3;
    private const float LongestDetour = 12;

    // Less room than this share of a typical demand is rounding.
    private const double NoRoom = 1e-7;

    private readonly Network network = problem.Network;
    private readonly NodeHeap heap = new(problem.Network.Leaving.Edges.Length);
    private readonly (float Cost, int Arc, long Mark)[] labels = new (float, int, long)[problem.Network.NodeCount];
    private readonly long[] carriedIn = new long[problem.ArcCount];
    private readonly int[] path = new int[problem.Network.NodeCount];
    private long search;

    /// <summary>The work done so far.</summary>
    public long Ticks { get; private set; }

    /// <summary>An arc of the last path found that lacks room; -1 when all have it.</summary>
    public int Blocked { get; private set; }

    /// <summary>An allowed path, valid until the next search; empty when it finds none.</summary>
    /// <param name="piece">Its load must be on the network.</param>
    /// <param name="left">The arc to keep off.</param>
    /// <param name="entered">The one arc that need not have room, or <see cref="AnyArc"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(Piece piece, int left, int entered)
    {
        Leg leg = piece.Leg;
        byte[] hopsLeft = space.HopsTo(leg.Destination);
        long open = search += 2,
            closed = open + 1;
        ReadOnlySpan<int> present = loaded.Plan.Paths[piece.PathsIn(loaded.Plan)[0]];
        foreach (int arc in present)
        {
            carriedIn[arc] = open;
        }

        float limit = present.Length + LongestDetour + (entered == AnyArc ? Full : 0);
        labels[leg.Origin] = (0, 0, open);
        heap.Clear();
        heap.Push(0, leg.Origin);
        Ticks += 100;
        while (heap.TryPop(out _, out int node))
        {
            if (node == leg.Destination)
            {
                return Trace(piece);
            }

            if (labels[node].Mark == closed)
            {
                continue;
            }

            labels[node].Mark = closed;
            foreach (Edge edge in hopsLeft[node] == 1 ? network.Leaving[node] : network.Transit[node])
            {
                ref var next = ref labels[edge.Node];
                Ticks += 15;
                if (next.Mark == closed || edge.Arc == left || hopsLeft[edge.Node] == byte.MaxValue)
                {
                    continue;
                }

                float cost = labels[node].Cost + CostOf(piece, edge.Arc, entered);
                if (cost + hopsLeft[edge.Node] <= limit && (next.Mark != open || cost < next.Cost))
                {
                    next = (cost, edge.Arc, open);
                    heap.Push(cost + (1.01f * hopsLeft[edge.Node]), edge.Node);
                }
            }
        }

        return [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float CostOf(Piece piece, int arc, int entered) =>
        !piece.Leg.Class.Allows(arc, piece.First, piece.End) ? float.PositiveInfinity
        : arc == entered || Fits(piece, arc) ? 1
        : entered != AnyArc ? float.PositiveInfinity
        : (loaded.ExcessOf(arc, piece.First, 1)[0] < -NoRoom * problem.TypicalDemand ? NearlyFull : Full)
            + (Noise * random.NextSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(Piece piece, int arc)
    {
        ReadOnlySpan<double> excess = loaded.ExcessOf(arc, piece.First, piece.End - piece.First);
        for (int i = 0; i < excess.Length; i++)
        {
            if (excess[i] + piece.Leg.Demand[piece.First + i] > 0)
            {
                return carriedIn[arc] == search;
            }
        }

        return true;
    }

    private ReadOnlySpan<int> Trace(Piece piece)
    {
        int start = path.Length;
        Blocked = -1;
        for (
            int node = piece.Leg.Destination;
            node != piece.Leg.Origin;
            node = network.Topology.Across(path[start], node)
        )
        {
            path[--start] = labels[node].Arc;
            Blocked = Fits(piece, path[start]) ? Blocked : path[start];
        }

        return piece.Leg.Class.AllowedUntil(path.AsSpan(start), piece.First, piece.End) == piece.End
            ? path.AsSpan(start)
            : [];
    }
}
