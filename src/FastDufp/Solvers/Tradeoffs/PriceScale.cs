using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>The overflow prices that lead to the two ends, and the instance under other costs.</summary>
internal sealed class PriceScale
{
    // At the highest price, this share of a typical demand's overflow is worth a change.
    private const double NegligibleShare = 1e-4;

    /// <param name="problem">What is planned.</param>
    /// <param name="blindOverflow">The excess overflow of the plan that ignores capacity.</param>
    public PriceScale(Problem problem, double blindOverflow)
    {
        // All of that overflow is then worth half a change, so no change is made for its sake.
        Lowest = InRange(problem.TypicalCost / 2 / Math.Max(blindOverflow, problem.TypicalDemand));
        Highest = InRange(problem.TypicalCost / problem.TypicalDemand / NegligibleShare);
        double[] penalties = [.. problem.Legs.SelectMany(PenaltiesOf).Distinct().Take(2)];
        bool hasOtherCosts =
            problem.Service is not null || Array.Exists(problem.Instance.Tiers, tier => tier.Price > 0);
        OnlyCost = !hasOtherCosts && penalties is ([] or [> 0]) ? penalties.FirstOrDefault(1) : null;
    }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The penalty of every change, where nothing else adds to a plan's other cost; otherwise null.</summary>
    public double? OnlyCost { get; }

    public static Instance At(Instance instance, double price) =>
        new(instance, instance.Steps, instance.Topology, instance.Flows) { OverflowPrice = price };

    /// <summary>
    /// With one penalty, and without tiers or a price on delay, each of which can make a change pay at any overflow
    /// price. Dropping keeps its cost, or the fewest changes would serve nobody.
    /// </summary>
    public static Instance CountingChanges(Instance instance, double penalty) =>
        new(
            instance,
            instance.Steps,
            instance.Topology,
            [.. instance.Flows.Select(flow => flow with { OwnPenalty = null })]
        )
        {
            Penalty = new ByStep<double>(penalty),
            Tiers = [],
            DelayPrice = 0,
        };

    private static IEnumerable<double> PenaltiesOf(Leg leg) =>
        leg.Penalty.List?[leg.First..leg.End] ?? [leg.Penalty[0]];

    private static double InRange(double price) => Math.Clamp(price, 1 / Limits.Number, Limits.Number);
}
