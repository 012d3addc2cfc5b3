using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>
/// A unit that divides the objective of every plan, when there is one: whole penalties, demands and capacities allow only whole
/// objectives. A bound can then be rounded up to the next multiple.
/// </summary>
internal sealed class ObjectiveGrid
{
    // A grid finer than this share of the first cost seen would gain nothing.
    private const int Finest = 1000;

    // What the rounding of a few operations can add to a multiple; anything more is a true fraction.
    private const double Rounding = 1e-15;

    // Above this many units, a fraction could hide within that rounding.
    private const double MostUnits = 1e10;

    private double firstCost;
    private int divisions = 1;
    private bool exists = true;

    public ObjectiveGrid(Problem problem)
    {
        foreach (Leg leg in problem.Legs)
        {
            Divide(leg.Penalty, leg.First, leg.End, 1);
        }

        // At any overflow, each tier costs its price times a sum of demands, capacities and its threshold.
        Instance instance = problem.Instance;
        foreach (OverflowTier tier in (OverflowTier[])[new(0, instance.OverflowPrice), .. instance.OverflowTiers])
        {
            Divide(tier.Price * tier.Above);
            for (int i = 0; i < problem.Legs.Length && exists; i++)
            {
                Divide(problem.Legs[i].Demand, problem.Legs[i].First, problem.Legs[i].End, tier.Price);
            }

            for (int arc = 0; arc < problem.ArcCount && exists; arc++)
            {
                Divide(instance.Topology.Arcs[arc].Capacity, 0, problem.Steps, tier.Price);
            }
        }

        foreach (OverflowCost cost in problem.OverflowCosts)
        {
            Divide(instance.OverflowPrice * cost.Allowance);
        }
    }

    /// <summary>Zero when there is no grid.</summary>
    public double Unit => exists ? firstCost / divisions : 0;

    /// <summary>The least possible objective that is not below the bound, allowing for the bound's own rounding errors.</summary>
    public double RoundUp(PriceBound bound)
    {
        if (Unit == 0)
        {
            return bound.Value;
        }

        double units = Math.Ceiling(((bound.Value - (1e-11 * bound.Magnitude)) / Unit) - 1e-4);
        return Math.Max(bound.Value, units * firstCost / divisions);
    }

    private void Divide(ByStep<double> series, int first, int end, double factor)
    {
        for (int step = first; step < (series.List is null ? first + 1 : end) && exists; step++)
        {
            Divide(double.IsNaN(series[step]) ? 0 : factor * series[step]);
        }
    }

    private void Divide(double cost)
    {
        if (cost == 0 || !exists)
        {
            return;
        }

        firstCost = firstCost == 0 ? cost : firstCost;
        for (int finer = divisions; finer <= Finest; finer += divisions)
        {
            double units = cost / firstCost * finer;
            if (units <= MostUnits && Math.Abs(units - Math.Round(units)) <= Rounding * units)
            {
                divisions = finer;
                return;
            }
        }

        exists = false;
    }
}
