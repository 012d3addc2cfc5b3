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
    private const int FewNodes = 200;

    // The shares of fixed integer columns from which presolving again pays: at once, and when the root's work is done.
    private const double EagerRestartShare = 0.2;
    private const double RestartShare = 0.1;

    private readonly Search search;
    private readonly Crew? crew;
    private readonly HeuristicSchedule heuristics;
    private readonly CutRounds cuts;
    private readonly int restarts;
    private bool endsInRestart;

    private BranchAndCut(Search search, Job job, Crew? crew)
    {
        (this.search, this.crew, restarts) = (search, crew, job.Restarts);
        heuristics = HeuristicsOf(search);
        cuts = new CutRounds(search) { FirstBound = job.FirstBound };
        if (job.History is not null)
        {
            search.History.Inherit(job.History, search.Lineage.ParentColumns);
        }
    }

    // Rows that break the problem's symmetry hinder cuts and heuristics, so they wait for the first restart. Later
    // problems hold cuts, which hide it.
    private List<(int Larger, int Smaller)> Orderings =>
        field ??=
            search.IsMain && restarts == 0
                ? SymmetryBreaking.Find(
                    search.Problem,
                    search.Rows,
                    search.Limit.Nested(20 + (2e-3 * search.EntryCount))
                )
                : [];

    // Most problems are done before the root's dear methods would pay. The others come back for them.
    private bool WantsPatientRestart =>
        search.IsPatient && (Orderings.Count > 0 || (cuts.HaveHelped && cuts.WereBrief));

    /// <summary>
    /// Searches a problem in the columns of the model. Returns a bound on its solutions that beat the incumbent, which
    /// is infinite if there are none.
    /// </summary>
    public static double Solve(MipState run, SparseProblem problem, SolveLimit limit)
    {
        using Crew? crew = run.Options.Threads > 1 ? new Crew(run, limit, HeuristicsOf) : null;
        return Solve(run, new Job(problem, Nesting: 0), limit, crew);
    }

    private static double Solve(MipState run, Job job, SolveLimit limit, Crew? crew)
    {
        bool hasty = job.Nesting > 0 || run.Options.FavorSolutions;
        for (double bound = double.NegativeInfinity; ;)
        {
            Presolver? presolver = limit.UnlessReached(() => new Presolver(job.Problem, integers: true, limit, hasty));
            if (presolver is null || presolver.IsInfeasible)
            {
                return presolver is null ? bound : double.PositiveInfinity;
            }

            BranchAndCut? course = limit.UnlessReached(() =>
                new BranchAndCut(new Search(run, new Lineage(presolver, job.Parent), limit, job.Nesting), job, crew)
            );
            bound = Math.Max(bound, course?.Solve() ?? bound);
            if (course is not { endsInRestart: true })
            {
                return bound;
            }

            job = course.Rest();
        }
    }

    private static HeuristicSchedule HeuristicsOf(Search search) =>
        new(search, (part, limit) =>
            Solve(search.Run, new Job(part, search.Nesting + 1, search.Lineage, search.History), limit, null)
        );

    private double Solve()
    {
        bool isReady = search.ReturnToRoot() && !WantsRestart(EagerRestartShare) && WorkAtRoot();
        endsInRestart = !search.IsOver && (WantsRestart(RestartShare) || (isReady && WantsPatientRestart));
        double bound = isReady && !endsInRestart ? ExploreTree() : search.RootBound;
        if (endsInRestart && search.Lp.Cuts.Count > 0 && search.SolveRoot())
        {
            search.Lp.Exchange([], mostIdle: 0);
        }

        bound = Math.Max(bound, search.RootBound);
        endsInRestart &= !search.IsOver && !search.IsGoodEnough(bound);
        return bound > search.Cutoff ? double.PositiveInfinity : search.RoundUp(bound);
    }

    // False if no tree should follow, unless after a restart. With a crew, the first solutions are left to it.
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

        if (!search.SolveRoot() || WantsRestart(EagerRestartShare) || !cuts.RunAtRoot(AfterRound))
        {
            return false;
        }

        crew?.Post(search, cuts);
        heuristics.AfterCuts();
        return search.SolveRoot();
    }

    private bool AfterRound()
    {
        crew?.Post(search, cuts);
        return !WantsRestart(2 * EagerRestartShare);
    }

    private double ExploreTree()
    {
        var open = new OpenNodes(search.RootBound, crew?.Size ?? 1);
        Bulletin? bulletin = crew is null ? null : new Bulletin(crew.Size);
        crew?.Post(search, cuts, open, bulletin);
        heuristics.Effort = crew is null ? 1 : 0;
        double bound = new Tree(search, heuristics, cuts, open, bulletin).Explore(
            (reached, nodes) => endsInRestart = WantsRestartInTree(reached, nodes)
        );
        crew?.Withdraw(open);
        return bound;
    }

    private bool WantsRestart(double share) => search.FixedShare > share && restarts < MostRestarts;

    // A tree that has closed most of its gap is not worth giving up.
    private bool WantsRestartInTree(double bound, long nodes) =>
        search.IsMain
        && (nodes < FewNodes || bound - search.RootBound < 0.5 * (search.Cutoff - search.RootBound))
        && (WantsRestart(nodes < FewNodes ? RestartShare : EagerRestartShare) || WantsPatientRestart);

    // The LP's cuts become rows of it.
    private Job Rest()
    {
        SparseProblem rest = search.Restrict(search.Lp.Problem);
        Orderings.ForEach(pair => rest.AddRow(0, double.PositiveInfinity, [pair.Larger, pair.Smaller], [1, -1]));
        return new Job(rest, search.Nesting, search.Lineage, search.History, restarts + 1, cuts.FirstBound);
    }

    /// <summary>
    /// A problem in the columns of a parent, or of the model, with what it takes over from the search there.
    /// </summary>
    private sealed record Job(
        SparseProblem Problem,
        int Nesting,
        Lineage? Parent = null,
        BranchHistory? History = null,
        int Restarts = 0,
        double? FirstBound = null
    );
}
