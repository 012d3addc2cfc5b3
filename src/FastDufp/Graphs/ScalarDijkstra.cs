using System.Runtime.CompilerServices;

namespace FastDufp.Graphs;

/// <summary>
/// Dijkstra's algorithm for one weighting; also the oracle of the vector kernel. One thread at a time.
/// </summary>
/// <param name="network">The graph.</param>
/// <param name="edges">Those to follow; by default the leaving ones.</param>
internal sealed class ScalarDijkstra(Network network, Adjacency? edges = null)
{
    private readonly NodeHeap heap = new(network.Leaving.Edges.Length);

    /// <summary>By node, from the last run; infinite where there is no path.</summary>
    public double[] Distances { get; } = new double[network.NodeCount];

    /// <summary>The arc that reaches each node, where its distance is finite.</summary>
    public int[] Parents { get; } = new int[network.NodeCount];

    /// <param name="origin">The root of the tree.</param>
    /// <param name="weights">By arc; not negative, and infinite where the arc is absent.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int origin, ReadOnlySpan<double> weights)
    {
        double[] distances = Distances;
        int[] parents = Parents;
        bool[] isTerminal = network.Topology.IsTerminal;
        Adjacency leaving = edges ?? network.Leaving;
        Array.Fill(distances, double.PositiveInfinity);
        distances[origin] = 0;
        heap.Clear();
        heap.Push(0, origin);
        while (heap.TryPop(out double distance, out int node))
        {
            if (distance > distances[node] || (isTerminal[node] && node != origin))
            {
                continue;
            }

            foreach (Edge edge in leaving[node])
            {
                double offered = distance + weights[edge.Arc];
                if (offered < distances[edge.Node])
                {
                    distances[edge.Node] = offered;
                    parents[edge.Node] = edge.Arc;
                    heap.Push(offered, edge.Node);
                }
            }
        }
    }
}
