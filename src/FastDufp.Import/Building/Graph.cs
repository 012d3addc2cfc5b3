namespace FastDufp.Import.Building;

/// <summary>An instance's network by node index, for searches. Steps count from 1.</summary>
internal sealed class Graph
{
    public const int NoNode = -1;

    public Graph(Instance instance)
    {
        Instance = instance;
        Names = [.. instance.Nodes.Select(node => node.Name)];
        IsTerminal = [.. instance.Nodes.Select(node => node.IsTerminal)];
        Arcs = [.. instance.Arcs.Select(arc => new GraphArc(IndexOf(arc.From), IndexOf(arc.To), arc.Capacity))];
    }

    public Instance Instance { get; }

    public string[] Names { get; }

    public bool[] IsTerminal { get; }

    public GraphArc[] Arcs { get; }

    /// <summary>Each way in which an arc can be crossed, in the order of the arcs.</summary>
    public IEnumerable<(int From, int To, int Arc)> Crossings()
    {
        foreach ((int index, GraphArc arc) in Arcs.Index())
        {
            yield return (arc.From, arc.To, index);
            if (!Instance.Directed)
            {
                yield return (arc.To, arc.From, index);
            }
        }
    }

    public int IndexOf(string name) => Instance.FindNode(name)?.Index ?? NoNode;

    /// <summary>The node that is reached by crossing <paramref name="arc"/> from <paramref name="node"/>.</summary>
    public int Across(int arc, int node) => Arcs[arc].From == node ? Arcs[arc].To : Arcs[arc].From;

    /// <summary>The largest value of a series, or 0.</summary>
    public double Largest(Series series) => ValuesOf(series).Append(0).Max();

    /// <summary>The values that a series has; a constant's comes once.</summary>
    public IEnumerable<double> ValuesOf(Series series) =>
        Enumerable.Range(1, series.IsConstant ? 1 : Instance.Steps).Select(step => series[step]).OfType<double>();
}

internal readonly record struct GraphArc(int From, int To, Series Capacity);
