using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>The figures of a plan.</summary>
internal sealed record Score(double Objective, int PathChanges, double ExcessOverflow, int[] ChangesByStep, double[] OverflowByStep);

/// <summary>The one scorer: every figure that is reported comes from here. One thread at a time.</summary>
internal sealed class Scorer(Problem problem)
{
    private readonly double[] constantDemand = new double[problem.Steps];

    /// <summary>By cell, for the plan that was scored or counted last.</summary>
    public double[] Loads { get; } = new double[problem.Capacity.Length];

    /// <summary>The work of scoring one plan.</summary>
    public static long TicksFor(Problem problem) => (15L * problem.LegSteps) + (3L * problem.Capacity.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Score(Plan plan)
    {
        int steps = problem.Steps;
        var changes = new int[steps];
        var overflow = new double[steps];
        double objective = problem.ForcedCost, excess = 0;
        double[] loads = Loads, capacity = problem.Capacity;
        CountLoads(plan);
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> paths = plan[leg];
            objective += leg.PenaltiesOf(paths);
            changes[leg.First] += leg.BeginsWithChange || (leg.InitialPath != PathStore.NoPath && leg.InitialPath != paths[0]) ? 1 : 0;
            for (int i = 1; i < paths.Length; i++)
            {
                changes[leg.First + i] += paths[i] != paths[i - 1] ? 1 : 0;
            }
        }

        for (int row = 0; row < loads.Length; row += steps)
        {
            for (int step = 0; step < steps; step++)
            {
                overflow[step] += double.MaxNative(0, loads[row + step] - capacity[row + step]);
            }
        }

        for (int step = 0; step < steps; step++)
        {
            objective += problem.OverflowCosts[step].Of(overflow[step]);
            excess += Math.Max(0, overflow[step] - problem.OverflowCosts[step].Allowance);
        }

        return new Score(objective, TensorPrimitives.Sum<int>(changes), excess, changes, overflow);
    }

    /// <summary>Fills <see cref="Loads"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountLoads(Plan plan)
    {
        double[] loads = Loads;
        Array.Clear(loads);
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> paths = plan[leg];
            ReadOnlySpan<double> demands = DemandsOf(leg);
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                foreach (int arc in plan.Paths[paths[start]])
                {
                    Add(demands[start..end], loads.AsSpan((arc * problem.Steps) + leg.First + start));
                }
            }
        }
    }

    // Segments are too short for the set-up of a library call to pay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ReadOnlySpan<double> demands, Span<double> loads)
    {
        int step = 0;
        for (; Vector.IsHardwareAccelerated && step + Vector<double>.Count <= demands.Length; step += Vector<double>.Count)
        {
            (new Vector<double>(loads[step..]) + new Vector<double>(demands[step..])).CopyTo(loads[step..]);
        }

        for (; step < demands.Length; step++)
        {
            loads[step] += demands[step];
        }
    }

    /// <summary>Index 0 is the leg's first step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> DemandsOf(Leg leg)
    {
        if (leg.Demand.List is { } demands)
        {
            return demands.AsSpan(leg.First);
        }

        constantDemand.AsSpan(0, leg.Length).Fill(leg.Demand[0]);
        return constantDemand;
    }
}
