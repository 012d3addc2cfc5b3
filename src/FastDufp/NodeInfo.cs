using FastDufp.Model;

namespace FastDufp;

/// <summary>A node of an <see cref="Instance"/>. Immutable.</summary>
public sealed class NodeInfo
{
    private readonly Instance instance;

    internal NodeInfo(Instance instance, int index)
    {
        this.instance = instance;
        Index = index;
    }

    /// <summary>Its place in <see cref="Instance.Nodes"/>, from 0.</summary>
    public int Index { get; }

    /// <summary>Its unique name.</summary>
    public string Name => instance.Topology.Nodes[Index];

    /// <summary>Whether a path may start or end here, but not cross.</summary>
    public bool IsTerminal => instance.Topology.IsTerminal[Index];

    /// <summary>Where it is drawn, in degrees: no position, one for all steps, or one a step in their order.</summary>
    public IReadOnlyList<(double Longitude, double Latitude)> Positions =>
        instance.Positions.TryGetValue(Index, out ByStep<Position> positions)
            ? new ListView<(double, double)>(positions.List?.Length ?? 1, step =>
                (positions[step].Longitude, positions[step].Latitude)
            )
            : [];

    /// <summary>The node's name.</summary>
    public override string ToString() => Name;
}
