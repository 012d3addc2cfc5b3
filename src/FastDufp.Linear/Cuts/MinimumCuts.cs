using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Looks for violated dicuts as minimum cuts between the supplies and one demand, with the switches as capacities.
/// After each, its arcs are widened, and the next one behind it is sought (Koch and Martin, 1998).
/// </summary>
internal sealed class MinimumCuts(Search search, Dicuts dicuts)
{
    private const int MostNested = 4;
    private const double Enough = 0.99;
    private const double Tolerance = 1e-6;

    private readonly FlowNetwork network = dicuts.Network;
    private readonly double[] flows = new double[dicuts.Flows.Length];
    private readonly bool[] isWidened = new bool[dicuts.Flows.Length];
    private readonly List<int> touched = [];

    // The nodes from which more could flow to the sink, each with one more than the arc that it would take.
    private readonly List<int> nodes = [];
    private readonly int[] nextArcs = new int[dicuts.Network.Demands.Length];

    public void Separate(double workEnd)
    {
        int first = search.Run.Noise.Next(nextArcs.Length);
        for (int k = 0; k < nextArcs.Length && !search.Limit.IsPast(workEnd); k++)
        {
            int sink = (first + k) % nextArcs.Length;
            if (network.Demands[sink] > 0)
            {
                Feed(sink, workEnd);
                touched.ForEach(arc => (flows[arc], isWidened[arc]) = (0, false));
                touched.Clear();
            }
        }
    }

    private void Feed(int sink, double workEnd)
    {
        double total = 0;
        for (int cuts = 0; total < Enough && cuts < MostNested && !search.Limit.IsPast(workEnd);)
        {
            int arc = FindSupply(sink);
            if (arc >= 0)
            {
                total += Augment(arc, sink);
            }
            else
            {
                dicuts.Offer(nodes, nextArcs, []);
                Widen();
                cuts++;
            }

            nodes.ForEach(node => nextArcs[node] = 0);
            nodes.Clear();
        }
    }

    private double Room(int arc) =>
        (
            isWidened[arc] ? 1
            : dicuts.Flows[arc] > 1e-9 ? Math.Min(1, dicuts.Openness(arc))
            : 0
        ) - flows[arc];

    // Searches back from the sink, and returns an arc with room that comes from a supply or from outside, or -1.
    private int FindSupply(int sink)
    {
        Reach(sink, flows.Length);
        for (int k = 0; k < nodes.Count; k++)
        {
            search.Limit.Charge(10 + (3L * (network.Entering.Length(nodes[k]) + network.Leaving.Length(nodes[k]))));
            foreach (int arc in network.Entering.Indexes(nodes[k]))
            {
                if (Room(arc) > Tolerance)
                {
                    int tail = network.Arcs[arc].Tail;
                    if (tail < 0 || network.Demands[tail] < 0)
                    {
                        return arc;
                    }

                    Reach(tail, arc);
                }
            }

            foreach (int arc in network.Leaving.Indexes(nodes[k]))
            {
                if (flows[arc] > Tolerance)
                {
                    Reach(network.Arcs[arc].Head, arc);
                }
            }
        }

        return -1;
    }

    private void Reach(int node, int arc)
    {
        if (nextArcs[node] == 0)
        {
            nextArcs[node] = arc + 1;
            nodes.Add(node);
        }
    }

    private double Augment(int first, int sink)
    {
        double amount = Room(first);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int node = network.Arcs[first].Head; node != sink;)
            {
                int arc = nextArcs[node] - 1;
                bool isForward = network.Arcs[arc].Tail == node;
                if (pass == 0)
                {
                    amount = Math.Min(amount, isForward ? Room(arc) : flows[arc]);
                }
                else
                {
                    Send(arc, isForward ? amount : -amount);
                }

                node = isForward ? network.Arcs[arc].Head : network.Arcs[arc].Tail;
            }
        }

        Send(first, amount);
        return amount;
    }

    private void Send(int arc, double amount)
    {
        flows[arc] += amount;
        touched.Add(arc);
    }

    private void Widen()
    {
        foreach (int node in nodes)
        {
            foreach (int arc in network.Entering.Indexes(node))
            {
                if (network.Arcs[arc].Tail < 0 || nextArcs[network.Arcs[arc].Tail] == 0)
                {
                    isWidened[arc] = true;
                    touched.Add(arc);
                }
            }
        }
    }
}
