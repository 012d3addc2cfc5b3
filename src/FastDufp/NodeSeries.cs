using FastDufp.Model;

namespace FastDufp;

/// <summary>A node's name for every step: one name for all of them, or one name a step. Immutable.</summary>
public readonly struct NodeSeries
{
    internal NodeSeries(ByStep<string?> names) => Names = names;

    internal ByStep<string?> Names { get; }

    /// <summary>The same node at every step.</summary>
    public static implicit operator NodeSeries(string name) => new(new ByStep<string?>(name));

    /// <summary>One node a step. Null makes the commodity inactive at that step.</summary>
    public static NodeSeries ByStep(params IEnumerable<string?> names) => new(new ByStep<string?>([.. names]));
}
