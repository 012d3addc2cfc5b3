using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// The steps over which a commodity stays active with the same origin and destination, and stays pinned or free.
/// Whether a change is paid between two legs does not depend on the plan, so each leg is routed on its own, and solvers
/// see no pauses or moving ends.
/// </summary>
internal sealed class Leg
{
    private RoutingClass routing = null!;

    public required int Commodity { get; init; }

    public required int Origin { get; init; }

    public required int Destination { get; init; }

    public required int First { get; init; }

    /// <summary>One past its last step.</summary>
    public required int End { get; init; }

    /// <summary>Where its first step lies in arrays that have an entry for each step of each leg.</summary>
    public required int Offset { get; init; }

    /// <summary>By step of the instance.</summary>
    public required ByStep<double> Demand { get; init; }

    /// <summary>No demand of its steps is higher.</summary>
    public required double PeakDemand { get; init; }

    /// <summary>Says which paths it may take.</summary>
    public required RoutingClass Class
    {
        get => routing;
        init => routing = value;
    }

    /// <summary>By step of the instance.</summary>
    public required ByStep<double> Penalty { get; init; }

    /// <summary>
    /// The initial path, named alike in every store of the problem, when the leg can begin on it; leaving it at the
    /// first step is then a change. Otherwise <see cref="PathStore.NoPath"/>, and the first path costs nothing more
    /// than <see cref="BeginsWithChange"/> says.
    /// </summary>
    public required int InitialPath { get; init; }

    /// <summary>The step at which <see cref="InitialPath"/> can be kept no longer.</summary>
    public required int KeepUntil { get; init; }

    /// <summary>
    /// Whether every plan has a change at its first step: the ends moved, or the initial path cannot be used.
    /// </summary>
    public required bool BeginsWithChange { get; init; }

    public int Length => End - First;

    /// <summary>The same leg under other rules.</summary>
    public Leg Under(RoutingClass other)
    {
        var copy = (Leg)MemberwiseClone();
        copy.routing = other;
        return copy;
    }

    /// <summary>Summed over some steps of the instance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DemandOver(int first, int end) =>
        Demand.List is { } list ? StepRows.Sum(list.AsSpan(first..end)) : (end - first) * PeakDemand;

    /// <summary>The one of a commodity's legs, in order of time, that covers the step; or null.</summary>
    public static Leg? At(ReadOnlySpan<Leg> legs, int step)
    {
        while (legs.Length > 1)
        {
            legs = legs[legs.Length / 2].First <= step ? legs[(legs.Length / 2)..] : legs[..(legs.Length / 2)];
        }

        return legs is [{ } leg] && leg.First <= step && step < leg.End ? leg : null;
    }

    /// <summary>Its demands by index into it. A constant one is spelt out in <paramref name="buffer"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> DemandsIn(double[] buffer)
    {
        if (Demand.List is { } list)
        {
            return list.AsSpan(First, Length);
        }

        buffer.AsSpan(0, Length).Fill(PeakDemand);
        return buffer.AsSpan(0, Length);
    }

    /// <summary>
    /// The rest of the leg from <paramref name="step"/>, after a path that lasts until <paramref name="keepUntil"/>.
    /// </summary>
    public Leg From(int step, int previousPath, int keepUntil) =>
        new()
        {
            Commodity = Commodity,
            Origin = Origin,
            Destination = Destination,
            First = step,
            End = End,
            Offset = Offset + step - First,
            Demand = Demand,
            PeakDemand = PeakDemand,
            Class = Class,
            Penalty = Penalty,
            InitialPath = keepUntil > step ? previousPath : PathStore.NoPath,
            KeepUntil = keepUntil,
            BeginsWithChange = keepUntil == step,
        };

    /// <summary>
    /// The sum of the penalties that its paths pay, one for each step, beyond <see cref="BeginsWithChange"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PenaltiesOf(ReadOnlySpan<int> paths)
    {
        double sum = 0;
        for (int start = FirstChangeIn(paths); start < paths.Length; start = Plan.SegmentEnd(paths, start))
        {
            sum += Penalty[First + start];
        }

        return sum;
    }

    /// <summary>The changes that its paths make, beyond <see cref="BeginsWithChange"/>.</summary>
    public int ChangesOf(ReadOnlySpan<int> paths)
    {
        int changes = 0;
        for (int start = FirstChangeIn(paths); start < paths.Length; start = Plan.SegmentEnd(paths, start))
        {
            changes++;
        }

        return changes;
    }

    /// <summary>The index of the first of those changes, or the length when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstChangeIn(ReadOnlySpan<int> paths) =>
        InitialPath == PathStore.NoPath || InitialPath == paths[0] ? Plan.SegmentEnd(paths, 0) : 0;
}
