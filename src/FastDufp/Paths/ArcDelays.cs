using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>Each cell's delay, and the least delays to each destination. Safe to share between threads.</summary>
internal sealed class ArcDelays
{
    private readonly int steps;
    private readonly bool[] isPresent;
    private readonly double[] byCell = [];
    private readonly DistanceTables atAnyStep;
    private readonly DistanceTables? byStep;

    public ArcDelays(Instance instance, Network network, bool[] isPresent)
    {
        (steps, this.isPresent) = (instance.Steps, isPresent);
        Arc[] arcs = instance.Topology.Arcs;
        Least = new double[network.ArcCount];
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            (Least[arc], double most) = RangeOf(arc, arcs[arc].Delay);
            AreConstant &= Least[arc] == most;
        }

        atAnyStep = new DistanceTables(network, 1, _ => Least);
        if (AreConstant)
        {
            return;
        }

        byCell = new double[isPresent.Length];
        for (int cell = 0; cell < arcs.Length * steps; cell++)
        {
            byCell[cell] = isPresent[cell] ? arcs[cell / steps].Delay[cell % steps] : 0;
        }

        long destinations = instance
            .Flows.SelectMany(flow => flow.Destination.List ?? [flow.Destination[0]])
            .Distinct()
            .Count();
        var weights = new double[steps][];
        byStep = DistanceTables.Fit(network, destinations * steps)
            ? new DistanceTables(network, steps, step => weights[step] ??= WeightsAt(step))
            : null;
    }

    /// <summary>Whether each arc has the same delay at all steps where it is present.</summary>
    public bool AreConstant { get; } = true;

    /// <summary>Whether <see cref="LeastTo(int, int)"/> tells the steps apart.</summary>
    public bool AreGuidedByStep => byStep is not null;

    /// <summary>By arc: over the steps at which it is present.</summary>
    public double[] Least { get; }

    /// <summary>Any finite number where the arc is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int arc, int step) => AreConstant ? Least[arc] : byCell[(arc * steps) + step];

    /// <summary>The arc's delays from a step on; only where they are not constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Row(int arc, int first, int count) => byCell.AsSpan((arc * steps) + first, count);

    /// <summary>
    /// Summed from the origin on, as every search does, so that all agree on whether it meets a limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<int> path, int step)
    {
        double delay = 0;
        foreach (int arc in path)
        {
            delay += At(arc, step);
        }

        return delay;
    }

    /// <summary>By node: at no step has a path to the destination less delay.</summary>
    public double[] LeastTo(int destination) => atAnyStep.To(destination);

    /// <summary>By node: at this step, no path to the destination has less delay.</summary>
    public double[] LeastTo(int destination, int step) => byStep?.To(destination, step) ?? LeastTo(destination);

    private (double Least, double Most) RangeOf(int arc, ByStep<double> delay)
    {
        (double least, double most) = (double.PositiveInfinity, 0);
        for (int step = 0; step < steps; step++)
        {
            if (isPresent[(arc * steps) + step])
            {
                (least, most) = (Math.Min(least, delay[step]), Math.Max(most, delay[step]));
            }
        }

        return (Math.Min(least, most), most);
    }

    private double[] WeightsAt(int step)
    {
        var weights = new double[Least.Length];
        for (int arc = 0, cell = step; arc < weights.Length; arc++, cell += steps)
        {
            weights[arc] = isPresent[cell] ? byCell[cell] : double.PositiveInfinity;
        }

        return weights;
    }
}
