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

    private readonly PathStore initialPaths;
    private readonly RoutingClass unrestricted;
    private readonly double narrowest;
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
        CancellationToken cancellation
    )
    {
        Workspace = workspace;
        initialPaths = new PathStore(new PathStore(), Workspace);
        Instance = instance;
        Steps = instance.Steps;
        Width = width;
        Network = new Network(instance.Topology);
        OverflowCosts = instance.OverflowCosts();
        Capacity = Workspace.Take<double>(ArcCount * Steps);
        IsPresent = Workspace.Take<bool>(Capacity.Length);
        LeastCapacity = new double[ArcCount];
        ListCells(cancellation);
        narrowest = LeastCapacity.Length == 0 ? double.PositiveInfinity : LeastCapacity.Min();
        unrestricted = new RoutingClass(Steps, IsPresent);
        Lengths = new PathLengths(instance, Network);
        Legs = CutIntoLegs(cancellation);
        double demand = 0;
        foreach (Leg leg in Legs)
        {
            LegSteps += leg.Length;
            ForcedCost += leg.BeginsWithChange ? leg.Penalty[leg.First] : 0;
            demand += leg.Demand.List is { } list
                ? StepRows.Sum(list.AsSpan(leg.First, leg.Length))
                : leg.Length * leg.PeakDemand;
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
        HoldingTimes = new HoldingTimes(this, team, cancellation);
    }

    public Instance Instance { get; }

    public int Steps { get; }

    /// <summary>Lends arrays for as long as the solve lasts, this problem's own among them.</summary>
    public Workspace Workspace { get; }

    /// <summary>The vectors that the kernels use.</summary>
    public VectorWidth Width { get; }

    /// <summary>A debug mode: every move of a search is scored afresh, and a wrong account of it throws.</summary>
    public bool ChecksMoves { get; init; }

    public Network Network { get; }

    public int ArcCount => Network.ArcCount;

    /// <summary>By step.</summary>
    public OverflowCost[] OverflowCosts { get; private set; }

    /// <summary>By cell; zero where the arc is absent.</summary>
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

    public HoldingTimes HoldingTimes { get; }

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

    /// <summary>A store that knows each <see cref="Leg.InitialPath"/>.</summary>
    public PathStore NewPathStore() => new(initialPaths, Workspace);

    /// <summary>The arcs of the leg's initial path; empty when it has none.</summary>
    public ReadOnlySpan<int> InitialArcsOf(Leg leg) =>
        leg.InitialPath == PathStore.NoPath ? [] : initialPaths[leg.InitialPath];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListCells(CancellationToken cancellation)
    {
        for (int arc = 0; arc < ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            ByStep<double> capacity = Instance.Topology.Arcs[arc].Capacity;
            LeastCapacity[arc] = double.PositiveInfinity;
            for (int step = 0, cell = arc * Steps; step < Steps; step++, cell++)
            {
                IsPresent[cell] = !double.IsNaN(capacity[step]);
                Capacity[cell] = IsPresent[cell] ? capacity[step] : 0;
                LeastCapacity[arc] = capacity[step] < LeastCapacity[arc] ? capacity[step] : LeastCapacity[arc];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leg[] CutIntoLegs(CancellationToken cancellation)
    {
        var legs = new List<Leg>(Instance.CommodityCount);
        int offset = 0;
        for (int index = 0; index < Instance.CommodityCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Commodity commodity = Instance.Flows[index];
            for (int first = 0, end; first < Steps; first = end)
            {
                end = first + 1;
                if (!commodity.IsActive(first))
                {
                    continue;
                }

                int origin = commodity.Origin[first],
                    destination = commodity.Destination[first];
                while (
                    end < Steps
                    && commodity.IsActive(end)
                    && commodity.Origin[end] == origin
                    && commodity.Destination[end] == destination
                )
                {
                    end++;
                }

                int keepUntil = first == 0 ? InitialPathLastsUntil(commodity, end) : first;
                legs.Add(
                    new Leg
                    {
                        Commodity = index,
                        Origin = origin,
                        Destination = destination,
                        First = first,
                        End = end,
                        Offset = offset,
                        Demand = commodity.Demand,
                        PeakDemand = commodity.Demand.List is { } list
                            ? StepRows.Max(list.AsSpan(first..end))
                            : commodity.Demand[first],
                        Class = unrestricted,
                        Penalty = Instance.PenaltyOf(commodity),
                        InitialPath = keepUntil > first ? initialPaths.Intern(commodity.InitialArcs) : PathStore.NoPath,
                        KeepUntil = keepUntil,
                        BeginsWithChange =
                            keepUntil == first
                            && (first == 0 ? commodity.InitialNodes is not null : commodity.IsActive(first - 1)),
                    }
                );
                offset += end - first;
            }
        }

        return [.. legs];
    }

    private int InitialPathLastsUntil(Commodity commodity, int end) =>
        commodity is { InitialNodes: { } nodes, InitialArcs: { } arcs }
        && Instance.Topology.FaultOf(nodes, commodity.Origin[0], commodity.Destination[0]) is null
            ? unrestricted.AllowedUntil(arcs, 0, end)
            : 0;
}
