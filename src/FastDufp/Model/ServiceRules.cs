namespace FastDufp.Model;

/// <summary>What one commodity asks of its paths, and what it costs to leave it unserved.</summary>
internal sealed record ServiceRules
{
    /// <summary>NaN: no limit at that step.</summary>
    public ByStep<double>? MaxDelay { get; init; }

    public int? MaxHops { get; init; }

    public string[] AvoidGroups { get; init; } = [];

    /// <summary>Node indexes. A path may start or end at one.</summary>
    public int[] AvoidNodes { get; init; } = [];

    /// <summary>It keeps its initial path until the first step at which that path is not allowed.</summary>
    public bool IsPinned { get; init; }

    /// <summary>NaN: it must be served at that step.</summary>
    public ByStep<double>? DropPenalty { get; init; }
}
