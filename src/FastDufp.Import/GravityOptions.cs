namespace FastDufp.Import;

/// <summary>
/// Traffic for a network that has none: two nodes exchange it in proportion to their capacities, with a daily pattern.
/// Immutable. A value out of range is refused when it is set.
/// </summary>
public sealed record GravityOptions
{
    /// <summary>
    /// The busiest link's peak load over its capacity, when all traffic takes the fewest hops: from 0.001 to 1,000.
    /// Default: 1.
    /// </summary>
    public double Load
    {
        get;
        init => field = Arguments.InRange(value, 0.001, 1000);
    } = 1;

    /// <summary>How many of the heaviest pairs of nodes to keep. Default: all.</summary>
    public int? Pairs
    {
        get;
        init => field = Arguments.InRange(value, 1, int.MaxValue);
    }

    /// <summary>The length of a step, in minutes. Default: the steps span one day.</summary>
    public double? StepMinutes
    {
        get;
        init => field = Arguments.InRange(value, 0.001, 1e6);
    }

    /// <summary>Seeds the nodes' weights and the noise. Default: 0.</summary>
    public int Seed { get; init; }
}
