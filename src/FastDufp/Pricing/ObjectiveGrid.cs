using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>
/// A unit that divides the objective of every plan, when there is one: whole penalties, demands and capacities allow
/// only whole objectives. A bound can then be rounded up to the next multiple. So it can to the next multiple of the
/// penalties alone, when it owes little to overflow.
/// </summary>
internal sealed class ObjectiveGrid
{
    // A grid finer than this share of the first cost seen would gain nothing.
    private const int Finest = 1000;

    // What the rounding of a few operations can add to a multiple; anything more is a true fraction.
    private const double Rounding = 1e-15;

    // Above this many units, a fraction could hide within that rounding.
    private const double MostUnits = 1e10;

    // A bound that passes a multiple by less than this share of the unit is not trusted to have passed it.
    private const double Doubt = 1e-4;

    private readonly double penaltyUnit;
    private double firstCost;
    private int divisions = 1;
    private bool exists;

    public ObjectiveGrid(Problem problem)
    {
        // Costs of delay are products of three numbers, which hardly ever share a unit.
        exists = !(problem.Service?.DelayPrice > 0);
        foreach (Leg leg in problem.Legs)
        {
            Divide(leg.Penalty, leg.First, leg.End, 1);
            Divide(leg.Class.DropPenalty ?? default, leg.First, leg.End, 1);
        }

        penaltyUnit = Unit;

        // At any overflow, each tier costs its price times a sum of demands, capacities and its threshold.
        Instance instance = problem.Instance;
        foreach (OverflowTier tier in (OverflowTier[])[new(0, instance.OverflowPrice), .. instance.Tiers])
        {
            Divide(tier.Price * tier.Above);
            for (int i = 0; i < problem.Legs.Length && exists; i++)
            {
                Divide(problem.Legs[i].Demand, problem.Legs[i].First, problem.Legs[i].End, tier.Price);
            }

            for (int arc = 0; arc < instance.ArcCount && exists; arc++)
            {
                Divide(
                    instance.Topology.Arcs[arc].Capacity,
                    0,
                    problem.Steps,
                    tier.Price * instance.Settings.MaxUtilization
                );
            }
        }

        foreach (OverflowCost cost in problem.OverflowCosts)
        {
            Divide(instance.OverflowPrice * cost.Allowance);
        }
    }

    /// <summary>Zero when there is no grid.</summary>
    public double Unit => exists ? firstCost / divisions : 0;

    /// <summary>
    /// The least possible objective that is not below the bound, allowing for the bound's own rounding errors.
    /// </summary>
    public double RoundUp(PriceBound bound)
    {
        double safe = bound.Value - (1e-11 * bound.Magnitude);
        if (penaltyUnit > 0 && bound.OverflowWeight < 1 && safe / penaltyUnit is > 0 and < MostUnits)
        {
            // A plan with the multiple below must make up the rest by overflow, at the full price.
            double below = Math.Floor(safe / penaltyUnit) * penaltyUnit,
                rest = safe - below - (Doubt * penaltyUnit);
            safe = rest > 0 ? Math.Max(safe, below + Math.Min(penaltyUnit, rest / bound.OverflowWeight)) : safe;
        }

        return Math.Max(bound.Value, Unit == 0 ? safe : Math.Ceiling((safe / Unit) - Doubt) * firstCost / divisions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(ByStep<double> series, int first, int end, double factor)
    {
        for (int step = first; step < (series.List is null ? first + 1 : end) && exists; step++)
        {
            Divide(double.IsNaN(series[step]) ? 0 : factor * series[step]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
