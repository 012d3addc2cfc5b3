using FastDufp.Pricing;

namespace FastDufp.Solvers.Auto;

internal static class AutoSolver
{
    public static StopReason Solve(SolveRun run)
    {
        using var pricer = Pricer.ForRoutes<float>(run.Problem, run.Team);
        FirstPlan.Offer(run, pricer);
        return run.MustStop ?? StopReason.Finished;
    }
}
