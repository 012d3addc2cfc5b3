using FastDufp.Graphs;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>What all threads of the search know about a problem. Safe to share.</summary>
internal sealed class SearchSpace
{
    private readonly Network network;
    private readonly byte[]?[] hopsTo;

    public SearchSpace(Problem problem)
    {
        network = problem.Network;
        hopsTo = new byte[network.NodeCount][];
        PairOf = problem.Workspace.Take<int>(problem.Legs.Length);
        var pairs = new Dictionary<long, int>();
        var weights = problem.Workspace.Take<double>(problem.Legs.Length);
        double total = 0;
        for (int index = 0; index < weights.Length; index++)
        {
            Leg leg = problem.Legs[index];
            // The paths of one leg's rules are of little use under another's.
            long ends = leg.Class.HasRules ? ~index : ((long)leg.Origin * network.NodeCount) + leg.Destination;
            pairs.TryAdd(ends, pairs.Count);
            PairOf[index] = pairs[ends];
            double demand = 0;
            for (int step = leg.First; step < leg.End; step++)
            {
                demand += leg.Demand[step];
            }

            total += weights[index] =
                leg.Origin == leg.Destination || leg.Class.PinnedPath is not null
                    ? 0
                    : Math.Sqrt(leg.Length) * Math.Pow(demand / leg.Length / problem.TypicalDemand, 0.2);
        }

        PairCount = pairs.Count;
        var turns = new List<int>();
        for (int index = 0; index < weights.Length; index++)
        {
            for (double copies = Math.Ceiling(4 * weights.Length * weights[index] / total); copies > 0; copies--)
            {
                turns.Add(index);
            }
        }

        Turns = [.. turns];
    }

    /// <summary>By leg: its pair of origin and destination.</summary>
    public int[] PairOf { get; }

    public int PairCount { get; }

    /// <summary>The legs that carry load, each repeated by how much it matters, in the order of their turns.</summary>
    public int[] Turns { get; }

    /// <summary>By node: no path to the destination has fewer hops.</summary>
    public byte[] HopsTo(int destination) => hopsTo[destination] ??= CountHops(destination);

    private byte[] CountHops(int destination)
    {
        var hops = new byte[network.NodeCount];
        Array.Fill(hops, byte.MaxValue);
        hops[destination] = 0;
        var queue = new Queue<int>([destination]);
        while (queue.TryDequeue(out int node))
        {
            foreach (Edge edge in network.Entering[node])
            {
                if (hops[node] + 1 < hops[edge.Node] && !network.Topology.IsTerminal[edge.Node])
                {
                    hops[edge.Node] = (byte)(hops[node] + 1);
                    queue.Enqueue(edge.Node);
                }
            }
        }

        return hops;
    }
}
