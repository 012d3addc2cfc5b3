namespace FastDufp;

/// <summary>
/// Plans from the fewest changes to the least overflow, as <see cref="TradeoffSolver"/> finds them. Immutable, and safe
/// to share between threads.
/// </summary>
public sealed class Tradeoff
{
    internal Tradeoff(Instance instance, TradeoffPoint[] points) =>
        (Instance, Points) = (instance, points.AsReadOnly());

    /// <summary>What was planned.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// From one to ten plans. Each has more path changes and less excess overflow than the one before. There is only
    /// one when it is best in both among all that were found.
    /// </summary>
    public IReadOnlyList<TradeoffPoint> Points { get; }

    /// <summary>
    /// Where further changes begin to buy little: the point farthest below the straight line between the two ends.
    /// Null when none is below it.
    /// </summary>
    public TradeoffPoint? Knee { get; internal init; }

    /// <summary>
    /// Whether every change costs the same, above 0, and there are no tiers and no costs of delay or dropping.
    /// </summary>
    public bool OnlyChangesCost { get; internal init; }

    /// <summary>
    /// Why the search ended; <see cref="StopReason.Finished"/> when the best plan is known at every price from a tiny
    /// to a huge one.
    /// </summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The time that the search took.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
