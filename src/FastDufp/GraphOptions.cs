using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// How <see cref="Generator"/> fills a grid or a random graph. Immutable. A value out of range is refused when it is
/// set.
/// </summary>
public sealed record GraphOptions
{
    private const int LargestAmount = 1_000_000_000;

    /// <summary>The steps to plan. Default: 10.</summary>
    public int Steps
    {
        get;
        init => field = Arguments.InRange(value, 1, Limits.Steps);
    } = 10;

    /// <summary>Of each arc, from 1. Default: 10,000.</summary>
    public int Capacity
    {
        get;
        init => field = Arguments.InRange(value, 1, LargestAmount);
    } = 10_000;

    /// <summary>Of the arcs that leave an origin. Default: null, for <see cref="Capacity"/>.</summary>
    public int? OriginCapacity
    {
        get;
        init => field = Arguments.InRange(value, 1, LargestAmount);
    }

    /// <summary>The largest demand, in the unit of the capacities. Default: 1,500.</summary>
    public int MaxDemand
    {
        get;
        init => field = Arguments.InRange(value, 1, LargestAmount);
    } = 1500;

    /// <summary>How demands are drawn. Default: <see cref="DemandRule.Large"/>.</summary>
    public DemandRule DemandRule
    {
        get;
        init => field = Arguments.Defined(value);
    }

    /// <summary>
    /// The chance, at each step, that a destination moves, and that an origin's arc does. Default: 0.03.
    /// </summary>
    public double MoveChance
    {
        get;
        init => field = Arguments.InRange(value, 0, 1);
    } = 0.03;

    /// <summary>Seeds every random choice. Default: 0.</summary>
    public int Seed { get; init; }
}
