using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers;

/// <summary>
/// Takes out the changes that hindsight shows to be needless: no window can see that a path which it leaves will be wanted again,
/// or that the path which it takes would have done from the start. A segment takes its neighbour's path whenever that costs less.
/// </summary>
internal sealed class ChangePruner
{
    private const int MostPasses = 4;

    private readonly Problem problem;
    private readonly Plan plan;
    private readonly double[] loads;
    private readonly double[] overflow;
    private readonly double[] overflowRise;
    private readonly List<(int Row, int Sign)> moved = [];
    private long ticks;

    private ChangePruner(Problem problem, Plan plan)
    {
        (this.problem, this.plan) = (problem, plan);
        var scorer = new Scorer(problem);
        (overflow, loads, overflowRise) = (scorer.Score(plan).OverflowByStep, scorer.Loads, new double[problem.Steps]);
        ticks = Scorer.TicksFor(problem);
    }

    /// <summary>Improves the plan until nothing more is found or the budget ends. Returns whether it changed.</summary>
    public static bool Prune(Problem problem, Plan plan, Budget budget)
    {
        var pruner = new ChangePruner(problem, plan);
        int passes = 0;
        while (passes < MostPasses && pruner.Pass(budget))
        {
            passes++;
        }

        return passes > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pass(Budget budget)
    {
        bool isChanged = false;
        for (int index = 0; index < problem.Legs.Length && budget.Exhausted is null; index++)
        {
            Leg leg = problem.Legs[index];
            Span<int> paths = plan[leg];
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                int before = start > 0 ? paths[start - 1] : leg.InitialPath, after = end < paths.Length ? paths[end] : PathStore.NoPath;
                isChanged |= TryPath(leg, start, end, before, (before, after)) || TryPath(leg, start, end, after, (before, after));
            }

            budget.Charge(ticks + leg.Length);
            ticks = 0;
        }

        return isChanged;
    }

    /// <summary>Puts a path on a segment, by index into the leg, if that lowers the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPath(Leg leg, int start, int end, int path, (int Before, int After) neighbours)
    {
        int present = plan[leg][start];
        (int first, int last) = (leg.First + start, leg.First + end);
        ticks += 100;
        if (path == PathStore.NoPath || path == present || problem.Instance.Topology.PresentUntil(plan.Paths[path], first, last) < last)
        {
            return false;
        }

        moved.Clear();
        List(plan.Paths[present], plan.Paths[path], -1);
        List(plan.Paths[path], plan.Paths[present], 1);
        ticks += 4 * moved.Count * (end - start);
        double rise = PenaltiesOf(path) - PenaltiesOf(present);
        for (int step = first; step < last; step++)
        {
            overflowRise[step] = 0;
            foreach ((int row, int sign) in moved)
            {
                double excess = loads[row + step] - problem.Capacity[row + step];
                overflowRise[step] += double.MaxNative(0, excess + (sign * leg.Demand[step])) - double.MaxNative(0, excess);
            }

            rise += problem.OverflowCosts[step].Of(overflow[step] + overflowRise[step]) - problem.OverflowCosts[step].Of(overflow[step]);
        }

        if (!(rise < 0))
        {
            return false;
        }

        plan[leg][start..end].Fill(path);
        for (int step = first; step < last; step++)
        {
            overflow[step] += overflowRise[step];
            foreach ((int row, int sign) in moved)
            {
                loads[row + step] += sign * leg.Demand[step];
            }
        }

        return true;

        double PenaltiesOf(int taken) =>
            (neighbours.Before == PathStore.NoPath || neighbours.Before == taken ? 0 : leg.Penalty[first])
            + (neighbours.After == PathStore.NoPath || neighbours.After == taken ? 0 : leg.Penalty[last]);
    }

    private void List(ReadOnlySpan<int> arcs, ReadOnlySpan<int> except, int sign)
    {
        foreach (int arc in arcs)
        {
            if (!except.Contains(arc))
            {
                moved.Add((arc * problem.Steps, sign));
            }
        }
    }
}
