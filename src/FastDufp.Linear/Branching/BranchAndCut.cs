using FastDufp.Linear.Cuts;
using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Presolve;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;
using FastDufp.Linear.Symmetry;

namespace FastDufp.Linear.Branching;

/// <summary>The course of one search: the work at the root, then a tree or a restart on what is left.</summary>
internal sealed class BranchAndCut
{
    private const int MostRestarts = 8;

    // The shares of fixed integer columns from which presolving again pays: at once, and when the root's work is done.
    private static double EagerRestartShare => 0.2;
    private static double RestartShare => 0.1;

    private readonly Search search;
    private readonly Crew? crew;
    private readonly HeuristicSchedule heuristics;
    private readonly CutRounds cuts;
    private readonly int restarts;

    private BranchAndCut(Search search, Crew? crew, int restarts)
    {
        (this.search, this.crew, this.restarts) = (search, crew, restarts);
        heuristics = HeuristicsOf(search);
        cuts = new CutRounds(search);
    }

        // Rows that break the problem's symmetry hinder cuts and heuristics, so they wait for the first restart. Later
    // problems hold cuts, which hide it.
    private List<(int Larger, int Smaller)> Orderings =>
        field ??=
            search.IsMain && restarts == 0 && 1 > 0
                ? SymmetryBreaking.Find(search.Problem, search.Rows, search.Limit.Nested(20 + (2e-3 * search.EntryCount)))
                : [];

    /// <summary>
    /// Searches a problem in the columns of the model. Returns a bound on its solutions that beat the incumbent, which
    /// is infinite if there are none.
    /// </summary>
    public static double Solve(MipState run, SparseProblem problem, SolveLimit limit)
    {
        using Crew? crew = run.Options.Threads > 1 ? new Crew(run, limit, HeuristicsOf) : null;
        return Solve(run, problem, null, limit, 0, search => new BranchAndCut(search, crew, 0));
    }

    private static double Solve(
        MipState run,
        SparseProblem problem,
        Search? parent,
        SolveLimit limit,
        int nesting,
        Func<Search, BranchAndCut> start
    )
    {
        bool hasty = nesting > 0 || run.Options.FavorSolutions;
        Presolver? presolver = limit.UnlessReached(() => new Presolver(problem, integers: true, limit, hasty));
        if (presolver is null || presolver.IsInfeasible)
        {
            return presolver is null ? double.NegativeInfinity : double.PositiveInfinity;
        }

        BranchAndCut? course = limit.UnlessReached(() =>
        {
            var search = new Search(run, new Lineage(presolver, parent?.Lineage), limit, nesting);
            if (parent is not null)
            {
                search.History.Inherit(parent.History, search.Lineage.ParentColumns);
            }

            return start(search);
        });
        return course?.Solve() ?? double.NegativeInfinity;
    }

    private static HeuristicSchedule HeuristicsOf(Search search) =>
        new(search, (part, limit) => Solve(search.Run, part, search, limit, search.Nesting + 1, inner => new BranchAndCut(inner, null, 0)));

    private double Solve()
    {
        

        if (!search.ReturnToRoot())
        {
            return double.PositiveInfinity;
        }

        if (WantsRestart(EagerRestartShare) || !WorkAtRoot() || WantsRestart(RestartShare))
        {
            return WantsRestart(RestartShare) && !search.IsOver ? Restart(search.RootBound) : Finished(search.RootBound);
        }

        if (Orderings.Count > 0)
        {
            return Restart(search.RootBound);
        }

        var open = new OpenNodes(search.RootBound, crew?.Size ?? 1);
        Bulletin? bulletin = crew is null ? null : new Bulletin(crew.Size);
        crew?.Post(search, cuts, open, bulletin);
        heuristics.Effort = crew is null ? 1 : 0;
        bool wantsRestart = false;
        double bound = new Tree(search, heuristics, cuts, open, bulletin).Explore(
            (reached, nodes) => wantsRestart = WantsRestartInTree(reached, nodes)
        );
        crew?.Withdraw(open);
        bound = Math.Max(search.RootBound, bound);
        return wantsRestart && !search.IsGoodEnough(bound) ? Restart(bound) : Finished(bound);
    }

    // False if no tree should follow, unless after a restart.
    private bool WorkAtRoot()
    {
        if (crew is null)
        {
            heuristics.BeforeRelaxation();
        }

        crew?.Post(search, null);
        if (!search.SolveRoot())
        {
            return false;
        }

        crew?.Post(search, cuts);
        if (crew is null)
        {
            heuristics.BeforeCuts();
        }

        if (!search.SolveRoot() || WantsRestart(EagerRestartShare) || !cuts.RunAtRoot(() => crew?.Post(search, cuts)))
        {
            return false;
        }

        crew?.Post(search, cuts);
        heuristics.AfterCuts();
        return search.SolveRoot();
    }

    private bool WantsRestart(double share) => search.FixedShare > share && restarts < MostRestarts;

    // A tree that has closed most of its gap is not worth giving up.
    private bool WantsRestartInTree(double bound, long nodes) =>
        search.IsMain
        && WantsRestart(nodes < 200 ? RestartShare : EagerRestartShare)
        && (nodes < 200 || bound - search.RootBound < 0.5 * (search.Cutoff - search.RootBound));

    private double Restart(double bound)
    {
        if (search.Lp.Cuts.Count > 0 && search.SolveRoot())
        {
            search.Lp.Exchange([], mostIdle: 0);
        }

        if (search.IsOver)
        {
            return Finished(Math.Max(bound, search.RootBound));
        }

        SparseProblem rest = search.Restrict(search.Lp.Problem);
        Orderings.ForEach(pair => rest.AddRow(0, double.PositiveInfinity, [pair.Larger, pair.Smaller], [1, -1]));
        return Math.Max(
            search.RoundUp(bound),
            Solve(
                search.Run,
                rest,
                search,
                search.Limit,
                search.Nesting,
                next => new BranchAndCut(next, crew, restarts + 1) { cuts = { HaveHelped = cuts.HaveHelped } }
            )
        );
    }

    private double Finished(double bound) => bound > search.Cutoff ? double.PositiveInfinity : search.RoundUp(bound);
}
