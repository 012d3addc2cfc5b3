using System.Runtime.CompilerServices;
using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>
/// Finds the cheapest allowed path for one leg over one interval, and among those the shortest. Being unserved is one
/// of the paths. One thread at a time.
/// </summary>
internal sealed class PathSearch
{
    private readonly Problem problem;
    private readonly PathLimits limits;
    private readonly LabelSearch labels;
    private readonly double[] paid;

    public PathSearch(Problem problem)
    {
        this.problem = problem;
        limits = new PathLimits(problem);
        labels = new LabelSearch(problem, limits);
        paid = problem.HasRules ? problem.Workspace.Take<double>(problem.Steps) : [];
    }

    /// <summary>
    /// The arcs at which the last search met a cost, some of them more than once. Only those can have turned it aside.
    /// </summary>
    public List<int> CostlyArcs => labels.CostlyArcs;

    /// <summary>
    /// Null when every allowed path costs more than <paramref name="limit"/>. The interval is by index into the leg.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Find(LegCosts costs, int start, int end, double limit)
    {
        using var _ = PhaseClock.Enter(Phase.ShortestPaths);
        CostlyArcs.Clear();
        limits.Clear();
        RoutingClass rules = costs.Leg.Class;
        if (!rules.HasRules)
        {
            return labels.Find(costs, start, end, limit);
        }

        if (rules.PinnedPath is { } only)
        {
            return IsWithin(CostOf(only, costs, start, end), limit) ? only : null;
        }

        ReadOnlySpan<int> unserved = [problem.Instance.Topology.UnservedArc];
        bool mayDrop = costs.CountsService && rules.DropPenalty is not null;
        double dropping = mayDrop ? CostOf(unserved, costs, start, end) : double.PositiveInfinity;
        return FindServing(costs, start, end, Math.Min(limit, dropping))
            ?? (IsWithin(dropping, limit) ? unserved.ToArray() : null);
    }

    private static bool IsWithin(double cost, double limit) => cost <= limit && double.IsFinite(cost);

    /// <summary>
    /// A path that is cheapest under some of the limits, and breaks none of the others, is the answer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]? FindServing(LegCosts costs, int start, int end, double limit)
    {
        Leg leg = costs.Leg;
        int[]? path;
        do
        {
            path = labels.Find(costs, start, end, limit);
        } while (path is not null && limits.TryAddBrokenBy(path, leg, leg.First + start, leg.First + end));

        return path;
    }

    /// <summary>Infinite unless the path is allowed throughout.</summary>
    private double CostOf(ReadOnlySpan<int> path, LegCosts costs, int start, int end)
    {
        Leg leg = costs.Leg;
        if (leg.Class.AllowedUntil(path, leg.First + start, leg.First + end) < leg.First + end)
        {
            return double.PositiveInfinity;
        }

        costs.WritePath(path, start, paid.AsSpan(start..end));
        return StepRows.Sum(paid.AsSpan(start..end));
    }
}
