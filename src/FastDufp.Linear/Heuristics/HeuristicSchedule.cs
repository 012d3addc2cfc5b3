using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Heuristics;

/// <summary>Decides which heuristic runs when, and holds them to a share of the search's work.</summary>
internal sealed class HeuristicSchedule
{
    // With fewer entries, the relaxation is solved so soon that a guess without it is not worth having.
    private const int LargeProblem = 20_000;

    private readonly Search search;
    private readonly Diving diving;
    private readonly Neighbourhoods neighbourhoods;
    private readonly PropagationSearch propagation;
    private readonly double started;

    // Those that need the domain at the root, but no solved relaxation. The neighbourhoods stand first.
    private readonly Heuristic[] rootHeuristics;
    private LocalSearch? localSearch;
    private double divingWork;
    private double rootWork;
    private int dives;
    private int failures;

    public HeuristicSchedule(Search search, PartSolver solvePart)
    {
        (this.search, started) = (search, search.Limit.WorkDone);
        (diving, propagation) = (new Diving(search), new PropagationSearch(search));
        neighbourhoods = new Neighbourhoods(search, solvePart);
        rootHeuristics =
        [
            new(work => neighbourhoods.Explore(Neighbourhood.Disputed, work), Without: 0, With: 1),
            new(work => neighbourhoods.Explore(Neighbourhood.Nearby, work), Without: 0, With: 0.7),
            new(work => neighbourhoods.Explore(Neighbourhood.Roundings, work), Without: 1, With: 0.4),
            new(work => propagation.Run(neighbourhoods.Guide, 0.3 * work), Without: 1, With: 0.1),
            new(work => propagation.Run(null, 0.3 * work), Without: 0.5, With: 0),
            new(work => SearchLocally(neighbourhoods.Guide, 0.3 * work), Without: 1, With: 0.05),
        ];
    }

    /// <summary>The multiple of the usual share that heuristics between plunges get on this thread.</summary>
    public double Effort { get; set; } = 1;

    /// <summary>Whether <see cref="AtRoot"/> should run.</summary>
    public bool IsDue =>
        search.IsMain
        && rootWork
            < Effort
                * (
                    search.IsHasty ? 0.6
                    : HasIncumbent ? 0.12
                    : 0.3
                )
                * WorkSoFar;

    private double WorkSoFar => search.Limit.WorkDone - started;

    private bool HasIncumbent => search.Run.Incumbent is not null;

    public void BeforeRelaxation()
    {
        if (search.IsMain && !HasIncumbent && search.EntryCount > LargeProblem)
        {
            WithoutRelaxation();
        }
    }

    public void WithoutRelaxation()
    {
        double work = 2 + (1.5e-4 * search.EntryCount);
        propagation.Run(null, work);
        SearchLocally(null, work);
    }

    /// <summary>Needs a solved relaxation at the root. Its solution may be out of date afterwards.</summary>
    public void BeforeCuts()
    {
        diving.Round();
        if (search.IsMain)
        {
            Dive();
            if (search.EntryCount > LargeProblem)
            {
                neighbourhoods.Explore(Neighbourhood.Roundings, 0.5 * WorkSoFar);
            }
        }
    }

    // These two need a solved relaxation, and leave it and the domain as they were.
    public void AtNode()
    {
        if (
            divingWork
            < (
                !HasIncumbent ? 0.2
                : search.IsHasty ? 0.15
                : 0.04
            ) * WorkSoFar
        )
        {
            Dive();
        }
        else if (IsDue)
        {
            neighbourhoods.Remember();
        }
    }

    public void Dive()
    {
        double before = search.Limit.WorkDone;
        neighbourhoods.Remember();
        diving.Dive((DiveRule)((search.IsMain ? search.Run.Dives++ : dives++) % 4), work: 50 + (0.3 * WorkSoFar));
        divingWork += search.Limit.WorkDone - before;
    }

    public void Remember() => neighbourhoods.Remember();

    /// <summary>One turn of a thread that does nothing else. It needs a solved relaxation at the root.</summary>
    public void Assist(int turn)
    {
        if (turn % 3 == 0 || (!HasIncumbent && turn % 3 == 1))
        {
            diving.Round();
            Dive();
        }
        else
        {
            Remember();
            AtRoot();
        }

        (divingWork, rootWork) = (0.04 * WorkSoFar, 0.2 * WorkSoFar);
    }

    /// <summary>Needs a solved relaxation at the root. Its solution may be out of date afterwards.</summary>
    public void AfterCuts()
    {
        diving.Round();
        Dive();
        if (!search.IsMain || search.IsOver)
        {
            return;
        }

        double budget = 10 + (0.3 * WorkSoFar);
        for (int tries = 0; tries < 2 && !HasIncumbent && !search.IsOver; tries++)
        {
            Dive();
        }

        neighbourhoods.Explore(Neighbourhood.Roundings, budget);
        for (int k = Neighbourhoods.Kinds; k < rootHeuristics.Length && !HasIncumbent && search.ReturnToRoot(); k++)
        {
            rootHeuristics[k].Run(budget);
        }

        if (!HasIncumbent && search.ReturnToRoot() && !search.IsOver)
        {
            FeasibilityPump.Run(search, 2 * budget);
        }

        for (
            double before = double.PositiveInfinity;
            search.Run.Objective < before && search.ReturnToRoot() && !search.IsOver;

        )
        {
            before = search.Run.Objective;
            neighbourhoods.Explore(Neighbourhood.Disputed, budget);
        }

        rootWork = 0.2 * WorkSoFar;
    }

    /// <summary>Runs the heuristic that has brought the most for its work. The domain must be at the root.</summary>
    public void AtRoot()
    {
        Heuristic best = rootHeuristics[0];
        foreach (Heuristic heuristic in rootHeuristics)
        {
            best = heuristic.Promise(HasIncumbent) > best.Promise(HasIncumbent) ? heuristic : best;
        }

        double before = search.Limit.WorkDone,
            objective = search.Run.Objective;
        best.Run(10 + (0.05 * WorkSoFar));
        double work = search.Limit.WorkDone - before + 1;
        bool won = search.Run.Objective < objective;
        best.Work = (best.Work + work) * (won ? 0.5 : 1);

        // Success earns the work back, and each failure in a row costs more than the last.
        failures = won || !HasIncumbent ? 0 : failures + 1;
        rootWork += won ? -0.5 * work : Math.Min(4, 1 + (0.1 * failures)) * work;
    }

    private void SearchLocally(double[]? start, double work)
    {
        localSearch ??= new LocalSearch(search);
        if (start is not null)
        {
            localSearch.StartFrom(start);
        }

        localSearch.Run(work);
    }

    /// <summary>A heuristic, with its shares of the work without an incumbent and with one.</summary>
    private sealed record Heuristic(Action<double> Run, double Without, double With)
    {
        public double Work { get; set; }

        public double Promise(bool hasIncumbent) => (hasIncumbent ? With : Without) / (Work + 10);
    }
}
