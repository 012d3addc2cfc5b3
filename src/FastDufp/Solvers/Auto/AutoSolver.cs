using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Descent;
using FastDufp.Solvers.Rolling;

namespace FastDufp.Solvers.Auto;

/// <summary>The default solver: a first plan, and then the method that suits how much of the network that plan finds contested.</summary>
internal static class AutoSolver
{
    // The shares of the cells that must be overloaded for the master to be too large; and to be slower than annealing where that is quick.
    private const double CrowdedShare = 0.25;
    private const double CrowdedShareIfQuick = 0.04;

    // Annealing is quick up to this many steps, and wherever the legs share few trees.
    private const int ShortHorizon = 16;
    private const double FewTrees = 0.25;

    // The first plan gets this much relief whatever the limits. On a crowded network prices soon do better.
    private const double FirstReliefTicks = 3e7;
    private const double FirstReliefTicksIfCrowded = 2e6;

    public static StopReason Solve(SolveRun run, WarmStart? warm)
    {
        Problem problem = run.Problem;
        Plan blind = FirstPlan.Of(run);
        double overloadedShare = (double)run.Incumbent.Offer(blind).OverloadedCells / Math.Max(1, problem.PresentCells);
        warm?.OfferTo(run, blind);
        bool isCrowded = !run.Incumbent.IsOptimal && overloadedShare > LeastCrowdedShare(problem);
        Relieve(run, isCrowded ? FirstReliefTicksIfCrowded : FirstReliefTicks);
        Finish.HoldBack(run);
        run.ReportProgress();
        if (run.MustStop is null && !isCrowded)
        {
            new SparseSolver(run, blind).Solve();
        }

        if (run.MustStop is null && CrowdedSolver.NeedsWindows(run))
        {
            return new RollingSolver(run, Windows.Of(ShortHorizon, null), Solve).SweepOn(blind, plannedUntil: 0, untilStopped: true);
        }

        if (run.MustStop is null)
        {
            CrowdedSolver.Solve(run, blind);
        }

        return run.MustStop!.Value;
    }

    /// <summary>An allowance ties all full arcs of a step together, which annealing under prices handles better than moves of a few legs.</summary>
    private static double LeastCrowdedShare(Problem problem)
    {
        bool isQuick = problem.Steps <= ShortHorizon || PricingChoice.IsAllInOneFaster(problem, FewTrees);
        return !isQuick ? CrowdedShare : problem.HasAllowance ? 0 : CrowdedShareIfQuick;
    }

    private static void Relieve(SolveRun run, double ticks)
    {
        if (!run.Incumbent.IsOptimal)
        {
            var allowance = new Budget(double.PositiveInfinity, ticks, run.Budget.Cancellation);
            run.Descend(run.Incumbent.Plan!, allowance, Descender.PassesOfRelief);
            run.Budget.Charge(allowance.TicksUsed);
        }
    }
}
