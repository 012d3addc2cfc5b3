using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Pricing.Selective;
using FastDufp.Running;

namespace FastDufp.Solvers.Runs;

/// <summary>
/// The plan that ignores capacity: the cheapest changes, on the shortest paths. Its cost is the first bound.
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
        run.Incumbent.Offer(new Tariff([]), new Proof(PriceBound.Unpriced(run.Problem), null));
        if (run.Problem.Service is not null)
        {
            HeedServiceCosts(run, plan);
        }

        return plan;
    }

    /// <summary>
    /// The schedule counts penalties alone, and so would drop a flow all day to spare it a change. Those flows are
    /// priced whatever the limits, and the others while there is time.
    /// </summary>
    private static void HeedServiceCosts(SolveRun run, Plan plan)
    {
        Problem problem = run.Problem;
        var pricing = new SelectivePricing(problem, run.Team);
        var free = new Tariff(problem.Workspace.Take<double>(problem.Capacity.Length));
        int[] dropped =
        [
            .. Enumerable
                .Range(0, problem.Legs.Length)
                .Where(leg => plan[problem.Legs[leg]].Contains(problem.UnservedPath)),
        ];

        var unlimited = Budget.Until(run.Budget.Cancellation);
        Reroute(dropped, unlimited);
        run.Budget.Charge(unlimited.TicksUsed);
        if (Reroute(legs: null, run.Budget))
        {
            problem.Schedule.Learn(pricing.Costs);
            run.Incumbent.Offer(free, new Proof(PriceBound.Of(problem, free, pricing.Costs), null));
        }

        bool Reroute(int[]? legs, Budget budget)
        {
            bool isDone =
                pricing.Screen(free, plan, budget, legs: legs) && pricing.Search(pricing.Unsearched) is not null;
            for (int leg = 0; leg < problem.Legs.Length; leg++)
            {
                pricing.Routes[leg]?.WriteTo(plan.Paths, plan[problem.Legs[leg]]);
            }

            return isDone;
        }
    }
}
