using FastDufp.Model;

namespace FastDufp;

/// <summary>Collects the parts of an <see cref="Instance"/>, in any order; <see cref="Build"/> checks them. Not thread-safe.</summary>
/// <param name="steps">The number of steps to plan.</param>
public sealed class InstanceBuilder(int steps)
{
    /// <summary>A name for people to know the instance by.</summary>
    public string? Name { get; set; }

    /// <summary>False lets both directions share each arc's capacity. Default: true.</summary>
    public bool Directed { get; set; } = true;

    /// <summary>The cost of one path change, for commodities without a penalty of their own. Default: 1.</summary>
    public Series ChangePenalty { get; set; } = 1;

    /// <summary>The overflow, summed over the arcs, that is free at a step. Default: 1% of that step's active demand.</summary>
    public Series? OverflowAllowance { get; set; }

    /// <summary>The cost of one unit of overflow above the allowance. Default: 1.</summary>
    public double OverflowPrice { get; set; } = 1;

    internal int Steps { get; set; } = steps;

    internal InstanceParts Parts { get; } = new();

    /// <summary>
    /// Declares a node. Without any call, the nodes are those that the arcs mention; with one, every node must be declared,
    /// which catches misspelt names.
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

    /// <summary>Adds an arc. Arcs are known by the order in which they are added, from 0, and may be parallel.</summary>
    /// <param name="from">The node that it leaves.</param>
    /// <param name="to">The node that it reaches.</param>
    /// <param name="capacity">In the units of the demands; the arc is absent at a step whose value is null.</param>
    public InstanceBuilder AddArc(string from, string to, Series capacity)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        Parts.Arcs.Add(new ArcPart(from, to, capacity.Values));
        return this;
    }

    /// <summary>Adds a commodity. It is inactive at a step where its origin, its destination or its demand is null.</summary>
    /// <param name="id">A unique name; null for its position among the commodities, from 0.</param>
    /// <param name="origin">Where it starts.</param>
    /// <param name="destination">Where it ends.</param>
    /// <param name="demand">The load that it puts on each arc of its path.</param>
    /// <param name="initialPath">The nodes of its path before the first step. Without one, its first path is free.</param>
    /// <param name="initialArcs">The arcs of that path; needed only where it crosses parallel arcs.</param>
    /// <param name="changePenalty">The cost of its path changes, in place of <see cref="ChangePenalty"/>.</param>
    public InstanceBuilder AddCommodity(
        string? id,
        NodeSeries origin,
        NodeSeries destination,
        Series demand,
        IEnumerable<string>? initialPath = null,
        IEnumerable<int>? initialArcs = null,
        Series? changePenalty = null)
    {
        Parts.Commodities.Add(new CommodityPart(
            id, origin.Names, destination.Names, demand.Values, changePenalty?.Values, initialPath?.ToArray(), initialArcs?.ToArray()));
        return this;
    }

    /// <summary>Makes each unit of a step's overflow beyond <paramref name="above"/> cost <paramref name="price"/> more.</summary>
    public InstanceBuilder AddOverflowTier(double above, double price)
    {
        Parts.Tiers.Add(new OverflowTier(above, price));
        return this;
    }

    /// <summary>Checks the parts and makes the instance. The builder can go on being used.</summary>
    /// <exception cref="InvalidInputException">A part is not valid.</exception>
    public Instance Build() => new InstanceValidator(this).Build();
}
