using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing.Selective;
using FastDufp.Running;

namespace FastDufp.Cli.Reports;

/// <summary>A plan as an operator asks about it: what each arc carries, and why each commodity moves. The figures are rescored from the routes.</summary>
internal sealed class ReportAnalysis
{
    private readonly double[] loads;
    private readonly double[] prices;
    private readonly ShortestLengths shortest;

    /// <param name="instance">What was planned.</param>
    /// <param name="solution">A valid solution for it.</param>
    /// <param name="cancellation">Stops the analysis with an exception.</param>
    public ReportAnalysis(Instance instance, Solution solution, CancellationToken cancellation)
    {
        using var team = new WorkerTeam(Environment.ProcessorCount);
        Solution = solution;
        Problem = new Problem(instance, team, VectorWidths.Widest, cancellation);
        Plan = PlanRoutes.ToPlan(Problem, solution.Routes);
        var scorer = new Scorer(Problem);
        Score = scorer.Score(Plan);
        loads = scorer.Loads;
        prices = new double[loads.Length];
        foreach ((int arc, int step, double price) in solution.Certificate?.Prices ?? [])
        {
            prices[Cell(arc, step - 1)] = price;
        }

        shortest = new ShortestLengths(Problem);
        Stretches = Problem.Legs.SelectMany(StretchesOf, (leg, stretch) => (leg.Commodity, stretch)).ToLookup(entry => entry.Commodity, entry => entry.stretch);
    }

    public Solution Solution { get; }

    public Problem Problem { get; }

    public Plan Plan { get; }

    public Score Score { get; }

    public Instance Instance => Problem.Instance;

    /// <summary>By commodity, in order of time.</summary>
    public ILookup<int, Stretch> Stretches { get; }

    public double Load(int arc, int step) => loads[Cell(arc, step)];

    public double Price(int arc, int step) => prices[Cell(arc, step)];

    /// <summary>NaN where the arc is absent.</summary>
    public double Capacity(int arc, int step) => Instance.Topology.Arcs[arc].Capacity[step];

    private int Cell(int arc, int step) => (arc * Instance.Steps) + step;

    private IEnumerable<Stretch> StretchesOf(Leg leg)
    {
        for (int start = 0, end; start < leg.Length; start = end)
        {
            end = Plan.SegmentEnd(Plan[leg], start);
            int previous = start > 0 ? Plan[leg][start - 1] : leg.InitialPath, path = Plan[leg][start];
            var stretch = new Stretch(leg.First + start, leg.First + end, leg.Origin, path, shortest.Of(leg, leg.First + start, leg.First + end), default);
            yield return start == 0 && leg.BeginsWithChange ? stretch with { Reason = WhyForced(leg) }
                : previous != PathStore.NoPath && previous != path ? stretch with { Reason = WhyLeft(Plan.Paths[previous], stretch, leg) }
                : stretch;
        }
    }

    private ChangeReason WhyForced(Leg leg)
    {
        Commodity commodity = Instance.Flows[leg.Commodity];
        string[] nodes = Instance.Topology.Nodes;
        return leg.First > 0 || commodity.InitialNodes![0] != nodes[leg.Origin] || commodity.InitialNodes[^1] != nodes[leg.Destination]
            ? new ChangeReason(ChangeCause.EndpointMoved)
            : new ChangeReason(ChangeCause.PathLost, AbsentArc(commodity.InitialArcs, 0), 0);
    }

    private ChangeReason WhyLeft(ReadOnlySpan<int> old, Stretch stretch, Leg leg)
    {
        ByStep<double> demand = leg.Demand;
        int lostAt = leg.Class.AllowedUntil(old, stretch.First, stretch.End);
        var reason = lostAt == stretch.End
            ? new ChangeReason(ChangeCause.Other)
            : new ChangeReason(lostAt == stretch.First ? ChangeCause.PathLost : ChangeCause.AheadOfLoss, AbsentArc(old, lostAt), lostAt);

        // The worst overflow that staying would have added, with all other routes as they are.
        double worst = 0;
        foreach (int arc in old)
        {
            for (int step = stretch.First; step < lostAt && !Plan.Paths[stretch.Path].Contains(arc); step++)
            {
                double added = Math.Min(demand[step], Load(arc, step) + demand[step] - Capacity(arc, step));
                if (added > worst)
                {
                    (worst, reason) = (added, new ChangeReason(ChangeCause.Congestion, arc, step));
                }
            }
        }

        return reason;
    }

    private int AbsentArc(ReadOnlySpan<int> path, int step)
    {
        foreach (int arc in path)
        {
            if (double.IsNaN(Capacity(arc, step)))
            {
                return arc;
            }
        }

        return -1;
    }
}
