using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>
/// When each leg best changes its path over the whole horizon, if capacity is no object. It takes time in line with the
/// horizon. It bounds the penalties of any sequence, and it is what a window knows of the steps beyond its end.
/// </summary>
internal sealed class ChangeSchedule
{
    private readonly Leg[] legs;
    private readonly int[] nextChange;
    private readonly double[] leastPenalty;
    private readonly double[] leastService;
    private double[]? unloadedCosts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChangeSchedule(Problem problem, CancellationToken cancellation)
    {
        legs = problem.Legs;
        leastPenalty = new double[legs.Length];
        nextChange = problem.Workspace.Take<int>(problem.LegSteps);
        Costs = problem.Workspace.Take<double>(problem.Legs.Length);
        KeptUntil = problem.Workspace.Take<int>(problem.Legs.Length);
        leastService = problem.Service is null ? [] : problem.Workspace.Take<double>(legs.Length);
        int[] until = problem.HoldingTimes.Until;

        // The steps at which the path in use could end, latest and cheapest first, each with the cost from there on.
        var ends = new PathEnd[problem.Steps + 1];
        for (int index = 0; index < Costs.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Leg leg = legs[index];
            leastPenalty[index] = double.PositiveInfinity;
            if (problem.Service is { } service)
            {
                leastService[index] = service.LeastOf(leg);
            }

            int head = 0,
                tail = 0;
            ends[tail++] = new PathEnd(leg.End, 0, 0);
            for (int step = leg.End - 1; step >= leg.First; step--)
            {
                while (ends[head].Step > until[leg.Offset + step - leg.First])
                {
                    head++;
                }

                leastPenalty[index] = double.MinNative(leastPenalty[index], leg.Penalty[step]);
                PathEnd best = ends[head],
                    here = new(step, best.Cost + leg.Penalty[step], best.Changes + 1);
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

    /// <summary>No sequence of the leg has lower service costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastService(int leg) => leastService.Length == 0 ? 0 : leastService[leg];

    /// <summary>No sequence of the leg has a lower <see cref="Problem.OwnCostOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastOwnCost(int leg) => unloadedCosts?[leg] ?? Costs[leg] + LeastService(leg);

    /// <summary>
    /// Takes each leg's cost at no prices, which makes <see cref="LeastOwnCost"/> exact and spares searches.
    /// </summary>
    public void Learn(ReadOnlySpan<double> costsAtNoPrices) => unloadedCosts = costsAtNoPrices.ToArray();

    /// <summary>
    /// By leg: the step at which it leaves its initial path, which is its first step when it has none.
    /// </summary>
    public int[] KeptUntil { get; }

    /// <summary>
    /// The earliest step until which the path in use at <paramref name="step"/> must last, for the rest of the leg to
    /// cost the least.
    /// </summary>
    public int NextChange(Leg leg, int step) => nextChange[leg.Offset + step - leg.First];

    /// <summary>
    /// Lets the leg keep the path that it has before <paramref name="step"/>, until its next change or as long as it
    /// may.
    /// </summary>
    public void HoldOn(Plan plan, Leg leg, int step)
    {
        if (leg.First < step && step < leg.End)
        {
            int path = plan[leg][step - 1 - leg.First];
            int until = leg.Class.AllowedUntil(plan.Paths[path], step, NextChange(leg, step - 1));
            plan[leg][(step - leg.First)..(until - leg.First)].Fill(path);
        }
    }

    /// <summary>
    /// The least penalties of a sequence that pays for so many changes, other than staying on the initial path
    /// throughout.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastToMove(int leg, int fewest = 0, int most = int.MaxValue)
    {
        fewest = Math.Max(fewest, legs[leg].InitialPath == PathStore.NoPath ? 0 : 1);
        return fewest > most || legs[leg].Class.PinnedPath is not null
            ? double.PositiveInfinity
            : double.MaxNative(Costs[leg], fewest * leastPenalty[leg]);
    }

    /// <summary>Writes, by index into the leg, the least penalties that follow a path which starts there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WritePenaltiesAfter(Leg leg, Span<double> penalties)
    {
        for (int index = leg.Length - 1; index >= 0; index--)
        {
            int next = nextChange[leg.Offset + index];
            penalties[index] = next == leg.End ? 0 : leg.Penalty[next] + penalties[next - leg.First];
        }
    }

    private readonly record struct PathEnd(int Step, double Cost, int Changes)
    {
        // Where changes are free, fewer are still better.
        public bool IsBetterThan(PathEnd other) => Cost < other.Cost || (Cost == other.Cost && Changes < other.Changes);
    }
}
