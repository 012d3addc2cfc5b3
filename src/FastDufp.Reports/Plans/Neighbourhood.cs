namespace FastDufp.Reports.Plans;

/// <summary>Which nodes an arc joins at any step, in either direction.</summary>
internal sealed class Neighbourhood
{
    private readonly int[][] neighbours;
    private readonly bool[] isTerminal;

    public Neighbourhood(Instance instance)
    {
        List<int>[] lists = [.. instance.Nodes.Select(_ => new List<int>())];
        foreach (ArcInfo arc in instance.Arcs)
        {
            int from = instance.FindNode(arc.From)!.Index,
                to = instance.FindNode(arc.To)!.Index;
            lists[from].Add(to);
            lists[to].Add(from);
        }

        neighbours = [.. lists.Select(list => list.Distinct().ToArray())];
        isTerminal = [.. instance.Nodes.Select(node => node.IsTerminal)];
    }

    public int NodeCount => neighbours.Length;

    public int[] NeighboursOf(int node) => neighbours[node];

    public bool IsTerminal(int node) => isTerminal[node];

    /// <summary>Hops through no terminal. What cannot be reached lies one hop beyond the rest.</summary>
    public int[] HopsFrom(IEnumerable<int> sources)
    {
        int[] hops = [.. Enumerable.Repeat(-1, NodeCount)];
        List<int> queue = [.. sources];
        queue.ForEach(source => hops[source] = 0);
        for (int next = 0; next < queue.Count; next++)
        {
            int node = queue[next];
            bool canCross = hops[node] == 0 || !isTerminal[node];
            foreach (int neighbour in canCross ? neighbours[node] : [])
            {
                if (hops[neighbour] < 0)
                {
                    hops[neighbour] = hops[node] + 1;
                    queue.Add(neighbour);
                }
            }
        }

        int beyond = Math.Max(2, hops.Max() + 1);
        return [.. hops.Select(count => count < 0 ? beyond : count)];
    }
}
