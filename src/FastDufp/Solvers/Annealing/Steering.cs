using System.Runtime.CompilerServices;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// Shapes the energy as an annealing proceeds. The true cost has a cliff at the allowance that traps a search, so each
/// step pays a level for overflow instead, which is steered to hold the overflow near the allowance, while the prices
/// follow the loads.
/// </summary>
internal sealed class Steering<TLanes>(Problem problem, Congestion<TLanes> congestion)
    where TLanes : struct, ILanes<TLanes, float>
{
    // Some of the stand-in energy stays to the end: it still tells apart plans that the true cost does not.
    private const float LastTruth = 0.9f;

    private readonly float[] overflow = new float[congestion.Levels.Length];
    private readonly float[] priceRates = new float[congestion.Levels.Length];
    private readonly float typicalLoad = congestion.Load(problem.TypicalDemand);
    private readonly float highestLevel = congestion.Price(problem.OverflowCosts[0].SteepestSlope);
    private float progress;

    public Schedule Schedule { get; private set; } = new();

    public float Temperature { get; private set; }

    public void Restart(Schedule schedule, ReadOnlySpan<double> prices, ReadOnlySpan<double> levels)
    {
        (Schedule, progress) = (schedule, 0);
        congestion.SetPrices(prices);
        for (int step = 0; step < problem.Steps; step++)
        {
            congestion.Levels[step] = Bounded(congestion.Price(levels[step]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceTo(float now)
    {
        Schedule schedule = Schedule;
        float main = Math.Min(1, now / (1 - schedule.Ending)),
            ending = Math.Max(0, 1 - ((1 - now) / schedule.Ending));
        Temperature = schedule.Temperature.At(main) * MathF.Pow(schedule.Quench, ending);
        congestion.HopPrice = schedule.HopCost.At(main) / (typicalLoad * problem.Steps);
        (congestion.Fall, congestion.Rise) = (Math.Min(1, schedule.Fall.At(main)), Math.Min(1, schedule.Rise.At(main)));
        congestion.Truth =
            ending == 0
                ? 0
                : new Ramp(Math.Min(LastTruth, schedule.FirstCliff / (highestLevel * typicalLoad)), LastTruth).At(
                    ending
                );
        for (int step = 0; step < problem.Steps; step++)
        {
            float level = Math.Max(schedule.UsualLevel, congestion.Levels[step] * typicalLoad),
                growth = MathF.Pow(level, main) / (typicalLoad * typicalLoad);
            congestion.SetStiffness(step, schedule.Stiffness.At(main) * growth);
            priceRates[step] = schedule.PriceRate.At(main) * growth;
        }

        congestion.Reprice(priceRates);
        congestion.MeasureOverflow(float.Lerp(1, schedule.LastForgiveness, now), overflow);
        float rate = schedule.LevelRate.At(now) * Math.Max(0, now - progress);
        progress = now;
        for (int step = 0; step < problem.Steps; step++)
        {
            ref float level = ref congestion.Levels[step];
            float target = OverflowWorth(level, step);
            level = Bounded(level * MathF.Exp(rate * Math.Min(1, (overflow[step] - target) / (target + typicalLoad))));
        }
    }

    /// <summary>The overflow at which the true cost's slope passes the level.</summary>
    private float OverflowWorth(float level, int step)
    {
        float slope = 0,
            amount = 0;
        foreach (OverflowTier kink in problem.OverflowCosts[step].Kinks)
        {
            amount = slope <= level ? congestion.Load(kink.Above) : amount;
            slope += congestion.Price(kink.Price);
        }

        return amount;
    }

    private float Bounded(float level) => Math.Min(highestLevel, Math.Max(Schedule.LeastLevel / typicalLoad, level));
}
