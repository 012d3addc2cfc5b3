using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing;

/// <summary>
/// All-in-one pricing: the cheapest sequence from a step is the shortest path over some first interval, followed by the
/// cheapest sequence from that interval's end. Threads take different origins.
/// </summary>
internal sealed class AllInOnePricer<TLanes, T> : Pricer
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const long MostBlockBytes = 256L << 20;
    private const int MostJobs = 128;

    // Below this many arcs of all trees and steps of all legs, waking threads costs more than they save.
    private const int SharedWork = 10_000;

    // Up to this size, a thread works out the weights itself sooner than it fetches them from another core's cache.
    private const long MostOwnWeightBytes = 1 << 20;

    private const int NoRoute = -1;

    private readonly Problem problem;
    private readonly WorkerTeam team;
    private readonly bool withRoutes;
    private readonly List<TreeGroup> groups;
    private readonly IntervalBlock[] blocks;
    private readonly int batches;
    private readonly IntervalWeights<TLanes, T>? sharedWeights;
    private readonly Workspace?[] workspaces;
    private readonly Job[] jobs;
    private readonly Action<int, int> fillWeights;
    private readonly Action<int, int> runJob;

    // The legs in the order of their jobs, so that threads never write to the same cache lines; and each leg's place in
    // it.
    private readonly Entry[] entries;
    private readonly int[] entryOf;

    // By step of each entry: the cheapest cost from there on when a path begins there, and where that path ends.
    private readonly double[] rest;
    private readonly int[] pathEnd;

    private (double[] Prices, Budget Budget, double[]? Cutoffs, IntervalBlock Block, long Number) call;
    private volatile bool isAbandoned;

    public AllInOnePricer(Problem problem, WorkerTeam team, bool withRoutes)
        : base(problem)
    {
        (this.problem, this.team, this.withRoutes) = (problem, team, withRoutes);
        var peaks = problem.Workspace.Take<double>(problem.Legs.Length);
        groups = TreeGroup.Of(problem, peaks);

        // A route is traced through the trees of every step, so they must all be in memory at once.
        long batchBytes =
            Unsafe.SizeOf<TLanes>() * (1 + problem.ArcCount + (2L * team.Threads * problem.Network.NodeCount));
        blocks = IntervalBlock.Cover(
            problem,
            TLanes.Count,
            withRoutes ? int.MaxValue : (int)(MostBlockBytes / batchBytes)
        );
        batches = blocks.Max(block => block.Batches);
        bool hasOwnWeights =
            blocks.Length == 1 && (long)Unsafe.SizeOf<TLanes>() * batches * problem.ArcCount <= MostOwnWeightBytes;
        sharedWeights = hasOwnWeights ? null : new IntervalWeights<TLanes, T>(problem, batches);
        workspaces = new Workspace?[team.Threads];
        jobs = new Job[
            ((long)groups.Count * batches * problem.ArcCount) + problem.LegSteps < SharedWork
                ? 1
                : Math.Min(groups.Count, MostJobs)
        ];
        (entries, entryOf) = (new Entry[problem.Legs.Length], problem.Workspace.Take<int>(problem.Legs.Length));
        for (int job = 0, entry = 0, offset = 0; job < jobs.Length; job++)
        {
            jobs[job] = new Job(entry);
            for (int group = job; group < groups.Count; group += jobs.Length)
            {
                foreach (int leg in groups[group].Members.Legs)
                {
                    offset += problem.Legs[leg].Length;
                    entries[entryOf[leg] = entry++] = new Entry
                    {
                        Leg = leg,
                        Job = job,
                        Peak = peaks[leg],
                        StepZero = offset - problem.Legs[leg].End,
                    };
                }
            }
        }

        rest = problem.Workspace.Take<double>(problem.LegSteps);
        pathEnd = problem.Workspace.Take<int>(problem.LegSteps);
        fillWeights = (job, _) => FillSharedWeights(job);
        runJob = RunJob;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Price(double[] prices, Budget budget, double[]? cutoffs = null)
    {
        isAbandoned = false;
        sharedWeights?.SetPrices(prices);
        foreach (IntervalBlock block in blocks)
        {
            call = (prices, budget, cutoffs, block, call.Number + 1);
            team.For(FillJobs, fillWeights);
            team.For(jobs.Length, runJob);
            double ticks = 0.5 * block.Batches * problem.ArcCount * problem.Steps;
            foreach (Job job in jobs)
            {
                ticks += job.Ticks;
            }

            budget.Charge(2000 + (2 * prices.Length / blocks.Length) + (ticks / Math.Min(team.Threads, jobs.Length)));
        }

        foreach (ref readonly Entry entry in entries.AsSpan())
        {
            Costs[entry.Leg] = entry.Cost;
        }

        return !isAbandoned;
    }

    public override bool TryGetRoute(int leg, PathStore store, Span<int> paths)
    {
        ref readonly Entry entry = ref entries[entryOf[leg]];
        if (entry.RouteStart == NoRoute)
        {
            return false;
        }

        ReadOnlySpan<int> route = jobs[entry.Job].Routes.WrittenSpan[entry.RouteStart..];
        while (!paths.IsEmpty)
        {
            (int steps, int hops) = (route[0], route[1]);
            paths[..steps].Fill(hops == NoRoute ? OpenLegs[leg]!.InitialPath : store.Intern(route.Slice(2, hops)));
            paths = paths[steps..];
            route = route[(2 + Math.Max(0, hops))..];
        }

        return true;
    }

    public override void Dispose() => Array.ForEach(jobs, job => job.Routes.Dispose());

    private int FillJobs => sharedWeights is null ? 0 : Math.Min(jobs.Length, call.Block.Batches);

    private bool MustStop()
    {
        if (call.Budget.Exhausted is not null)
        {
            isAbandoned = true;
        }

        return isAbandoned;
    }

    private void FillSharedWeights(int job)
    {
        using var _ = PhaseClock.Enter(Phase.ShortestPaths);
        for (int batch = job; batch < call.Block.Batches && !MustStop(); batch += FillJobs)
        {
            sharedWeights!.FillShared(call.Block, batch);
        }
    }

    /// <summary>The thread's workspace, with the weights of the present call.</summary>
    private Workspace WorkspaceOf(int thread)
    {
        Workspace own = workspaces[thread] ??= new Workspace(
            new(problem.Network, batches),
            sharedWeights ?? new(problem, batches)
        );
        if (sharedWeights is null && own.FilledInCall != call.Number)
        {
            using var _ = PhaseClock.Enter(Phase.ShortestPaths);
            own.FilledInCall = call.Number;
            own.Weights.SetPrices(call.Prices);
            for (int batch = 0; batch < batches; batch++)
            {
                own.Weights.FillShared(call.Block, batch);
            }
        }

        return own;
    }

    private void RunJob(int index, int thread)
    {
        using var _ = PhaseClock.Enter(Phase.DynamicProgram);
        Job job = jobs[index];
        job.Ticks = 0;
        job.Routes.Clear();
        Workspace own = WorkspaceOf(thread);
        for (int i = index, entry = job.FirstEntry; i < groups.Count && !MustStop(); i += jobs.Length)
        {
            Array.Clear(own.Trees.IsDone);
            for (int end = entry + groups[i].Members.Legs.Count; entry < end; entry++)
            {
                PriceLeg(ref entries[entry], groups[i], own, job);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceLeg(ref Entry entry, TreeGroup group, Workspace own, Job job)
    {
        if (OpenLegs[entry.Leg] is not { } leg)
        {
            (entry.Cost, entry.RouteStart) = (0, NoRoute);
            return;
        }

        IntervalBlock block = call.Block;
        job.Ticks += 20;
        Span<double> kept = job.KeptCosts(leg.KeepUntil - leg.First);
        bool keepsForGood = PriceInitialPath(leg, own.Weights.IsPriced, kept);
        if (!keepsForGood)
        {
            for (int step = Math.Min(block.End, leg.End) - 1; step >= Math.Max(block.First, leg.First); step--)
            {
                ChooseInterval(entry, leg, step, group, own, job);
            }
        }

        if (leg.First < block.First || leg.First >= block.End)
        {
            return;
        }

        double cost = keepsForGood
            ? kept[^1]
            : rest[entry.StepZero + leg.First] + (kept.IsEmpty ? 0 : leg.Penalty[leg.First]);
        int keptSteps = keepsForGood ? kept.Length : 0;
        for (int steps = 1; steps <= kept.Length && !keepsForGood; steps++)
        {
            double total =
                kept[steps - 1]
                + (steps < leg.Length ? leg.Penalty[leg.First + steps] + rest[entry.StepZero + leg.First + steps] : 0);
            (cost, keptSteps) = total <= cost ? (total, steps) : (cost, keptSteps);
        }

        (entry.Cost, entry.RouteStart) = (cost, NoRoute);
        if (withRoutes && (call.Cutoffs is not { } cutoffs || cost < cutoffs[entry.Leg]))
        {
            entry.RouteStart = job.Routes.WrittenCount;
            WriteRoute(entry, leg, keptSteps, own.Trees, job);
        }
    }

    /// <summary>
    /// Fills in the running cost of keeping the initial path. True when no change could pay, so that no tree is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PriceInitialPath(Leg leg, bool[] isPriced, Span<double> kept)
    {
        kept.Clear();
        foreach (int arc in InitialArcsOf(leg))
        {
            ReadOnlySpan<double> prices = call.Prices.AsSpan(
                (arc * problem.Steps) + leg.First,
                isPriced[arc] ? kept.Length : 0
            );
            for (int step = 0; step < prices.Length; step++)
            {
                kept[step] += prices[step];
            }
        }

        double cost = 0,
            leastPenalty = double.PositiveInfinity;
        for (int step = 0; step < kept.Length; step++)
        {
            kept[step] = cost += kept[step] * leg.Demand[leg.First + step];
            leastPenalty = double.MinNative(leastPenalty, leg.Penalty[leg.First + step]);
        }

        return leg.KeepUntil == leg.End && cost <= leastPenalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseInterval(in Entry entry, Leg leg, int step, TreeGroup group, Workspace own, Job job)
    {
        (LaneTrees<TLanes, T> trees, IntervalWeights<TLanes, T> weights) = (own.Trees, own.Weights);
        int here = entry.StepZero + step,
            longest = problem.HoldingTimes.Until[leg.Offset + step - leg.First] - step;
        int firstSlot = call.Block.SlotOf(step);
        for (int batch = firstSlot / TLanes.Count; batch * TLanes.Count < firstSlot + longest; batch++)
        {
            if (!trees.IsDone[batch])
            {
                job.Ticks += weights.GrowTrees(call.Block, batch, group, trees);
            }
        }

        ReadOnlySpan<T> distances = trees.Distances.Numbers;
        ByStep<double> penalty = leg.Penalty;
        double demand = entry.Peak * weights.Unit,
            best = double.PositiveInfinity;
        int bestLength = 1;
        for (int length = 1; length <= longest; length++)
        {
            double cost =
                demand * double.CreateTruncating(distances[trees.NumberAt(firstSlot + length - 1, leg.Destination)]);
            if (step + length < leg.End)
            {
                cost += rest[here + length] + penalty[step + length];
            }

            bestLength = cost <= best ? length : bestLength;
            best = double.MinNative(best, cost);
        }

        rest[here] = best;
        pathEnd[here] = step + bestLength;
        job.Ticks += 8 + (2 * longest);
    }

    /// <summary>
    /// Each segment is its steps, its hops and its arcs; the initial path has <see cref="NoRoute"/> for hops.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRoute(in Entry entry, Leg leg, int keptSteps, LaneTrees<TLanes, T> trees, Job job)
    {
        if (keptSteps > 0)
        {
            ((ReadOnlySpan<int>)[keptSteps, NoRoute]).CopyTo(job.Routes.GetSpan(2));
            job.Routes.Advance(2);
        }

        ReadOnlySpan<T> parents = trees.Parents.Numbers;
        Topology topology = problem.Instance.Topology;
        int nodes = problem.Network.NodeCount;
        for (int step = leg.First + keptSteps, end; step < leg.End; step = end)
        {
            end = pathEnd[entry.StepZero + step];
            Span<int> segment = job.Routes.GetSpan(2 + nodes);
            int slot = call.Block.SlotOf(step) + end - step - 1,
                hops = 0;
            for (int node = leg.Destination; node != leg.Origin; node = topology.Across(segment[1 + hops], node))
            {
                segment[2 + hops++] = int.CreateTruncating(parents[trees.NumberAt(slot, node)]);
            }

            segment.Slice(2, hops).Reverse();
            (segment[0], segment[1]) = (end - step, hops);
            job.Routes.Advance(2 + hops);
            job.Ticks += 20 + (5 * hops);
        }
    }

    private struct Entry
    {
        public int Leg,
            Job,
            RouteStart;

        /// <summary>Where step 0 would lie in the arrays by step of each entry.</summary>
        public int StepZero;

        public double Peak,
            Cost;
    }

    private sealed class Workspace(LaneTrees<TLanes, T> trees, IntervalWeights<TLanes, T> weights)
    {
        public LaneTrees<TLanes, T> Trees => trees;

        public IntervalWeights<TLanes, T> Weights => weights;

        public long FilledInCall { get; set; }
    }

    /// <summary>
    /// A fixed share of the groups, with its own output, so that it does not matter which thread runs it.
    /// </summary>
    private sealed class Job(int firstEntry)
    {
        private double[] keptCosts = [];

        public int FirstEntry => firstEntry;

        public ArrayPoolBufferWriter<int> Routes { get; } = new();

        public long Ticks { get; set; }

        public Span<double> KeptCosts(int steps) =>
            (keptCosts.Length < steps ? keptCosts = new double[steps] : keptCosts).AsSpan(0, steps);
    }
}
