using FastDufp.Linear.Cuts;
using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Presolve;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Branching;

/// <summary>The course of one search: the work at the root, then a tree or a restart on what is left.</summary>
internal sealed class BranchAndCut
{
    private readonly Search search;
    private readonly HeuristicSchedule heuristics;

    private BranchAndCut(Search search)
    {
        this.search = search;
        heuristics = new HeuristicSchedule(search, (part, limit) =>
            Solve(search.Run, part, search, limit, SearchRole.Heuristic)
        );
    }

    /// <summary>
    /// Searches a problem in the columns of the parent, or of the model. Returns a bound on its solutions that beat the
    /// incumbent, which is infinite if there are none.
    /// </summary>
    public static double Solve(MipState run, SparseProblem problem, Search? parent, SolveLimit limit, SearchRole role)
    {
        bool hasty = role == SearchRole.Heuristic || run.Options.FavorSolutions;
        Presolver? presolver = limit.UnlessReached(() => new Presolver(problem, integers: true, limit, hasty));
        if (presolver is null || presolver.IsInfeasible)
        {
            return presolver is null ? double.NegativeInfinity : double.PositiveInfinity;
        }

        BranchAndCut? course = limit.UnlessReached(() =>
            new BranchAndCut(new Search(run, presolver, parent, limit, role))
        );
        return course?.Solve() ?? double.NegativeInfinity;
    }

    private double Solve()
    {
        double probingWork = (search.IsHasty ? 1e-4 : 1e-3) * (1000 + Math.Min(50_000, search.Lp.State.EntryCount));
        if (!search.Domain.Propagate() || !Probing.Run(search, probingWork))
        {
            return double.PositiveInfinity;
        }

        if (search.WantsRestart || !WorkAtRoot())
        {
            return search.WantsRestart && !search.IsOver ? Restart(search.RootBound) : Finished(search.RootBound);
        }

        var tree = new Tree(search, heuristics);
        double bound = Math.Max(search.RootBound, tree.Explore(search.RootBound));
        return tree.EndedForRestart ? Restart(bound) : Finished(bound);
    }

    // False if no tree should follow.
    private bool WorkAtRoot()
    {
        heuristics.BeforeRelaxation();
        if (!search.SolveRoot())
        {
            return false;
        }

        heuristics.BeforeCuts();
        if (!search.SolveRoot() || search.WantsRestart || !new CutRounds(search).Run())
        {
            return false;
        }

        heuristics.AfterCuts();
        return search.SolveRoot() && !search.WantsRestart;
    }

    private double Restart(double bound) =>
        Math.Max(
            search.RoundUp(bound),
            Solve(search.Run, search.Restrict(search.Lp.Problem), search, search.Limit, search.Role)
        );

    private double Finished(double bound) => bound > search.Cutoff ? double.PositiveInfinity : search.RoundUp(bound);
}
