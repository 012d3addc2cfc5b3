using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Pricing.Selective;

/// <summary>
/// Finds one leg's cheapest sequence exactly, while it searches few of the intervals. One thread at a time.
/// </summary>
/// <remarks>
/// Costs are counted as regrets, above each step's floor, so an interval costs at least as much as any part of it. The
/// recursion goes forward over the end of the last interval. The known paths give a way to reach that end, and an
/// interval is searched only when its lower bound could beat that way. A start is dropped once a later one is as cheap,
/// as in the pruned search for change points of Killick, Fearnhead and Eckley (2012). Limits on the changes take one
/// layer of the recursion for each count.
/// </remarks>
internal sealed class SequenceSearch(Problem problem)
{
    // Sums of the same regrets in another order differ by less than this share.
    private const double Rounding = 1e-14;

    private readonly PathSearch pathSearch = new(problem);
    private readonly KnownPaths known = new(problem.Steps);

    // By index into the leg: the cost of starting a path there in the present layer, and the least penalties after that
    // start.
    private readonly double[] entries = problem.Workspace.Take<double>(problem.Steps);
    private readonly double[] penaltiesAfter = problem.Workspace.Take<double>(problem.Steps);
    private readonly double[] floors = problem.Workspace.Take<double>(problem.Steps);
    private readonly Start[] starts = problem.Workspace.Take<Start>(problem.Steps);
    private Reached[] reached = [];
    private LegCosts costs = null!;
    private Leg leg = null!;
    private int startCount;

    // Only sequences with less regret than this are of interest.
    private double ceiling;

    /// <summary>How many intervals it has searched, over all legs.</summary>
    public long Searches { get; private set; }

    /// <summary>The cheapest sequence, or null when none costs less than <paramref name="cutoff"/>.</summary>
    /// <param name="legCosts">Aimed at the leg.</param>
    /// <param name="stepFloors">
    /// By index into the leg: no path costs less there. The higher they are, the less is searched.
    /// </param>
    /// <param name="hint">Its paths for the leg are tried first.</param>
    /// <param name="changes">How many the sequence may pay for.</param>
    /// <param name="cutoff">Infinite for none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LegRoute? Find(
        LegCosts legCosts,
        ReadOnlySpan<double> stepFloors,
        Plan hint,
        ChangeRange changes,
        double cutoff
    )
    {
        (costs, leg) = (legCosts, legCosts.Leg);
        double floor = StepRows.Sum(stepFloors);
        if (!(floor < cutoff) || changes.Fewest > Math.Min(changes.Most, leg.Length))
        {
            return null;
        }

        bool isOpenEnded = changes.Most >= leg.Length;
        int top = isOpenEnded ? changes.Fewest : changes.Most,
            bestLayer = -1;
        double best = ceiling = cutoff - floor;
        Prepare(stepFloors, hint, top + 1);
        for (int layer = 0; layer <= top; layer++)
        {
            Sweep(
                new Layer(
                    layer,
                    FeedsItself: isOpenEnded && layer == top,
                    IsLast: layer == top,
                    MayEnd: layer >= changes.Fewest
                )
            );
            if (layer >= changes.Fewest && At(layer, leg.Length).Value < best)
            {
                (best, bestLayer) = (At(layer, leg.Length).Value, layer);
                ceiling = Math.Min(ceiling, best);
            }
        }

        return bestLayer < 0 ? null : Trace(bestLayer, floor + best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Reached At(int layer, int end) => ref reached[(layer * (leg.Length + 1)) + end];

    private ReadOnlySpan<double> Floors => floors.AsSpan(0, leg.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(ReadOnlySpan<double> stepFloors, Plan hint, int layers)
    {
        stepFloors.CopyTo(floors);
        problem.Schedule.WritePenaltiesAfter(leg, penaltiesAfter);
        int states = checked(layers * (leg.Length + 1));
        reached = reached.Length < states ? new Reached[states] : reached;
        reached.AsSpan(0, states).Fill(new Reached { Value = double.PositiveInfinity });
        known.Clear();
        if (leg.InitialPath != PathStore.NoPath)
        {
            KnownPath initial = known.Add(problem.InitialArcsOf(leg).ToArray(), costs, Floors);
            double kept = 0;
            for (int end = 0; end <= leg.KeepUntil - leg.First; end++)
            {
                At(0, end) = new Reached
                {
                    Value = kept,
                    Arcs = initial.Arcs,
                    IsKept = true,
                };
                kept += end < leg.Length ? initial.Regrets[end] : 0;
            }
        }

        ReadOnlySpan<int> paths = hint[leg];
        for (int start = 0; start < paths.Length && !known.IsFull; start = Plan.SegmentEnd(paths, start))
        {
            if (known.Find(hint.Paths[paths[start]]) is null)
            {
                known.Add(hint.Paths[paths[start]].ToArray(), costs, Floors);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(Layer layer)
    {
        startCount = 0;
        foreach (KnownPath path in known.All)
        {
            path.Value = double.PositiveInfinity;
        }

        double leastStart = double.PositiveInfinity;
        for (int index = 0; index < leg.Length; index++)
        {
            double entry = entries[index] = EntryAt(layer, index);
            ref Reached here = ref At(layer.Number, index + 1);
            foreach (KnownPath path in known.All)
            {
                path.Advance(index, entry);
                here.Offer(path);
            }

            if (entry + penaltiesAfter[index] < ceiling)
            {
                Push(index, entry);
                leastStart = double.MinNative(leastStart, entry);
            }

            if (leastStart < LimitAt(layer, index + 1))
            {
                leastStart = SearchStarts(layer, index + 1);
            }
        }

        costs.Ticks += 50 + (leg.Length * (10 + (2 * known.All.Length)));
    }

    /// <summary>The cheapest way to start a path at an index, its penalty included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EntryAt(Layer layer, int index)
    {
        if (index == 0 && leg.InitialPath == PathStore.NoPath)
        {
            return layer.Number == 0 ? 0 : double.PositiveInfinity;
        }

        double below = layer.Number == 0 ? double.PositiveInfinity : At(layer.Number - 1, index).Value;
        ref Reached here = ref At(layer.Number, index);
        here.IsFedFromBelow = !(layer.FeedsItself && here.Value < below);
        return (here.IsFedFromBelow ? below : here.Value) + leg.Penalty[leg.First + index];
    }

    /// <summary>What a new way to reach an end must beat to be of any use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LimitAt(Layer layer, int end)
    {
        bool isOfUse = end == leg.Length ? layer.MayEnd : layer.FeedsItself || !layer.IsLast;
        double rest = end == leg.Length ? 0 : leg.Penalty[leg.First + end] + penaltiesAfter[end];
        return isOfUse ? (1 - Rounding) * double.MinNative(At(layer.Number, end).Value, ceiling - rest) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(int index, double entry)
    {
        while (startCount > 0 && starts[startCount - 1].Entry + starts[startCount - 1].Low >= entry)
        {
            startCount--;
        }

        starts[startCount++] = new Start { Index = index, Entry = entry };
    }

    /// <summary>
    /// Searches the intervals that could reach an end more cheaply, shortest first. Returns the least bound of any
    /// start.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SearchStarts(Layer layer, int end)
    {
        int[] holdableUntil = problem.HoldingTimes.Until;
        double low = 0,
            least = double.PositiveInfinity;
        int kept = startCount;
        for (int i = startCount - 1; i >= 0; i--)
        {
            Start start = starts[i];
            bool isOvertaken = start.Index < end - 1 && start.Entry + start.Low >= entries[end - 1];
            bool isHoldable = holdableUntil[leg.Offset + start.Index] >= leg.First + end;
            low = isHoldable ? double.MaxNative(low, start.Low) : double.PositiveInfinity;
            if (!isOvertaken && start.Entry + low < LimitAt(layer, end))
            {
                low = double.MaxNative(low, Search(layer, start, end));
            }

            if (!isOvertaken && start.Entry + low + penaltiesAfter[start.Index] < ceiling)
            {
                least = double.MinNative(least, start.Entry + low);
                starts[--kept] = start with { Low = low };
            }
        }

        costs.Ticks += 10 + (5 * startCount);
        starts.AsSpan(kept..startCount).CopyTo(starts);
        startCount -= kept;
        return least;
    }

    /// <summary>Returns the interval's regret, or a lower bound that rules its start out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Search(Layer layer, Start start, int end)
    {
        Searches++;
        double most = ceiling - start.Entry,
            floor = StepRows.Sum(Floors[start.Index..end]);
        if (pathSearch.Find(costs, start.Index, end, (1 + Rounding) * (floor + most)) is not { } arcs)
        {
            return most;
        }

        KnownPath path = known.Find(arcs) ?? Learn(arcs, layer, end);
        return StepRows.Sum(path.Regrets.AsSpan(start.Index..end));
    }

    /// <summary>
    /// Brings a new path's recursion up to an end. Staying on it from there is a whole sequence, which may lower the
    /// ceiling.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private KnownPath Learn(int[] arcs, Layer layer, int end)
    {
        KnownPath path = known.Add(arcs, costs, Floors);
        for (int index = 0; index < end; index++)
        {
            path.Advance(index, entries[index]);
        }

        At(layer.Number, end).Offer(path);
        double whole = path.Value + StepRows.Sum(path.Regrets.AsSpan(end..leg.Length));
        if (layer.MayEnd && whole < ceiling)
        {
            (ceiling, known.Needed) = (whole, path);
        }

        costs.Ticks += 2 * end;
        return path;
    }

    private LegRoute Trace(int layer, double cost)
    {
        var segments = new List<(int, int[])>();
        (int changes, double penalties) = (0, 0);
        for (int end = leg.Length; end > 0;)
        {
            Reached way = At(layer, end);
            segments.Add((way.Start, way.Arcs));
            end = way.Start;
            if (!way.IsKept && (end > 0 || leg.InitialPath != PathStore.NoPath))
            {
                (changes, penalties) = (changes + 1, penalties + leg.Penalty[leg.First + end]);
                layer -= At(layer, end).IsFedFromBelow ? 1 : 0;
            }
        }

        return new LegRoute(segments, cost, changes, penalties);
    }

    /// <summary>The sequences with so many changes or, when the layer feeds itself, with at least so many.</summary>
    private readonly record struct Layer(int Number, bool FeedsItself, bool IsLast, bool MayEnd);

    /// <summary>An index at which the last path could start.</summary>
    private struct Start
    {
        public int Index;
        public double Entry;

        /// <summary>No path has less regret from there to the present end.</summary>
        public double Low;
    }

    /// <summary>The cheapest known way to cover the leg up to an end, by its last segment.</summary>
    private struct Reached
    {
        public double Value;
        public int[] Arcs;
        public int Start;
        public bool IsKept;

        /// <summary>Whether a path of this layer that starts here follows the layer below.</summary>
        public bool IsFedFromBelow;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(KnownPath path)
        {
            if (path.Value < Value)
            {
                (Value, Arcs, Start, IsKept) = (path.Value, path.Arcs, path.Start, false);
            }
        }
    }
}
