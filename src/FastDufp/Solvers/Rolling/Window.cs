using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// Some steps of a problem and their <see cref="Lookahead"/>, as a problem of its own, and the way between the two.
/// It has a commodity for each leg that is active in it, and the arcs that are present at any of its steps.
/// </summary>
internal sealed class Window
{
    private const int LeastLookahead = 4;
    private const int MostLookahead = 16;

    private readonly Problem whole;
    private readonly int first;
    private readonly int end;
    private readonly IReadOnlyList<Leg> legs;
    private readonly Lookahead lookahead;
    private readonly int[] wholeArcs;
    private readonly int[] ownArcs;
    private readonly int[] buffer;

    /// <param name="run">The whole problem.</param>
    /// <param name="steps">The steps of the window.</param>
    /// <param name="legs">The legs that are active at any of them.</param>
    /// <param name="plan">For the whole problem; its paths at the step before become the initial paths.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public Window(
        SolveRun run,
        (int First, int End) steps,
        IReadOnlyList<Leg> legs,
        Plan plan,
        CancellationToken cancellation
    )
    {
        (whole, (first, end), this.legs) = (run.Problem, steps, legs);
        buffer = new int[whole.Network.NodeCount];
        int[] nextChanges = [.. legs.Select(leg => leg.End > end ? whole.Schedule.NextChange(leg, end - 1) : end)];
        lookahead = new Lookahead(
            whole,
            end,
            nextChanges.ToHashSet(),
            Math.Clamp(end - first, LeastLookahead, MostLookahead)
        );
        wholeArcs =
        [
            .. Enumerable
                .Range(0, whole.Instance.ArcCount)
                .Where(arc => whole.IsPresent.ByArc(whole.Steps).GetRowSpan(arc)[first..end].Contains(true)),
        ];
        ownArcs = new int[whole.ArcCount];
        Array.Fill(ownArcs, wholeArcs.Length);
        for (int arc = 0; arc < wholeArcs.Length; arc++)
        {
            ownArcs[wholeArcs[arc]] = arc;
        }

        Problem = new Problem(Cut(plan, nextChanges, cancellation), run.Team, whole.Width, cancellation);
        if (Problem.UnservedPath != PathStore.NoPath)
        {
            wholeArcs = [.. wholeArcs, whole.Instance.Topology.UnservedArc];
        }
    }

    public Problem Problem { get; }

    /// <summary>The work of cutting and compiling it, and of passing plans to and fro.</summary>
    public double Ticks =>
        50_000
        + (20.0 * whole.ArcCount)
        + (30.0 * Problem.Capacity.Length)
        + (2000.0 * legs.Count)
        + (50.0 * Problem.LegSteps);

    private int Steps => end - first + lookahead.Steps.Length;

    /// <summary>
    /// The paths and prices of the whole problem before the given steps. Later steps get no paths, and the last prices.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WarmStart StartFrom(Plan plan, int plannedUntil, double[] prices, int pricedUntil)
    {
        var start = new WarmStart(Problem);
        for (int index = 0; index < legs.Count; index++)
        {
            Problem.CancellationIfLarge.ThrowIfCancellationRequested();
            ReadOnlySpan<int> paths = Within(plan, legs[index], Math.Min(end, plannedUntil));
            CopyPaths(paths, plan.Paths, ownArcs, start.Plan[Problem.Legs[index]], start.Plan.Paths);
        }

        for (int arc = 0; arc < wholeArcs.Length && pricedUntil > 0; arc++)
        {
            start.CopyPrices(
                arc,
                prices.ByArc(whole.Steps).GetRowSpan(wholeArcs[arc])[..pricedUntil],
                first,
                end - first
            );
        }

        return start;
    }

    /// <summary>Writes a plan of the window into a plan of the whole problem.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WritePaths(Plan own, Plan plan)
    {
        for (int index = 0; index < legs.Count; index++)
        {
            whole.CancellationIfLarge.ThrowIfCancellationRequested();
            Span<int> paths = Within(plan, legs[index], end);
            CopyPaths(own[Problem.Legs[index]][..paths.Length], own.Paths, wholeArcs, paths, plan.Paths);
        }
    }

    /// <summary>Writes prices of the window, by cell, into those of the whole problem.</summary>
    public void WritePrices(double[] own, double[] prices)
    {
        for (int arc = 0; arc < wholeArcs.Length; arc++)
        {
            Span<double> row = own.ByArc(Steps).GetRowSpan(arc)[..(end - first)];
            row.CopyTo(prices.ByArc(whole.Steps).GetRowSpan(wholeArcs[arc])[first..]);
        }
    }

    /// <summary>Those of the window's prices that lie before a step of the whole problem, by its cells.</summary>
    public IEnumerable<(int Cell, double Price)> PricesBefore(int step, Certificate certificate) =>
        certificate
            .Prices.Where(price => first + price.Step <= step)
            .Select(price => ((wholeArcs[price.Arc] * whole.Steps) + first + price.Step - 1, price.Price));

    private Span<int> Within(Plan plan, Leg leg, int until)
    {
        int from = Math.Max(first, leg.First);
        return plan[leg].Slice(from - leg.First, Math.Max(0, Math.Min(until, leg.End) - from));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyPaths(
        ReadOnlySpan<int> source,
        PathStore sourceStore,
        int[] arcNames,
        Span<int> target,
        PathStore targetStore
    )
    {
        for (int i = 0; i < source.Length; i++)
        {
            target[i] =
                i > 0 && source[i] == source[i - 1]
                    ? target[i - 1]
                    : targetStore.Intern(Renamed(sourceStore[source[i]], arcNames));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Renamed(ReadOnlySpan<int> path, int[] arcNames)
    {
        for (int hop = 0; hop < path.Length; hop++)
        {
            buffer[hop] = arcNames[path[hop]];
        }

        return buffer.AsSpan(0, path.Length);
    }

    private Instance Cut(Plan plan, int[] nextChanges, CancellationToken cancellation)
    {
        Instance instance = whole.Instance;
        Topology wholeTopology = instance.Topology;
        double goingOn = legs.Sum(leg => leg.End > end ? leg.Demand[end - 1] : 0);
        double room = Math.Ceiling(2 * goingOn / instance.Settings.MaxUtilization);
        var topology = new Topology(
            wholeTopology.Nodes,
            wholeTopology.IsTerminal,
            Array.ConvertAll(wholeArcs, arc => CutArc(arc, room)),
            wholeTopology.Directed
        );
        var commodities = new Commodity[legs.Count];
        for (int index = 0; index < commodities.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            commodities[index] = CutLeg(legs[index], plan, nextChanges[index], topology);
        }

        return new Instance(instance, Steps, topology, commodities)
        {
            Labels = null,
            Penalty = CutPenalty(instance.Penalty),
            StatedAllowance = new ByStep<double>([
                .. Enumerable
                    .Range(first, Steps)
                    .Select(step => whole.OverflowCosts[Math.Min(step, end - 1)].Allowance),
            ]),
        };
    }

    private Arc CutArc(int index, double room)
    {
        Arc arc = whole.Instance.Topology.Arcs[index];
        var capacity = new double[Steps];
        for (int step = 0, present = end - first + lookahead.StepsOfArc(index); step < capacity.Length; step++)
        {
            capacity[step] =
                first + step < end ? arc.Capacity[first + step]
                : step < present ? room
                : double.NaN;
        }

        return arc with
        {
            Capacity = new ByStep<double>(capacity).Compact(),
            Delay = HeldOn(arc.Delay),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Commodity CutLeg(Leg leg, Plan plan, int nextChange, Topology topology)
    {
        int from = Math.Max(first, leg.First) - first,
            to = Math.Min(end, leg.End) - first + lookahead.StepsBefore(nextChange);
        var origin = new ByStep<int>(leg.Origin);
        if (to - from < Steps)
        {
            origin = new ByStep<int>(new int[Steps]);
            origin.List.AsSpan().Fill(Commodity.NoNode);
            origin.List.AsSpan(from..to).Fill(leg.Origin);
        }

        // A change that no plan of the window can avoid is left out of it.
        int before = leg.First < first ? plan[leg][first - 1 - leg.First] : leg.InitialPath;
        bool canKeep =
            before != PathStore.NoPath && leg.Class.AllowedUntil(plan.Paths[before], first, first + 1) > first;
        int[]? initialArcs = canKeep ? Renamed(plan.Paths[before], ownArcs).ToArray() : null;
        Commodity commodity = whole.Instance.Flows[leg.Commodity];
        return commodity with
        {
            Origin = origin,
            Destination = new ByStep<int>(leg.Destination),
            Demand = HeldOn(leg.Demand),
            Rules = commodity.Rules is { } rules ? CutRules(rules, leg) : null,
            OwnPenalty = commodity.OwnPenalty is { } penalty ? CutPenalty(penalty) : null,
            InitialNodes = initialArcs is null ? null : topology.NodesOf(leg.Origin, initialArcs),
            InitialArcs = topology.IsUnserved(initialArcs) ? null : initialArcs,
        };
    }

    private ServiceRules CutRules(ServiceRules rules, Leg leg) =>
        rules with
        {
            IsPinned = leg.Class.PinnedPath is not null,
            MaxDelay = rules.MaxDelay is { } limit ? HeldOn(limit) : null,
            DropPenalty = rules.DropPenalty is { } penalty ? HeldOn(penalty) : null,
        };

    /// <summary>The window's values, and at each added step its last.</summary>
    private ByStep<double> HeldOn(ByStep<double> series)
    {
        if (series.List is not { } list)
        {
            return series;
        }

        var values = new double[Steps];
        Array.Fill(values, list[end - 1]);
        list.AsSpan(first..end).CopyTo(values);
        return new ByStep<double>(values);
    }

    private ByStep<double> CutPenalty(ByStep<double> penalty) =>
        penalty.List is { } list
            ? new ByStep<double>([.. list.AsSpan(first..end), .. lookahead.Steps.Select(step => list[step])])
            : penalty;
}
