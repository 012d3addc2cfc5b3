using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Adds rounds of cuts to the relaxation: at the root while they raise its bound, and then at some nodes.
/// </summary>
internal sealed class CutRounds(Search search)
{
    private readonly Implications implications = new(search);
    private readonly NodeLp lp = search.Lp;
    private Separators? separators;

    public CutPool Pool { get; } = new(search);

    /// <summary>The root's bound before any cuts.</summary>
    public double? FirstBound { get; set; }

    /// <summary>Whether the root's rounds ended while the search was not yet patient.</summary>
    public bool WereBrief { get; private set; }

    /// <summary>Whether cuts raised the root's bound.</summary>
    public bool HaveHelped { get; set; }

    /// <summary>Needs a solved relaxation, and leaves one. False if the search is over.</summary>
    /// <param name="afterRound">Runs on each new solution. False ends the rounds.</param>
    public bool RunAtRoot(Func<bool> afterRound)
    {
        int rounds =
            !search.IsMain ? 5
            : search.IsHasty ? 10
            : 200;
        var progress = new CutProgress(search, FirstBound ??= lp.Bound);
        for (int round = 0; round < rounds && lp.Fractional.Count > 0; round++)
        {
            Separate((search.IsPatient ? 1 : 0.3) * (2 + (5e-4 * Math.Min(search.EntryCount, 100_000))));
            List<Cut> cuts = Pool.Take(100 + (search.Problem.RowCount / 5), 1000 + (search.EntryCount / 2));
            if (cuts.Count == 0 || search.Limit.IsReached)
            {
                break;
            }

            lp.Exchange(cuts, mostIdle: 2);
            if (!search.SolveRoot())
            {
                // If the simplex could not cope with the cuts, the search goes on without them.
                lp.DropCuts();
                return search.SolveRoot();
            }

            bool goesOn = afterRound();
            if (!goesOn || !progress.IsWorthGoingOn())
            {
                break;
            }
        }

        // Cuts that did nothing for the bound stay only in a long solve, and if they hardly slow it down.
        (HaveHelped, WereBrief) = (progress.HasRisen, !search.IsPatient);
        lp.Exchange([], mostIdle: 0);
        if (!HaveHelped && lp.State.EntryCount - lp.State.RowCount > (search.IsPatient ? 1.3 : 1) * search.EntryCount)
        {
            lp.DropCuts();
        }

        return search.SolveRoot();
    }

    /// <summary>Adds cuts for a node's solution. False if there were none, and the LP is still solved.</summary>
    public bool AddAtNode()
    {
        Separate(0.5 + (1e-4 * Math.Min(search.EntryCount, 100_000)));

        List<Cut> cuts = Pool.Take(20 + (search.Problem.RowCount / 20), 200 + (search.EntryCount / 10));
        if (cuts.Count > 0)
        {
            lp.Exchange(cuts, NodeLp.MostIdleInTree);
        }

        return cuts.Count > 0;
    }

    private void Separate(double work)
    {
        if (separators is null || separators.MostRows < lp.State.RowCount)
        {
            separators = new Separators(search, Pool, implications, (2 * lp.State.RowCount) + 500);
        }

        separators.Separate(work);
    }
}
