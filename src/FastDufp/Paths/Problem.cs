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

    private readonly PathStore initialPaths = new();

    /// <summary>Compiles the instance, even when a commodity has no route; <see cref="HoldingTimes"/> knows where.</summary>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public Problem(Instance instance, WorkerTeam team, VectorWidth width, CancellationToken cancellation = default)
    {
        Instance = instance;
        Steps = instance.Steps;
        Width = width;
        Network = new Network(instance.Topology);
        OverflowCosts = instance.OverflowCosts();
        Capacity = new double[ArcCount * Steps];
        IsPresent = new bool[Capacity.Length];
        for (int arc = 0; arc < ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            ByStep<double> capacity = instance.Topology.Arcs[arc].Capacity;
            for (int step = 0, cell = arc * Steps; step < Steps; step++, cell++)
            {
                IsPresent[cell] = !double.IsNaN(capacity[step]);
                Capacity[cell] = IsPresent[cell] ? capacity[step] : 0;
            }
        }

        Legs = CutIntoLegs(cancellation);
        double demand = 0;
        foreach (Leg leg in Legs)
        {
            LegSteps += leg.Length;
            ForcedCost += leg.BeginsWithChange ? leg.Penalty[leg.First] : 0;
            for (int step = leg.First; step < leg.End; step++)
            {
                demand += leg.Demand[step];
            }
        }

        TypicalDemand = demand > 0 ? Math.Max(LeastTypical, demand / LegSteps) : 1;
        double overflowOfOneDemand = TypicalDemand * OverflowCosts[0].SteepestSlope, penalty = UsualPenalty.Of(Legs);
        TypicalCost = Math.Max(LeastTypical, penalty > 0 ? penalty : overflowOfOneDemand > 0 ? overflowOfOneDemand : 1);
        HoldingTimes = new HoldingTimes(this, team, cancellation);
    }

    public Instance Instance { get; }

    public int Steps { get; }

    /// <summary>The vectors that the kernels use.</summary>
    public VectorWidth Width { get; }

    public Network Network { get; }

    public int ArcCount => Network.ArcCount;

    /// <summary>By step.</summary>
    public OverflowCost[] OverflowCosts { get; private set; }

    /// <summary>By cell; zero where the arc is absent.</summary>
    public double[] Capacity { get; }

    /// <summary>By cell.</summary>
    public bool[] IsPresent { get; }

    /// <summary>By commodity, then by time.</summary>
    public Leg[] Legs { get; }

    /// <summary>The steps of all legs together.</summary>
    public int LegSteps { get; }

    /// <summary>The penalties of the changes with which legs begin. Every plan pays them.</summary>
    public double ForcedCost { get; }

    /// <summary>The mean demand. Settings are stated in this and <see cref="TypicalCost"/>, so that none depends on the user's units.</summary>
    public double TypicalDemand { get; }

    /// <summary>The <see cref="UsualPenalty"/>; where changes are free, the cost of overflowing by a typical demand.</summary>
    public double TypicalCost { get; }

    public HoldingTimes HoldingTimes { get; }

    /// <summary>The same problem under other costs of overflow. The two share their legs, so a plan of one is a plan of the other.</summary>
    public Problem With(OverflowCost[] overflowCosts)
    {
        var copy = (Problem)MemberwiseClone();
        copy.OverflowCosts = overflowCosts;
        return copy;
    }

    /// <summary>A store that knows each <see cref="Leg.InitialPath"/>.</summary>
    public PathStore NewPathStore() => new(initialPaths);

    /// <summary>The arcs of the leg's initial path; empty when it has none.</summary>
    public ReadOnlySpan<int> InitialArcsOf(Leg leg) => leg.InitialPath == PathStore.NoPath ? [] : initialPaths[leg.InitialPath];

    private Leg[] CutIntoLegs(CancellationToken cancellation)
    {
        var legs = new List<Leg>(Instance.CommodityCount);
        int offset = 0;
        for (int index = 0; index < Instance.CommodityCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Commodity commodity = Instance.Commodities[index];
            for (int first = 0, end; first < Steps; first = end)
            {
                end = first + 1;
                if (!commodity.IsActive(first))
                {
                    continue;
                }

                int origin = commodity.Origin[first], destination = commodity.Destination[first];
                while (end < Steps && commodity.IsActive(end) && commodity.Origin[end] == origin && commodity.Destination[end] == destination)
                {
                    end++;
                }

                int keepUntil = first == 0 ? InitialPathLastsUntil(commodity, end) : first;
                legs.Add(new Leg
                {
                    Commodity = index,
                    Origin = origin,
                    Destination = destination,
                    First = first,
                    End = end,
                    Offset = offset,
                    Demand = commodity.Demand,
                    Penalty = Instance.PenaltyOf(commodity),
                    InitialPath = keepUntil > first ? initialPaths.Intern(commodity.InitialArcs) : PathStore.NoPath,
                    KeepUntil = keepUntil,
                    BeginsWithChange = keepUntil == first && (first == 0 ? commodity.InitialNodes is not null : commodity.IsActive(first - 1)),
                });
                offset += end - first;
            }
        }

        return [.. legs];
    }

    private int InitialPathLastsUntil(Commodity commodity, int end) =>
        commodity is { InitialNodes: { } nodes, InitialArcs: { } arcs } && Instance.Topology.FaultOf(nodes, commodity.Origin[0], commodity.Destination[0]) is null
            ? Instance.Topology.PresentUntil(arcs, 0, end)
            : 0;
}
