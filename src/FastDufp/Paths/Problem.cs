using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>
/// An instance compiled for solving: a graph, legs, and flat arrays. A <em>cell</em> is an arc at a step, and lies at
/// <c>arc * Steps + step</c>. Immutable, and safe to share between threads.
/// </summary>
internal sealed class Problem
{
    // Solvers divide by the typical demand and cost, which must not overflow.
    private const double LeastTypical = 1 / Limits.Number;

    private const long LargeTicks = 10_000_000;

    private readonly PathStore initialPaths;

    private readonly double narrowest;
    private readonly HoldingTimes? holdingTimes;
    private ChangeSchedule? schedule;

    /// <summary>
    /// Compiles the instance, even when a commodity has no route; <see cref="HoldingTimes"/> knows where.
    /// </summary>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public Problem(Instance instance, WorkerTeam team, VectorWidth width, CancellationToken cancellation = default)
        : this(instance, team, width, Workspace.None, cancellation) { }

    /// <inheritdoc cref="Problem(Instance, WorkerTeam, VectorWidth, CancellationToken)"/>
    public Problem(
        Instance instance,
        WorkerTeam team,
        VectorWidth width,
        Workspace workspace,
        CancellationToken cancellation,
        bool findsHoldingTimes = true
    )
    {
        (Workspace, Cancellation) = (workspace, cancellation);
        initialPaths = new PathStore(new PathStore(), Workspace);
        Instance = instance;
        Steps = instance.Steps;
        Width = width;
        bool mayDrop = Array.Exists(instance.Flows, flow => RoutingClasses.Stated(flow.Rules?.DropPenalty) is not null);
        Network = new Network(instance.Topology, hasUnservedArc: mayDrop);
        OverflowCosts = instance.OverflowCosts();
        Capacity = Workspace.Take<double>(ArcCount * Steps);
        IsPresent = Workspace.Take<bool>(Capacity.Length);
        LeastCapacity = new double[ArcCount];
        ListCells(cancellation);
        Delays = instance.StatesDelays ? new ArcDelays(instance, Network, IsPresent) : null;
        Lengths = new PathLengths(instance, Network, Delays);
        Service = mayDrop || (Delays is not null && instance.Settings.DelayPrice > 0) ? new ServiceCosts(this) : null;
        Legs = new LegCutter(this, initialPaths).Cut(cancellation);
        UnservedPath = mayDrop ? AddUnservedArc() : PathStore.NoPath;
        narrowest = LeastCapacity.Length == 0 ? double.PositiveInfinity : LeastCapacity.Min();
        HasRules = Service is not null;
        double demand = 0;
        foreach (Leg leg in Legs)
        {
            LegSteps += leg.Length;
            ForcedCost += leg.BeginsWithChange ? leg.Penalty[leg.First] : 0;
            demand += leg.DemandOver(leg.First, leg.End);
            HasRules |= leg.Class.HasRules;
            HasOversizeLegs |= CanBeOversize(leg);
        }

        TotalDemand = demand;
        TypicalDemand = demand > 0 ? Math.Max(LeastTypical, demand / LegSteps) : 1;
        double overflowOfOneDemand = TypicalDemand * OverflowCosts[0].SteepestSlope,
            penalty = UsualPenalty.Of(Legs);
        TypicalCost = Math.Max(
            LeastTypical,
            penalty > 0 ? penalty
                : overflowOfOneDemand > 0 ? overflowOfOneDemand
                : 1
        );
        holdingTimes = findsHoldingTimes ? new HoldingTimes(this, team, cancellation) : null;
    }

    public Instance Instance { get; }

    public int Steps { get; }

    /// <summary>Lends arrays for as long as the solve lasts, this problem's own among them.</summary>
    public Workspace Workspace { get; }

    /// <summary>For the one search that no budget bounds: that for a path within limits.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>
    /// For passes over all legs. They are finished, so that no work is lost, unless the problem is so large that one
    /// takes longer than a cancelled solve should.
    /// </summary>
    public CancellationToken CancellationIfLarge => Scorer.TicksFor(this) < LargeTicks ? default : Cancellation;

    /// <summary>The vectors that the kernels use.</summary>
    public VectorWidth Width { get; }

    /// <summary>A debug mode: every move of a search is scored afresh, and a wrong account of it throws.</summary>
    public bool ChecksMoves { get; init; }

    public Network Network { get; }

    public int ArcCount => Network.ArcCount;

    /// <summary>By step.</summary>
    public OverflowCost[] OverflowCosts { get; private set; }

    /// <summary>By cell, under the ceiling on utilisation; zero where the arc is absent.</summary>
    public double[] Capacity { get; }

    /// <summary>By cell.</summary>
    public bool[] IsPresent { get; }

    /// <summary>Whether overflow costs less up to some amount at some step, by an allowance or a tier.</summary>
    public bool HasAllowance => Array.Exists(OverflowCosts, cost => cost.FirstSlope < cost.SteepestSlope);

    public int PresentCells => IsPresent.AsSpan().Count(true);

    /// <summary>By arc: over the steps at which it is present.</summary>
    public double[] LeastCapacity { get; }

    /// <summary>Whether <see cref="CanBeOversize"/> holds for any leg. Only then can levels raise a bound.</summary>
    public bool HasOversizeLegs { get; }

    /// <summary>
    /// The share by which a load can pass a capacity through rounding alone, as 0.1 + 0.2 passes 0.3. So much is
    /// forgiven.
    /// </summary>
    public double LoadRounding => (Legs.Length + 4) * 1.2e-16;

    public PathLengths Lengths { get; }

    /// <summary>Null when no arc has a delay.</summary>
    public ArcDelays? Delays { get; }

    /// <summary>Null when paths cost nothing by themselves.</summary>
    public ServiceCosts? Service { get; }

    /// <summary>Whether some leg has rules or service costs. Otherwise all legs can share trees and paths.</summary>
    public bool HasRules { get; }

    /// <summary>The name of being unserved in every store; <see cref="PathStore.NoPath"/> when none may be.</summary>
    public int UnservedPath { get; }

    /// <summary>By commodity, then by time.</summary>
    public Leg[] Legs { get; }

    /// <summary>The steps of all legs together.</summary>
    public int LegSteps { get; }

    /// <summary>The penalties of the changes with which legs begin. Every plan pays them.</summary>
    public double ForcedCost { get; }

    /// <summary>Over all legs and steps.</summary>
    public double TotalDemand { get; }

    /// <summary>
    /// The mean demand. Settings are stated in this and <see cref="TypicalCost"/>, so that none depends on the user's
    /// units.
    /// </summary>
    public double TypicalDemand { get; }

    /// <summary>
    /// The <see cref="UsualPenalty"/>; where changes are free, the cost of overflowing by a typical demand.
    /// </summary>
    public double TypicalCost { get; }

    /// <summary>They take the most time to find, so a caller that only explains a valid plan can do without.</summary>
    public HoldingTimes HoldingTimes => holdingTimes ?? throw new InvalidOperationException("They were not asked for.");

    /// <summary>Every leg must have routes.</summary>
    public ChangeSchedule Schedule => schedule ?? Scheduled(default);

    /// <summary>Works out <see cref="Schedule"/> now, while the caller can cancel.</summary>
    public ChangeSchedule Scheduled(CancellationToken cancellation) =>
        schedule ??= new ChangeSchedule(this, cancellation);

    /// <summary>Whether the leg's demand alone may be more than some arc's capacity.</summary>
    public bool CanBeOversize(Leg leg) => leg.PeakDemand > narrowest;

    /// <summary>
    /// The same problem under other costs of overflow. The two share their legs, so a plan of one is a plan of the
    /// other.
    /// </summary>
    public Problem With(OverflowCost[] overflowCosts)
    {
        var copy = (Problem)MemberwiseClone();
        copy.OverflowCosts = overflowCosts;
        return copy;
    }

    /// <summary>What a sequence costs whatever the other legs do: its penalties and its service costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OwnCostOf(Leg leg, ReadOnlySpan<int> paths, PathStore store) =>
        leg.PenaltiesOf(paths) + (Service?.Of(leg, paths, store) ?? 0);

    /// <summary>A store that knows each <see cref="Leg.InitialPath"/>.</summary>
    public PathStore NewPathStore() => new(initialPaths, Workspace);

    /// <summary>The arcs of the leg's initial path; empty when it has none.</summary>
    public ReadOnlySpan<int> InitialArcsOf(Leg leg) =>
        leg.InitialPath == PathStore.NoPath ? [] : initialPaths[leg.InitialPath];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListCells(CancellationToken cancellation)
    {
        double ceiling = Instance.Settings.MaxUtilization;
        for (int arc = 0; arc < Instance.ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            ByStep<double> stated = Instance.Topology.Arcs[arc].Capacity;
            LeastCapacity[arc] = double.PositiveInfinity;
            for (int step = 0, cell = arc * Steps; step < Steps; step++, cell++)
            {
                double capacity = ceiling * stated[step];
                IsPresent[cell] = !double.IsNaN(capacity);
                Capacity[cell] = IsPresent[cell] ? capacity : 0;
                LeastCapacity[arc] = capacity < LeastCapacity[arc] ? capacity : LeastCapacity[arc];
            }
        }
    }

    /// <summary>Gives it room for all, so that it never has a price. Returns the name of its path.</summary>
    private int AddUnservedArc()
    {
        int arc = Instance.Topology.UnservedArc;
        LeastCapacity[arc] = 2 * Legs.Sum(leg => leg.PeakDemand);
        Capacity.ByArc(Steps).GetRowSpan(arc).Fill(LeastCapacity[arc]);
        IsPresent.ByArc(Steps).GetRowSpan(arc).Fill(true);
        return initialPaths.Intern([arc]);
    }
}
