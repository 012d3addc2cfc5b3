using System.Runtime.CompilerServices;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// The moves of the search. Each puts one path on one interval of a leg, and may move a second leg out of its way.
/// </summary>
internal sealed class Mover<TLanes>(
    Problem problem,
    SearchSpace space,
    Congestion<TLanes> congestion,
    WorkingPlan<TLanes> plan,
    SeededRandom random
)
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int PoolTries = 3;
    private const int UserTries = 6;

    // A leg that makes way needs the room just vacated, which the pool does not know of.
    private const float FreshPathsToMakeWay = 0.5f;

    // Making way seldom pays when a path's prices alone come to more than this times the energy that it may take.
    private const float Hope = 1.1f;

    private readonly PathFinder<TLanes> finder = new(problem, space, congestion, random);
    private readonly PathPools pools = new(space.PairCount);
    private readonly ArcUsers arcUsers = new(problem);
    private readonly PathStore store = plan.Current.Paths;
    private readonly double perTypicalCost = 1 / problem.TypicalCost;
    private long ticks;
    private int turn;
    private bool areUsersStale;

    /// <summary>The work done so far.</summary>
    public long Ticks => ticks + (16 * finder.Edges);

    /// <summary>Whether no move may add to a leg's penalties.</summary>
    public bool IsThrifty { get; set; }

    /// <summary>No move may add penalties that bring <see cref="WorkingPlan{TLanes}.OwnCosts"/> up to this.</summary>
    public double Ceiling { get; set; } = double.PositiveInfinity;

    /// <summary>Adds a path to the leg's pool, and returns its name here.</summary>
    public int Remember(int leg, ReadOnlySpan<int> arcs)
    {
        int path = store.Intern(arcs);
        pools.Add(space.PairOf[leg], path);
        return path;
    }

    /// <summary>Brings all that is derived from the plan up to date.</summary>
    public void Refresh(double objectiveToBeat)
    {
        plan.Refresh(objectiveToBeat, pools);
        areUsersStale = true;
        ticks += Scorer.TicksFor(problem);
    }

    /// <param name="moves">How many to try.</param>
    /// <param name="temperature">In typical costs.</param>
    /// <param name="schedule">Gives the shares of the kinds of move.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int moves, float temperature, Schedule schedule)
    {
        ticks += 20;
        for (int move = 0; move < moves && space.Turns.Length > 0; move++)
        {
            // Legs take turns: unlike a random draw, that misses none in a short run and keeps their data in the cache.
            turn = turn + 1 < space.Turns.Length ? turn + 1 : 0;
            int leg = space.Turns[turn];
            if (MustStay(problem.Legs[leg]))
            {
                ticks += 20;
                continue;
            }

            // The threshold is drawn first, so that it can cut the search for a path short.
            float threshold = -temperature * MathF.Log(1 - random.NextSingle());
            Lifted lifted = LiftAround(leg, random.Next(problem.Legs[leg].Length));
            if (schedule.Focus > 0 && !lifted.WasOverflowing && random.NextSingle() < schedule.Focus)
            {
                plan.PutBack(lifted);
            }
            else if (
                random.NextSingle() < schedule.Ejections
                    ? TryEjecting(lifted, threshold)
                    : TryReplacing(lifted, threshold, schedule.FreshPaths)
            )
            {
                plan.KeepIfBest();
            }
        }
    }

    /// <summary>Whether it never leaves its initial path, and may not pay for that either.</summary>
    private bool MustStay(Leg leg) =>
        (IsThrifty || (leg.Penalty.List is null && !IsBelowCeiling(leg.Penalty[0] * perTypicalCost)))
        && leg.InitialPath != PathStore.NoPath
        && leg.FirstChangeIn(plan.Current[leg]) == leg.Length;

    private bool MayPay(in Lifted lifted, float penalties) =>
        penalties <= 1.001 * lifted.Penalties || (!IsThrifty && IsBelowCeiling(penalties - lifted.Penalties));

    private bool IsBelowCeiling(double rise) => plan.OwnCosts + rise < Ceiling;

    /// <summary>
    /// Lifts the segment at a step, given by index into the leg; or its head or tail, it and the next, or the whole
    /// leg.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lifted LiftAround(int leg, int step)
    {
        ReadOnlySpan<int> paths = plan.Current[problem.Legs[leg]];
        int start = step,
            end = Plan.SegmentEnd(paths, step);
        while (start > 0 && paths[start - 1] == paths[step])
        {
            start--;
        }

        (start, end) = random.Next(16) switch
        {
            < 4 => (start, step + 1),
            < 8 => (step, end),
            < 10 when end < paths.Length => (start, Plan.SegmentEnd(paths, end)),
            10 => (0, paths.Length),
            _ => (start, end),
        };
        ticks += 110 + (4 * (end - start));
        return plan.Lift(leg, start, end);
    }

    /// <summary>
    /// Gives the interval another path if that raises the energy by less than the threshold, and otherwise its old
    /// ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReplacing(in Lifted lifted, float threshold, float freshPaths)
    {
        float limit = threshold + lifted.Freed,
            both = (float)(lifted.Entry + lifted.Exit);
        int chosen = PathStore.NoPath;
        Try(lifted, lifted.Before, ref limit, ref chosen);
        Try(lifted, lifted.After == lifted.Before ? PathStore.NoPath : lifted.After, ref limit, ref chosen);
        if (limit > both && chosen == PathStore.NoPath && MayPay(lifted, both))
        {
            chosen = random.NextSingle() < freshPaths ? FindPath(lifted, limit - both) : DrawPath(lifted, limit);
        }

        if (chosen == PathStore.NoPath || chosen == lifted.Only)
        {
            plan.PutBack(lifted);
            return false;
        }

        congestion.Add(store[chosen]);
        plan.Commit(lifted, chosen);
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
        int path =
            lifted.Before != lifted.Only && lifted.Before != PathStore.NoPath && random.Next(2) == 0 ? lifted.Before
            : lifted.After != PathStore.NoPath && lifted.After != lifted.Only && random.Next(2) == 0 ? lifted.After
            : pool[random.Next(pool.Length)];
        float penalty = (float)lifted.PenaltyOf(path),
            limit = threshold + lifted.Freed - penalty;
        if (path != lifted.Only && limit > 0 && MayPay(lifted, penalty) && TryAdding(lifted, store[path], limit))
        {
            plan.Commit(lifted, path);
            return true;
        }

        plan.PutBack(lifted);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdding(in Lifted lifted, ReadOnlySpan<int> arcs, float limit)
    {
        ticks += 100;
        float energy = plan.EnergyOfAdding(lifted, arcs);
        if (energy < limit)
        {
            congestion.Add(arcs);
            return true;
        }

        if (
            !float.IsFinite(energy)
            || !congestion.TryFindBlock(arcs, limit * Hope, out int arc, out int step)
            || DrawUser(arc, step, lifted.Leg) is not (>= 0 and int other)
        )
        {
            return false;
        }

        ticks += 80;
        congestion.Add(arcs);
        if (TryReplacing(LiftAround(other, step - problem.Legs[other].First), limit - energy, FreshPathsToMakeWay))
        {
            return true;
        }

        plan.Aim(lifted);
        bool wasOverflowing = false;
        congestion.Remove(arcs, ref wasOverflowing);
        return false;
    }

    /// <summary>Another leg that is on the arc at the step, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawUser(int arc, int step, int except)
    {
        if (areUsersStale)
        {
            arcUsers.Recount(plan.Current);
            areUsersStale = false;
        }

        ReadOnlySpan<ArcUsers.User> users = arcUsers[arc];
        for (int tries = Math.Min(users.Length, UserTries); tries > 0; tries--)
        {
            (int leg, int first, int end) = users[random.Next(users.Length)];
            if (
                leg != except
                && first <= step
                && step < end
                && store[plan.Current[problem.Legs[leg]][step - problem.Legs[leg].First]].Contains(arc)
            )
            {
                return leg;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindPath(in Lifted lifted, float limit)
    {
        ticks += 100;
        ReadOnlySpan<int> arcs = finder.Find(lifted, limit / (1 - congestion.Truth));
        return !arcs.IsEmpty && plan.EnergyOfAdding(lifted, arcs) < limit
            ? Remember(lifted.Leg, arcs)
            : PathStore.NoPath;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawPath(in Lifted lifted, float limit)
    {
        int chosen = PathStore.NoPath;
        ReadOnlySpan<int> pool = pools[space.PairOf[lifted.Leg]];
        for (
            int left = Math.Min(PoolTries, pool.Length), at = random.Next(pool.Length);
            left > 0;
            left--, at = at + 1 == pool.Length ? 0 : at + 1
        )
        {
            Try(lifted, pool[at], ref limit, ref chosen);
        }

        if (problem.Legs[lifted.Leg].Class.DropPenalty is not null)
        {
            Try(lifted, problem.UnservedPath, ref limit, ref chosen);
        }

        return chosen;
    }

    /// <summary>Makes the path the chosen one, and its energy the limit, when it is below the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(in Lifted lifted, int path, ref float limit, ref int chosen)
    {
        if (
            path != lifted.Only
            && path != PathStore.NoPath
            && (float)lifted.PenaltyOf(path) is float penalty
            && penalty < limit
            && MayPay(lifted, penalty)
        )
        {
            ticks += 35;
            float energy = penalty + plan.EnergyOfAdding(lifted, store[path]);
            (limit, chosen) = energy < limit ? (energy, path) : (limit, chosen);
        }
    }
}
