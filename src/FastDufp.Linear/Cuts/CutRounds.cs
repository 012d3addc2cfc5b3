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

    /// <summary>Whether cuts raised the root's bound.</summary>
    public bool HaveHelped { get; set; }

    /// <summary>Needs a solved relaxation, and leaves one. False if the search is over.</summary>
    /// <param name="afterRound">Runs on each new solution.</param>
    public bool RunAtRoot(Action afterRound)
    {
        int rounds = !search.IsMain ? (int)5 : search.IsHasty ? 10 : (int)200;
        var progress = new CutProgress(search);
        for (int round = 0; round < rounds && lp.Fractional.Count > 0; round++)
        {
            Separate(2 + (5e-4 * Math.Min(search.EntryCount, 100_000)));
            List<Cut> cuts = Pool.Take(100 + (search.Problem.RowCount / 5), 1000 + (search.EntryCount / 2));
            if (cuts.Count == 0 || search.Limit.IsReached)
            {
                break;
            }

            lp.Exchange(cuts, mostIdle: (int)2);
            if (!search.SolveRoot())
            {
                // If the simplex could not cope with the cuts, the search goes on without them.
                lp.DropCuts();
                return search.SolveRoot();
            }

            afterRound();
            if (!progress.IsWorthGoingOn())
            {
                break;
            }
        }

        // Cuts that did nothing for the bound stay only if they hardly slow the tree down.
        HaveHelped |= progress.HasRisen;
        lp.Exchange([], mostIdle: 0);
        if (!HaveHelped && lp.State.EntryCount - lp.State.RowCount > 1.3 * search.EntryCount)
        {
            lp.DropCuts();
        }

        return search.SolveRoot();
    }

    /// <summary>Adds cuts for a node's solution. False if there were none, and the LP is still solved.</summary>
    public bool AddAtNode()
    {
        Separate(0.5 + (1e-4 * Math.Min(search.EntryCount, 100_000)));

        List<Cut> cuts = Pool.Take((int)20 + (search.Problem.RowCount / 20), 200 + (search.EntryCount / 10));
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
