using System.Runtime.CompilerServices;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>An interval of a leg, by index into it, whose load has been taken off the network.</summary>
internal struct Lifted
{
    public int Leg,
        Start,
        End;

    /// <summary>
    /// The paths on either side, and the interval's own when it had just one; otherwise <see cref="PathStore.NoPath"/>.
    /// </summary>
    public int Before,
        After,
        Only;

    /// <summary>The penalties of a change at its start and at its end.</summary>
    public double Entry,
        Exit;

    /// <summary>What it paid for its changes, and all that it paid by itself.</summary>
    public double Penalties,
        Paid;

    /// <summary>The energy that it had, penalties included.</summary>
    public float Freed;

    /// <summary>Whether it crossed a cell that overflowed.</summary>
    public bool WasOverflowing;

    public readonly double PenaltyOf(int path) => (path == Before ? 0 : Entry) + (path == After ? 0 : Exit);
}

/// <summary>
/// The plan under search, kept in step with its congestion and its penalties, and the best plan that it has passed
/// through.
/// </summary>
internal sealed class WorkingPlan<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    // What the running totals may drift by, as a share of all demands.
    private const double SinglePrecision = 1e-3;

    private readonly Problem problem;
    private readonly Congestion<TLanes> congestion;
    private readonly PathStore store;
    private readonly Plan best;
    private readonly Scorer scorer;
    private readonly double perTypicalCost;

    // The legs in which the current plan differs from the best.
    private readonly int[] movedLegs;
    private readonly bool[] hasMoved;
    private int movedCount;

    private double ownCosts;
    private double bestObjective;
    private bool hasNewBest;
    private int reclaimAt;

    public WorkingPlan(Problem problem, Congestion<TLanes> congestion)
    {
        (this.problem, this.congestion) = (problem, congestion);
        store = problem.NewPathStore();
        (Current, best) = (new Plan(problem, store), new Plan(problem, store));
        scorer = new Scorer(problem);
        perTypicalCost = 1 / problem.TypicalCost;
        (movedLegs, hasMoved) = (
            problem.Workspace.Take<int>(problem.Legs.Length),
            problem.Workspace.Take<bool>(problem.Legs.Length)
        );
    }

    public Plan Current { get; }

    /// <summary>What the current plan costs apart from overflow, in typical costs.</summary>
    public double OwnCosts => ownCosts;

    /// <summary>
    /// The best plan that has seemed to beat the objective given to the last <see cref="Refresh"/>, if any.
    /// </summary>
    public Plan? NewBest => hasNewBest ? best : null;

    /// <summary>
    /// Puts a path on a leg, by index into it, with no accounting; <see cref="Refresh"/> must follow.
    /// </summary>
    public void Place(int leg, int start, int end, int path)
    {
        Current[problem.Legs[leg]][start..end].Fill(path);
        if (!hasMoved[leg])
        {
            hasMoved[leg] = true;
            movedLegs[movedCount++] = leg;
        }
    }

    /// <summary>
    /// Recounts the loads, in which single precision drifts, and forgets the paths that neither a plan nor a pool
    /// holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh(double objectiveToBeat, PathPools pools)
    {
        scorer.CountLoads(Current);
        congestion.SetLoads(scorer.Loads);
        ownCosts = problem.ForcedCost;
        foreach (Leg leg in problem.Legs)
        {
            ownCosts += problem.OwnCostOf(leg, Current[leg], store);
        }

        ownCosts *= perTypicalCost;
        (bestObjective, hasNewBest) = (objectiveToBeat * perTypicalCost, false);
        KeepIfBest();
        if (store.Count > reclaimAt)
        {
            store.Reclaim(Current.PathAt, best.PathAt, pools.Paths);
            reclaimAt = (2 * store.Count) + 10_000;
        }
    }

    /// <summary>
    /// Takes a leg off its paths over an interval, by index into it, and aims the congestion at that interval.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lifted Lift(int index, int start, int end)
    {
        Leg leg = problem.Legs[index];
        Span<int> paths = Current[leg];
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
        lifted.Penalties =
            (paths[start] == lifted.Before ? 0 : lifted.Entry) + (paths[end - 1] == lifted.After ? 0 : lifted.Exit);
        for (int from = start, to; from < end; from = to)
        {
            to = Plan.SegmentEnd(paths[..end], from);
            congestion.Aim(index, leg.First + from, leg.First + to);
            lifted.Freed += congestion.Remove(store[paths[from]], ref lifted.WasOverflowing);
            lifted.Paid += ServiceOf(leg, store[paths[from]], from, to);
            if (from > start)
            {
                lifted.Penalties += leg.Penalty[leg.First + from] * perTypicalCost;
                lifted.Only = PathStore.NoPath;
            }
        }

        lifted.Paid += lifted.Penalties;
        lifted.Freed += (float)lifted.Paid;
        if (lifted.Only == PathStore.NoPath)
        {
            Aim(lifted);
        }

        return lifted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Aim(in Lifted lifted) =>
        congestion.Aim(
            lifted.Leg,
            problem.Legs[lifted.Leg].First + lifted.Start,
            problem.Legs[lifted.Leg].First + lifted.End
        );

    /// <summary>Undoes <see cref="Lift"/>, whose aim must still hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PutBack(in Lifted lifted)
    {
        if (lifted.Only != PathStore.NoPath)
        {
            congestion.Add(store[lifted.Only]);
            return;
        }

        Leg leg = problem.Legs[lifted.Leg];
        ReadOnlySpan<int> paths = Current[leg][..lifted.End];
        for (int from = lifted.Start, to; from < paths.Length; from = to)
        {
            to = Plan.SegmentEnd(paths, from);
            congestion.Aim(lifted.Leg, leg.First + from, leg.First + to);
            congestion.Add(store[paths[from]]);
        }
    }

    /// <summary>
    /// The energy of putting a lifted interval on a path, penalties aside; infinite where it is barred.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float EnergyOfAdding(in Lifted lifted, ReadOnlySpan<int> path) =>
        problem.HasRules ? EnergyUnderRules(lifted, path) : congestion.EnergyOfAdding(path);

    /// <summary>Gives the interval a path whose load has been added.</summary>
    public void Commit(in Lifted lifted, int path)
    {
        ownCosts += lifted.PenaltyOf(path) - lifted.Paid;
        ownCosts += ServiceOf(problem.Legs[lifted.Leg], store[path], lifted.Start, lifted.End);
        Place(lifted.Leg, lifted.Start, lifted.End, path);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepIfBest()
    {
        double objective = ownCosts + congestion.OverflowCost();
        if (problem.ChecksMoves)
        {
            MoveCheck.Require(problem, Current, objective * problem.TypicalCost, SinglePrecision);
        }

        if (objective < bestObjective * (1 - 1e-7))
        {
            (bestObjective, hasNewBest) = (objective, true);
            foreach (int leg in movedLegs.AsSpan(0, movedCount))
            {
                Current[problem.Legs[leg]].CopyTo(best[problem.Legs[leg]]);
                hasMoved[leg] = false;
            }

            movedCount = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float EnergyUnderRules(in Lifted lifted, ReadOnlySpan<int> path)
    {
        Leg leg = problem.Legs[lifted.Leg];
        return leg.Class.AllowedUntil(path, leg.First + lifted.Start, leg.First + lifted.End) < leg.First + lifted.End
            ? float.PositiveInfinity
            : congestion.EnergyOfAdding(path) + (float)ServiceOf(leg, path, lifted.Start, lifted.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ServiceOf(Leg leg, ReadOnlySpan<int> path, int start, int end) =>
        problem.Service is { } costs ? perTypicalCost * costs.Of(leg, path, leg.First + start, leg.First + end) : 0;
}
