namespace FastDufp.Model;

/// <summary>
/// What holds for an instance as a whole. Builders, instances and windows hand on this one record, so a setting that is
/// added here cannot be lost between them.
/// </summary>
internal sealed record InstanceSettings
{
    public string? Name { get; init; }

    public ByStep<double> Penalty { get; init; } = new(1);

    /// <summary>Null stands for 1% of each step's active demand.</summary>
    public ByStep<double>? Allowance { get; init; }

    public double OverflowPrice { get; init; } = 1;

    public OverflowTier[] Tiers { get; init; } = [];

    public double DelayPrice { get; init; }

    public double MaxUtilization { get; init; } = 1;

    /// <summary>One a step, or null.</summary>
    public string[]? StepLabels { get; init; }

    /// <summary>Whether its file said /2, even if it states no rule.</summary>
    public bool IsFromRuleFormat { get; init; }

    /// <summary>What the reader of its file warned of, which a later build could not find out again.</summary>
    public string[] FileWarnings { get; init; } = [];
}
