using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Candidates;

/// <summary>
/// Pricing with only shortest paths: the candidates are the best path over each interval of steps, from the vector
/// kernel.
/// </summary>
internal sealed class ShortestPathsPricer<TLanes> : CandidatePricer
    where TLanes : struct, ILanes<TLanes, double>
{
    private readonly List<TreeGroup> groups;
    private readonly IntervalBlock block;
    private readonly IntervalWeights<TLanes, double> weights;
    private readonly LaneTrees<TLanes, double> trees;
    private readonly Dictionary<int, int[]> pathsByDestination = [];
    private readonly RunList candidates = new();
    private readonly int[] arcs;
    private PathStore store = new();

    public ShortestPathsPricer(Problem problem)
        : base(problem)
    {
        groups = TreeGroup.Of(problem, new double[problem.Legs.Length]);
        block = IntervalBlock.Cover(problem, TLanes.Count, int.MaxValue)[0];
        weights = new IntervalWeights<TLanes, double>(problem, block.Batches);
        trees = new LaneTrees<TLanes, double>(problem.Network, block.Batches);
        arcs = new int[problem.Network.NodeCount];
    }

    protected override PathStore Candidates => store;

    protected override bool PriceOpenLegs(double[] prices, Budget budget)
    {
        store = new PathStore();
        weights.SetPrices(prices);
        for (int batch = 0; batch < block.Batches && budget.Exhausted is null; batch++)
        {
            weights.FillShared(block, batch);
        }

        foreach (TreeGroup group in groups)
        {
            Array.Clear(trees.IsDone);
            pathsByDestination.Clear();
            foreach (int index in group.Members.Legs)
            {
                if (budget.Exhausted is not null)
                {
                    return false;
                }

                if (OpenLegs[index] is { } leg)
                {
                    ListCandidates(leg, group, budget);
                    Choose(index, candidates.Runs, prices, budget);
                }
            }
        }

        return true;
    }

    private void ListCandidates(Leg leg, TreeGroup group, Budget budget)
    {
        if (!pathsByDestination.TryGetValue(leg.Destination, out int[]? paths))
        {
            pathsByDestination[leg.Destination] = paths = new int[block.Intervals.Length];
            Array.Fill(paths, PathStore.NoPath);
        }

        candidates.Clear();
        for (int first = leg.First; first < leg.End; first++)
        {
            int holdsUntil = Problem.HoldingTimes.Until[leg.Offset + first - leg.First];
            for (int end = first + 1, slot = block.SlotOf(first); end <= holdsUntil; end++, slot++)
            {
                paths[slot] = paths[slot] == PathStore.NoPath ? Trace(leg, group, slot, budget) : paths[slot];
                candidates.Add(paths[slot], first, end);
            }

            budget.Charge(10 * (holdsUntil - first));
        }
    }

    private int Trace(Leg leg, TreeGroup group, int slot, Budget budget)
    {
        (int batch, int lane) = Math.DivRem(slot, TLanes.Count);
        if (!trees.IsDone[batch])
        {
            budget.Charge(weights.GrowTrees(block, batch, group, trees));
        }

        ReadOnlySpan<double> parents = trees.Parents.Numbers[((batch * arcs.Length * TLanes.Count) + lane)..];
        int start = arcs.Length;
        for (int node = leg.Destination; node != leg.Origin; node = Problem.Instance.Topology.Across(arcs[start], node))
        {
            arcs[--start] = (int)parents[node * TLanes.Count];
        }

        budget.Charge(30 + (5 * (arcs.Length - start)));
        return store.Intern(arcs.AsSpan(start));
    }
}

/// <summary>Makes the pricer at the vector width of the problem.</summary>
internal sealed class ShortestPathsPricer(Problem problem) : ILanesUser<double, Pricer>
{
    public static Pricer For(Problem problem) => problem.Width.Run(new ShortestPathsPricer(problem));

    public Pricer With<TLanes>()
        where TLanes : struct, ILanes<TLanes, double> => new ShortestPathsPricer<TLanes>(problem);
}
