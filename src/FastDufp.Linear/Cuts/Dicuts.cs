using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// The demand of a set of nodes must enter it (Van Roy and Wolsey, 1985). An arc brings at most its flow, and once it
/// is switched on, at most the demand that it can reach within the set.
/// </summary>
internal sealed class Dicuts(FlowNetwork network, Switches switches, CutPoint point, CutPool pool)
{
    /// <summary>Each arc's flow at the point.</summary>
    public readonly double[] Flows = new double[network.Arcs.Length];

    /// <summary>For each node, the arcs that bring it flow at the point.</summary>
    public readonly SparseLists Feeding = new();

    private readonly int[] noLengths = new int[network.Demands.Length];
    private readonly SparseLists bought = switches.OfColumn;
    private readonly SparseVector cut = new(point.ColumnCount);

    public FlowNetwork Network => network;

    public void Update()
    {
        Feeding.Reset(noLengths, noLengths.Length, spare: 2);
        for (int arc = 0; arc < Flows.Length; arc++)
        {
            Flows[arc] = network.Arcs[arc].Scale * point.Values[network.Arcs[arc].Column];
            if (Flows[arc] > 1e-9 && network.Arcs[arc].Head >= 0)
            {
                Feeding.Append(network.Arcs[arc].Head, arc, 0);
            }
        }
    }

    /// <summary>What an arc brings at the point, if it can reach so much demand.</summary>
    public double Contribution(int arc, double reach) => reach > 0 ? Math.Min(Flows[arc], Allowed(arc, reach)) : 0;

    /// <summary>How far an arc is switched on at the point, or infinity if it has no switch.</summary>
    public double Openness(int arc) => Allowed(arc, 1e-9) * 1e9;

    /// <summary>
    /// Offers the cut of a set, whose nodes are those with a positive place. The reaches are the demand that each node
    /// reaches, in their order; without them, each reaches all.
    /// </summary>
    public bool Offer(List<int> nodes, int[] places, ReadOnlySpan<double> reaches)
    {
        double demand = 0;
        nodes.ForEach(node => demand += network.Demands[node]);
        if (!(demand > 1e-4))
        {
            return false;
        }

        cut.Clear();
        for (int k = 0; k < nodes.Count; k++)
        {
            double reach = reaches.IsEmpty ? demand : Math.Min(reaches[k], demand);
            foreach (int arc in network.Entering.Indexes(nodes[k]))
            {
                if (reach > 0 && (network.Arcs[arc].Tail < 0 || places[network.Arcs[arc].Tail] == 0))
                {
                    Add(arc, reach, demand);
                }
            }
        }

        return pool.Offer(point, cut, -1 + 1e-11);
    }

    private double Allowed(int arc, double reach)
    {
        (int column, double scale) = (network.Arcs[arc].Column, network.Arcs[arc].Scale);
        if (bought.Length(column) == 0)
        {
            return point.IsInteger[column] ? Math.Min(scale, reach) * point.Values[column] : double.PositiveInfinity;
        }

        double allowed = 0;
        for (int at = bought.Start[column]; at < bought.End[column]; at++)
        {
            allowed += Math.Min(scale * bought.Value[at], reach) * point.Values[bought.Index[at]];
        }

        return allowed;
    }

    // An arc that is off counts by its switches if one of them allows more than it can reach.
    private void Add(int arc, double reach, double demand)
    {
        (int column, double scale) = (network.Arcs[arc].Column, network.Arcs[arc].Scale);
        bool isRoomy = false;
        foreach (double capacity in bought.Values(column))
        {
            isRoomy |= scale * capacity > reach;
        }

        if (!isRoomy || Allowed(arc, reach) > Flows[arc] + 1e-9)
        {
            cut.Add(column, -(point.IsInteger[column] ? Math.Min(scale, reach) : scale) / demand);
            return;
        }

        for (int at = bought.Start[column]; at < bought.End[column]; at++)
        {
            cut.Add(bought.Index[at], -Math.Min(scale * bought.Value[at], reach) / demand);
        }
    }
}
