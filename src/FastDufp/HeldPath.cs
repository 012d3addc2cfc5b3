namespace FastDufp;

/// <summary>
/// A path that a commodity holds over consecutive steps, with its length and why it is taken. Immutable.
/// </summary>
public sealed class HeldPath
{
    internal HeldPath() { }

    /// <summary>The first step, counting from 1.</summary>
    public int From { get; internal init; }

    /// <summary>The last step, inclusive.</summary>
    public int To { get; internal init; }

    /// <summary>The path's nodes, from origin to destination; empty while the commodity is unserved.</summary>
    public IReadOnlyList<string> Nodes { get; internal init; } = [];

    /// <summary>The positions of its arcs in the instance, from 0.</summary>
    public IReadOnlyList<int> Arcs { get; internal init; } = [];

    /// <summary>False while the commodity is dropped, with no load, no delay and no length.</summary>
    public bool IsServed => Nodes.Count > 0;

    /// <summary>
    /// Its delay at the step where it comes nearest to the commodity's limit; without a limit, its highest.
    /// </summary>
    public double Delay { get; internal init; }

    /// <summary>The limit at the step of <see cref="Delay"/>; null when there is none at any of these steps.</summary>
    public double? DelayLimit { get; internal init; }

    /// <summary>In the unit of <see cref="PlanAnalysis.LengthUnit"/>.</summary>
    public double Length { get; internal init; }

    /// <summary>
    /// The length of the shortest allowed path that lasts over these steps, whether or not it has room.
    /// </summary>
    public double ShortestLength { get; internal init; }

    /// <summary>
    /// Why the commodity moves to this path. Null when that is no change: for an initial path that is kept,
    /// for a first path without one, and after a pause.
    /// </summary>
    public PathChange? Change { get; internal init; }
}

/// <summary>What the length of a path is measured in.</summary>
public enum LengthUnit
{
    /// <summary>The number of arcs.</summary>
    Hops,

    /// <summary>Over the globe, where every node has one fixed position.</summary>
    Kilometres,

    /// <summary>The mean delay over its steps, where the instance states any <see cref="ArcInfo.Delay"/>.</summary>
    Delay,
}
