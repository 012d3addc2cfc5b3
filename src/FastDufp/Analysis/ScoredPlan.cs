using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Analysis;

/// <summary>Routes that are found valid for an instance, with their figures and their loads by cell.</summary>
internal sealed record ScoredPlan(Problem Problem, Plan Plan, Score Score, double[] Loads, int? MinimumChanges)
{
    /// <summary>Takes one thread, so that a server or a batch can score many plans at once.</summary>
    /// <param name="instance">What the routes are for.</param>
    /// <param name="routes">In any order.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    /// <param name="minimumChanges">From a verified solution with these routes; it saves most of the work.</param>
    /// <exception cref="InvalidInputException">The routes are not a valid plan for the instance.</exception>
    public static ScoredPlan Of(
        Instance instance,
        IReadOnlyList<Route> routes,
        CancellationToken cancellation,
        int? minimumChanges = null
    )
    {
        using var team = new WorkerTeam(1);
        var problem = new Problem(
            instance,
            team,
            VectorWidths.Widest,
            Workspace.None,
            cancellation,
            findsHoldingTimes: minimumChanges is null
        );
        if (minimumChanges is null)
        {
            problem.HoldingTimes.RequireRoutes();
        }

        Plan plan = PlanRoutes.ToPlan(problem, routes);
        var scorer = new Scorer(problem);
        return new ScoredPlan(problem, plan, scorer.Score(plan), scorer.Loads, minimumChanges);
    }

    /// <summary>A copy of <paramref name="solution"/> with these routes and their figures.</summary>
    public Solution WithFigures(Solution solution) =>
        solution.WithPlan(Problem, new FinalPlan(Problem, Plan), Score, MinimumChanges);
}
