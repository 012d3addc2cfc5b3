using FastDufp.Model;

namespace FastDufp.Cli.Importers;

/// <summary>The paths of fewest hops from one origin at one step, over arcs that have capacity. Of parallel arcs it takes the widest.</summary>
internal sealed class HopTree
{
    private const int Unreached = -1;

    private readonly Topology topology;
    private readonly int[][] arcsFrom;
    private readonly int[] arcInto;
    private readonly List<int> reached = [];

    public HopTree(Topology topology)
    {
        this.topology = topology;
        ILookup<int, int> leaving = topology.Arcs
            .SelectMany((arc, index) => topology.Directed ? [(arc.From, index)] : new[] { (arc.From, index), (arc.To, index) })
            .ToLookup(entry => entry.Item1, entry => entry.index);
        arcsFrom = [.. topology.Nodes.Select((_, node) => leaving[node].ToArray())];
        arcInto = new int[topology.Nodes.Length];
    }

    /// <summary>The nodes that can be reached, the origin first and each after the node before it on its path.</summary>
    public IReadOnlyList<int> Reached => reached;

    public bool Reaches(int node) => node == reached[0] || arcInto[node] != Unreached;

    public int ArcInto(int node) => arcInto[node];

    public void Grow(int origin, int step)
    {
        Array.Fill(arcInto, Unreached);
        reached.Clear();
        reached.Add(origin);
        for (int next = 0; next < reached.Count; next++)
        {
            int node = reached[next];
            foreach (int arc in node == origin || !topology.IsTerminal[node] ? arcsFrom[node] : [])
            {
                int head = topology.Across(arc, node);
                double capacity = topology.Arcs[arc].Capacity[step];
                if (capacity > 0 && !Reaches(head))
                {
                    arcInto[head] = arc;
                    reached.Add(head);
                }
                else if (arcInto[head] is not Unreached and int taken && topology.Across(taken, head) == node && capacity > topology.Arcs[taken].Capacity[step])
                {
                    arcInto[head] = arc;
                }
            }
        }
    }

    public int[] PathTo(int destination)
    {
        var path = new Stack<int>();
        for (int node = destination; node != reached[0]; node = topology.Across(arcInto[node], node))
        {
            path.Push(arcInto[node]);
        }

        return [.. path];
    }
}
