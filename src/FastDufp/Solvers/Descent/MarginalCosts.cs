using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Descent;

/// <summary>What a lifted leg would truly add to the cost of overflow, with all other legs where they are.</summary>
internal sealed class MarginalCosts(Problem problem, LoadedPlan loaded) : LegCosts(problem)
{
    private readonly Problem problem = problem;

    // By kink of the overflow cost, then by index into the leg: how much more can overflow before it is reached.
    private readonly double[] slack = problem.Workspace.Take<double>(
        problem.OverflowCosts[0].Kinks.Length * problem.Steps
    );
    private readonly double[] prices = problem.Workspace.Take<double>(
        problem.OverflowCosts[0].Kinks.Length * problem.Steps
    );
    private double everyUnit;

    /// <param name="leg">Must be lifted.</param>
    /// <param name="tiePrice">What each unit of overflow pays besides, even within the allowance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(Leg leg, double tiePrice = 0)
    {
        Reset(leg);
        bool isSteepest = true;
        for (int i = 0; i < leg.Length; i++)
        {
            ReadOnlySpan<OverflowTier> kinks = problem.OverflowCosts[leg.First + i].Kinks;
            for (int kink = 0, at = i; kink < kinks.Length; kink++, at += problem.Steps)
            {
                (slack[at], prices[at]) = (
                    double.MaxNative(0, kinks[kink].Above - Math.Max(0, loaded.Overflow[leg.First + i])),
                    kinks[kink].Price
                );
                isSteepest &= slack[at] == 0 || prices[at] == 0;
            }
        }

        IsAdditive = isSteepest;
        everyUnit = tiePrice + (isSteepest ? problem.OverflowCosts[leg.First].SteepestSlope : 0);
        Ticks += 3 * leg.Length;
    }

    /// <summary>Keeps the leg off one cell, by index into the leg.</summary>
    public void Bar(int arc, int index) => Surcharge(arc, index, double.PositiveInfinity);

    /// <summary>Makes the cost the overflow itself.</summary>
    public void AimAtOverflow(Leg leg)
    {
        Reset(leg, countsService: false);
        (IsAdditive, everyUnit) = (true, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Bend(Span<double> sums, int firstIndex)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            double cost = everyUnit * sums[i];
            for (int at = firstIndex + i; at < slack.Length; at += problem.Steps)
            {
                cost += prices[at] * double.MaxNative(0, sums[i] - slack[at]);
            }

            sums[i] = cost;
        }

        Ticks += 2 * sums.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool TryFill(int arc, Span<double> row)
    {
        if (
            loaded.HasRoom(arc, Leg.PeakDemand)
            || !StepRows.Spill(loaded.ExcessOf(arc, Leg.First, row.Length), Demands, row)
        )
        {
            return false;
        }

        for (int i = 0; IsAdditive && everyUnit != 1 && i < row.Length; i++)
        {
            row[i] *= everyUnit;
        }

        return true;
    }
}
