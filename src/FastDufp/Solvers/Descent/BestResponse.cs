using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Pricing.Selective;

namespace FastDufp.Solvers.Descent;

/// <summary>
/// Gives one leg its best sequence over the whole horizon, with all other legs where they are. One thread at a time.
/// </summary>
internal sealed class BestResponse(Problem problem, LoadedPlan loaded)
{
    /// <summary>
    /// A gain below this share of what a leg pays, or of what its whole demand would as overflow, may be rounding.
    /// </summary>
    public const double Rounding = 1e-12;

    private readonly MarginalCosts costs = new(problem, loaded);

    private readonly double[] paid = problem.Workspace.Take<double>(problem.Steps);
    private readonly double[] floors = problem.Workspace.Take<double>(problem.Steps);
    private readonly int[] offered = problem.Workspace.Take<int>(problem.Steps);

    /// <summary>The work done so far.</summary>
    public long Ticks => costs.Ticks;

    // A plan that fits never needs these two.
    private StepFloors StepFloors => field ??= StepFloors.Create(problem);

    private SequenceSearch Search => field ??= new(problem);

    /// <summary>
    /// Moves the leg if that pays. Returns by how much the objective fell, or null when the leg stayed.
    /// </summary>
    /// <param name="index">The leg.</param>
    /// <param name="tiePrice">
    /// If positive, it also moves where that lowers the overflow and leaves the objective.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double? Move(int index, double tiePrice = 0)
    {
        Leg leg = problem.Legs[index];
        Span<int> paths = loaded.Plan[leg];
        double penalties = leg.PenaltiesOf(paths);
        double own = penalties + (problem.Service?.Of(leg, paths, loaded.Plan.Paths) ?? 0);
        bool isCheapest = own <= (1 + Rounding) * problem.Schedule.LeastOwnCost(index);
        bool overflowMatters = tiePrice > 0 || loaded.PaysForOverflow;
        if (leg.Class.PinnedPath is not null || (isCheapest && !(overflowMatters && CrossesOverflow(leg, paths))))
        {
            return null;
        }

        loaded.Lift(leg);
        costs.Aim(leg, tiePrice);
        double cost = penalties + costs.WriteSequence(paths, loaded.Plan.Paths, paid);
        double? gain = Find(index, cost) is { } route ? Take(leg, route) : null;
        loaded.Place(leg);
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CrossesOverflow(Leg leg, ReadOnlySpan<int> paths)
    {
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            if (loaded.CrossesOverflow(loaded.Plan.Paths[paths[start]], leg.First + start, leg.First + end))
            {
                return true;
            }
        }

        return false;
    }

    private LegRoute? Find(int index, double cost)
    {
        Leg leg = costs.Leg;
        Span<double> floorsBy = floors.AsSpan(0, leg.Length);
        double cutoff = (1 - Rounding) * cost,
            keeping = double.PositiveInfinity;
        if (leg.KeepUntil == leg.End)
        {
            costs.WritePath(problem.InitialArcsOf(leg), 0, floorsBy);
            keeping = StepRows.Sum(floorsBy);
        }

        if (Math.Min(keeping, problem.Schedule.LeastToMove(index) + problem.Schedule.LeastService(index)) >= cutoff)
        {
            return null;
        }

        StepFloors.WriteOwn(costs, paid, floorsBy);
        return Math.Min(keeping, problem.Schedule.LeastToMove(index) + StepRows.Sum(floorsBy)) >= cutoff
            ? null
            : Search.Find(costs, floorsBy, loaded.Plan, ChangeRange.Any, cutoff);
    }

    /// <summary>Judges the route by the true costs alone, since a tie price must never buy a worse objective.</summary>
    private double? Take(Leg leg, LegRoute route)
    {
        Span<int> paths = loaded.Plan[leg],
            other = offered.AsSpan(0, leg.Length);
        route.WriteTo(loaded.Plan.Paths, other);
        costs.Aim(leg);
        (double before, double after) = (CostOf(paths), CostOf(other));
        if (after >= (1 - Rounding) * before)
        {
            costs.AimAtOverflow(leg);
            double relief =
                costs.WriteSequence(paths, loaded.Plan.Paths, paid)
                - costs.WriteSequence(other, loaded.Plan.Paths, paid);
            if (after > before || relief <= Rounding * leg.PeakDemand * leg.Length)
            {
                return null;
            }
        }

        loaded.NoteMove(paths);
        loaded.NoteMove(other);
        other.CopyTo(paths);
        return before - after;
    }

    private double CostOf(ReadOnlySpan<int> paths) =>
        costs.Leg.PenaltiesOf(paths) + costs.WriteSequence(paths, loaded.Plan.Paths, paid);
}
