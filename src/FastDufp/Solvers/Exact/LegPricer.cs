using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Linear.Profiling;
using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Solvers.Exact;

/// <summary>
/// All-in-one pricing for one leg under the rules of a node. Forbidden cells and cuts give each leg weights of its own, and the
/// recursion also counts the changes.
/// </summary>
internal abstract class LegPricer
{
    /// <summary>From the last <see cref="Price"/>: the least cost with each number of changes. The last entry stands for that many or more.</summary>
    public abstract ReadOnlySpan<double> CostByChanges { get; }

    /// <summary>The work done so far.</summary>
    public long Ticks { get; protected set; }

    public static LegPricer Create(Problem problem, Master master, Rules rules) => problem.Width.Run(new Factory(problem, master, rules));

    /// <summary>The least cost of a sequence that the rules allow, under the master's prices; infinite when there is none.</summary>
    public abstract double Price(int leg);

    /// <summary>The sequence behind the last <see cref="Price"/>, which must have been finite.</summary>
    public abstract Sequence Cheapest();

    private sealed class Factory(Problem problem, Master master, Rules rules) : ILanesUser<double, LegPricer>
    {
        public LegPricer With<TLanes>()
            where TLanes : struct, ILanes<TLanes, double> => new LegPricer<TLanes>(problem, master, rules);
    }
}

internal sealed class LegPricer<TLanes> : LegPricer
    where TLanes : struct, ILanes<TLanes, double>
{
    private const int UsualCounts = 3;

    // The weights hold a forbidden cell as a huge finite number.
    private const double Forbidden = 1e280;

    private readonly Problem problem;
    private readonly Master master;
    private readonly Rules rules;
    private readonly IntervalBlock block;
    private readonly IntervalWeights<TLanes, double> weights;
    private readonly LaneTrees<TLanes, double> trees;
    private readonly double[] cellCosts;

    // By step, then by the changes still to come: the least cost from there when a path begins there, where it ends, and the changes after that.
    private readonly (double Cost, int End, int Changes)[] rest;

    // By the changes of the whole leg: the steps on the initial path, or -1 for none of it, and the changes after the first.
    private readonly (int KeptSteps, int Changes)[] starts;
    private readonly double[] costs;
    private (int Leg, int Top, int Best) last;

    public LegPricer(Problem problem, Master master, Rules rules)
    {
        (this.problem, this.master, this.rules) = (problem, master, rules);
        block = IntervalBlock.Cover(problem, problem.Steps, TLanes.Count, int.MaxValue)[0];
        weights = new IntervalWeights<TLanes, double>(problem, block.Batches);
        trees = new LaneTrees<TLanes, double>(problem.Network, block.Batches);
        cellCosts = new double[problem.Capacity.Length];
        rest = new (double, int, int)[problem.Steps * (problem.Steps + 1)];
        (starts, costs) = (new (int, int)[problem.Steps + 1], new double[problem.Steps + 1]);
    }

    public override ReadOnlySpan<double> CostByChanges => costs.AsSpan(0, last.Top + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Price(int index)
    {
        Leg leg = problem.Legs[index];
        int fewest = rules.FewestChanges[index], most = rules.MostChanges[index];
        int top = Math.Min(leg.Length, most == Rule.Any ? Math.Max(UsualCounts, fewest) : most + 1);
        last = (index, top, -1);
        WriteCellCosts(index);
        Array.Clear(trees.IsDone);
        bool mayChange = most > 0;
        if (mayChange || leg.InitialPath == PathStore.NoPath)
        {
            weights.SetPrices(cellCosts);
        }

        for (int step = leg.End - 1; step >= leg.First; step--)
        {
            Array.Fill(rest, (double.PositiveInfinity, 0, 0), step * (top + 1), top + 1);
            if (mayChange || (step == leg.First && leg.InitialPath == PathStore.NoPath))
            {
                ChooseIntervals(leg, step, top, mayChange);
            }
        }

        ChooseStarts(leg, top);
        double least = double.PositiveInfinity;
        for (int changes = fewest; changes <= Math.Min(top, most); changes++)
        {
            (least, last.Best) = costs[changes] < least ? (costs[changes], changes) : (least, last.Best);
        }

        return least;
    }

    public override Sequence Cheapest()
    {
        Leg leg = problem.Legs[last.Leg];
        var paths = new int[leg.Length];
        (int keptSteps, int toCome) = starts[last.Best];
        Array.Fill(paths, leg.InitialPath, 0, Math.Max(0, keptSteps));
        (int changes, double penalties) = (0, 0);
        var arcs = new List<int>();
        for (int step = leg.First + Math.Max(0, keptSteps), end; step < leg.End; step = end)
        {
            if (step > leg.First || keptSteps == 0)
            {
                (changes, penalties) = (changes + 1, penalties + leg.Penalty[step]);
            }

            (_, end, toCome) = rest[(step * (last.Top + 1)) + toCome];
            arcs.Clear();
            for (int node = leg.Destination; node != leg.Origin; node = problem.Instance.Topology.Across(arcs[0], node))
            {
                arcs.Insert(0, (int)trees.Parents.Numbers[NumberAt(step, end, node)]);
            }

            Array.Fill(paths, master.Paths.Intern([.. arcs]), step - leg.First, end - step);
        }

        return new Sequence(last.Leg, paths, changes, penalties);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCellCosts(int index)
    {
        Leg leg = problem.Legs[index];
        double[] prices = master.CellPrices;
        for (int step = 0; step < problem.Steps; step++)
        {
            double demand = leg.First <= step && step < leg.End ? leg.Demand[step] : 0;
            for (int cell = step; cell < prices.Length; cell += problem.Steps)
            {
                cellCosts[cell] = demand * prices[cell];
            }
        }

        foreach ((CoverCut cut, double weight) in master.CutsOf(index))
        {
            cellCosts[cut.Cell] += cut.Price * weight;
        }

        foreach (int cell in rules.ForbiddenCells(index))
        {
            cellCosts[cell] = double.PositiveInfinity;
        }

        Ticks += 100 + (3 * prices.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseIntervals(Leg leg, int step, int top, bool mayChange)
    {
        Span<(double Cost, int End, int Changes)> here = rest.AsSpan(step * (top + 1), top + 1);
        for (int end = mayChange ? step + 1 : leg.End; end <= problem.HoldingTimes.Until[leg.Offset + step - leg.First]; end++)
        {
            double cost = Distance(leg, step, end);
            if (end == leg.End)
            {
                here[0] = (cost, end, 0);
                break;
            }

            cost += leg.Penalty[end];
            for (int later = 0; later <= top; later++)
            {
                double total = cost + rest[(end * (top + 1)) + later].Cost;
                if (total <= here[Math.Min(top, later + 1)].Cost)
                {
                    here[Math.Min(top, later + 1)] = (total, end, later);
                }
            }

            Ticks += 20;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseStarts(Leg leg, int top)
    {
        bool isFree = leg.InitialPath == PathStore.NoPath;
        for (int changes = 0; changes <= top; changes++)
        {
            (costs[changes], starts[changes]) = (isFree ? rest[(leg.First * (top + 1)) + changes].Cost : double.PositiveInfinity, (-1, changes));
        }

        double kept = 0;
        for (int steps = 0; steps <= leg.KeepUntil && !isFree; steps++)
        {
            foreach (int arc in steps == 0 ? [] : problem.InitialArcsOf(leg))
            {
                kept += cellCosts[(arc * problem.Steps) + steps - 1];
            }

            if (steps == leg.End)
            {
                (costs[0], starts[0]) = (kept, (steps, 0));
                break;
            }

            for (int later = 0; later <= top; later++)
            {
                double total = kept + leg.Penalty[steps] + rest[(steps * (top + 1)) + later].Cost;
                if (total <= costs[Math.Min(top, later + 1)])
                {
                    (costs[Math.Min(top, later + 1)], starts[Math.Min(top, later + 1)]) = (total, (steps, later));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Distance(Leg leg, int first, int end)
    {
        int batch = (block.SlotOf(first) + end - first - 1) / TLanes.Count, start = batch * problem.Network.NodeCount;
        if (!trees.IsDone[batch])
        {
            using var _ = PhaseClock.Enter(Phase.ShortestPaths);
            trees.IsDone[batch] = true;
            weights.FillShared(block, batch);
            ReadOnlySpan<int> terminals = problem.Instance.Topology.IsTerminal[leg.Destination] ? [leg.Destination] : [];
            Ticks += 100 + (problem.Capacity.Length / 2) + (3 * trees.Kernel.Run(leg.Origin, terminals, weights.Shared(batch), trees.Distances.Vectors[start..], trees.Parents.Vectors[start..]));
        }

        double distance = trees.Distances.Numbers[NumberAt(first, end, leg.Destination)];
        return distance < Forbidden ? distance * weights.Unit : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NumberAt(int first, int end, int node) => trees.NumberAt(block.SlotOf(first) + end - first - 1, node);
}
