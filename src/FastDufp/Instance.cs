using System.Runtime.CompilerServices;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp;

/// <summary>
/// A network that changes over time, and the commodities to route through it. Read one with <see cref="Load(string)"/>
/// or make one with an <see cref="InstanceBuilder"/>. Immutable, and safe to share between threads.
/// </summary>
public sealed class Instance
{
    // Worked out on first use. Threads that race here get equal values.
    private StrongBox<ByStep<double>>? defaultAllowance;
    private StrongBox<bool>? statesDelays;
    private StrongBox<bool>? hasRules;

    internal Instance(InstanceSettings settings, int steps, Topology topology, Commodity[] commodities)
    {
        Settings = settings;
        Steps = steps;
        Topology = topology;
        Flows = commodities;
    }

    /// <summary>
    /// Takes over every setting of another instance with the same nodes. Those that are by step must then be set to
    /// fit.
    /// </summary>
    internal Instance(Instance other, int steps, Topology topology, Commodity[] commodities)
        : this(other.Settings, steps, topology, commodities)
    {
        Warnings = other.Warnings;
        Positions = other.Positions;
    }

    /// <summary>The instance's name, if it has one. No solver looks at it.</summary>
    public string? Name => Settings.Name;

    /// <summary>The number of steps to plan.</summary>
    public int Steps { get; }

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Topology.Nodes.Length;

    /// <summary>The number of arcs, including those that are absent at some steps.</summary>
    public int ArcCount => Topology.Arcs.Length;

    /// <summary>The number of commodities, including those that are inactive at some steps.</summary>
    public int CommodityCount => Flows.Length;

    /// <summary>What looked wrong in the input without making it unusable, such as a misspelt field.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>False when both directions share each arc's capacity.</summary>
    public bool Directed => Topology.Directed;

    /// <summary>The nodes. Like the other lists, this is a view that copies nothing.</summary>
    public IReadOnlyList<NodeInfo> Nodes => new ListView<NodeInfo>(NodeCount, node => new NodeInfo(this, node));

    /// <summary>The arcs, in the order by which plans and prices know them.</summary>
    public IReadOnlyList<ArcInfo> Arcs => new ListView<ArcInfo>(ArcCount, DescribeArc);

    /// <summary>The commodities.</summary>
    public IReadOnlyList<CommodityInfo> Commodities => new ListView<CommodityInfo>(CommodityCount, DescribeCommodity);

    /// <summary>The cost of one path change, for commodities without a penalty of their own.</summary>
    public Series ChangePenalty => new(Penalty);

    /// <summary>
    /// The overflow, summed over the arcs, that is free at each step: as stated, or else 1% of that step's active
    /// demand.
    /// </summary>
    public Series OverflowAllowance => new(StatedAllowance ?? DefaultAllowance);

    /// <summary>The cost of one unit of overflow above the allowance.</summary>
    public double OverflowPrice
    {
        get => Settings.OverflowPrice;
        internal init => Settings = Settings with { OverflowPrice = value };
    }

    /// <summary>Each unit of a step's overflow beyond a tier's <c>Above</c> costs its <c>Price</c> more.</summary>
    public IReadOnlyList<(double Above, double Price)> OverflowTiers =>
        new ListView<(double, double)>(Tiers.Length, tier => (Tiers[tier].Above, Tiers[tier].Price));

    /// <summary>The cost of one unit of demand over one unit of delay, at each step.</summary>
    public double DelayPrice
    {
        get => Settings.DelayPrice;
        internal init => Settings = Settings with { DelayPrice = value };
    }

    /// <summary>The share of each capacity that may be used. Load beyond it is overflow.</summary>
    public double MaxUtilization
    {
        get => Settings.MaxUtilization;
        internal init => Settings = Settings with { MaxUtilization = value };
    }

    /// <summary>A text for each step, such as its time, or null. Index 0 is step 1. It never changes a plan.</summary>
    public IReadOnlyList<string>? StepLabels => Labels?.AsReadOnly();

    internal InstanceSettings Settings { get; private init; }

    internal string[]? Labels
    {
        get => Settings.StepLabels;
        init => Settings = Settings with { StepLabels = value };
    }

    /// <summary>Whether some arc has a delay above 0.</summary>
    internal bool StatesDelays =>
        (statesDelays ??= new(Array.Exists(Topology.Arcs, arc => arc.Delay.Any(delay => delay > 0)))).Value;

    /// <summary>Whether its solutions are /2, with the figures of service rules.</summary>
    internal bool HasServiceFigures => HasRules || Settings.IsFromRuleFormat;

    /// <summary>Whether it states a service rule, so that it is written as /2.</summary>
    internal bool HasRules =>
        (
            hasRules ??= new(
                DelayPrice != 0
                    || MaxUtilization != 1
                    || StatesDelays
                    || Array.Exists(Topology.Arcs, arc => arc.Groups.Length > 0)
                    || Array.Exists(Flows, flow => flow.Rules is not null || flow.InitialNodes is [])
            )
        ).Value;

    internal Topology Topology { get; }

    /// <summary>The commodities as solvers see them: by node index, with steps from 0.</summary>
    internal Commodity[] Flows { get; }

    internal ByStep<double> Penalty
    {
        get => Settings.Penalty;
        init => Settings = Settings with { Penalty = value };
    }

    /// <summary>Null stands for 1% of each step's active demand.</summary>
    internal ByStep<double>? StatedAllowance
    {
        get => Settings.Allowance;
        init => Settings = Settings with { Allowance = value };
    }

    internal OverflowTier[] Tiers
    {
        get => Settings.Tiers;
        init => Settings = Settings with { Tiers = value };
    }

    /// <summary>By node index; nodes without a position are left out.</summary>
    internal IReadOnlyDictionary<int, ByStep<Position>> Positions { get; init; } =
        new Dictionary<int, ByStep<Position>>();

    private ByStep<double> DefaultAllowance =>
        (
            defaultAllowance ??= new(new ByStep<double>([.. OverflowCosts().Select(cost => cost.Allowance)]).Compact())
        ).Value;

    /// <summary>Reads a <c>dufp-instance</c> file, plain or gzipped.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no valid instance.</exception>
    public static Instance Load(string path) =>
        InvalidInputException.Blaming(path, () => InstanceReader.Read(InputFile.ReadBytes(path)));

    /// <summary>
    /// Reads a <c>dufp-instance</c> document, plain or gzipped, to the end of the stream, which stays open.
    /// </summary>
    /// <exception cref="InvalidInputException">The stream holds no valid instance.</exception>
    public static Instance Load(Stream stream) => InstanceReader.Read(InputFile.ReadBytes(stream));

    /// <summary>Reads a <c>dufp-instance</c> document that is in memory, and not gzipped.</summary>
    /// <exception cref="InvalidInputException">The bytes hold no valid instance.</exception>
    public static Instance Parse(ReadOnlyMemory<byte> json) => InstanceReader.Read(json);

    /// <summary>
    /// Writes a <c>dufp-instance</c> file, gzipped when the name ends in <c>.gz</c>. The file appears whole or not at
    /// all.
    /// </summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void Save(string path) => OutputFile.Write(path, Save);

    /// <summary>Writes a <c>dufp-instance</c> document to a stream, which stays open.</summary>
    public void Save(Stream stream) => InstanceWriter.Write(this, stream);

    /// <summary>The node of this name, or null.</summary>
    public NodeInfo? FindNode(string name) =>
        Topology.TryFindNode(name, out int node) ? new NodeInfo(this, node) : null;

    /// <summary>
    /// A builder that holds all of this instance, to derive an edited one. Its nodes are declared, so a new one needs
    /// <see cref="InstanceBuilder.AddNode"/>. An allowance that was left at its default follows the new demands.
    /// </summary>
    public InstanceBuilder ToBuilder() => new(this);

    /// <summary>
    /// The instance with each commodity inactive at the steps where no path joins its ends, so that the rest can be
    /// planned and checked against it. As after any pause, the first path after those steps is no change. Uses all
    /// cores.
    /// </summary>
    /// <param name="leftOut">
    /// Those commodities and steps, by commodity and then by time; empty when everything has a route.
    /// </param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public Instance WithoutUnroutable(
        out IReadOnlyList<UnroutableSteps> leftOut,
        CancellationToken cancellationToken = default
    )
    {
        using var team = new WorkerTeam(threads: null);
        leftOut = Unroutable.In(new Problem(this, team, VectorWidths.Widest, cancellationToken)).AsReadOnly();
        return Unroutable.Without(this, leftOut);
    }

    /// <summary>
    /// The instance with each commodity's <see cref="CommodityInfo.MaxDelay"/> at each step set to a multiple of the
    /// least delay between its ends there, whatever its other rules. A lower limit stays. Uses all cores.
    /// </summary>
    /// <param name="stretch">The multiple, from 1 to a million.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="ArgumentOutOfRangeException">The multiple is out of range.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public Instance WithMaxStretch(double stretch, CancellationToken cancellationToken = default) =>
        StretchLimits.Apply(this, Arguments.InRange(stretch, 1, Limits.Stretch, nameof(stretch)), cancellationToken);

    /// <summary>The same network and costs with other commodities.</summary>
    internal Instance With(Commodity[] commodities) => new(this, Steps, Topology, commodities);

    /// <summary>Such as "step 38 (09:15)", for a step that counts from 0.</summary>
    internal string NameOfStep(int step) => StepNames.Of(StepLabels, step + 1);

    internal ByStep<double> PenaltyOf(Commodity commodity) => commodity.OwnPenalty ?? Penalty;

    /// <summary>The cost of overflow at each step.</summary>
    internal OverflowCost[] OverflowCosts()
    {
        var activeDemand = new double[Steps];
        foreach (Commodity commodity in StatedAllowance is null ? Flows : [])
        {
            for (int step = 0; step < Steps; step++)
            {
                activeDemand[step] += commodity.IsActive(step) ? commodity.Demand[step] : 0;
            }
        }

        var costs = new OverflowCost[Steps];
        for (int step = 0; step < Steps; step++)
        {
            costs[step] = new OverflowCost(StatedAllowance?[step] ?? activeDemand[step] / 100, OverflowPrice, Tiers);
        }

        return costs;
    }

    private ArcInfo DescribeArc(int index)
    {
        Arc arc = Topology.Arcs[index];
        return new ArcInfo
        {
            Index = index,
            From = Topology.Nodes[arc.From],
            To = Topology.Nodes[arc.To],
            Capacity = new Series(arc.Capacity),
            Delay = new Series(arc.Delay),
            GroupNames = arc.Groups,
        };
    }

    private CommodityInfo DescribeCommodity(int index)
    {
        Commodity commodity = Flows[index];
        ServiceRules? rules = commodity.Rules;
        return new CommodityInfo
        {
            Index = index,
            Id = commodity.Id,
            Origin = new NodeSeries(commodity.Origin, Topology.Nodes),
            Destination = new NodeSeries(commodity.Destination, Topology.Nodes),
            Demand = new Series(commodity.Demand),
            ChangePenalty = commodity.OwnPenalty is { } penalty ? new Series(penalty) : null,
            PathNodes = commodity.InitialNodes,
            PathArcs = commodity.InitialArcs,
            MaxDelay = rules?.MaxDelay is { } limit ? new Series(limit) : null,
            MaxHops = rules?.MaxHops,
            AvoidedGroups = rules?.AvoidGroups ?? [],
            AvoidedNodes = rules is null ? [] : Array.ConvertAll(rules.AvoidNodes, node => Topology.Nodes[node]),
            IsPinned = rules?.IsPinned ?? false,
            DropPenalty = rules?.DropPenalty is { } cost ? new Series(cost) : null,
        };
    }
}
