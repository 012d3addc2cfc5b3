namespace FastDufp.Paths;

/// <summary>
/// The checking mode, in which every move's own account of the objective is compared with the scorer's. It is on for
/// problems that say so, which only tests make.
/// </summary>
internal static class MoveCheck
{
    /// <summary>Null unless the problem is checked.</summary>
    public static double? ObjectiveOf(Problem problem, Plan plan) =>
        problem.ChecksMoves ? new Scorer(problem).Score(plan).Objective : null;

    /// <param name="problem">What is planned.</param>
    /// <param name="plan">After the move.</param>
    /// <param name="claimed">Its objective by the move's account; null checks nothing.</param>
    /// <param name="rounding">
    /// The error to allow, as a share of the objective and of overflowing by all demands.
    /// </param>
    public static void Require(Problem problem, Plan plan, double? claimed, double rounding = 1e-11)
    {
        if (claimed is null || ObjectiveOf(problem, plan) is not { } objective)
        {
            return;
        }

        double scale = objective + (problem.LegSteps * problem.TypicalDemand * problem.OverflowCosts[0].SteepestSlope);
        if (!(Math.Abs(objective - claimed.Value) <= rounding * (scale + problem.TypicalCost)))
        {
            throw new InvalidOperationException(
                $"A move made the objective {objective}, but reckoned it at {claimed}."
            );
        }
    }
}
