using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Descent;
using FastDufp.Solvers.Exchange;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Timing;
using FastDufp.Solvers.Tree;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// For a network on which few cells are contested: column generation gives the bound and a plan, and then joint moves
/// and branch and price take turns.
/// </summary>
/// <param name="run">Must have a plan.</param>
/// <param name="blind">The plan that ignores capacity, from which most legs never differ.</param>
internal sealed class SparseSolver(SolveRun run, Plan blind)
{
    private readonly Alternation timing = new(run);
    private ExchangeSearch? exchange;

    /// <summary>
    /// Returns before the run must stop only when the master proves too large, or the engine cannot solve it.
    /// </summary>
    /// <param name="prices">By cell, to start from; null for none.</param>
    /// <returns>The best prices.</returns>
    public double[]? Solve(double[]? prices = null)
    {
        run.Descend(run.Incumbent.Plan!, run.Budget, Descender.PassesOfRelief);
        if (run.MustStop is not null)
        {
            return prices;
        }

        var master = new Master(run.Problem, blind);
        master.Add(run.Incumbent.Plan!);
        master.Cells.AddOverloadedBy(run.Incumbent.Plan!);
        var generator = new ColumnGenerator(master, run.Team);
        var root = new RootLp(run, generator);
        if (prices is not null)
        {
            root.StartFrom(prices);
        }

        if (SolveRoot(root, master))
        {
            var tree = new BranchAndPrice(run, generator);
            while (run.MustStop is null)
            {
                timing.Alternate(turn => Exchange(master, turn), tree.Advance);
            }
        }

        return root.Prices ?? prices;
    }

    private bool SolveRoot(RootLp root, Master master)
    {
        while (!root.IsSolved && run.MustStop is null)
        {
            if (!root.Round(timing.ForMaster(isFirst: root.Rounds == 0)))
            {
                return false;
            }

            // While the LP lacks rows, its solution is far from fitting, and its value may lie below the bound.
            double doubt = Math.Abs(master.Value - root.Bound);
            if (root.IsSolved || timing.IsPlanDue || timing.IsPlanPromising(doubt))
            {
                MakePlan(master, root.IsSolved, doubt);
            }
        }

        return run.MustStop is null;
    }

    private void MakePlan(Master master, bool isSolved, double doubt)
    {
        bool isDue = timing.IsPlanDue;
        bool isNearlySolved = isSolved || doubt < run.Incumbent.Gap / 2;
        if (run.MustStop is null && isNearlySolved)
        {
            run.Descend(master.Main, run.Budget, Descender.PassesOfRelief);
        }

        if (isSolved)
        {
            run.TightenCertificate(master.Main);
        }
        else if (isDue)
        {
            Exchange(master, timing.ForWaiting);
        }

        timing.NotePlan(isNearlySolved ? doubt : null);
        run.ReportProgress();
    }

    private void Exchange(Master master, Turn turn)
    {
        if (run.MustStop is null)
        {
            exchange ??= new ExchangeSearch(run);
            exchange.Learn(master);
            exchange.Search(turn);
        }
    }
}
