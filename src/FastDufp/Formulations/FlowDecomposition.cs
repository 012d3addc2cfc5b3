using FastDufp.Graphs;

namespace FastDufp.Formulations;

/// <summary>
/// Takes paths out of the flow from one origin, the widest first, so that few legs are split. One thread at a time.
/// </summary>
internal sealed class FlowDecomposition(Network network)
{
    private const double Negligible = 1e-9;

    private readonly NodeHeap heap = new(network.Leaving.Edges.Length);
    private readonly double[] widths = new double[network.NodeCount];
    private readonly int[] parentArcs = new int[network.NodeCount];
    private readonly int[] parentEdges = new int[network.NodeCount];

    /// <summary>
    /// Takes up to <paramref name="wanted"/> along one path; null when no flow reaches the destination.
    /// </summary>
    /// <param name="flows">By position among the network's leaving edges. What is taken is subtracted.</param>
    /// <param name="origin">Where the flow comes from.</param>
    /// <param name="destination">Another node.</param>
    /// <param name="wanted">Above zero.</param>
    /// <param name="room">
    /// By arc. A path on which all of <paramref name="demand"/> has room goes before a wider one.
    /// </param>
    /// <param name="demand">What the path would carry, were it drawn.</param>
    public (int[] Arcs, double Flow)? Take(
        Span<double> flows,
        int origin,
        int destination,
        double wanted,
        double[] room,
        double demand
    ) =>
        TakeWidest(flows, origin, destination, wanted, room, demand)
        ?? TakeWidest(flows, origin, destination, wanted, room, double.NegativeInfinity);

    private (int[] Arcs, double Flow)? TakeWidest(
        Span<double> flows,
        int origin,
        int destination,
        double wanted,
        double[] room,
        double leastRoom
    )
    {
        Array.Clear(widths);
        widths[origin] = wanted;
        heap.Clear();
        heap.Push(-wanted, origin);
        while (heap.TryPop(out double key, out int node) && node != destination)
        {
            for (
                int edge = network.Leaving.Start[node];
                edge < network.Leaving.Start[node + 1] && -key == widths[node];
                edge++
            )
            {
                (int to, int arc) = network.Leaving.Edges[edge];
                double width = Math.Min(widths[node], flows[edge]);
                if (width > widths[to] && width > Negligible * wanted && room[arc] >= leastRoom)
                {
                    (widths[to], parentArcs[to], parentEdges[to]) = (width, arc, edge);
                    heap.Push(-width, to);
                }
            }
        }

        if (widths[destination] == 0)
        {
            return null;
        }

        for (int node = destination; node != origin; node = network.Topology.Across(parentArcs[node], node))
        {
            flows[parentEdges[node]] -= widths[destination];
        }

        return (network.PathTo(destination, origin, parentArcs), widths[destination]);
    }
}
