using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Lagrangian;
using FastDufp.Solvers.Annealing;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Tree;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// For a network on which most cells are contested: passes that each sharpen the prices and anneal from them. Each pass is several times
/// longer than the one before, so good plans come early, easy instances end early, and most of the time goes into one slow cooling.
/// </summary>
internal static class CrowdedSolver
{
    private const double Growth = 6;
    private const double FirstPassTicksPerLeg = 30_000;
    private const double ShareForPrices = 0.25;
    private const double RootTicksPerLegAndCell = 300;
    private const int FewLegs = 40;
    private const double NearGap = 1.5;

    private const int LongHorizon = 32;
    private const int MostCells = 2_000_000;
    private const double LeastPresentShare = 0.5;

    // As a share of the gap.
    private const double WorthTightening = 0.02;

    /// <summary>
    /// Whether the horizon is too large to anneal at once. That happens on constellations, where each step has only a few of the
    /// arcs, and where windows lose little since no path lasts long anyway.
    /// </summary>
    public static bool NeedsWindows(SolveRun run)
    {
        Problem problem = run.Problem;
        return run.Options is { Solver: SolverKind.Auto, Window: null } && problem.Steps > LongHorizon
            && (problem.Capacity.Length > MostCells || problem.PresentCells < LeastPresentShare * problem.Capacity.Length);
    }

    public static void Solve(SolveRun run, Plan first)
    {
        using Pricer pricer = PricingChoice.ForCrowded(run.Problem, run.Team, first);
        var relaxation = new Relaxation(run, pricer, run.Prices is null ? first : run.Incumbent.Plan!);
        Budget budget = run.Budget;
        (double Now, double Ticks) began = (budget.Now, budget.TicksUsed);
        relaxation.Round();

        // The clock also counts compiling the code, and the ticks leave out cache misses.
        Relief.Offer(run, round: Math.Min(budget.Now - began.Now, Budget.SlowestPace * (budget.TicksUsed - began.Ticks)));
        if (run.MustStop is null)
        {
            Improve(run, relaxation);
        }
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
            Finish.HoldBack(run);
            double length = PassLength(wanted, budget.Left), end = budget.Now + length;
            relaxation.Improve(ShareForPrices * length, tolerance /= 4);
            if (tight is null && (tight = relaxation.Tightened(WorthTightening * (run.Incumbent.Objective - (run.Incumbent.LowerBound ?? 0)))) is not null)
            {
                search = new ParallelSearch(run, tight);
            }

            tight?.Improve(ShareForPrices * length, tolerance);
            if (run.MustStop is null && proof is not { IsFinished: true } && TimeForProof(run, length) is > 0 and double turn)
            {
                (proof ??= TreeFrom(run, tight ?? relaxation)).Advance(turn);
            }

            if (run.MustStop is null)
            {
                search.Search(Math.Max(1, end - budget.Now));
            }
        }
    }

    /// <summary>Starts from the best plan, and from the sequences that the relaxation's prices have singled out.</summary>
    private static BranchAndPrice TreeFrom(SolveRun run, Relaxation relaxation)
    {
        var master = new Master(relaxation.Problem, run.Incumbent.Plan!);
        FractionalPlan fractional = relaxation.Plan;
        for (int leg = 0; leg < run.Problem.Legs.Length; leg++)
        {
            for (int other = 0; other < fractional.CountOf(leg); other++)
            {
                master.Add(Sequence.Of(run.Problem, leg, fractional.Sequence(leg, other), fractional.Paths, master.Paths));
            }
        }

        return new BranchAndPrice(run, new ColumnGenerator(master, run.Team));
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
