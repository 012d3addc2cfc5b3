using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>The figures of a plan.</summary>
internal sealed record Score(
    double Objective,
    int PathChanges,
    double ExcessOverflow,
    int[] ChangesByStep,
    double[] OverflowByStep
)
{
    /// <summary>How many cells overflow.</summary>
    public int OverloadedCells { get; init; }

    public ServiceFigures Service { get; init; }
}

/// <summary>What a plan pays for delay and for dropping, and the demand that it drops, summed over the steps.</summary>
internal readonly record struct ServiceFigures(double DelayCost, double DropCost, double DroppedDemand);

/// <summary>The one scorer: every figure that is reported comes from here. One thread at a time.</summary>
internal sealed class Scorer(Problem problem)
{
    private readonly double[] constantDemand = problem.Workspace.Take<double>(problem.Steps);

    /// <summary>By cell, for the plan that was scored or counted last.</summary>
    public double[] Loads { get; } = problem.Workspace.Take<double>(problem.Capacity.Length);

    /// <summary>The work of scoring one plan.</summary>
    public static long TicksFor(Problem problem) =>
        (100L * problem.Legs.Length) + (5L * problem.LegSteps) + (3L * problem.Capacity.Length);

    /// <inheritdoc cref="CountLoads"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Score(Plan plan, bool evenIfCancelled = false)
    {
        CountLoads(plan, evenIfCancelled);
        var changes = new int[problem.Steps];
        double objective = problem.ForcedCost,
            excess = 0;
        int allChanges = 0;
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> paths = plan[leg];
            changes[leg.First] += leg.BeginsWithChange ? 1 : 0;
            for (int start = leg.FirstChangeIn(paths); start < paths.Length; start = Plan.SegmentEnd(paths, start))
            {
                changes[leg.First + start]++;
            }

            objective += leg.PenaltiesOf(paths);
        }

        ServiceFigures service = problem.Service is { } costs ? ServiceOf(plan, costs) : default;
        objective += service.DelayCost + service.DropCost;
        double[] overflow = OverflowByStep(out int overloaded);
        for (int step = 0; step < overflow.Length; step++)
        {
            objective += problem.OverflowCosts[step].Of(overflow[step]);
            excess += Math.Max(0, overflow[step] - problem.OverflowCosts[step].Allowance);
            allChanges += changes[step];
        }

        return new Score(objective, allChanges, excess, changes, overflow)
        {
            OverloadedCells = overloaded,
            Service = service,
        };
    }

    /// <summary>Fills <see cref="Loads"/>.</summary>
    /// <exception cref="OperationCanceledException">The problem is very large, and the caller cancelled.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountLoads(Plan plan, bool evenIfCancelled = false)
    {
        CancellationToken cancellation = evenIfCancelled ? default : problem.CancellationIfLarge;
        Array.Clear(Loads);
        Span2D<double> loads = Loads.ByArc(problem.Steps);
        foreach (Leg leg in problem.Legs)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> paths = plan[leg];
            ReadOnlySpan<double> demands = leg.DemandsIn(constantDemand);
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                foreach (int arc in plan.Paths[paths[start]])
                {
                    StepRows.Add(demands[start..end], loads.GetRowSpan(arc)[(leg.First + start)..]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ServiceFigures ServiceOf(Plan plan, ServiceCosts costs)
    {
        (double delay, double drop, double dropped) = (0, 0, 0);
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> paths = plan[leg];
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                double cost = costs.Of(leg, plan.Paths[paths[start]], leg.First + start, leg.First + end);
                if (paths[start] == problem.UnservedPath)
                {
                    drop += cost;
                    dropped += leg.DemandOver(leg.First + start, leg.First + end);
                }
                else
                {
                    delay += cost;
                }
            }
        }

        return new ServiceFigures(delay, drop, dropped);
    }

    /// <summary>
    /// A load that passes its capacity by rounding alone does not overflow, nor does a step so pass its allowance or a
    /// tier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] OverflowByStep(out int overloaded)
    {
        overloaded = 0;
        (double[] overflow, double[] doubt) = (new double[problem.Steps], new double[problem.Steps]);
        (double[] loads, double[] capacity, double rounding) = (Loads, problem.Capacity, problem.LoadRounding);
        for (int row = 0; row < loads.Length; row += overflow.Length)
        {
            for (int step = 0, cell = row; step < overflow.Length; step++, cell++)
            {
                if (loads[cell] - capacity[cell] > rounding * capacity[cell])
                {
                    overflow[step] += loads[cell] - capacity[cell];
                    doubt[step] += rounding * loads[cell];
                    overloaded++;
                }
            }
        }

        for (int step = 0; step < overflow.Length; step++)
        {
            foreach (OverflowTier kink in problem.OverflowCosts[step].Kinks)
            {
                bool isRounding =
                    kink.Above > 0 && overflow[step] > kink.Above && overflow[step] - kink.Above <= doubt[step];
                overflow[step] = isRounding ? kink.Above : overflow[step];
            }
        }

        return overflow;
    }
}
