namespace FastDufp;

/// <summary>
/// A flow that takes one path at each step where it is active, as an <see cref="Instance"/> shows it and an
/// <see cref="InstanceBuilder"/> takes it. Immutable.
/// </summary>
public sealed record CommodityInfo
{
    /// <summary>Its place in <see cref="Instance.Commodities"/>, from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>Its unique name.</summary>
    public required string Id { get; init; }

    /// <summary>Where it starts; null makes it inactive at that step.</summary>
    public required NodeSeries Origin { get; init; }

    /// <summary>Where it ends; null makes it inactive at that step.</summary>
    public required NodeSeries Destination { get; init; }

    /// <summary>The load that it puts on each arc of its path; null makes it inactive at that step.</summary>
    public required Series Demand { get; init; }

    /// <summary>The cost of one of its path changes. Default: null, for <see cref="Instance.ChangePenalty"/>.</summary>
    public Series? ChangePenalty { get; init; }

    /// <summary>
    /// The nodes of its path before step 1; empty when it was unserved. Default: null, which makes its first path free.
    /// </summary>
    public IReadOnlyList<string>? InitialPath
    {
        get => PathNodes?.AsReadOnly();
        init => PathNodes = value?.ToArray();
    }

    /// <summary>
    /// The arcs of <see cref="InitialPath"/>; set both when you change that. A builder needs them only where the path
    /// crosses parallel arcs. An instance gives them unless its network lacks one of them.
    /// </summary>
    public IReadOnlyList<int>? InitialArcs
    {
        get => PathArcs?.AsReadOnly();
        init => PathArcs = value?.ToArray();
    }

    /// <summary>
    /// The most delay of its path, in the unit of <see cref="ArcInfo.Delay"/>; null at a step without a limit. Default:
    /// null, for no limit at all.
    /// </summary>
    public Series? MaxDelay { get; init; }

    /// <summary>The most arcs of its path. Default: null, for no limit.</summary>
    public int? MaxHops { get; init; }

    /// <summary>Its paths use no arc of these <see cref="ArcInfo.Groups"/>. Default: none.</summary>
    public IReadOnlyList<string> AvoidGroups
    {
        get => AvoidedGroups.AsReadOnly();
        init => AvoidedGroups = [.. value];
    }

    /// <summary>Its paths cross none of these nodes, but may start or end at one. Default: none.</summary>
    public IReadOnlyList<string> AvoidNodes
    {
        get => AvoidedNodes.AsReadOnly();
        init => AvoidedNodes = [.. value];
    }

    /// <summary>
    /// Whether it keeps its <see cref="InitialPath"/> until the first step at which that path is not allowed. From
    /// there on it is free. Default: false.
    /// </summary>
    public bool IsPinned { get; init; }

    /// <summary>
    /// The cost of leaving it unserved for one step; null at a step where it must be served. Default: null, for all
    /// steps.
    /// </summary>
    public Series? DropPenalty { get; init; }

    internal string[] AvoidedGroups { get; init; } = [];

    internal string[] AvoidedNodes { get; init; } = [];

    internal string[]? PathNodes { get; init; }

    internal int[]? PathArcs { get; init; }

    /// <summary>Whether it has an origin, a destination and a demand at a step, counted from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such step.</exception>
    public bool IsActive(int step) =>
        Demand[step] is not null && Origin[step] is not null && Destination[step] is not null;
}
