namespace FastDufp;

/// <summary>
/// An arc, as an <see cref="Instance"/> shows it and an <see cref="InstanceBuilder"/> takes it. Immutable.
/// </summary>
public sealed record ArcInfo
{
    /// <summary>Its place in <see cref="Instance.Arcs"/>, from 0, by which plans and prices know it.</summary>
    public int Index { get; internal init; }

    /// <summary>The name of the node that it leaves.</summary>
    public required string From { get; init; }

    /// <summary>The name of the node that it reaches.</summary>
    public required string To { get; init; }

    /// <summary>In the units of the demands; null at a step where the arc is absent.</summary>
    public required Series Capacity { get; init; }

    /// <summary>In any unit; it may be null at a step where the arc is absent. Default: 0.</summary>
    public Series Delay { get; init; }

    /// <summary>The names by which <see cref="CommodityInfo.AvoidGroups"/> can bar it. Default: none.</summary>
    public IReadOnlyList<string> Groups
    {
        get => GroupNames.AsReadOnly();
        init => GroupNames = [.. value];
    }

    internal string[] GroupNames { get; init; } = [];
}
