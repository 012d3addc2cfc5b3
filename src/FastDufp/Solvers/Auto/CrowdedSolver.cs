using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Running;
using FastDufp.Solvers.Annealing;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Lagrangian;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Timing;
using FastDufp.Solvers.Tree;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// For a network on which most cells are contested: passes that each sharpen the prices and anneal from them.
/// </summary>
internal static class CrowdedSolver
{
    private const int LongHorizon = 32;
    private const int MostCells = 2_000_000;
    private const double LeastPresentShare = 0.5;

    // As a share of the gap.
    private const double WorthTightening = 0.02;

    /// <summary>
    /// Whether the horizon is too large to anneal at once. That happens on constellations, where each step has only a
    /// few of the arcs, and where windows lose little since no path lasts long anyway.
    /// </summary>
    public static bool NeedsWindows(SolveRun run)
    {
        Problem problem = run.Problem;
        return run.Options is { Solver: SolverKind.Auto, Window: null }
            && problem.Steps > LongHorizon
            && (
                problem.Capacity.Length > MostCells
                || problem.PresentCells < LeastPresentShare * problem.Capacity.Length
            );
    }

    /// <param name="run">Must have a plan.</param>
    /// <param name="blind">The plan that ignores capacity.</param>
    /// <param name="prices">By cell, to start from; null for none.</param>
    /// <returns>The prices that it ended with.</returns>
    public static double[]? Solve(SolveRun run, Plan blind, double[]? prices)
    {
        var passes = new Passes(run);
        Relieve(run, passes.ForReliefAtOnce(), Schedule.ThriftyRelief);
        if (run.MustStop is not null)
        {
            return prices;
        }

        using Pricer pricer = PricingChoice.ForCrowded(run.Problem, run.Team, blind);
        var relaxation = new Relaxation(run, run.Problem, pricer, prices is null ? blind : run.Incumbent.Plan!, prices);
        Relieve(run, passes.ForReliefAfter(relaxation.Round), Schedule.Relief);
        if (run.MustStop is null)
        {
            Improve(run, relaxation, passes);
        }

        return relaxation.Prices;
    }

    private static void Relieve(SolveRun run, Turn? turn, Schedule schedule)
    {
        if (turn is { } relief && run.MustStop is null)
        {
            new ParallelSearch(run, relaxation: null) { Relief = schedule }.Search(relief);
        }
    }

    private static void Improve(SolveRun run, Relaxation relaxation, Passes passes)
    {
        var search = new ParallelSearch(run, relaxation);
        Relaxation? tight = null;
        BranchAndPrice? proof = null;
        double tolerance = 0.01;
        relaxation.Improve(passes.ForPrices, tolerance);
        if (passes.IsTiny && run.MustStop is null)
        {
            GreedyRounding.Offer(run, relaxation.Plan);
        }

        while (run.MustStop is null)
        {
            passes.BeginNext();
            tolerance = Math.Max(tolerance / 4, passes.LeastTolerance);
            relaxation.Improve(passes.ForPrices, tolerance);
            if (tight is null && relaxation.Tightened(WorthTightening * run.Incumbent.Gap) is { } tighter)
            {
                (tight, search) = (tighter, new ParallelSearch(run, tighter));
            }

            tight?.Improve(passes.ForPrices, tolerance);
            if (run.MustStop is null && proof is not { IsFinished: true } && passes.ForProof is { } turn)
            {
                proof ??= TreeFrom(run, tight ?? relaxation);
                proof.Advance(turn);
            }
            else if (run.MustStop is null && proof is null && passes.ForCuts is { } cutting)
            {
                proof = TreeFrom(run, tight ?? relaxation);
                proof.CutRoot(cutting);
            }

            search.Search(passes.ForSearch);
        }
    }

    /// <summary>
    /// Starts from the best plan, and from the sequences that the relaxation's prices have singled out.
    /// </summary>
    private static BranchAndPrice TreeFrom(SolveRun run, Relaxation relaxation)
    {
        var master = new Master(relaxation.Problem, run.Incumbent.Plan!);
        FractionalPlan fractional = relaxation.Plan;
        for (int leg = 0; leg < run.Problem.Legs.Length; leg++)
        {
            for (int other = 0; other < fractional.CountOf(leg); other++)
            {
                master.Add(
                    Sequence.Of(run.Problem, leg, fractional.Sequence(leg, other), fractional.Paths, master.Paths)
                );
            }
        }

        return new BranchAndPrice(run, new ColumnGenerator(master, run.Team));
    }
}
