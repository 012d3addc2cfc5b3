using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Descent;

/// <summary>
/// Moves each new segment of a leg to the path with the least overflow, and among those the shortest, unless that would
/// raise the objective. One thread at a time.
/// </summary>
internal sealed class Shortcuts(Problem problem, LoadedPlan loaded)
{
    // Lengths are sums in different orders.
    private const double SameLength = 1e-11;

    private readonly MarginalCosts overflow = new(problem, loaded);
    private readonly MarginalCosts costs = new(problem, loaded);
    private readonly PathSearch search = new(problem);
    private readonly double[] paid = problem.Workspace.Take<double>(problem.Steps);

    // By leg: the arcs that its last turn depended on, and when that was. Until a move touches one, another turn would
    // end the same.
    private readonly (int[]? Arcs, long Moves)[] lastTurn = new (int[]?, long)[problem.Legs.Length];
    private readonly List<int> watched = [];

    /// <summary>The work done so far.</summary>
    public long Ticks => overflow.Ticks + costs.Ticks;

    /// <summary>Says that the plan is another.</summary>
    public void Forget() => Array.Clear(lastTurn);

    /// <summary>
    /// Moves the leg's segments that cross overflow. Returns by how much the objective fell, or null when none moved.
    /// </summary>
    public double? Relieve(int index) => Move(index, onlyOverflowing: true);

    /// <summary>As <see cref="Relieve"/>, for all its new segments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double? Shorten(int index)
    {
        if (lastTurn[index] is ({ } arcs, long moves) && !loaded.HasChangedSince(moves, arcs))
        {
            return null;
        }

        double? gain = Move(index, onlyOverflowing: false);
        ReadOnlySpan<int> paths = loaded.Plan[problem.Legs[index]];
        for (int start = 0; start < paths.Length; start = Plan.SegmentEnd(paths, start))
        {
            watched.AddRange(loaded.Plan.Paths[paths[start]]);
        }

        lastTurn[index] = (gain is null ? [.. watched] : null, loaded.Moves);
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? Move(int index, bool onlyOverflowing)
    {
        watched.Clear();
        Leg leg = problem.Legs[index];
        Span<int> paths = loaded.Plan[leg];
        double? gain = null;
        bool isLifted = false;
        for (
            int start = paths[0] == leg.InitialPath ? Plan.SegmentEnd(paths, 0) : 0, end;
            start < paths.Length;
            start = end
        )
        {
            end = Plan.SegmentEnd(paths, start);
            ReadOnlySpan<int> arcs = loaded.Plan.Paths[paths[start]];
            bool isShortEnough =
                onlyOverflowing || !IsShorter(problem.Lengths.LeastOf(leg), LengthOf(leg, arcs, start, end));
            if (
                isShortEnough
                && !(
                    isLifted
                        ? Paid(overflow, arcs, start, end) > 0
                        : loaded.CrossesOverflow(arcs, leg.First + start, leg.First + end)
                )
            )
            {
                continue;
            }

            if (!isLifted)
            {
                isLifted = true;
                loaded.Lift(leg);
                overflow.AimAtOverflow(leg);
                costs.Aim(leg);
            }

            gain = MoveSegment(paths, start, end) is { } saved ? saved + (gain ?? 0) : gain;
        }

        if (isLifted)
        {
            loaded.Place(leg);
        }

        return gain;
    }

    private static bool IsShorter(double length, double other) => length < (1 - SameLength) * other;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? MoveSegment(Span<int> paths, int start, int end)
    {
        ReadOnlySpan<int> present = loaded.Plan.Paths[paths[start]];
        double spilt = Paid(overflow, present, start, end),
            cost = Paid(costs, present, start, end);
        int[]? other = search.Find(overflow, start, end, (1 + BestResponse.Rounding) * spilt);
        watched.AddRange(search.CostlyArcs);
        if (other is not null && Paid(costs, other, start, end) > cost)
        {
            // Less overflow in all can be more at a step where it is dear. Then the cheapest path may still be shorter.
            other = search.Find(costs, start, end, cost);
        }

        if (other is null || Paid(costs, other, start, end) is var otherCost && otherCost > cost)
        {
            return null;
        }

        double relief = spilt - Paid(overflow, other, start, end);
        bool isRelief = relief > BestResponse.Rounding * costs.Leg.PeakDemand * (end - start);
        if (
            !isRelief
            && !(
                relief >= 0
                && IsShorter(LengthOf(costs.Leg, other, start, end), LengthOf(costs.Leg, present, start, end))
            )
        )
        {
            return null;
        }

        double penalties = costs.Leg.PenaltiesOf(paths);
        loaded.NoteMove(paths[start..end]);
        paths[start..end].Fill(loaded.Plan.Paths.Intern(other));
        loaded.NoteMove(paths[start..end]);
        return cost - otherCost + (penalties - costs.Leg.PenaltiesOf(paths));
    }

    private double LengthOf(Leg leg, ReadOnlySpan<int> path, int start, int end) =>
        problem.Lengths.Of(path, leg.First + start, leg.First + end);

    private double Paid(MarginalCosts under, ReadOnlySpan<int> path, int start, int end)
    {
        under.WritePath(path, start, paid.AsSpan(start..end));
        return StepRows.Sum(paid.AsSpan(start..end));
    }
}
