using System.Runtime.CompilerServices;
using FastDufp.Graphs;

namespace FastDufp.Paths;

/// <summary>
/// The search behind <see cref="PathSearch"/>, over the allowed arcs and within the limits that it is told to heed.
/// Most arcs are free, so it mostly heads straight for the destination, as A* on length does. Under limits, or where
/// costs do not add up by arc, a node keeps several labels, none of which is as good as another in every way. One
/// thread at a time.
/// </summary>
internal sealed class LabelSearch(Problem problem, PathLimits limits)
{
    // The labels that a node may settle where costs do not add up. No bound rests on those searches.
    private const int MostLabels = 12;

    // The least that is left was summed from the other end, and may be higher by rounding.
    private const double Rounding = 1 - 1e-13;

    // Among paths of one length, the one that has come furthest goes first.
    private const double Eagerness = 1 + 1e-10;

    private const int FewestLabels = 32;
    private const int LabelsBetweenLooks = 1 << 12;
    private const int None = -1;

    private readonly Network network = problem.Network;
    private readonly PathMeasure measure = new(problem);
    private readonly LabelHeap heap = new();
    private readonly Visit[] visits = problem.Workspace.Take<Visit>(problem.Network.NodeCount);
    private readonly double[] bent = problem.Workspace.Take<double>(problem.Steps);
    private Label[] labels = [];
    private double[] sums = [];
    private int labelCount;
    private int sumCount;
    private long search;
    private (LegCosts Costs, int Index, int Steps, double Limit, int MostLabels) query;

    /// <summary>
    /// Each search adds the arcs at which it met a cost.
    /// </summary>
    public List<int> CostlyArcs { get; } = [];

    /// <summary>
    /// Null when every allowed path costs more than <paramref name="limit"/>. The interval is by index into the leg.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Find(LegCosts costs, int start, int end, double limit)
    {
        Leg leg = costs.Leg;
        (int first, int last, long edges) = (leg.First + start, leg.First + end, 0);
        int mostLabels =
            !costs.IsAdditive ? MostLabels * (1 + limits.Count)
            : limits.Count > 0 ? int.MaxValue
            : 1;
        query = (costs, start, end - start, limit, mostLabels);
        measure.Aim(leg, first, last, costs.DelayPrice);
        Begin(leg);
        int[]? path = null;
        while (path is null && heap.TryPop(out int label))
        {
            int node = labels[label].Node;
            if (node == leg.Destination)
            {
                path = Trace(label);
            }
            else if (TrySettle(label))
            {
                foreach (
                    Edge edge in visits[node].NextToTerminalIn == search ? network.Leaving[node] : network.Transit[node]
                )
                {
                    bool isInTheWay = edge.Node != leg.Destination && network.Topology.IsTerminal[edge.Node];
                    if (!isInTheWay && leg.Class.Allows(edge.Arc, first, last))
                    {
                        Extend(label, edge);
                        edges++;
                    }
                }
            }
        }

        costs.Ticks += 150 + (10 * edges) + (30 * labelCount) + (2 * sumCount);
        return path;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(Leg leg)
    {
        search++;
        (labelCount, sumCount) = (0, 0);
        heap.Clear();
        limits.Begin();
        if (network.Topology.IsTerminal[leg.Destination])
        {
            foreach (Edge edge in network.Entering[leg.Destination])
            {
                visits[edge.Node].NextToTerminalIn = search;
            }
        }

        Reach(leg.Origin);
        Open(
            new Label
            {
                Node = leg.Origin,
                Parent = None,
                Sums = None,
            },
            ahead: 0
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Visit Reach(int node)
    {
        ref Visit visit = ref visits[node];
        if (visit.Search != search)
        {
            (visit.Search, visit.Best, visit.LastSettled, visit.Settled) = (search, None, None, 0);
        }

        return ref visit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(int from, Edge edge)
    {
        ref Visit visit = ref Reach(edge.Node);
        if (visit.Settled == query.MostLabels)
        {
            return;
        }

        Label next = labels[from];
        (next.Parent, next.Node, next.Arc) = (from, edge.Node, edge.Arc);
        double service = measure.CostOf(edge.Arc);
        next.Length += measure.LengthOf(edge.Arc);
        (next.Cost, next.Service) = (next.Cost + service, next.Service + service);
        if (query.Costs[edge.Arc] is { IsEmpty: false } row)
        {
            Pay(ref next, row.Slice(query.Index, query.Steps));
        }

        // Where the destination cannot be reached, this is infinite or NaN.
        double ahead = measure.LeastLeft(edge.Node);
        double least = next.Cost + (Rounding * measure.CostOfLength * ahead);
        if (
            least <= query.Limit
            && double.IsFinite(least)
            && (limits.Count == 0 || limits.TryExtend(from, labelCount, edge.Arc, edge.Node))
            && (visit.Best == None || !Covers(visit.Best, next))
        )
        {
            Open(next, ahead);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pay(ref Label label, ReadOnlySpan<double> row)
    {
        double sum = StepRows.Sum(row);
        query.Costs.Ticks += 5 + (row.Length / 8);
        if (sum > 0)
        {
            CostlyArcs.Add(label.Arc);
        }

        if (query.Costs.IsAdditive || sum == 0)
        {
            label.Cost += sum;
            return;
        }

        if (sumCount + row.Length > sums.Length)
        {
            Array.Resize(ref sums, 2 * (sumCount + row.Length));
        }

        Span<double> own = sums.AsSpan(sumCount, row.Length),
            costs = bent.AsSpan(0, row.Length);
        row.CopyTo(own);
        StepRows.Add(label.Sums == None ? default : sums.AsSpan(label.Sums, row.Length), own);
        own.CopyTo(costs);
        query.Costs.Bend(costs, query.Index);
        (label.Sums, label.Cost) = (sumCount, label.Service + StepRows.Sum(costs));
        sumCount += row.Length;
    }

    /// <summary>
    /// Whether no way on from the label that is about to be opened can beat the same way on from an earlier one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Covers(int earlier, in Label next) =>
        labels[earlier].IsNoWorseThan(next)
        && (query.Costs.IsAdditive || HasNoHigherSum(labels[earlier].Sums, next.Sums))
        && limits.HasUsedNoMore(earlier, labelCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasNoHigherSum(int own, int other)
    {
        if (own == None || own == other || other == None)
        {
            return own == None || own == other;
        }

        ReadOnlySpan<double> low = sums.AsSpan(own, query.Steps),
            high = sums.AsSpan(other, query.Steps);
        for (int i = 0; i < low.Length; i++)
        {
            if (low[i] > high[i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(in Label label, double ahead)
    {
        if (labelCount == labels.Length)
        {
            Array.Resize(ref labels, Math.Max(FewestLabels, 2 * labelCount));
        }

        // Under limits the labels can grow exponentially with the network.
        if ((labelCount + 1) % LabelsBetweenLooks == 0 && limits.Count > 0)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
        }

        ref Visit visit = ref visits[label.Node];
        visit.Best = visit.Best == None || label.IsNoWorseThan(labels[visit.Best]) ? labelCount : visit.Best;
        labels[labelCount] = label;
        heap.Push(label.Cost + (measure.CostOfLength * ahead), label.Length + (Eagerness * ahead), labelCount++);
    }

    /// <summary>
    /// A path that comes back to a node is covered by its own earlier label there, so every path is simple.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySettle(int label)
    {
        ref Visit visit = ref visits[labels[label].Node];
        bool isNeeded = visit.Settled < query.MostLabels;
        for (int other = visit.LastSettled; isNeeded && other != None; other = labels[other].SettledBefore)
        {
            isNeeded = !HasNoHigherSum(labels[other].Sums, labels[label].Sums) || !limits.HasUsedNoMore(other, label);
        }

        if (isNeeded)
        {
            (labels[label].SettledBefore, visit.LastSettled) = (visit.LastSettled, label);
            visit.Settled++;
        }

        return isNeeded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Trace(int last)
    {
        int hops = 0;
        for (int label = last; labels[label].Parent != None; label = labels[label].Parent)
        {
            hops++;
        }

        var path = new int[hops];
        for (int label = last; hops > 0; label = labels[label].Parent)
        {
            path[--hops] = labels[label].Arc;
        }

        return path;
    }

    private struct Label
    {
        public double Cost,
            Length;

        /// <summary>The part of its cost that is paid for delay.</summary>
        public double Service;
        public int Node,
            Arc,
            Parent,
            SettledBefore;

        /// <summary>Where its sums by step start; <see cref="None"/> while they are all zero, or not needed.</summary>
        public int Sums;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool IsNoWorseThan(in Label other) =>
            Cost < other.Cost || (Cost == other.Cost && Length <= other.Length);
    }

    private struct Visit
    {
        /// <summary>
        /// The last search that reached the node, and the last whose destination is a terminal beside it.
        /// </summary>
        public long Search,
            NextToTerminalIn;
        public int Best,
            LastSettled,
            Settled;
    }
}
