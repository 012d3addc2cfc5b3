namespace FastDufp;

/// <summary>How far the search for a trade-off has come. Immutable.</summary>
public sealed class TradeoffProgress
{
    internal TradeoffProgress() { }

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>How many plans it would return now.</summary>
    public int Plans { get; internal init; }

    /// <summary>The fewest path changes of any of them.</summary>
    public int FewestChanges { get; internal init; }

    /// <summary>The least excess overflow of any of them, in the units of the demands.</summary>
    public double LeastOverflow { get; internal init; }
}
