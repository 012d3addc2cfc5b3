using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Heuristics;

/// <summary>Decides which heuristic runs when, and holds them to a share of the search's work.</summary>
internal sealed class HeuristicSchedule(Search search, PartSolver solvePart)
{
    // With fewer entries, the relaxation is solved so soon that a guess without it is not worth having.
    private const int LargeProblem = 20_000;

    private readonly Diving diving = new(search);
    private readonly Neighbourhoods neighbourhoods = new(search, solvePart);
    private readonly double started = search.Limit.WorkDone;
    private double divingWork;
    private double neighbourhoodWork;
    private int dives;

    private double WorkSoFar => search.Limit.WorkDone - started;

    private bool IsMain => search.Role == SearchRole.Main;

    public void BeforeRelaxation()
    {
        if (IsMain && search.Run.Incumbent is null && search.Lp.State.EntryCount > LargeProblem)
        {
            diving.FixGreedily(3e-4 * search.Lp.State.EntryCount);
        }
    }

    // Each of these needs a solved relaxation, and leaves it and the domain as they were.
    public void BeforeCuts()
    {
        diving.Round();
        if (IsMain && (search.Run.Incumbent is null || search.IsHasty))
        {
            Dive();
        }
    }

    public void AfterCuts()
    {
        diving.Round();
        Dive();
        if (!IsMain || search.Limit.IsReached)
        {
            return;
        }

        double budget = 20 + WorkSoFar;
        neighbourhoods.Remember();
        neighbourhoods.SearchRoundings(budget);
        for (int tries = 0; tries < 3 && search.Run.Incumbent is null && !search.Limit.IsReached; tries++)
        {
            Dive();
        }

        if (search.Run.Incumbent is null && !search.Limit.IsReached)
        {
            FeasibilityPump.Run(search, 5 * budget);
        }

        neighbourhoods.SearchNearIncumbent(budget);
        neighbourhoodWork = 0.3 * WorkSoFar;
    }

    public void AtNode()
    {
        if (
            divingWork
            < (
                search.Run.Incumbent is null ? 0.3
                : search.IsHasty ? 0.15
                : 0.04
            ) * WorkSoFar
        )
        {
            neighbourhoods.Remember();
            Dive();
        }
    }

    /// <summary>Needs the domain at the root, but no solved relaxation.</summary>
    public void BetweenPlunges()
    {
        if (IsMain && neighbourhoodWork < (search.IsHasty ? 0.6 : 0.1) * WorkSoFar)
        {
            double before = search.Limit.WorkDone,
                objective = search.Run.Objective;
            neighbourhoods.SearchNearIncumbent(20 + (0.1 * WorkSoFar));

            // Success earns most of the work back.
            neighbourhoodWork += (search.Limit.WorkDone - before) * (search.Run.Objective < objective ? 0.2 : 1);
        }
    }

    private void Dive()
    {
        double before = search.Limit.WorkDone;
        diving.Dive((DiveRule)(dives++ % 4), work: 50 + (2 * WorkSoFar));
        divingWork += search.Limit.WorkDone - before;
    }
}
