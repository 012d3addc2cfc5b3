using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Auto.Prices;
using FastDufp.Solvers.Auto.Search;
using FastDufp.Solvers.Exact;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// The default solver: a first plan, then passes that each sharpen the prices and anneal from them. Each pass is several times
/// longer than the one before, so good plans come early, easy instances end early, and most of the time goes into one slow cooling.
/// </summary>
internal static class AutoSolver
{
    private const double Growth = 6;
    private const double FirstPassTicksPerLeg = 30_000;
    private const double ShareForPrices = 0.25;
    private const double RootTicksPerLegAndCell = 300;
    private const int FewLegs = 40;
    private const double NearGap = 1.5;

    // As a share of the gap.
    private const double WorthTightening = 0.02;

    public static StopReason Solve(SolveRun run)
    {
        Budget budget = run.Budget;
        using var pricer = Pricer.ForRoutes<float>(run.Problem, run.Team);
        (double Now, double Ticks) began = (budget.Now, budget.TicksUsed);
        Plan first = FirstPlan.Offer(run, pricer);

        // The clock also counts compiling the code, and the ticks leave out cache misses.
        Relief.Offer(run, round: Math.Min(budget.Now - began.Now, Budget.SlowestPace * (budget.TicksUsed - began.Ticks)));
        if (run.MustStop is null)
        {
            Improve(run, new Relaxation(run, pricer, run.Prices is null ? first : run.Incumbent.Plan!));
        }

        return run.MustStop!.Value;
    }

    private static void Improve(SolveRun run, Relaxation relaxation)
    {
        Budget budget = run.Budget;
        var search = new ParallelSearch(run, relaxation);
        Relaxation? tight = null;
        BranchAndPrice? proof = null;
        double tolerance = 0.01;
        relaxation.Improve(ShareForPrices * budget.Left, tolerance);
        if (run.Problem.Legs.Length <= FewLegs && run.MustStop is null)
        {
            GreedyRounding.Offer(run, relaxation.Plan);
        }

        for (double wanted = FirstPassTicksPerLeg * (50 + run.Problem.Legs.Length); run.MustStop is null; wanted *= Growth)
        {
            double length = PassLength(wanted, budget.Left), end = budget.Now + length;
            relaxation.Improve(ShareForPrices * length, tolerance /= 4);
            if (tight is null && (tight = relaxation.Tightened(WorthTightening * (run.Incumbent.Objective - (run.Incumbent.LowerBound ?? 0)))) is not null)
            {
                search = new ParallelSearch(run, tight);
            }

            tight?.Improve(ShareForPrices * length, tolerance);
            if (run.MustStop is null && proof is not { IsFinished: true } && TimeForProof(run, length) is > 0 and double turn)
            {
                (proof ??= new BranchAndPrice(run, tight ?? relaxation)).Advance(turn);
            }

            if (run.MustStop is null)
            {
                search.Search(Math.Max(1, end - budget.Now));
            }
        }
    }

    /// <summary>
    /// The part of a pass that goes to branch and price: none until it has the time for many nodes and, unless a proof is what was
    /// asked for, until the gap is small enough for a tree to close.
    /// </summary>
    private static double TimeForProof(SolveRun run, double length)
    {
        Problem problem = run.Problem;
        double rootTicks = RootTicksPerLegAndCell * problem.Legs.Length * problem.Capacity.Length;
        bool isNear = problem.Legs.Length <= FewLegs || run.Incumbent.Objective - run.Incumbent.LowerBound <= NearGap * problem.TypicalCost;
        return run.Options.Solver == SolverKind.Exact ? (length >= 5 * rootTicks ? 0.8 * length : 0)
            : isNear && length >= 20 * rootTicks ? 0.5 * length
            : 0;
    }

    /// <summary>Near <paramref name="wanted"/>, such that this pass and the longer ones after it just fill what is left.</summary>
    private static double PassLength(double wanted, double left)
    {
        double passes = Math.Max(1, Math.Round(Math.Log(1 + (left * (Growth - 1) / wanted), Growth)));
        return double.IsFinite(left) ? left * (Growth - 1) / (Math.Pow(Growth, passes) - 1) : wanted;
    }
}
