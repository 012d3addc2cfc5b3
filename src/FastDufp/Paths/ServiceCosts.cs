using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// What a path costs a leg by itself, whatever the other legs do: the price of its delay, or the penalty for being
/// unserved. Safe to share between threads.
/// </summary>
internal sealed class ServiceCosts(Problem problem)
{
    private readonly Topology topology = problem.Instance.Topology;
    private readonly ArcDelays delays = problem.Delays!;

    /// <summary>Zero also when no arc has a delay.</summary>
    public double DelayPrice { get; } = problem.Delays is null ? 0 : problem.Instance.Settings.DelayPrice;

    /// <summary>
    /// Adds the path's cost at each step from <paramref name="first"/>, whether or not it is allowed there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Leg leg, ReadOnlySpan<int> path, int first, Span<double> costs)
    {
        if (topology.IsUnserved(path))
        {
            for (int i = 0; i < costs.Length; i++)
            {
                costs[i] += DropPenaltyAt(leg, first + i) is >= 0 and double penalty ? penalty : 0;
            }
        }
        else if (DelayPrice > 0 && delays.AreConstant && leg.Demand.List is { } demands)
        {
            StepRows.Add(demands.AsSpan(first, costs.Length), costs, DelayPrice * delays.Of(path, first));
        }
        else if (DelayPrice > 0)
        {
            double delay = delays.Of(path, first);
            for (int i = 0; i < costs.Length; i++)
            {
                delay = delays.AreConstant ? delay : delays.Of(path, first + i);
                costs[i] += DelayPrice * delay * leg.Demand[first + i];
            }
        }
    }

    /// <summary>The cost of an allowed path over some steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(Leg leg, ReadOnlySpan<int> path, int first, int end)
    {
        double cost = 0;
        if (topology.IsUnserved(path))
        {
            for (int step = first; step < end; step++)
            {
                cost += DropPenaltyAt(leg, step);
            }
        }
        else if (DelayPrice > 0 && delays.AreConstant)
        {
            cost = DelayPrice * delays.Of(path, first) * leg.DemandOver(first, end);
        }
        else if (DelayPrice > 0)
        {
            for (int step = first; step < end; step++)
            {
                cost += DelayPrice * delays.Of(path, step) * leg.Demand[step];
            }
        }

        return cost;
    }

    /// <summary>The cost of a sequence, with a path for each step of the leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(Leg leg, ReadOnlySpan<int> paths, PathStore store)
    {
        double cost = 0;
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            cost += Of(leg, store[paths[start]], leg.First + start, leg.First + end);
        }

        return cost;
    }

    /// <summary>No sequence of the leg costs less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastOf(Leg leg)
    {
        double least = 0;
        for (int step = leg.First; step < leg.End && DelayPrice > 0; step++)
        {
            least += Capped(leg, step, LeastDelayCost(leg, step));
        }

        return least;
    }

    /// <summary>No path that serves the leg at the step costs less; NaN or infinite where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastDelayCost(Leg leg, int step) =>
        DelayPrice == 0 ? 0 : DelayPrice * leg.Demand[step] * delays.LeastTo(leg.Destination, step)[leg.Origin];

    /// <summary>Turns floors of the paths that serve the leg, by index into it, into floors of all its paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AllowForDropping(Leg leg, Span<double> floors)
    {
        for (int i = 0; i < floors.Length && leg.Class.DropPenalty is not null; i++)
        {
            floors[i] = Capped(leg, leg.First + i, floors[i]);
        }
    }

    /// <summary>NaN where the leg must be served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DropPenaltyAt(Leg leg, int step) =>
        leg.Class.DropPenalty is { } penalties ? penalties[step] : double.NaN;

    // No demand times no path is NaN, which like a missing penalty must give way to the other number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Capped(Leg leg, int step, double floor) => double.MinNumber(floor, DropPenaltyAt(leg, step));
}
