namespace FastDufp;

/// <summary>One plan of a <see cref="Tradeoff"/>, and what is proven about it. Immutable.</summary>
public sealed class TradeoffPoint
{
    internal TradeoffPoint(Solution plan) => Plan = plan;

    /// <summary>The routes, with their figures under the instance's own overflow price. It states no bound.</summary>
    public Solution Plan { get; }

    /// <summary>
    /// The objective without what the overflow price adds: penalties, tiers, delay and dropping. At an overflow price
    /// <c>p</c> the objective is this plus <c>p</c> times the excess overflow.
    /// </summary>
    public double OtherCost { get; internal init; }

    /// <summary>
    /// Proven: no plan with at most this <see cref="OtherCost"/> has less excess overflow than this. Where
    /// <see cref="Tradeoff.OnlyChangesCost"/> holds, those are the plans with at most as many changes.
    /// </summary>
    public double OverflowBound { get; internal init; }

    /// <summary>Proven: no plan with at most this plan's excess overflow has fewer changes than this.</summary>
    public int ChangesBound { get; internal init; }

    /// <summary>
    /// The values of <see cref="Instance.OverflowPrice"/> at which this is the cheapest of the trade-off's plans; the
    /// last range ends at infinity. Null when another of them is as cheap at every price.
    /// </summary>
    public (double From, double To)? OverflowPrices { get; internal init; }
}
