using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Paper;

/// <summary>
/// Plans the steps in turn, each as a problem of its own whose initial paths are those of the step before.
/// </summary>
internal static class StepByStep
{
    /// <summary>
    /// Overwrites the plan. Once the budget has ended, each leg holds its path while it lasts, and then rejoins the old
    /// plan.
    /// </summary>
    /// <param name="run">The whole problem and its limits.</param>
    /// <param name="plan">A valid plan.</param>
    /// <param name="solveStep">Overwrites the valid plan of a one-step problem.</param>
    /// <param name="overflowWeight">Multiplies the price of overflow in the one-step problems.</param>
    public static void Solve(SolveRun run, Plan plan, Action<Problem, Plan> solveStep, double overflowWeight = 1)
    {
        Problem problem = run.Problem;
        var previousPaths = new int[problem.Instance.CommodityCount];
        for (int step = 0; step < problem.Steps; step++)
        {
            Leg[] active = Array.FindAll(problem.Legs, leg => leg.First <= step && step < leg.End);
            foreach (Leg leg in active)
            {
                int previous = step == leg.First ? leg.InitialPath : previousPaths[leg.Commodity];
                if (previous != PathStore.NoPath && leg.Class.AllowedUntil(plan.Paths[previous], step, step + 1) > step)
                {
                    plan[leg][step - leg.First] = previous;
                }
            }

            if (run.Budget.Exhausted is null && active.Length > 0)
            {
                Instance instance = InstanceWindow.Cut(problem.Instance, step, step + 1, commodity =>
                    plan.Paths[previousPaths[commodity]].ToArray()
                );
                var oneStep = new Problem(Weighted(instance, overflowWeight), run.Team, problem.Width);
                var stepPlan = new Plan(oneStep);
                run.Budget.Charge((1000.0 * active.Length) + (100.0 * problem.ArcCount));
                for (int i = 0; i < active.Length; i++)
                {
                    stepPlan.PathAt[i] = stepPlan.Paths.Intern(plan.Paths[plan[active[i]][step - active[i].First]]);
                }

                solveStep(oneStep, stepPlan);
                for (int i = 0; i < active.Length; i++)
                {
                    plan[active[i]][step - active[i].First] = plan.Paths.Intern(stepPlan.Paths[stepPlan.PathAt[i]]);
                }

                run.Checkpoint(plan);
            }

            foreach (Leg leg in active)
            {
                previousPaths[leg.Commodity] = plan[leg][step - leg.First];
            }
        }
    }

    private static Instance Weighted(Instance step, double overflowWeight) =>
        new(step, step.Steps, step.Topology, step.Flows)
        {
            OverflowPrice = overflowWeight * step.OverflowPrice,
            Tiers = Array.ConvertAll(step.Tiers, tier => tier with { Price = overflowWeight * tier.Price }),
        };
}
