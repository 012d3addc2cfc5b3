using FastDufp.Paths;
using FastDufp.Pricing.Schemes;
using FastDufp.Solvers.Descent;
using FastDufp.Solvers.Rolling;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Timing;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// The default solver: a first plan, and then the method that suits how much of the network that plan finds contested.
/// </summary>
internal static class AutoSolver
{
    // The shares of the cells that must be overloaded for the master to be too large; and to be slower than annealing
    // where that is quick.
    private const double CrowdedShare = 0.25;
    private const double CrowdedShareIfQuick = 0.04;

    // Annealing is quick up to this many steps, and wherever the legs share few trees.
    private const int ShortHorizon = 16;
    private const double FewTrees = 0.25;

    public static Ending Solve(SolveRun run, WarmStart? warm)
    {
        Problem problem = run.Problem;
        Plan blind = FirstPlan.Of(run);
        double overloadedShare = (double)run.Incumbent.Offer(blind).OverloadedCells / Math.Max(1, problem.PresentCells);
        warm?.OfferTo(run, blind);
        bool isCrowded = !run.Incumbent.IsOptimal && overloadedShare > LeastCrowdedShare(problem);
        Relieve(run, isCrowded);
        Reserve.HoldBack(run);
        run.ReportProgress();

        double[]? prices = warm?.Prices;
        if (run.MustStop is null && !isCrowded)
        {
            prices = new SparseSolver(run, blind).Solve(prices);
        }

        if (run.MustStop is null && CrowdedSolver.NeedsWindows(run))
        {
            var rolling = new RollingSolver(run, Windows.Of(ShortHorizon, null), Solve);
            return rolling.SweepOn(new Draft(blind, prices), untilStopped: true);
        }

        if (run.MustStop is null)
        {
            prices = CrowdedSolver.Solve(run, blind, prices);
        }

        return new Ending(run.MustStop!.Value, prices);
    }

    /// <summary>
    /// An allowance ties all full arcs of a step together, which annealing under prices handles better than moves of a
    /// few legs.
    /// </summary>
    private static double LeastCrowdedShare(Problem problem)
    {
        bool isQuick = problem.Steps <= ShortHorizon || PricingChoice.IsAllInOneFaster(problem, FewTrees);
        return !isQuick ? CrowdedShare
            : problem.HasAllowance ? 0
            : CrowdedShareIfQuick;
    }

    private static void Relieve(SolveRun run, bool isCrowded)
    {
        if (!run.Incumbent.IsOptimal && Reserve.ForFirstRelief(run, isCrowded) is { } allowance)
        {
            run.Descend(run.Incumbent.Plan!, allowance, Descender.PassesOfRelief);
            run.Budget.Charge(allowance.TicksUsed);
        }
    }
}
