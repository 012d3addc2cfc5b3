using FastDufp.Linear.Propagation;

namespace FastDufp.Linear.Searching;

/// <summary>
/// The reduced costs of one solved relaxation. They limit how far each integer column can move before the cutoff.
/// </summary>
internal sealed class ReducedCosts(Search search)
{
    private readonly double[] costs = new double[search.Integers.Length];
    private readonly double[] anchors = new double[search.Integers.Length];
    private double bound = double.NegativeInfinity;
    private double usedCutoff = double.NegativeInfinity;

    /// <summary>Whether the cutoff has fallen since they were last used.</summary>
    public bool HaveNews => search.Cutoff < usedCutoff;

    /// <summary>The reduced cost of the k-th integer column.</summary>
    public double this[int k] => costs[k];

    /// <summary>Must follow the solve directly, before the domain changes.</summary>
    public void Record()
    {
        (bound, usedCutoff) = (search.Lp.Bound, double.PositiveInfinity);
        for (int k = 0; k < costs.Length; k++)
        {
            int column = search.Integers[k];
            costs[k] = search.Lp.State.ReducedCost(column);
            anchors[k] = costs[k] > 0 ? search.Domain.Lower[column] : search.Domain.Upper[column];
        }
    }

    /// <summary>
    /// Tightens the domain, which must lie within the recorded one. False if no better solution is left.
    /// </summary>
    public bool Tighten()
    {
        double room = search.Cutoff - bound;
        Domain domain = search.Domain;
        if (!HaveNews)
        {
            return true;
        }

        usedCutoff = search.Cutoff;
        for (int k = 0; k < costs.Length && room < double.PositiveInfinity; k++)
        {
            int column = search.Integers[k];
            double cost = costs[k],
                reach = cost > 0 ? domain.Upper[column] - anchors[k] : anchors[k] - domain.Lower[column];
            if (Math.Abs(cost) > 1e-6 && Math.Abs(cost) * reach > room && double.IsFinite(anchors[k]))
            {
                double steps = Math.Floor((room / Math.Abs(cost)) + 1e-4);
                if (steps < 1e6)
                {
                    domain.Tighten(new BoundChange(column, cost > 0, anchors[k] + (cost > 0 ? steps : -steps)));
                }
            }
        }

        search.Limit.Charge(5L * costs.Length);
        return search.Propagate() && room >= 0;
    }
}
