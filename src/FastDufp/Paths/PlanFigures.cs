namespace FastDufp.Paths;

/// <summary>Gives a solution what follows from its routes alone.</summary>
internal static class PlanFigures
{
    /// <summary>A copy with the routes and figures of a plan.</summary>
    public static Solution WithPlan(
        this Solution solution,
        Problem problem,
        FinalPlan plan,
        Score score,
        int? minimumChanges = null
    )
    {
        double overflowRatio = score.ExcessOverflow / problem.OverflowCosts.Sum(cost => cost.Allowance);
        ServiceFigures? service = problem.Instance.HasServiceFigures ? score.Service : null;
        return new Solution(solution)
        {
            TrueOf = new WeakReference<Instance>(problem.Instance),
            Routes = new LazyRoutes(plan),
            Objective = score.Objective,
            PathChanges = score.PathChanges,
            ExcessOverflow = score.ExcessOverflow,
            DelayCost = service?.DelayCost,
            DropCost = service?.DropCost,
            DroppedDemand = service?.DroppedDemand,
            OverflowRatio = double.IsFinite(overflowRatio) ? overflowRatio : null,
            ChangesByStep = score.ChangesByStep.AsReadOnly(),
            OverflowByStep = score.OverflowByStep.AsReadOnly(),
            MinimumChanges = minimumChanges ?? problem.HoldingTimes.MinimumChanges(),
        };
    }
}
