using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;

namespace FastDufp.Solvers.Runs;

/// <summary>
/// The plan that ignores capacity: the cheapest changes, on the shortest paths. Its penalties are the first bound.
/// </summary>
internal static class FirstPlan
{
    /// <summary>
    /// Makes the plan and offers its bound whatever the limits, since there is no result without a plan.
    /// </summary>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public static Plan Of(SolveRun run)
    {
        Plan plan = ScheduleRouter.Route(run);
        run.Incumbent.Offer(new Tariff([]), new Proof(PriceBound.OfPenalties(run.Problem), null));
        return plan;
    }
}
