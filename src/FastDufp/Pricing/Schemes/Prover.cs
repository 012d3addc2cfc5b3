using FastDufp.Paths;
using FastDufp.Pricing.Selective;
using FastDufp.Running;

namespace FastDufp.Pricing.Schemes;

/// <summary>What a tariff proves: by its prices alone, and with its levels when it has any.</summary>
internal readonly record struct Proof(PriceBound ByPrices, PriceBound? WithLevels)
{
    public PriceBound Best => WithLevels?.Value > ByPrices.Value ? WithLevels.Value : ByPrices;
}

/// <summary>Works out what a tariff proves, exactly and in double precision, whichever method found it.</summary>
internal static class Prover
{
    /// <summary>Null when the budget ends first.</summary>
    /// <param name="problem">What is priced.</param>
    /// <param name="tariff">What load pays.</param>
    /// <param name="known">Any valid plan. A good one saves work, and none changes the result.</param>
    /// <param name="team">Shares the work.</param>
    /// <param name="budget">Charged for it.</param>
    public static Proof? Prove(Problem problem, Tariff tariff, Plan known, WorkerTeam team, Budget budget)
    {
        var plain = new Tariff(tariff.Prices);
        if (CostsUnder(problem, plain, known, team, budget) is not { } costs)
        {
            return null;
        }

        var byPrices = PriceBound.Of(problem, plain, costs);
        if (tariff.Levels is null)
        {
            return new Proof(byPrices, null);
        }

        // Levels change the cost of only those legs that are larger than some arc.
        int[] large = [.. Enumerable.Range(0, costs.Length).Where(leg => problem.CanBeOversize(problem.Legs[leg]))];
        var pricing = new SelectivePricing(problem, team);
        if (!pricing.Screen(tariff, known, budget, legs: large) || pricing.Search(pricing.Unsearched) is null)
        {
            return null;
        }

        Array.ForEach(large, leg => costs[leg] = pricing.Costs[leg]);
        return new Proof(byPrices, PriceBound.Of(problem, tariff, costs));
    }

    private static double[]? CostsUnder(Problem problem, Tariff plain, Plan known, WorkerTeam team, Budget budget)
    {
        var selective = new SelectivePricing(problem, team);
        if (!selective.Screen(plain, known, budget))
        {
            return null;
        }

        double unsettledShare = (double)selective.Unsearched / Math.Max(1, problem.Legs.Length);
        if (!PricingChoice.IsAllInOneFaster(problem, unsettledShare))
        {
            return selective.Search(selective.Unsearched) is null ? null : selective.Costs;
        }

        using var pricer = Pricer.ForBounds(problem, team);
        return pricer.Price(plain.Prices, budget) ? pricer.Costs : null;
    }
}
