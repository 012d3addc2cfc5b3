using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>One kind of cuts. While the LP takes none of them, it sits out more and more rounds.</summary>
/// <param name="separate">Offers the pool cuts, until about the given amount of the search's work is done.</param>
internal sealed class Separator(Action<double> separate)
{
    private const int LongestRest = 16;

    private int rest;
    private int skipped;

    /// <summary>The LP took one of its cuts.</summary>
    public void Reward() => rest = 0;

    public void Run(CutPool pool, double workEnd)
    {
        if (++skipped >= rest)
        {
            (skipped, rest, pool.Source) = (0, Math.Min(LongestRest, rest + 1 + (rest / 2)), this);
            separate(workEnd);
        }
    }
}

/// <summary>All the kinds of cuts, with buffers for an LP of up to some number of rows.</summary>
internal sealed class Separators
{
    private readonly Search search;
    private readonly CutPool pool;
    private readonly Implications implications;
    private readonly CutPoint point;
    private readonly List<Dicuts> networks = [];
    private readonly List<Separator> kinds;

    public Separators(Search search, CutPool pool, Implications implications, int mostRows)
    {
        (this.search, this.pool, this.implications, MostRows) = (search, pool, implications, mostRows);
        point = new CutPoint(search, implications, mostRows);
        var sums = new SumCuts(search, point, pool);
        kinds =
        [
            new(new KnapsackCuts(search, point, pool).Separate),
            new(new TableauCuts(search, point, sums).Separate),
            new(new PathCuts(search, point, sums).Separate),
            new(new ZeroHalfCuts(search, point, sums).Separate),
            new(new ImplicationCuts(search, point, pool, implications).Separate),
        ];
        var switches = new Switches(search);
        foreach (FlowNetwork network in FlowNetwork.Find(search, switches))
        {
            var dicuts = new Dicuts(network, switches, point, pool);
            networks.Add(dicuts);
            kinds.Add(new(new GrownSets(search, dicuts).Separate));
            kinds.Add(new(new MinimumCuts(search, dicuts).Separate));
        }
    }

    public int MostRows { get; }

    /// <summary>Offers the pool cuts for the LP's solution. Each kind may take about so much work.</summary>
    public void Separate(double work)
    {
        SolveLimit limit = search.Limit;
        implications.WorkEnd = limit.WorkDone + work;
        point.Update();
        networks.ForEach(dicuts => dicuts.Update());
        foreach (Separator kind in kinds)
        {
            kind.Run(pool, implications.WorkEnd = limit.WorkDone + work);
        }
    }
}
