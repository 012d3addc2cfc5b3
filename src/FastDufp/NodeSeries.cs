using FastDufp.Model;

namespace FastDufp;

/// <summary>A node's name for every step: one name for all of them, or one name a step. Immutable.</summary>
public readonly struct NodeSeries
{
    private readonly ByStep<string?> names;

    // An instance shows its own node indexes through its list of names, so nothing is copied.
    private readonly ByStep<int> indexes;
    private readonly string[]? nodes;

    internal NodeSeries(ByStep<string?> names) => this.names = names;

    internal NodeSeries(ByStep<int> indexes, string[] nodes)
    {
        this.indexes = indexes;
        this.nodes = nodes;
    }

    /// <summary>Whether one name holds for all steps. An instance holds a series so whenever it can.</summary>
    public bool IsConstant => names.List is null && indexes.List is null;

    internal ByStep<string?> Names => nodes is null ? names : indexes.Select(NameOf);

    /// <summary>
    /// The node at a step, counted from 1; null where there is none. A constant has any number of steps.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such step.</exception>
    public string? this[int step] => nodes is null ? names.AtPublicStep(step) : NameOf(indexes.AtPublicStep(step));

    /// <summary>The same node at every step.</summary>
    public static implicit operator NodeSeries(string name) => new(new ByStep<string?>(name));

    /// <summary>One node a step. Null makes the commodity inactive at that step.</summary>
    public static NodeSeries ByStep(params IEnumerable<string?> names) => new(new ByStep<string?>([.. names]));

    /// <summary>The one name, or the list of names.</summary>
    public override string ToString() => Names.Select(name => name ?? "null").ToString();

    private string? NameOf(int node) => node == Commodity.NoNode ? null : nodes![node];
}
