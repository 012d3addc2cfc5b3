using System.Numerics;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Looks for violated dicuts by growing a set from each demand, one neighbour at a time (Ortega and Wolsey, 2003).
/// On a chain of periods this gives the (l, S) inequalities of lot sizing.
/// </summary>
internal sealed class GrownSets(Search search, Dicuts dicuts)
{
    private const int LargestSet = 32;

    private readonly FlowNetwork network = dicuts.Network;

    // One more than each node's place in the set.
    private readonly int[] places = new int[dicuts.Network.Demands.Length];
    private readonly List<int> nodes = [];

    // For each node of the set: the places of those that it reaches within the set, and their demand.
    private readonly uint[] reached = new uint[LargestSet];
    private readonly double[] reaches = new double[LargestSet];

    // The arcs that bring flow into the set, and those that take it out.
    private readonly List<int> inflows = [];
    private readonly List<int> outflows = [];

    public void Separate(double workEnd)
    {
        int first = search.Run.Noise.Next(places.Length);
        for (int k = 0; k < places.Length && !search.Limit.IsPast(workEnd); k++)
        {
            if (network.Demands[(first + k) % places.Length] > 0)
            {
                GrowFrom((first + k) % places.Length, onlyUpstream: true);
                GrowFrom((first + k) % places.Length, onlyUpstream: false);
            }
        }
    }

    private void GrowFrom(int seed, bool onlyUpstream)
    {
        double demand = 0,
            deepest = 1e-3;
        for (int next = seed; next >= 0 && nodes.Count < LargestSet;)
        {
            Add(next);
            demand += network.Demands[next];
            double brought = 0,
                most = 0;
            next = -1;
            foreach (int arc in inflows)
            {
                (int tail, int head) = (network.Arcs[arc].Tail, network.Arcs[arc].Head);
                double part = dicuts.Contribution(arc, Math.Min(demand, reaches[places[head] - 1])),
                    pull = part * (1 + (0.2 * search.Run.Noise.Next()));
                brought += part;
                if (tail >= 0 && pull > most && demand + network.Demands[tail] > 0)
                {
                    (next, most) = (tail, pull);
                }
            }

            next = onlyUpstream ? next : BestNeighbour(demand);
            search.Limit.Charge(50 + (15L * inflows.Count));
            if (1 - (brought / demand) > deepest && dicuts.Offer(nodes, places, reaches))
            {
                deepest = 1.2 * (1 - (brought / demand));
            }
        }

        nodes.ForEach(node => places[node] = 0);
        nodes.Clear();
        inflows.Clear();
        outflows.Clear();
    }

    // The one that leaves the most of the set's demand unmet, or -1.
    private int BestNeighbour(double demand)
    {
        int best = -1;
        double most = double.NegativeInfinity;
        for (int k = 0; k < inflows.Count + outflows.Count; k++)
        {
            int node =
                k < inflows.Count ? network.Arcs[inflows[k]].Tail : network.Arcs[outflows[k - inflows.Count]].Head;
            if (node < 0 || !(demand + network.Demands[node] > 0))
            {
                continue;
            }

            double grown = demand + network.Demands[node],
                gain = network.Demands[node] + (0.05 * demand * search.Run.Noise.Next());
            foreach (int arc in inflows)
            {
                gain -= network.Arcs[arc].Tail == node ? 0 : dicuts.Contribution(arc, grown);
            }

            foreach (int arc in dicuts.Feeding.Indexes(node))
            {
                gain -=
                    network.Arcs[arc].Tail >= 0 && places[network.Arcs[arc].Tail] > 0
                        ? 0
                        : dicuts.Contribution(arc, grown);
            }

            search.Limit.Charge(20 + (8L * (inflows.Count + dicuts.Feeding.Length(node))));
            (best, most) = gain > most ? (node, gain) : (best, most);
        }

        return best;
    }

    private void Add(int node)
    {
        int place = nodes.Count;
        nodes.Add(node);
        places[node] = place + 1;
        uint onward = 1u << place,
            feeders = 0;
        foreach (int arc in network.Leaving.Indexes(node))
        {
            int head = network.Arcs[arc].Head;
            if (head >= 0 && places[head] > 0)
            {
                onward |= reached[places[head] - 1];
            }
            else if (dicuts.Flows[arc] > 1e-9)
            {
                outflows.Add(arc);
            }
        }

        inflows.RemoveAll(arc => network.Arcs[arc].Tail == node);
        outflows.RemoveAll(arc => network.Arcs[arc].Head == node);
        foreach (int arc in network.Entering.Indexes(node))
        {
            int tail = network.Arcs[arc].Tail;
            if (tail >= 0 && places[tail] > 0)
            {
                feeders |= 1u << (places[tail] - 1);
            }
            else if (dicuts.Flows[arc] > 1e-9)
            {
                inflows.Add(arc);
            }
        }

        (reached[place], reaches[place]) = (0, 0);
        for (int k = 0; k <= place; k++)
        {
            if (k == place || (reached[k] & feeders) != 0)
            {
                for (uint added = onward & ~reached[k]; added != 0; added &= added - 1)
                {
                    reaches[k] += Math.Max(0, network.Demands[nodes[BitOperations.TrailingZeroCount(added)]]);
                }

                reached[k] |= onward;
            }
        }

        search.Limit.Charge(5L * (place + network.Leaving.Length(node) + network.Entering.Length(node)));
    }
}
