using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>Judges whether rounds of cuts at the root still pay for their work.</summary>
/// <param name="search">Its relaxation must be solved.</param>
/// <param name="first">The bound before any cuts, also before a restart.</param>
internal sealed class CutProgress(Search search, double first)
{
    private readonly double started = search.Limit.WorkDone;

    // As of the last round that made progress.
    private double bound = search.Lp.Bound;
    private double work;
    private int tightCount;
    private int stalls;

    public bool HasRisen => search.Lp.Bound - first > (1e-6 * Math.Abs(first)) + 1e-9;

    /// <summary>To be asked after each round.</summary>
    public bool IsWorthGoingOn()
    {
        NodeLp lp = search.Lp;
        double spent = search.Limit.WorkDone - started;

        // Under a poor incumbent or none, the gain so far stands in for the gap.
        double gap = Math.Min(search.Cutoff - first, 4 * (lp.Bound - first));
        stalls++;
        if (HasRisen && lp.Bound - bound > (search.IsPatient ? 0.003 : 0.02) * gap)
        {
            (bound, work, stalls) = (lp.Bound, spent, 0);
        }
        else if (!HasRisen && lp.TightCount > (1.1 * tightCount) + 5)
        {
            // Where many solutions share the bound, cuts must first wear them all away.
            (tightCount, stalls) = (lp.TightCount, 0);
        }

        return search.IsPatient
            ? stalls < 10 && spent - work < (stalls < 3 ? 1000 : 200) + (0.3 * work)
            : stalls < 3 && !(search.IsHasty && spent > 300);
    }
}
