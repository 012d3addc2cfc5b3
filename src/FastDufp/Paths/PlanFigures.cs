namespace FastDufp.Paths;

/// <summary>Gives a solution what follows from its routes alone.</summary>
internal static class PlanFigures
{
    /// <summary>A copy with the routes and figures of a plan.</summary>
    public static Solution WithPlan(this Solution solution, Problem problem, FinalPlan plan, Score score)
    {
        double overflowRatio = score.ExcessOverflow / problem.OverflowCosts.Sum(cost => cost.Allowance);
        return new Solution(solution)
        {
            TrueOf = new WeakReference<Instance>(problem.Instance),
            Routes = new LazyRoutes(plan),
            Objective = score.Objective,
            PathChanges = score.PathChanges,
            ExcessOverflow = score.ExcessOverflow,
            OverflowRatio = double.IsFinite(overflowRatio) ? overflowRatio : null,
            ChangesByStep = score.ChangesByStep.AsReadOnly(),
            OverflowByStep = score.OverflowByStep.AsReadOnly(),
            MinimumChanges = problem.HoldingTimes.MinimumChanges(),
        };
    }
}
