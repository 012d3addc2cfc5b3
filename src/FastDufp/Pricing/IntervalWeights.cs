using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing;

/// <summary>
/// What a unit of demand pays on each arc over each interval of a block: the weights of the shortest-path kernel.
/// </summary>
internal sealed class IntervalWeights<TLanes, T>(Problem problem, int mostBatches)
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Single precision must not overflow on a long path, or a present arc would look absent.
    private static readonly double Heaviest = typeof(T) == typeof(float) ? 1e24 : 1e290;

    private readonly LaneArray<TLanes, T> shared = new(checked(mostBatches * problem.ArcCount));
    private readonly T[] scaledPrices = new T[problem.Capacity.Length];
    private readonly int[] pricedArcs = new int[problem.ArcCount];
    private int pricedCount;

    /// <summary>A weight times this is a price. It is a power of two, so that scaling loses nothing.</summary>
    public double Unit { get; } = Math.ScaleB(1, Math.ILogB(problem.TypicalCost / problem.TypicalDemand));

    /// <summary>By arc: whether it has a price at any step.</summary>
    public bool[] IsPriced { get; } = new bool[problem.ArcCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetPrices(ReadOnlySpan<double> prices)
    {
        double scale = 1 / Unit,
            heaviest = Heaviest;
        bool[] isPresent = problem.IsPresent;
        pricedCount = 0;
        for (int arc = 0, cell = 0; arc < IsPriced.Length; arc++)
        {
            double sum = 0;
            for (int end = cell + problem.Steps; cell < end; cell++)
            {
                sum += prices[cell];
                scaledPrices[cell] = isPresent[cell]
                    ? T.CreateTruncating(double.MinNative(prices[cell] * scale, heaviest))
                    : T.PositiveInfinity;
            }

            IsPriced[arc] = sum > 0;
            pricedArcs[pricedCount] = arc;
            pricedCount += sum > 0 ? 1 : 0;
        }
    }

    /// <summary>The weights of constant demands, as of the last <see cref="FillShared"/> of that batch.</summary>
    public Span<TLanes> Shared(int batch) => shared.Vectors.Slice(batch * problem.ArcCount, problem.ArcCount);

    public void FillShared(IntervalBlock block, int batch) => Fill(block, batch, null, Shared(batch));

    /// <summary>
    /// Grows a group's trees over one batch of intervals, whose shared weights must be filled. Returns the work in
    /// ticks.
    /// </summary>
    public long GrowTrees(IntervalBlock block, int batch, TreeGroup group, LaneTrees<TLanes, T> trees)
    {
        using var _ = PhaseClock.Enter(Phase.ShortestPaths);
        Span<TLanes> weights = Shared(batch);
        if (group.Shape is not null)
        {
            weights = trees.OwnWeights;
            Fill(block, batch, group.Shape, weights);
        }

        int start = batch * problem.Network.NodeCount;
        long looked = trees.Kernel.Run(
            group.Members.Origin,
            group.Members.TerminalsIn(problem),
            weights,
            trees.Distances.Vectors[start..],
            trees.Parents.Vectors[start..]
        );
        trees.IsDone[batch] = true;
        return (group.Shape is null ? 0 : 5 * problem.ArcCount) + problem.Network.NodeCount + (2 * looked);
    }

    /// <summary>
    /// The weights of demands that vary in <paramref name="shape"/>. The batch's shared weights must be filled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(IntervalBlock block, int batch, DemandShape? shape, Span<TLanes> weights)
    {
        ReadOnlySpan<(int First, int End)> intervals = block.Intervals.AsSpan(batch * TLanes.Count);
        intervals = intervals[..Math.Min(intervals.Length, TLanes.Count)];

        // Spare lanes get an empty interval and so weigh nothing, which the kernel settles in one pass.
        TLanes firsts = default,
            ends = default,
            zero = default,
            absent = TLanes.All(T.PositiveInfinity);
        int first = intervals[0].First,
            end = 0;
        for (int lane = 0; lane < intervals.Length; lane++)
        {
            MemoryMarshal.Cast<TLanes, T>(new Span<TLanes>(ref firsts))[lane] = T.CreateTruncating(
                intervals[lane].First
            );
            MemoryMarshal.Cast<TLanes, T>(new Span<TLanes>(ref ends))[lane] = T.CreateTruncating(intervals[lane].End);
            end = Math.Max(end, intervals[lane].End);
        }

        if (shape is null)
        {
            weights.Clear();
        }
        else
        {
            // An arc without prices weighs nothing or is absent, whatever the shape.
            Shared(batch).CopyTo(weights);
            foreach (int arc in pricedArcs.AsSpan(0, pricedCount))
            {
                weights[arc] = TLanes.IfLess(weights[arc], absent, zero, absent);
            }
        }

        for (int step = first, steps = problem.Steps; step < end; step++)
        {
            TLanes now = TLanes.All(T.CreateTruncating(step));
            TLanes covers = TLanes.IfLess(now, firsts, zero, TLanes.IfLess(now, ends, TLanes.All(T.One), zero));
            if (shape is null)
            {
                for (int arc = 0, cell = step; arc < weights.Length; arc++, cell += steps)
                {
                    weights[arc] += TLanes.IfLess(zero, covers, TLanes.All(scaledPrices[cell]), zero);
                }
            }
            else
            {
                TLanes shares = covers * TLanes.All(T.CreateTruncating(shape[step]));
                foreach (int arc in pricedArcs.AsSpan(0, pricedCount))
                {
                    weights[arc] += TLanes.IfLess(
                        zero,
                        shares,
                        shares * TLanes.All(scaledPrices[(arc * steps) + step]),
                        zero
                    );
                }
            }
        }
    }
}
