namespace FastDufp.Import.Building;

/// <summary>
/// The paths of fewest hops from one origin at one step, over arcs that have capacity. Of parallel arcs it takes the
/// widest.
/// </summary>
internal sealed class HopTree
{
    private const int Unreached = -1;

    private readonly Graph graph;
    private readonly int[][] arcsFrom;
    private readonly int[] arcInto;
    private readonly List<int> reached = [];

    public HopTree(Graph graph)
    {
        this.graph = graph;
        ILookup<int, int> leaving = graph.Crossings().ToLookup(crossing => crossing.From, crossing => crossing.Arc);
        arcsFrom = [.. graph.Names.Select((_, node) => leaving[node].ToArray())];
        arcInto = new int[graph.Names.Length];
        Array.Fill(arcInto, Unreached);
    }

    /// <summary>
    /// The nodes that can be reached, the origin first and each after the node before it on its path.
    /// </summary>
    public IReadOnlyList<int> Reached => reached;

    public bool Reaches(int node) => node == reached[0] || arcInto[node] != Unreached;

    public int ArcInto(int node) => arcInto[node];

    /// <param name="origin">A node's index.</param>
    /// <param name="step">From 1.</param>
    public void Grow(int origin, int step)
    {
        reached.ForEach(node => arcInto[node] = Unreached);
        reached.Clear();
        reached.Add(origin);
        for (int next = 0; next < reached.Count; next++)
        {
            int node = reached[next];
            if (node == origin || !graph.IsTerminal[node])
            {
                Leave(node, step);
            }
        }
    }

    public (string[] Nodes, int[] Arcs) PathTo(int destination)
    {
        var nodes = new Stack<string>([graph.Names[destination]]);
        var arcs = new Stack<int>();
        for (int node = destination; node != reached[0];)
        {
            arcs.Push(arcInto[node]);
            node = graph.Across(arcInto[node], node);
            nodes.Push(graph.Names[node]);
        }

        return ([.. nodes], [.. arcs]);
    }

    private void Leave(int node, int step)
    {
        foreach (int arc in arcsFrom[node])
        {
            int head = graph.Across(arc, node);
            int taken = arcInto[head];
            if (!Reaches(head) && graph.Arcs[arc].Capacity[step] > 0)
            {
                arcInto[head] = arc;
                reached.Add(head);
            }
            else if (taken != Unreached && graph.Across(taken, head) == node && IsWider(arc, taken, step))
            {
                arcInto[head] = arc;
            }
        }
    }

    private bool IsWider(int arc, int other, int step) =>
        graph.Arcs[arc].Capacity[step] > graph.Arcs[other].Capacity[step];
}
