using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// Finds a fresh path of low energy: A* on the hops left, with a little noise so that ties fall differently each time.
/// </summary>
internal sealed class PathFinder<TLanes>(
    Problem problem,
    SearchSpace space,
    Congestion<TLanes> congestion,
    SeededRandom random
)
    where TLanes : struct, ILanes<TLanes, float>
{
    // Both in hops. Overrating the hops left visits far fewer nodes, for paths that are nearly as good.
    private const float Noise = 0.8f;
    private const float Greed = 1.7f;

    private readonly Network network = problem.Network;
    private readonly NodeHeap heap = new(problem.Network.Leaving.Edges.Length);
    private readonly Label[] labels = new Label[problem.Network.NodeCount];
    private readonly int[] path = new int[problem.Network.NodeCount];
    private readonly RuleFilter? filter = problem.HasRules ? new RuleFilter(problem) : null;
    private long search;

    /// <summary>The edges that it has weighed so far.</summary>
    public long Edges { get; private set; }

    /// <summary>
    /// A path for the leg and steps that the congestion is aimed at; empty when it finds none below
    /// <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(in Lifted lifted, float limit)
    {
        Leg leg = problem.Legs[lifted.Leg];
        RuleFilter? rules = filter;
        rules?.Aim(leg, leg.First + lifted.Start, leg.First + lifted.End);
        Label[] known = labels;
        byte[] hopsLeft = space.HopsTo(leg.Destination);
        float hop = congestion.EnergyOfHop(),
            noise = Noise * hop,
            guide = Greed * hop;
        long open = search += 2,
            closed = open + 1;
        bool endsAtTerminal = network.Topology.IsTerminal[leg.Destination];
        Adjacency edges = network.Transit;
        known[leg.Origin] = new Label(0, 0, open);
        heap.Clear();
        heap.Push(0, leg.Origin);
        while (heap.TryPop(out _, out int node))
        {
            if (node == leg.Destination)
            {
                return Trace(leg);
            }

            if (known[node].Mark == closed)
            {
                continue;
            }

            known[node].Mark = closed;
            float reached = known[node].Energy;

            // Only from the last hop, or from the origin, can an edge lead into a terminal that is wanted.
            foreach (
                Edge edge in endsAtTerminal && (hopsLeft[node] == 1 || node == leg.Origin)
                    ? network.Leaving[node]
                    : edges[node]
            )
            {
                ref Label next = ref known[edge.Node];
                float ahead = hopsLeft[edge.Node] * hop;
                if (
                    next.Mark == closed
                    || (next.Mark == open && next.Energy <= reached + hop)
                    || (endsAtTerminal && edge.Node != leg.Destination && network.Topology.IsTerminal[edge.Node])
                )
                {
                    continue;
                }

                Edges++;
                float energy = reached + congestion.EnergyOfAdding(edge.Arc) + (rules?.EnergyOf(node, edge) ?? 0);
                if (energy + ahead < limit && (next.Mark != open || energy < next.Energy))
                {
                    next = new Label(energy, edge.Arc, open);
                    rules?.Take(node, edge);
                    heap.Push(energy + (hopsLeft[edge.Node] * guide) + (noise * random.NextSingle()), edge.Node);
                }
            }
        }

        return [];
    }

    private ReadOnlySpan<int> Trace(Leg leg)
    {
        int start = path.Length;
        for (int node = leg.Destination; node != leg.Origin; node = network.Topology.Across(path[start], node))
        {
            path[--start] = labels[node].Arc;
        }

        return path.AsSpan(start);
    }

    /// <summary>
    /// The mark tells whether the label belongs to the present search, and whether its node is settled.
    /// </summary>
    private record struct Label(float Energy, int Arc, long Mark);
}
