using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>What can bar a path at a step.</summary>
internal enum Obstacle
{
    AbsentArc,
    Pinned,
    MustBeServed,
    AvoidedGroup,
    AvoidedNode,
    MaxHops,
    MaxDelay,
}

/// <summary>
/// Which paths a leg may take, and when. All legs without rules share one class. Solvers ask here, and never test an
/// arc's presence or a rule themselves. Immutable.
/// </summary>
internal sealed class RoutingClass
{
    /// <summary>A delay may pass its limit by this factor, for rounding.</summary>
    public const double DelayRoom = 1 + 1e-9;

    private readonly Topology topology;
    private readonly int steps;
    private readonly bool[] isPresent;
    private readonly bool[] isAlwaysPresent;
    private readonly ArcDelays? delays;

    // By arc: true only if it needs no further look. Where rules close any arc, none is.
    private readonly bool[] isAlwaysOpen;

    /// <summary>The class of legs without rules.</summary>
    /// <param name="topology">The network.</param>
    /// <param name="steps">Of the horizon.</param>
    /// <param name="isPresent">By cell.</param>
    /// <param name="delays">Null when no arc has any.</param>
    public RoutingClass(Topology topology, int steps, bool[] isPresent, ArcDelays? delays)
    {
        (this.topology, this.steps, this.isPresent, this.delays) = (topology, steps, isPresent, delays);
        isAlwaysOpen = isAlwaysPresent = new bool[isPresent.Length / steps];
        for (int arc = 0; arc < topology.Arcs.Length; arc++)
        {
            isAlwaysPresent[arc] = !isPresent.ByArc(steps).GetRowSpan(arc).Contains(false);
        }
    }

    /// <summary>A class with the rules that its initializer sets.</summary>
    /// <param name="plain">The class of legs without rules.</param>
    /// <param name="noArcs">By arc, all false, where the rules close any; otherwise null.</param>
    public RoutingClass(RoutingClass plain, bool[]? noArcs)
    {
        (topology, steps, isPresent, delays) = (plain.topology, plain.steps, plain.isPresent, plain.delays);
        (isAlwaysPresent, isAlwaysOpen) = (plain.isAlwaysPresent, noArcs ?? plain.isAlwaysPresent);
        HasRules = true;
    }

    public bool HasRules { get; }

    /// <summary>The only path that it may take; null unless it is pinned.</summary>
    public int[]? PinnedPath { get; init; }

    /// <summary>By arc: whether it is in a group to avoid. Null when none is.</summary>
    public bool[]? IsAvoided { get; init; }

    /// <summary>Without the leg's own ends.</summary>
    public int[] AvoidedNodes { get; init; } = [];

    public int MaxHops { get; init; } = int.MaxValue;

    /// <summary>NaN at steps without a limit; null when it has none, or no arc has a delay.</summary>
    public ByStep<double>? MaxDelay { get; init; }

    /// <summary>NaN at steps where it must be served; null when that is at all.</summary>
    public ByStep<double>? DropPenalty { get; init; }

    public bool ClosesArcs => isAlwaysOpen != isAlwaysPresent;

    /// <summary>Whether a path can be barred although each of its arcs is allowed.</summary>
    public bool HasLimits => MaxHops < int.MaxValue || MaxDelay is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int arc, int step) => Allows(arc, step, step + 1);

    /// <summary>Whether a path may use the arc at every step of an interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int arc, int first, int end) =>
        isAlwaysOpen[arc] || (isPresent[(arc * steps) + first] && AllowedUntil(arc, first, end) == end);

    /// <summary>
    /// The first step from <paramref name="first"/> at which the arc is barred, or <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AllowedUntil(int arc, int first, int end)
    {
        if (arc == topology.UnservedArc)
        {
            return DroppableUntil(first, end);
        }

        if (ClosesArcs && RuleAgainst(arc) is not null)
        {
            return first;
        }

        int open = isAlwaysPresent[arc] ? -1 : isPresent.AsSpan((arc * steps) + first, end - first).IndexOf(false);
        return open < 0 ? end : first + open;
    }

    /// <summary>
    /// The first step from <paramref name="first"/> at which the path is barred, or <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AllowedUntil(ReadOnlySpan<int> path, int first, int end)
    {
        end = Math.Max(first, end);
        foreach (int arc in path)
        {
            end = isAlwaysOpen[arc] ? end : AllowedUntil(arc, first, end);
        }

        return HasRules && end > first ? WithinLimitsUntil(path, first, end) : end;
    }

    /// <summary>
    /// Makes the path's cost infinite at the steps where it is barred. Index 0 is step <paramref name="first"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bar(ReadOnlySpan<int> path, int first, Span<double> costs)
    {
        for (int step = first, end = first + costs.Length; (step = AllowedUntil(path, step, end)) < end; step++)
        {
            costs[step - first] = double.PositiveInfinity;
        }
    }

    /// <summary>The most delay that a path may have at a step, rounding included; infinite without a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MostDelayAt(int step) =>
        MaxDelay is { } limits && limits[step] is >= 0 and double limit ? limit * DelayRoom : double.PositiveInfinity;

    /// <summary>Why the path is barred at the step; null when it is allowed.</summary>
    public Obstacle? ObstacleTo(ReadOnlySpan<int> path, int step)
    {
        if (AllowedUntil(path, step, step + 1) > step)
        {
            return null;
        }

        Obstacle? rule = PinnedPath is not null ? Obstacle.Pinned : null;
        if (topology.IsUnserved(path))
        {
            return rule ?? Obstacle.MustBeServed;
        }

        foreach (int arc in path)
        {
            if (!isPresent[(arc * steps) + step])
            {
                return Obstacle.AbsentArc;
            }

            rule ??= RuleAgainst(arc);
        }

        return rule ?? (path.Length > MaxHops ? Obstacle.MaxHops : Obstacle.MaxDelay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Obstacle? RuleAgainst(int arc) =>
        PinnedPath is { } only && !only.AsSpan().Contains(arc) ? Obstacle.Pinned
        : IsAvoided?[arc] == true ? Obstacle.AvoidedGroup
        : AvoidedNodes.Length > 0 && topology.Touches(arc, AvoidedNodes) ? Obstacle.AvoidedNode
        : null;

    private int DroppableUntil(int first, int end)
    {
        if (DropPenalty is not { } penalties)
        {
            return first;
        }

        int step = first;
        while (step < end && !double.IsNaN(penalties[step]))
        {
            step++;
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WithinLimitsUntil(ReadOnlySpan<int> path, int first, int end)
    {
        if (PinnedPath is { } only)
        {
            return path.SequenceEqual(only) ? end : first;
        }

        if (path.Length > MaxHops && !topology.IsUnserved(path))
        {
            return first;
        }

        if (MaxDelay is not { } limits)
        {
            return end;
        }

        double delay = delays!.Of(path, first);
        int last = delays.AreConstant && limits.List is null ? first + 1 : end;
        for (int step = first; step < last; step++)
        {
            if ((delays.AreConstant ? delay : delays.Of(path, step)) > MostDelayAt(step))
            {
                return step;
            }
        }

        return end;
    }
}
