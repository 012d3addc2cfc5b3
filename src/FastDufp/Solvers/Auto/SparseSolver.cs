using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Descent;
using FastDufp.Solvers.Exchange;
using FastDufp.Solvers.Tree;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// For a network on which few cells are contested: column generation gives the bound and a plan, and then joint moves and branch
/// and price take turns. Nothing here looks at how long the run may be, so a longer one only goes on from a shorter one.
/// </summary>
/// <param name="run">Must have a plan.</param>
/// <param name="blind">The plan that ignores capacity, from which most legs never differ.</param>
internal sealed class SparseSolver(SolveRun run, Plan blind)
{
    // Once one solve of the master takes this long, the network is crowded after all.
    private const double MostRoundTicks = 3e8;

    // While the LP is being solved, a plan is made from it whenever the run has become this many times longer.
    private const double GrowthBetweenPlans = 2;
    private const double ShortestWait = 3e8;
    private const double ShareWhileWaiting = 0.2;

    // A turn takes this share of the run so far, within these limits.
    private const double TurnShare = 0.3;
    private const double ShortestTurn = 2e5;
    private const double LongestTurn = 1e9;

    // The method that narrowed the gap last gets this many times the turn of the other.
    private const double Favour = 2;
    private const double FavourOfProof = 4;

    private readonly Budget budget = run.Budget;
    private readonly double began = run.Budget.Now;
    private ExchangeSearch? exchange;

    private double Elapsed => budget.Now - began;

    /// <summary>Returns before the run must stop only when the master proves too large, or the engine cannot solve it.</summary>
    public void Solve()
    {
        run.Descend(run.Incumbent.Plan!, budget, Descender.PassesOfRelief);
        if (run.MustStop is not null)
        {
            return;
        }

        var master = new Master(run.Problem, blind);
        master.Add(run.Incumbent.Plan!);
        master.Cells.AddOverloadedBy(run.Incumbent.Plan!);
        var generator = new ColumnGenerator(master, run.Team);
        if (SolveRoot(generator))
        {
            TakeTurns(generator);
        }
    }

    private bool SolveRoot(ColumnGenerator generator)
    {
        var root = new RootLp(run, generator);
        if (run.Prices is { } earlier)
        {
            root.StartFrom(earlier);
        }

        double nextPlan = ShortestWait;
        bool isFine = true;
        while (isFine && !root.IsSolved && run.MustStop is null)
        {
            isFine = root.Round(MostRoundTicks);
            if (isFine && (root.IsSolved || Elapsed > nextPlan))
            {
                MakePlan(generator.Master, root.IsSolved);
                nextPlan = GrowthBetweenPlans * Elapsed;
            }
        }

        run.Prices = root.Prices ?? run.Prices;
        return isFine && run.MustStop is null;
    }

    private void MakePlan(Master master, bool isSolved)
    {
        if (isSolved)
        {
            run.TightenCertificate(master.Main);
        }

        // While the LP lacks rows, its solution is far from fitting.
        if (run.MustStop is null && (isSolved || master.Value - run.Incumbent.LowerBound < run.Incumbent.Gap / 2))
        {
            run.Descend(master.Main, budget, Descender.PassesOfRelief);
        }

        if (!isSolved)
        {
            Exchange(master, ShareWhileWaiting * Elapsed);
        }

        Finish.HoldBack(run);
        run.ReportProgress();
    }

    private void Exchange(Master master, double length)
    {
        if (run.MustStop is null)
        {
            exchange ??= new ExchangeSearch(run);
            exchange.Learn(master);
            exchange.Search(length);
        }
    }

    private void TakeTurns(ColumnGenerator generator)
    {
        var tree = new BranchAndPrice(run, generator);
        double treeOverExchange = 1;
        while (run.MustStop is null)
        {
            double turn = Math.Clamp(TurnShare * Elapsed, ShortestTurn, LongestTurn), gap = run.Incumbent.Gap;
            Exchange(generator.Master, turn);
            double byExchange = gap - run.Incumbent.Gap;
            if (run.MustStop is null && !tree.IsFinished)
            {
                gap = run.Incumbent.Gap;
                tree.Advance(turn * (run.Options.Solver == SolverKind.Exact ? FavourOfProof : treeOverExchange));
                treeOverExchange = byExchange > gap - run.Incumbent.Gap ? 1 / Favour : Favour;
            }
        }
    }
}
