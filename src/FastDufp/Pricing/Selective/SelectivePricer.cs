using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Selective;

/// <summary>
/// Selective pricing for a caller with no sequences of its own to go by: each leg is screened against its last cheapest
/// one.
/// </summary>
internal sealed class SelectivePricer(Problem problem, WorkerTeam team, Plan start) : Pricer(problem)
{
    private readonly SelectivePricing pricing = new(problem, team);
    private readonly Plan cheapest = start.Copy();
    private double[]? cutoffs;
    private int reclaimAt;

    public override bool Price(double[] prices, Budget budget, double[]? cutoffs = null)
    {
        this.cutoffs = cutoffs;
        if (!pricing.Price(new Tariff(prices), cheapest, budget))
        {
            return false;
        }

        pricing.Costs.CopyTo(Costs, 0);
        for (int leg = 0; leg < Costs.Length; leg++)
        {
            pricing.Routes[leg]?.WriteTo(cheapest.Paths, cheapest[Problem.Legs[leg]]);
        }

        if (cheapest.Paths.Count > reclaimAt)
        {
            cheapest.Paths.Reclaim(cheapest.PathAt);
            reclaimAt = (2 * cheapest.Paths.Count) + (Problem.LegSteps / 4);
        }

        return true;
    }

    public override bool TryGetRoute(int leg, PathStore store, Span<int> paths)
    {
        bool isKept = cutoffs is null || Costs[leg] < cutoffs[leg];
        if (isKept)
        {
            Plan.Rename(cheapest[Problem.Legs[leg]], cheapest.Paths, paths, store);
        }

        return isKept;
    }

    public override void Dispose() { }
}
