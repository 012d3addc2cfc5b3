using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Selective;

/// <summary>
/// A leg's floor at a step is the least that it can pay there, were changes free. Consecutive steps lie in the lanes of
/// the shortest-path kernel. Where a known sequence pays nothing the floor is zero, and no tree is grown. One thread at
/// a time.
/// </summary>
internal abstract class StepFloors
{
    public static StepFloors Create(Problem problem) => problem.Width.Run(new Factory(problem));

    /// <summary>Says that the prices have changed.</summary>
    public abstract void ForgetPrices();

    public abstract void ForgetTrees();

    /// <summary>
    /// Floors under the prices of load and delay alone. These do not depend on the demand, so the legs of one origin
    /// share their trees.
    /// </summary>
    /// <param name="costs">Aimed at the leg; it is charged the work.</param>
    /// <param name="group">The leg's origin. Trees are kept until another is given.</param>
    /// <param name="prices">By cell.</param>
    /// <param name="paid">By index into the leg: what some sequence pays.</param>
    /// <param name="floors">Written by index into the leg.</param>
    public abstract void WriteShared(
        LegCosts costs,
        LegGroup group,
        double[] prices,
        ReadOnlySpan<double> paid,
        Span<double> floors
    );

    /// <summary>Floors under the leg's own costs and on its own arcs; infinite where they leave it no path.</summary>
    public abstract void WriteOwn(LegCosts costs, ReadOnlySpan<double> paid, Span<double> floors);

    private sealed class Factory(Problem problem) : ILanesUser<double, StepFloors>
    {
        public StepFloors With<TLanes>()
            where TLanes : struct, ILanes<TLanes, double> => new StepFloors<TLanes>(problem);
    }
}

internal sealed class StepFloors<TLanes>(Problem problem) : StepFloors
    where TLanes : struct, ILanes<TLanes, double>
{
    private readonly LaneTrees<TLanes, double> trees = new(problem.Network, 1);
    private readonly Block?[] blocks = new Block?[((problem.Steps - 1) / TLanes.Count) + 1];
    private readonly List<int> endArcs = [];
    private long pricing = 1;

    public override void ForgetPrices() => pricing++;

    public override void ForgetTrees()
    {
        foreach (Block? block in blocks)
        {
            block?.Group = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void WriteShared(
        LegCosts costs,
        LegGroup group,
        double[] prices,
        ReadOnlySpan<double> paid,
        Span<double> floors
    )
    {
        Leg leg = costs.Leg;
        floors.Clear();
        for (int start = 0, end; start < floors.Length; start = end)
        {
            (int index, int lane) = Math.DivRem(leg.First + start, TLanes.Count);
            end = Math.Min(floors.Length, start + TLanes.Count - lane);
            if (StepRows.Sum(paid[start..end]) > 0)
            {
                ReadOnlySpan<double> distances = SharedDistances(index, group, prices, costs);
                StepRows.Multiply(
                    costs.Demands[start..],
                    distances[((leg.Destination * TLanes.Count) + lane)..],
                    floors[start..end]
                );
            }

            costs.Ticks += 12;
        }

        ServiceCosts.AllowForDropping(leg, floors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void WriteOwn(LegCosts costs, ReadOnlySpan<double> paid, Span<double> floors)
    {
        using var _ = PhaseClock.Enter(Phase.ShortestPaths);
        Leg leg = costs.Leg;
        ReadOnlySpan<int> terminals = problem.Network.Topology.IsTerminal[leg.Destination] ? [leg.Destination] : [];
        floors.Clear();
        ListArcs(leg);
        for (int start = 0, end; start < floors.Length; start = end)
        {
            end = Math.Min(floors.Length, start + TLanes.Count);
            if (paid[start] == 0)
            {
                end = start + 1;
                continue;
            }

            WeighOwn(problem.Network.RelayArcs, costs, start, end);
            WeighOwn(CollectionsMarshal.AsSpan(endArcs), costs, start, end);
            int looked = trees.Kernel.Run(
                leg.Origin,
                terminals,
                trees.OwnWeights,
                trees.Distances.Vectors,
                trees.Parents.Vectors
            );
            trees.Distances.Numbers.Slice(leg.Destination * TLanes.Count, end - start).CopyTo(floors[start..]);
            costs.Ticks += 50 + (6 * (problem.Network.RelayArcs.Length + endArcs.Count)) + (3 * looked);
        }

        if (!costs.IsAdditive)
        {
            costs.Bend(floors, 0);
        }

        // Costs that bend leave the price of delay out of the trees, but its least is a floor too.
        for (int i = 0; i < floors.Length && !costs.IsAdditive && costs.DelayPrice > 0; i++)
        {
            floors[i] += problem.Service!.LeastDelayCost(leg, leg.First + i);
        }

        ServiceCosts.AllowForDropping(leg, floors);
    }

    /// <summary>Of the arcs at terminals, a search reads only those at the leg's own ends.</summary>
    private void ListArcs(Leg leg)
    {
        endArcs.Clear();
        bool[] isTerminal = problem.Network.Topology.IsTerminal;
        foreach (Edge edge in isTerminal[leg.Origin] ? problem.Network.Leaving[leg.Origin] : [])
        {
            endArcs.Add(edge.Arc);
        }

        foreach (Edge edge in isTerminal[leg.Destination] ? problem.Network.Entering[leg.Destination] : [])
        {
            endArcs.Add(edge.Arc);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighOwn(ReadOnlySpan<int> arcs, LegCosts costs, int start, int end)
    {
        Span<TLanes> weights = trees.OwnWeights;
        (RoutingClass routing, int first) = (costs.Leg.Class, costs.Leg.First + start);
        bool paysDelay = costs.IsAdditive && costs.DelayPrice > 0;
        TLanes rates = default;
        StepRows.Add(costs.Demands[start..end], LanesOf(ref rates), costs.DelayPrice);
        foreach (int arc in arcs)
        {
            ReadOnlySpan<double> row = costs[arc];
            bool isWhole = !row.IsEmpty && end - start == TLanes.Count;
            weights[arc] = isWhole ? MemoryMarshal.Cast<double, TLanes>(row[start..end])[0] : default;
            if (!(row.IsEmpty || isWhole) || !routing.Allows(arc, first, first + end - start))
            {
                Span<double> lanes = LanesOf(ref weights[arc]);
                for (int lane = 0; lane < end - start; lane++)
                {
                    lanes[lane] =
                        !routing.Allows(arc, first + lane) ? double.PositiveInfinity
                        : row.IsEmpty ? 0
                        : row[start + lane];
                }
            }

            if (paysDelay)
            {
                weights[arc] += rates * DelaysOf(arc, first, end - start);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes DelaysOf(int arc, int first, int steps)
    {
        ArcDelays delays = problem.Delays!;
        TLanes row = TLanes.All(delays.Least[arc]);
        if (!delays.AreConstant)
        {
            delays.Row(arc, first, steps).CopyTo(LanesOf(ref row));
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> LanesOf(ref TLanes vector) =>
        MemoryMarshal.Cast<TLanes, double>(new Span<TLanes>(ref vector));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> SharedDistances(int index, LegGroup group, double[] prices, LegCosts costs)
    {
        Block block = blocks[index] ??= new Block(problem);
        if (block.Pricing != pricing)
        {
            (block.Pricing, block.Group) = (pricing, null);
            WeighShared(index * TLanes.Count, prices, block.Weights.Numbers);
        }

        if (block.Group != group)
        {
            using var _ = PhaseClock.Enter(Phase.ShortestPaths);
            block.Group = group;
            int[] terminals = group.TerminalsIn(problem);
            int looked = trees.Kernel.Run(
                group.Origin,
                terminals,
                block.Weights.Vectors,
                block.Distances.Vectors,
                trees.Parents.Vectors
            );
            costs.Ticks += 50 + problem.Network.NodeCount + (3 * looked);
        }

        return block.Distances.Numbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighShared(int first, double[] prices, Span<double> weights)
    {
        int lanes = Math.Min(TLanes.Count, problem.Steps - first);
        double delayPrice = problem.Service?.DelayPrice ?? 0;
        for (int arc = 0; arc < problem.ArcCount; arc++)
        {
            for (int lane = 0, cell = (arc * problem.Steps) + first; lane < lanes; lane++, cell++)
            {
                double price =
                    prices[cell] + (delayPrice == 0 ? 0 : delayPrice * problem.Delays!.At(arc, first + lane));
                weights[(arc * TLanes.Count) + lane] = problem.IsPresent[cell] ? price : double.PositiveInfinity;
            }
        }
    }

    /// <summary>The weights of one vector of steps, and the trees of the last origin under them.</summary>
    private sealed class Block(Problem problem)
    {
        public LaneArray<TLanes, double> Weights { get; } = new(problem.ArcCount);

        public LaneArray<TLanes, double> Distances { get; } = new(problem.Network.NodeCount);

        public long Pricing { get; set; }

        public LegGroup? Group { get; set; }
    }
}
