using System.Runtime.CompilerServices;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Auto.Search;

/// <summary>The one move of the search: put one path on one interval of one leg. Keeps the best plan that it passes through.</summary>
internal sealed class Mover<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int PoolTries = 3;

    private readonly Problem problem;
    private readonly SearchSpace space;
    private readonly Congestion<TLanes> congestion;
    private readonly SeededRandom random;
    private readonly PathFinder<TLanes> finder;
    private readonly PathPools pools;
    private readonly PathStore store;
    private readonly Plan current;
    private readonly Scorer scorer;
    private readonly double perTypicalCost;

    // The legs in which the current plan differs from the best.
    private readonly int[] movedLegs;
    private readonly bool[] hasMoved;
    private int movedCount;

    private double penalties;
    private double bestObjective = double.PositiveInfinity;
    private int reclaimAt;
    private long ticks;

    public Mover(Problem problem, SearchSpace space, Congestion<TLanes> congestion, SeededRandom random)
    {
        (this.problem, this.space, this.congestion, this.random) = (problem, space, congestion, random);
        finder = new PathFinder<TLanes>(problem.Network, space, congestion, random);
        pools = new PathPools(space.PairCount);
        store = problem.NewPathStore();
        (current, Best) = (new Plan(problem, store), new Plan(problem, store));
        scorer = new Scorer(problem);
        perTypicalCost = 1 / problem.TypicalCost;
        (movedLegs, hasMoved) = (new int[problem.Legs.Length], new bool[problem.Legs.Length]);
    }

    /// <summary>Meaningful while <see cref="HasNewBest"/>.</summary>
    public Plan Best { get; }

    /// <summary>Whether a plan has seemed to beat the objective that was last given to <see cref="Refresh"/>.</summary>
    public bool HasNewBest { get; private set; }

    /// <summary>The work done so far.</summary>
    public long Ticks => ticks + (24 * finder.Edges);

    /// <summary>Adds a path to the leg's pool, and returns its name here.</summary>
    public int Remember(int leg, ReadOnlySpan<int> arcs)
    {
        int path = store.Intern(arcs);
        pools.Add(space.PairOf[leg], path);
        return path;
    }

    /// <summary>Puts a path on a leg, by index into it, with no accounting; <see cref="Refresh"/> must follow.</summary>
    public void Place(int leg, int start, int end, int path)
    {
        current[problem.Legs[leg]][start..end].Fill(path);
        MarkMoved(leg);
    }

    /// <summary>Recounts the loads, in which single precision drifts, and forgets the paths that are no longer used.</summary>
    public void Refresh(double objectiveToBeat)
    {
        scorer.Score(current);
        congestion.SetLoads(scorer.Loads);
        penalties = problem.ForcedCost;
        foreach (Leg leg in problem.Legs)
        {
            penalties += leg.PenaltiesOf(current[leg]);
        }

        penalties *= perTypicalCost;
        (bestObjective, HasNewBest) = (objectiveToBeat * perTypicalCost, false);
        KeepIfBest();
        ticks += Scorer.TicksFor(problem);
        if (store.Count > reclaimAt)
        {
            store.Reclaim(current.PathAt, Best.PathAt, pools.Paths);
            reclaimAt = (2 * store.Count) + 10_000;
        }
    }

    /// <param name="moves">How many to try.</param>
    /// <param name="temperature">In typical costs.</param>
    /// <param name="freshPaths">See <see cref="Schedule.FreshPaths"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int moves, float temperature, float freshPaths)
    {
        ticks += 500;
        for (int move = 0; move < moves && space.Draws.Length > 0; move++)
        {
            Move(temperature, freshPaths);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(float temperature, float freshPaths)
    {
        int index = space.Draws[random.Next(space.Draws.Length)];
        Leg leg = problem.Legs[index];
        Span<int> paths = current[leg];
        (int start, int end) = DrawInterval(paths);
        int before = start > 0 ? paths[start - 1] : leg.InitialPath, after = end < paths.Length ? paths[end] : PathStore.NoPath;
        double entry = before == PathStore.NoPath ? 0 : leg.Penalty[leg.First + start] * perTypicalCost;
        double exit = after == PathStore.NoPath ? 0 : leg.Penalty[leg.First + end] * perTypicalCost;
        double paid = (paths[start] == before ? 0 : entry) + (paths[end - 1] == after ? 0 : exit);

        // The threshold is drawn first, so that it can cut the search for a path short.
        float limit = -temperature * MathF.Log(1 - random.NextSingle());
        int only = paths[start];
        for (int from = start, to; from < end; from = to)
        {
            to = Plan.SegmentEnd(paths[..end], from);
            congestion.Aim(index, leg.First + from, leg.First + to);
            limit += congestion.Remove(store[paths[from]]);
            ticks += 100;
            if (from > start)
            {
                paid += leg.Penalty[leg.First + from] * perTypicalCost;
                only = PathStore.NoPath;
            }
        }

        limit += (float)paid;
        if (only == PathStore.NoPath)
        {
            congestion.Aim(index, leg.First + start, leg.First + end);
        }

        int chosen = PathStore.NoPath;
        if (before != only && before != PathStore.NoPath)
        {
            Try(before, before == after ? 0 : (float)exit, ref limit, ref chosen);
        }

        if (after != only && after != before && after != PathStore.NoPath)
        {
            Try(after, (float)entry, ref limit, ref chosen);
        }

        float both = (float)(entry + exit);
        if (limit > both && chosen == PathStore.NoPath)
        {
            chosen = random.NextSingle() < freshPaths ? FindPath(index, both, limit) : DrawPath(index, only, both, limit);
        }

        if (chosen == PathStore.NoPath || chosen == only)
        {
            PutBack(index, paths, start, end, isAimed: only != PathStore.NoPath);
            return;
        }

        congestion.Add(store[chosen]);
        paths[start..end].Fill(chosen);
        penalties += (chosen == before ? 0 : entry) + (chosen == after ? 0 : exit) - paid;
        MarkMoved(index);
        KeepIfBest();
    }

    /// <summary>A segment, its head or its tail, two neighbouring segments, or the whole leg; by index into the leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) DrawInterval(ReadOnlySpan<int> paths)
    {
        int step = random.Next(paths.Length), start = step, end = Plan.SegmentEnd(paths, step);
        while (start > 0 && paths[start - 1] == paths[step])
        {
            start--;
        }

        return random.Next(8) switch
        {
            0 or 1 => (start, step + 1),
            2 or 3 => (step, end),
            4 when end < paths.Length => (start, Plan.SegmentEnd(paths, end)),
            5 when random.Next(2) == 0 => (0, paths.Length),
            _ => (start, end),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindPath(int leg, float penalty, float limit)
    {
        ticks += 120;
        ReadOnlySpan<int> arcs = finder.Find(problem.Legs[leg], (limit - penalty) / (1 - congestion.Truth));
        return !arcs.IsEmpty && penalty + congestion.EnergyOfAdding(arcs) < limit ? Remember(leg, arcs) : PathStore.NoPath;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawPath(int leg, int present, float penalty, float limit)
    {
        int chosen = PathStore.NoPath;
        ReadOnlySpan<int> pool = pools[space.PairOf[leg]];
        for (int left = Math.Min(PoolTries, pool.Length), at = random.Next(pool.Length); left > 0; left--, at = at + 1 == pool.Length ? 0 : at + 1)
        {
            if (pool[at] != present)
            {
                Try(pool[at], penalty, ref limit, ref chosen);
            }
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int path, float penalty, ref float limit, ref int chosen)
    {
        if (penalty < limit)
        {
            ticks += 50;
            float energy = penalty + congestion.EnergyOfAdding(store[path]);
            (limit, chosen) = energy < limit ? (energy, path) : (limit, chosen);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutBack(int index, ReadOnlySpan<int> paths, int start, int end, bool isAimed)
    {
        for (int from = start, to = end, first = problem.Legs[index].First; from < end; from = to)
        {
            if (!isAimed)
            {
                to = Plan.SegmentEnd(paths[..end], from);
                congestion.Aim(index, first + from, first + to);
            }

            congestion.Add(store[paths[from]]);
        }
    }

    private void MarkMoved(int leg)
    {
        if (!hasMoved[leg])
        {
            hasMoved[leg] = true;
            movedLegs[movedCount++] = leg;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepIfBest()
    {
        double objective = penalties + congestion.OverflowCost();
        if (objective < bestObjective * (1 - 1e-7))
        {
            (bestObjective, HasNewBest) = (objective, true);
            foreach (int leg in movedLegs.AsSpan(0, movedCount))
            {
                current[problem.Legs[leg]].CopyTo(Best[problem.Legs[leg]]);
                hasMoved[leg] = false;
            }

            movedCount = 0;
        }
    }
}
