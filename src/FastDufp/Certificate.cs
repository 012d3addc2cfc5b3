namespace FastDufp;

/// <summary>Prices that prove a lower bound, which anyone can verify with shortest paths alone. Immutable.</summary>
public sealed class Certificate
{
    internal Certificate(double bound, ArcPrice[] prices, double[]? levels = null, double? boundWithLevels = null)
    {
        Levels = levels?.AsReadOnly();
        BoundWithLevels = boundWithLevels;
        Bound = bound;
        Prices = prices.AsReadOnly();
    }

    /// <summary>What the prices prove alone, unrounded: no plan has a lower objective.</summary>
    public double Bound { get; }

    /// <summary>The prices that are not zero. The highest mark the arcs where more capacity would help most.</summary>
    public IReadOnlyList<ArcPrice> Prices { get; }

    /// <summary>
    /// What one unit pays, in place of the price, by which a single demand exceeds an arc's capacity. Index 0 is step
    /// 1. Null unless some demand is larger than an arc, so that they prove more.
    /// </summary>
    public IReadOnlyList<double>? Levels { get; }

    /// <summary>What the prices and the levels prove together, unrounded; null without levels.</summary>
    public double? BoundWithLevels { get; }

    /// <summary>The higher of the two bounds.</summary>
    internal double Proves => Math.Max(Bound, BoundWithLevels ?? Bound);
}

/// <summary>What one unit of load pays on an arc at a step.</summary>
/// <param name="Arc">The arc's position in the instance, from 0.</param>
/// <param name="Step">The step, from 1.</param>
/// <param name="Price">In units of the objective for each unit of demand.</param>
public readonly record struct ArcPrice(int Arc, int Step, double Price);
