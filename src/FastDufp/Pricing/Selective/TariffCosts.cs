using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Pricing.Selective;

/// <summary>What a leg pays under a tariff, and under terms of its own.</summary>
internal sealed class TariffCosts(Problem problem, bool[] isPriced) : LegCosts(problem)
{
    private readonly Problem problem = problem;
    private Tariff tariff = null!;

    /// <summary>Whether the leg may pay more somewhere than its demand times the price.</summary>
    public bool IsAbovePrices { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(Leg leg, Tariff tariff, LegTerms? terms)
    {
        Reset(leg);
        this.tariff = tariff;
        IsAbovePrices = tariff.Levels is not null && problem.CanBeOversize(leg);
        for (int i = 0; i < terms?.Surcharges.Count; i++)
        {
            (int arc, int step) = Math.DivRem(terms.Surcharges[i].Cell, problem.Steps);
            Surcharge(arc, step - leg.First, terms.Surcharges[i].Cost);
            IsAbovePrices = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool TryFill(int arc, Span<double> row)
    {
        bool isOversize = tariff.Levels is not null && Leg.PeakDemand > problem.LeastCapacity[arc];
        if (!isOversize && !isPriced[arc])
        {
            return false;
        }

        int cell = (arc * problem.Steps) + Leg.First;
        ReadOnlySpan<double> demands = Demands,
            prices = tariff.Prices.AsSpan(cell, row.Length);
        StepRows.Multiply(demands, prices, row);
        if (isOversize)
        {
            ReadOnlySpan<double> capacity = problem.Capacity.AsSpan(cell, row.Length);
            ReadOnlySpan<double> levels = tariff.Levels.AsSpan(Leg.First, row.Length);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] += double.MaxNative(0, levels[i] - prices[i]) * double.MaxNative(0, demands[i] - capacity[i]);
            }

            Ticks += row.Length;
        }

        return true;
    }
}
