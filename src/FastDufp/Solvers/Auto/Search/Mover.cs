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
    private readonly ArcUsers arcUsers;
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
        arcUsers = new ArcUsers(problem);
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
        arcUsers.Recount(current);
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
    /// <param name="schedule">Says how often to try each kind of move.</param>
    /// <param name="ejections">The share of moves in which a second leg may make way.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int moves, float temperature, Schedule schedule, float ejections)
    {
        ticks += 500;
        this.schedule = schedule;
        for (int move = 0; move < moves && space.Draws.Length > 0; move++)
        {
            int leg = space.Draws[random.Next(space.Draws.Length)];

            // The threshold is drawn first, so that it can cut the search for a path short.
            float threshold = -temperature * MathF.Log(1 - random.NextSingle());
            Lifted lifted = Lift(leg, random.Next(problem.Legs[leg].Length));
            if (random.NextSingle() < ejections ? TryEjecting(lifted, threshold) : TryReplacing(lifted, threshold, schedule.FreshPaths))
            {
                KeepIfBest();
            }
        }
    }

    Schedule schedule = new();

    /// <summary>Takes a leg off its paths over an interval around a step, given by index into it, and aims at that interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lifted Lift(int index, int step)
    {
        Leg leg = problem.Legs[index];
        Span<int> paths = current[leg];
        (int start, int end) = DrawInterval(paths, step);
        var lifted = new Lifted
        {
            Leg = index,
            Start = start,
            End = end,
            Only = paths[start],
            Before = start > 0 ? paths[start - 1] : leg.InitialPath,
            After = end < paths.Length ? paths[end] : PathStore.NoPath,
        };
        lifted.Entry = lifted.Before == PathStore.NoPath ? 0 : leg.Penalty[leg.First + start] * perTypicalCost;
        lifted.Exit = lifted.After == PathStore.NoPath ? 0 : leg.Penalty[leg.First + end] * perTypicalCost;
        lifted.Paid = (paths[start] == lifted.Before ? 0 : lifted.Entry) + (paths[end - 1] == lifted.After ? 0 : lifted.Exit);
        for (int from = start, to; from < end; from = to)
        {
            to = Plan.SegmentEnd(paths[..end], from);
            congestion.Aim(index, leg.First + from, leg.First + to);
            lifted.Freed += congestion.Remove(store[paths[from]]);
            ticks += 100;
            if (from > start)
            {
                lifted.Paid += leg.Penalty[leg.First + from] * perTypicalCost;
                lifted.Only = PathStore.NoPath;
            }
        }

        lifted.Freed += (float)lifted.Paid;
        if (lifted.Only == PathStore.NoPath)
        {
            Aim(lifted);
        }

        return lifted;
    }

    /// <summary>A segment, its head or its tail, two neighbouring segments, or the whole leg; by index into the leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) DrawInterval(ReadOnlySpan<int> paths, int step)
    {
        int start = step, end = Plan.SegmentEnd(paths, step);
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

    /// <summary>Gives the interval another path if that raises the energy by less than the threshold, and otherwise its old ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReplacing(in Lifted lifted, float threshold, float freshPaths)
    {
        float limit = threshold + lifted.Freed, both = (float)(lifted.Entry + lifted.Exit);
        int chosen = TryNeighbours(lifted, ref limit);
        if (limit > both && chosen == PathStore.NoPath)
        {
            chosen = random.NextSingle() < freshPaths ? FindPath(lifted.Leg, both, limit) : DrawPath(lifted.Leg, lifted.Only, both, ref limit);
        }

        if (chosen == PathStore.NoPath || chosen == lifted.Only)
        {
            PutBack(lifted);
            return false;
        }

        congestion.Add(store[chosen]);
        Commit(lifted, chosen);
        return true;
    }

    /// <summary>
    /// As <see cref="TryReplacing"/>, but a path that is too full may still be taken when another leg makes way for it.
    /// In a full network two legs can often trade places where neither could move alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEjecting(in Lifted lifted, float threshold)
    {
        ReadOnlySpan<int> pool = pools[space.PairOf[lifted.Leg]];
        int path = lifted.Before != lifted.Only && lifted.Before != PathStore.NoPath && random.Next(2) == 0 ? lifted.Before
            : lifted.After != lifted.Only && lifted.After != PathStore.NoPath && random.Next(2) == 0 ? lifted.After
            : pool[random.Next(pool.Length)];
        float left = threshold + lifted.Freed - (float)lifted.PenaltyOf(path);
        if (path != lifted.Only && left > 0)
        {
            ticks += 120;
            ReadOnlySpan<int> arcs = store[path];
            float energy = congestion.EnergyOfAdding(arcs);
            if (energy < left)
            {
                congestion.Add(arcs);
                Commit(lifted, path);
                return true;
            }

            if (float.IsFinite(energy) && congestion.TryFindBlock(arcs, left * schedule.Hope, out int arc, out int step))
            {
                int other = DrawUser(arc, step, lifted.Leg);
                if (other >= 0)
                {
                    congestion.Add(arcs);
                    if (TryReplacing(Lift(other, step - problem.Legs[other].First), left - energy, schedule.FreshEjections))
                    {
                        Commit(lifted, path);
                        return true;
                    }

                    ticks += 80;
                    Aim(lifted);
                    congestion.Remove(arcs);
                }
            }
        }

        PutBack(lifted);
        return false;
    }

    /// <summary>Another leg that is on the arc at the step, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawUser(int arc, int step, int except)
    {
        ReadOnlySpan<ArcUsers.User> users = arcUsers[arc];
        for (int tries = Math.Min(users.Length, 6); tries > 0; tries--)
        {
            (int leg, int first, int end) = users[random.Next(users.Length)];
            if (leg != except && first <= step && step < end && store[current[problem.Legs[leg]][step - problem.Legs[leg].First]].Contains(arc))
            {
                return leg;
            }
        }

        return -1;
    }

    /// <summary>The path before the interval or the one after it, which saves a change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryNeighbours(in Lifted lifted, ref float limit)
    {
        int chosen = PathStore.NoPath;
        if (lifted.Before != lifted.Only && lifted.Before != PathStore.NoPath)
        {
            Try(lifted.Before, (float)lifted.PenaltyOf(lifted.Before), ref limit, ref chosen);
        }

        if (lifted.After != lifted.Only && lifted.After != lifted.Before && lifted.After != PathStore.NoPath)
        {
            Try(lifted.After, (float)lifted.Entry, ref limit, ref chosen);
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindPath(int leg, float penalty, float limit)
    {
        ticks += 120;
        ReadOnlySpan<int> arcs = finder.Find(problem.Legs[leg], (limit - penalty) / (1 - congestion.Truth));
        return !arcs.IsEmpty && penalty + congestion.EnergyOfAdding(arcs) < limit ? Remember(leg, arcs) : PathStore.NoPath;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawPath(int leg, int present, float penalty, ref float limit)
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
    private void Aim(in Lifted lifted) => congestion.Aim(lifted.Leg, problem.Legs[lifted.Leg].First + lifted.Start, problem.Legs[lifted.Leg].First + lifted.End);

    /// <summary>Undoes <see cref="Lift"/>, whose aim must still hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutBack(in Lifted lifted)
    {
        if (lifted.Only != PathStore.NoPath)
        {
            congestion.Add(store[lifted.Only]);
            return;
        }

        Leg leg = problem.Legs[lifted.Leg];
        ReadOnlySpan<int> paths = current[leg][..lifted.End];
        for (int from = lifted.Start, to; from < paths.Length; from = to)
        {
            to = Plan.SegmentEnd(paths, from);
            congestion.Aim(lifted.Leg, leg.First + from, leg.First + to);
            congestion.Add(store[paths[from]]);
        }
    }

    private void Commit(in Lifted lifted, int path)
    {
        penalties += lifted.PenaltyOf(path) - lifted.Paid;
        Place(lifted.Leg, lifted.Start, lifted.End, path);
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

    /// <summary>An interval of a leg, by index into it, whose load has been taken off the network.</summary>
    private struct Lifted
    {
        public int Leg, Start, End;

        /// <summary>The paths on either side, and the interval's own when it had just one; otherwise <see cref="PathStore.NoPath"/>.</summary>
        public int Before, After, Only;

        /// <summary>The penalties of a change at its start and at its end, and those that it paid.</summary>
        public double Entry, Exit, Paid;

        /// <summary>The energy that it had, penalties included.</summary>
        public float Freed;

        public readonly double PenaltyOf(int path) => (path == Before ? 0 : Entry) + (path == After ? 0 : Exit);
    }
}
