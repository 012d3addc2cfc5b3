using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>The figures of a plan.</summary>
internal sealed record Score(double Objective, int PathChanges, double ExcessOverflow, int[] ChangesByStep, double[] OverflowByStep);

/// <summary>The one scorer: every figure that is reported comes from here. One thread at a time.</summary>
internal sealed class Scorer(Problem problem)
{
    /// <summary>By cell, for the plan that was scored last.</summary>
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
        Array.Clear(loads);
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> paths = plan[leg];
            objective += leg.PenaltiesOf(paths);
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                bool isChange = start > 0 || leg.BeginsWithChange || (leg.InitialPath != PathStore.NoPath && leg.InitialPath != paths[0]);
                changes[leg.First + start] += isChange ? 1 : 0;
                foreach (int arc in plan.Paths[paths[start]])
                {
                    for (int step = leg.First + start; step < leg.First + end; step++)
                    {
                        loads[(arc * steps) + step] += leg.Demand[step];
                    }
                }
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
}
