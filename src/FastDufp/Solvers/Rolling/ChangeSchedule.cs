using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// When each leg best changes its path over the whole horizon, if capacity is no object. It takes time in line with the horizon,
/// and it is what a window knows of the steps beyond its end.
/// </summary>
internal sealed class ChangeSchedule
{
    private readonly int[] nextChange;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChangeSchedule(Problem problem)
    {
        nextChange = new int[problem.LegSteps];
        Costs = new double[problem.Legs.Length];
        KeptUntil = new int[problem.Legs.Length];
        int[] until = problem.HoldingTimes.Until;

        // The steps at which the path in use could end, latest and cheapest first, each with the cost from there on.
        var ends = new Ending[problem.Steps + 1];
        for (int index = 0; index < Costs.Length; index++)
        {
            Leg leg = problem.Legs[index];
            int head = 0, tail = 0;
            ends[tail++] = new Ending(leg.End, 0, 0);
            for (int step = leg.End - 1; step >= leg.First; step--)
            {
                while (ends[head].Step > until[leg.Offset + step - leg.First])
                {
                    head++;
                }

                Ending best = ends[head], here = new(step, best.Cost + leg.Penalty[step], best.Changes + 1);
                (nextChange[leg.Offset + step - leg.First], Costs[index]) = (best.Step, best.Cost);
                while (tail > head && !ends[tail - 1].IsBetterThan(here))
                {
                    tail--;
                }

                ends[tail++] = here;
            }

            while (ends[head].Step > leg.KeepUntil)
            {
                head++;
            }

            KeptUntil[index] = ends[head].Step;
            Costs[index] = leg.InitialPath == PathStore.NoPath ? Costs[index] : ends[head].Cost;
        }
    }

    /// <summary>By leg: its least penalties, beyond <see cref="Leg.BeginsWithChange"/>.</summary>
    public double[] Costs { get; }

    /// <summary>By leg: the step at which it leaves its initial path, which is its first step when it has none.</summary>
    public int[] KeptUntil { get; }

    /// <summary>The earliest step until which the path in use at <paramref name="step"/> must last, for the rest of the leg to cost the least.</summary>
    public int NextChange(Leg leg, int step) => nextChange[leg.Offset + step - leg.First];

    private readonly record struct Ending(int Step, double Cost, int Changes)
    {
        // Where changes are free, fewer are still better.
        public bool IsBetterThan(Ending other) => Cost < other.Cost || (Cost == other.Cost && Changes < other.Changes);
    }
}
