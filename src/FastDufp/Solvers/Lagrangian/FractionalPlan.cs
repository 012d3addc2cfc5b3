using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FastDufp.Formulations;
using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Solvers.Lagrangian;

/// <summary>
/// The primal half of an augmented Lagrangian method: each leg spreads its demand over a few sequences of paths, and
/// shifts shares between them until none is cheaper under the pressures.
/// </summary>
internal sealed class FractionalPlan
{
    // Few large demands need many sequences each to fill the arcs; many small ones need few, which keeps memory in
    // bounds.
    private const int SequenceSteps = 2_000_000;
    private const int Shared = 0;

    private readonly Problem problem;
    private readonly CancellationToken cancellation;
    private readonly CellPrices cells;
    private readonly Routing? routing;
    private readonly int mostSequences;
    private readonly int[] sequences;
    private readonly double[] shares;
    private readonly double[] penalties;
    private readonly int[] counts;
    private readonly int[] arcSigns;
    private (int Cell, double Load)[] difference = new (int, double)[64];
    private int reclaimAt;

    /// <param name="problem">What is routed.</param>
    /// <param name="cells">Its loads are set to those of the start.</param>
    /// <param name="start">Gives each leg its first sequence.</param>
    /// <param name="routing">Brings a hop cost, and a store that others share, so that no path is reclaimed.</param>
    public FractionalPlan(Problem problem, CellPrices cells, Plan start, Routing? routing = null)
    {
        (this.problem, this.cells, this.routing) = (problem, cells, routing);

        // The paper's solvers have offered no plan yet, and would lose theirs.
        cancellation = routing is null ? problem.CancellationIfLarge : default;
        mostSequences = Math.Clamp(SequenceSteps / Math.Max(1, problem.LegSteps), 6, 32);
        Paths = routing?.Paths ?? problem.NewPathStore();
        sequences = problem.Workspace.Take<int>(checked(mostSequences * problem.LegSteps));
        Array.Fill(sequences, PathStore.NoPath);
        shares = problem.Workspace.Take<double>(mostSequences * problem.Legs.Length);
        penalties = new double[shares.Length];
        counts = problem.Workspace.Take<int>(problem.Legs.Length);
        arcSigns = new int[problem.ArcCount];
        var copy = new Plan(problem, Paths);
        copy.CopyFrom(start);
        for (int index = 0; index < counts.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Leg leg = problem.Legs[index];
            copy[leg].CopyTo(Sequence(index, 0));
            (counts[index], shares[index * mostSequences], penalties[index * mostSequences]) = (
                1,
                1,
                CostOf(leg, copy[leg])
            );
        }

        var scorer = new Scorer(problem);
        scorer.CountLoads(copy);
        scorer.Loads.CopyTo(cells.Loads, 0);
    }

    public PathStore Paths { get; }

    /// <summary>The work done so far.</summary>
    public long Ticks { get; private set; }

    public int CountOf(int leg) => counts[leg];

    public double ShareOf(int leg, int sequence) => shares[(leg * mostSequences) + sequence];

    public Span<int> Sequence(int leg, int sequence) =>
        sequences.AsSpan(
            (problem.Legs[leg].Offset * mostSequences) + (sequence * problem.Legs[leg].Length),
            problem.Legs[leg].Length
        );

    /// <summary>The penalties of all legs, by their shares.</summary>
    public double Penalties() => problem.ForcedCost + TensorPrimitives.Dot<double>(shares, penalties);

    /// <summary>Takes in each sequence of the last pricing that is cheaper than its leg's main one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admit(Pricer pricer)
    {
        for (int leg = 0; leg < counts.Length; leg++)
        {
            cancellation.ThrowIfCancellationRequested();
            // One place is always free.
            int slot = counts[leg];
            Span<int> offered = Sequence(leg, slot);
            if (pricer.OpenLegs[leg] is not { } open || !pricer.TryGetRoute(leg, Paths, offered[^open.Length..]))
            {
                continue;
            }

            Sequence(leg, 0)[..^open.Length].CopyTo(offered);
            Ticks += 100;
            bool isKnown = false;
            for (int other = 0; other < slot; other++)
            {
                isKnown |= offered.SequenceEqual(Sequence(leg, other));
            }

            if (!isKnown)
            {
                penalties[(leg * mostSequences) + slot] = CostOf(problem.Legs[leg], offered);
                counts[leg]++;
                Balance(leg);
            }
        }

        if (routing is null && Paths.Count > reclaimAt)
        {
            Paths.Reclaim(sequences);
            reclaimAt = (2 * Paths.Count) + (sequences.Length / 4);
        }
    }

    /// <summary>Writes the cost under the prices that a new sequence must beat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteCutoffs(double[] cutoffs)
    {
        double[] prices = cells.Prices;
        for (int index = 0; index < counts.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Leg leg = problem.Legs[index];
            ReadOnlySpan<int> paths = Sequence(index, 0);
            double cost = penalties[index * mostSequences];
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                ReadOnlySpan<int> arcs = Paths[paths[start]];
                for (int step = leg.First + start, steps = problem.Steps; step < leg.First + end; step++)
                {
                    double price = 0;
                    foreach (int arc in arcs)
                    {
                        price += prices[(arc * steps) + step];
                    }

                    cost += price * leg.Demand[step];
                }

                Ticks += 15 + (arcs.Length * (end - start));
            }

            cutoffs[index] = cost * (1 - 1e-6);
        }
    }

    /// <summary>Balances every leg that is split.</summary>
    public void Balance()
    {
        for (int leg = 0; leg < counts.Length; leg++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (counts[leg] > 1)
            {
                Balance(leg);
            }
        }
    }

    /// <summary>
    /// Trades between the leg's main sequence, which has the largest share and the first place, and each of its others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance(int leg)
    {
        Span<double> share = shares.AsSpan(leg * mostSequences, mostSequences);
        for (int other = counts[leg] - 1; other > 0; other--)
        {
            ReadOnlySpan<(int, double)> change = Difference(leg, other);
            Shift(
                leg,
                other,
                change,
                BestShift(
                    change,
                    penalties[(leg * mostSequences) + other] - penalties[leg * mostSequences],
                    -share[other],
                    share[0]
                )
            );
            if (share[other] > share[0])
            {
                Swap(leg, 0, other);
            }

            if (share[other] <= 0)
            {
                Swap(leg, other, --counts[leg]);
            }
        }

        if (counts[leg] == mostSequences)
        {
            int least = 1;
            for (int other = 2; other < mostSequences; other++)
            {
                least = share[other] < share[least] ? other : least;
            }

            Shift(leg, least, Difference(leg, least), -share[least]);
            Swap(leg, least, --counts[leg]);
        }
    }

    /// <summary>How the loads would change if the whole leg moved from its main sequence to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<(int Cell, double Load)> Difference(int index, int other)
    {
        Leg leg = problem.Legs[index];
        ReadOnlySpan<int> from = Sequence(index, 0),
            to = Sequence(index, other);
        int count = 0;
        for (int start = 0, end; start < from.Length; start = end)
        {
            for (end = start + 1; end < from.Length && from[end] == from[start] && to[end] == to[start];)
            {
                end++;
            }

            if (from[start] == to[start])
            {
                continue;
            }

            ReadOnlySpan<int> left = Paths[from[start]],
                taken = Paths[to[start]];
            int most = count + ((left.Length + taken.Length) * (end - start));
            if (most > difference.Length)
            {
                Array.Resize(ref difference, 2 * most);
            }

            foreach (int arc in left)
            {
                arcSigns[arc]--;
            }

            foreach (int arc in taken)
            {
                arcSigns[arc]++;
            }

            count = ListCells(leg, left, start, end, count);
            count = ListCells(leg, taken, start, end, count);
        }

        Ticks += 100 + (6 * count);
        return difference.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListCells(Leg leg, ReadOnlySpan<int> arcs, int start, int end, int count)
    {
        foreach (int arc in arcs)
        {
            for (int step = leg.First + start; step < leg.First + end && arcSigns[arc] != Shared; step++)
            {
                difference[count++] = ((arc * problem.Steps) + step, arcSigns[arc] * leg.Demand[step]);
            }

            arcSigns[arc] = Shared;
        }

        return count;
    }

    /// <summary>
    /// The share to shift, within its limits, at which the two sequences cost about the same: a Newton step, and a
    /// secant if that overshoots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestShift(ReadOnlySpan<(int Cell, double Load)> change, double penalty, double least, double most)
    {
        double[] pressures = cells.Pressures,
            rates = cells.Rates;
        double slope = penalty,
            curvature = double.Epsilon;
        foreach ((int cell, double load) in change)
        {
            double felt = pressures[cell] > 0 ? load : 0;
            slope += felt * pressures[cell];
            curvature += felt * load * rates[cell];
        }

        double shift = Math.Clamp(-slope / curvature, least, most);
        if (shift == 0)
        {
            return 0;
        }

        double slopeThere = penalty;
        foreach ((int cell, double load) in change)
        {
            slopeThere += load * double.MaxNative(0, pressures[cell] + (shift * load * rates[cell]));
        }

        return slopeThere * shift > 0 ? shift * slope / (slope - slopeThere) : shift;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int leg, int other, ReadOnlySpan<(int Cell, double Load)> change, double shift)
    {
        double[] loads = cells.Loads,
            pressures = cells.Pressures,
            rates = cells.Rates;
        shares[leg * mostSequences] -= shift;
        shares[(leg * mostSequences) + other] += shift;
        foreach ((int cell, double load) in shift == 0 ? [] : change)
        {
            loads[cell] += shift * load;
            pressures[cell] += shift * load * rates[cell];
        }
    }

    private double CostOf(Leg leg, ReadOnlySpan<int> paths) =>
        routing?.CostOf(leg, paths) ?? problem.OwnCostOf(leg, paths, Paths);

    private void Swap(int leg, int a, int b)
    {
        Span<int> first = Sequence(leg, a),
            second = Sequence(leg, b);
        for (int i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = (second[i], first[i]);
        }

        (a, b) = ((leg * mostSequences) + a, (leg * mostSequences) + b);
        (shares[a], shares[b], penalties[a], penalties[b]) = (shares[b], shares[a], penalties[b], penalties[a]);
    }
}
