using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// Steers the annealer's search for a path by a leg's rules. That search keeps one way to each node, and this looks at
/// one step's delay, so it may miss a path or find a barred one. The move checks what it is given.
/// </summary>
internal sealed class RuleFilter(Problem problem)
{
    private readonly PathMeasure measure = new(problem);
    private readonly (double Delay, int Hops)[] used = new (double, int)[problem.Network.NodeCount];
    private (RoutingClass Rules, int First, int End) aim;
    private (int Step, double Most, double[]? LeastLeft) delay;
    private double[]? hopsLeft;

    public void Aim(Leg leg, int first, int end)
    {
        (aim, used[leg.Origin]) = ((leg.Class, first, end), default);
        measure.Aim(leg, first, end, problem.Service?.DelayPrice ?? 0);
        hopsLeft = leg.Class.MaxHops == int.MaxValue ? null : problem.Lengths.FewestHopsTo(leg.Destination);
        int step = first + ((end - first) / 2);
        double most = leg.Class.MostDelayAt(step);
        delay = (step, most, double.IsFinite(most) ? problem.Delays!.LeastTo(leg.Destination, step) : null);
    }

    /// <summary>What the edge's delay costs, in typical costs; infinite where it leads to no allowed path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float EnergyOf(int from, Edge edge)
    {
        (double delayed, int hops) = After(from, edge);
        bool isBarred =
            !aim.Rules.Allows(edge.Arc, aim.First, aim.End)
            || hops + hopsLeft?[edge.Node] > aim.Rules.MaxHops
            || delayed + delay.LeastLeft?[edge.Node] > delay.Most;
        return isBarred ? float.PositiveInfinity : (float)(measure.CostOf(edge.Arc) / problem.TypicalCost);
    }

    /// <summary>Notes that the edge is now the way to its node.</summary>
    public void Take(int from, Edge edge) => used[edge.Node] = After(from, edge);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Delay, int Hops) After(int from, Edge edge) =>
        (
            delay.LeastLeft is null ? 0 : used[from].Delay + problem.Delays!.At(edge.Arc, delay.Step),
            used[from].Hops + 1
        );
}
