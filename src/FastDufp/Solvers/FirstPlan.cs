using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;

namespace FastDufp.Solvers;

/// <summary>The plan that ignores capacity: the cheapest changes, on paths with few hops. Its penalties are the first bound.</summary>
internal static class FirstPlan
{
    /// <summary>Offers the plan and its bound whatever the limits, since there is no result without a plan.</summary>
    /// <exception cref="OperationCanceledException">The caller cancelled, and there is no starting solution.</exception>
    public static Plan Offer(SolveRun run, Pricer pricer)
    {
        Problem problem = run.Problem;
        var noPrices = new double[problem.Capacity.Length];
        var unlimited = Budget.Until(run.Budget.Cancellation);
        if (!pricer.Price(noPrices, unlimited))
        {
            return run.Incumbent.Plan ?? throw new OperationCanceledException(run.Budget.Cancellation);
        }

        run.Budget.Charge(unlimited.TicksUsed);
        var plan = new Plan(problem);
        for (int leg = 0; leg < problem.Legs.Length; leg++)
        {
            pricer.TryGetRoute(leg, plan.Paths, plan[problem.Legs[leg]]);
        }

        run.Incumbent.Offer(plan);

        // Without prices every distance is zero, so this is exact in single precision too.
        run.Incumbent.Offer(noPrices, PriceBound.Of(problem, noPrices, pricer.Costs));
        run.ReportProgress();
        return plan;
    }
}
