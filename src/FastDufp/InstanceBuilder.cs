using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// Collects the parts of an <see cref="Instance"/>, in any order; <see cref="Build"/> checks them. Not thread-safe.
/// </summary>
/// <param name="steps">The number of steps to plan.</param>
public sealed class InstanceBuilder(int steps)
{
    internal InstanceBuilder(Instance instance)
        : this(instance.Steps)
    {
        Topology topology = instance.Topology;
        Settings = instance.Settings;
        Directed = topology.Directed;
        Parts.Nodes = [.. topology.Nodes];
        Parts.Terminals.AddRange(topology.Nodes.Where((_, node) => topology.IsTerminal[node]));
        Parts.Arcs.AddRange(instance.Arcs);
        Parts.Commodities.AddRange(instance.Commodities);
        Parts.Tiers.AddRange(Settings.Tiers);
        Parts.Warnings.AddRange(Settings.FileWarnings);
        foreach ((int node, ByStep<Position> positions) in instance.Positions)
        {
            Parts.Positions[topology.Nodes[node]] = positions;
        }
    }

    /// <summary>A name for people to know the instance by.</summary>
    public string? Name
    {
        get => Settings.Name;
        set => Settings = Settings with { Name = value };
    }

    /// <summary>False lets both directions share each arc's capacity. Default: true.</summary>
    public bool Directed { get; set; } = true;

    /// <summary>The cost of one path change, for commodities without a penalty of their own. Default: 1.</summary>
    public Series ChangePenalty
    {
        get => new(Settings.Penalty);
        set => Settings = Settings with { Penalty = value.Values };
    }

    /// <summary>
    /// The overflow, summed over the arcs, that is free at a step. Default: 1% of that step's active demand.
    /// </summary>
    public Series? OverflowAllowance
    {
        get => Settings.Allowance is { } allowance ? new Series(allowance) : null;
        set => Settings = Settings with { Allowance = value?.Values };
    }

    /// <summary>The cost of one unit of overflow above the allowance. Default: 1.</summary>
    public double OverflowPrice
    {
        get => Settings.OverflowPrice;
        set => Settings = Settings with { OverflowPrice = value };
    }

    /// <summary>The cost of one unit of demand over one unit of delay, at each step. Default: 0.</summary>
    public double DelayPrice
    {
        get => Settings.DelayPrice;
        set => Settings = Settings with { DelayPrice = value };
    }

    /// <summary>The share of each capacity that may be used, above 0. Load beyond it is overflow. Default: 1.</summary>
    public double MaxUtilization
    {
        get => Settings.MaxUtilization;
        set => Settings = Settings with { MaxUtilization = value };
    }

    /// <summary>A text for each step, such as its time. It is only shown. Default: null, for none.</summary>
    public IReadOnlyList<string>? StepLabels
    {
        get => Settings.StepLabels?.AsReadOnly();
        set => Settings = Settings with { StepLabels = value?.ToArray() };
    }

    internal InstanceSettings Settings { get; set; } = new();

    internal int Steps { get; set; } = steps;

    internal InstanceParts Parts { get; } = new();

    /// <summary>
    /// Declares a node. Without any call, the nodes are those that the arcs mention; with one, every node must be
    /// declared, which catches misspelt names.
    /// </summary>
    public InstanceBuilder AddNode(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Parts.Nodes ??= []).Add(name);
        return this;
    }

    /// <summary>Makes a node a terminal: a path may start or end there, but not cross it.</summary>
    public InstanceBuilder MarkTerminal(string node)
    {
        ArgumentNullException.ThrowIfNull(node);
        Parts.Terminals.Add(node);
        return this;
    }

    /// <summary>Says where to draw a node, in degrees: one position for all steps, or one a step.</summary>
    public InstanceBuilder SetPosition(string node, params IEnumerable<(double Longitude, double Latitude)> positions)
    {
        ArgumentNullException.ThrowIfNull(node);
        Position[] list = [.. positions.Select(position => new Position(position.Longitude, position.Latitude))];
        Parts.Positions[node] = list.Length == 1 ? new ByStep<Position>(list[0]) : new ByStep<Position>(list);
        return this;
    }

    /// <summary>
    /// Adds an arc. Arcs are known by the order in which they are added, from 0, and may be parallel.
    /// </summary>
    /// <param name="from">The node that it leaves.</param>
    /// <param name="to">The node that it reaches.</param>
    /// <param name="capacity">In the units of the demands; the arc is absent at a step whose value is null.</param>
    public InstanceBuilder AddArc(string from, string to, Series capacity)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        return AddArc(
            new ArcInfo
            {
                Index = Parts.Arcs.Count,
                From = from,
                To = to,
                Capacity = capacity,
            }
        );
    }

    /// <summary>Adds an arc after those that are there, whatever its <see cref="ArcInfo.Index"/>.</summary>
    public InstanceBuilder AddArc(ArcInfo arc)
    {
        Parts.Arcs.Add(Placed(arc, Parts.Arcs.Count));
        return this;
    }

    /// <summary>
    /// Replaces each arc by what <paramref name="edit"/> makes of it. Arcs keep their places, so that plans still fit:
    /// to take one down, make its capacity null at those steps.
    /// </summary>
    public InstanceBuilder EditArcs(Func<ArcInfo, ArcInfo> edit)
    {
        ArgumentNullException.ThrowIfNull(edit);
        Parts.Arcs = [.. Parts.Arcs.Select((arc, index) => Placed(edit(arc), index))];
        return this;
    }

    /// <summary>
    /// Adds a commodity. It is inactive at a step where its origin, its destination or its demand is null.
    /// </summary>
    /// <param name="id">A unique name; null for its position among the commodities, from 0.</param>
    /// <param name="origin">Where it starts.</param>
    /// <param name="destination">Where it ends.</param>
    /// <param name="demand">The load that it puts on each arc of its path.</param>
    /// <param name="initialPath">
    /// The nodes of its path before the first step. Without one, its first path is free. Empty: it was unserved.
    /// </param>
    /// <param name="initialArcs">The arcs of that path; needed only where it crosses parallel arcs.</param>
    /// <param name="changePenalty">The cost of its path changes, in place of <see cref="ChangePenalty"/>.</param>
    public InstanceBuilder AddCommodity(
        string? id,
        NodeSeries origin,
        NodeSeries destination,
        Series demand,
        IEnumerable<string>? initialPath = null,
        IEnumerable<int>? initialArcs = null,
        Series? changePenalty = null
    )
    {
        return AddCommodity(
            new CommodityInfo
            {
                Index = Parts.Commodities.Count,
                Id = id ?? $"{Parts.Commodities.Count}",
                Origin = origin,
                Destination = destination,
                Demand = demand,
                ChangePenalty = changePenalty,
                PathNodes = initialPath?.ToArray(),
                PathArcs = initialArcs?.ToArray(),
            }
        );
    }

    /// <summary>Adds a commodity after those that are there, whatever its <see cref="CommodityInfo.Index"/>.</summary>
    public InstanceBuilder AddCommodity(CommodityInfo commodity)
    {
        Parts.Commodities.Add(Placed(commodity, Parts.Commodities.Count));
        return this;
    }

    /// <summary>Replaces each commodity by what <paramref name="edit"/> makes of it. Null removes it.</summary>
    public InstanceBuilder EditCommodities(Func<CommodityInfo, CommodityInfo?> edit)
    {
        ArgumentNullException.ThrowIfNull(edit);
        Parts.Commodities = [.. Parts.Commodities.Select(edit).OfType<CommodityInfo>().Select(Placed)];
        return this;
    }

    /// <summary>
    /// Makes each unit of a step's overflow beyond <paramref name="above"/> cost <paramref name="price"/> more.
    /// </summary>
    public InstanceBuilder AddOverflowTier(double above, double price)
    {
        Parts.Tiers.Add(new OverflowTier(above, price));
        return this;
    }

    /// <summary>Checks the parts and makes the instance. The builder can go on being used.</summary>
    /// <exception cref="InvalidInputException">A part is not valid.</exception>
    public Instance Build() => new InstanceValidator(this).Build();

    private static ArcInfo Placed(ArcInfo arc, int index)
    {
        ArgumentNullException.ThrowIfNull(arc);
        ArgumentNullException.ThrowIfNull(arc.From);
        ArgumentNullException.ThrowIfNull(arc.To);
        return arc.Index == index ? arc : arc with { Index = index };
    }

    private static CommodityInfo Placed(CommodityInfo commodity, int index)
    {
        ArgumentNullException.ThrowIfNull(commodity);
        ArgumentNullException.ThrowIfNull(commodity.Id);
        return commodity.Index == index ? commodity : commodity with { Index = index };
    }
}
