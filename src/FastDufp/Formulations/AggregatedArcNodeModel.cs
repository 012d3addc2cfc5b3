using FastDufp.Graphs;
using FastDufp.Linear;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// The aggregated arc-node formulation of a one-step problem: for each leg the share that stays on its previous path,
/// and for each origin one flow that carries the rest. That flow is the slack of the paper's linking rows, which so
/// become bounds. One thread at a time.
/// </summary>
internal sealed class AggregatedArcNodeModel : IRelaxation
{
    // About 2 GB in the engine.
    private const long MostNonzeros = 15_000_000;
    private const double Negligible = 1e-7;
    private const int None = -1;

    private readonly Routing routing;
    private readonly Problem problem;
    private readonly Network network;
    private readonly FlowDecomposition decomposition;
    private readonly List<OriginFlow> origins = [];
    private readonly (OriginFlow Origin, int StayColumn)[] legs;

    // By arc: the capacity and the overflow that the last solution grants, less the fixed legs.
    private readonly double[] room;
    private LpResult? solution;

    private AggregatedArcNodeModel(Routing routing, bool isForExport)
    {
        (this.routing, problem, network) = (routing, routing.Problem, routing.Problem.Network);
        Model = new CapacityModel(problem, isForExport);
        decomposition = new FlowDecomposition(network);
        room = [.. problem.Capacity];
        legs = new (OriginFlow, int)[problem.Legs.Length];
    }

    public CapacityModel Model { get; }

    /// <summary>Null when the budget ends first.</summary>
    /// <exception cref="InvalidInputException">The model is too large.</exception>
    public static AggregatedArcNodeModel? Of(Routing routing, Budget budget, bool isForExport = false)
    {
        Problem problem = routing.Problem;
        List<LegGroup> groups = LegGroup.ByOrigin(problem);
        long nonzeros = 3L * groups.Count * problem.Network.Leaving.Edges.Length;
        ModelSize.Require(
            "aggregated arc-node",
            nonzeros,
            MostNonzeros,
            "With this many origins, use the solver srr-arc-path or the formulation arc-path."
        );
        var model = new AggregatedArcNodeModel(routing, isForExport);
        var tree = new ScalarDijkstra(problem.Network);
        double[] hops = [.. problem.IsPresent.Select(isPresent => isPresent ? 1 : double.PositiveInfinity)];
        foreach (LegGroup group in groups)
        {
            if (budget.Exhausted is not null)
            {
                return null;
            }

            tree.Run(group.Origin, hops);
            model.AddOrigin(group, tree);
        }

        budget.Charge(40.0 * nonzeros);
        return model;
    }

    public bool Solve(Budget budget)
    {
        if (Model.Solve(budget) is not { } result)
        {
            return false;
        }

        for (int arc = 0; arc < room.Length; arc++)
        {
            room[arc] += Model.OverflowIn(arc, result) - (solution is null ? 0 : Model.OverflowIn(arc, solution));
        }

        solution = result;
        foreach (OriginFlow origin in origins)
        {
            for (int edge = 0; edge < origin.Columns.Length; edge++)
            {
                origin.Flows[edge] =
                    origin.Columns[edge] == None ? 0 : result.Values[origin.Columns[edge]] * Model.LoadUnit;
            }
        }

        return true;
    }

    /// <summary>Takes the leg's paths out of its origin's flow, so ask only once for each leg.</summary>
    public List<Share> SharesOf(int leg)
    {
        if (solution is null)
        {
            return [];
        }

        Leg whole = problem.Legs[leg];
        (OriginFlow origin, int stayColumn) = legs[leg];
        double stays = stayColumn == None ? 0 : solution.Values[stayColumn],
            demand = whole.Demand[0],
            rest = 1 - stays;
        List<Share> shares = stays > Negligible ? [new Share([whole.InitialPath], stays)] : [];
        while (
            rest > Negligible
            && whole.Origin != whole.Destination
            && decomposition.Take(origin.Flows, whole.Origin, whole.Destination, rest * demand, room, demand)
                is var (arcs, flow)
        )
        {
            shares.Add(new Share([routing.Paths.Intern(arcs)], flow / demand));
            rest -= flow / demand;
        }

        // The flow shows nothing of a leg without load.
        return shares.Count > 0
            ? shares
            :
            [
                new Share(
                    [
                        whole.InitialPath != PathStore.NoPath
                            ? whole.InitialPath
                            : routing.Paths.Intern(network.PathTo(whole.Destination, whole.Origin, origin.Tree)),
                    ],
                    1
                ),
            ];
    }

    public void Fix(int leg, ReadOnlySpan<int> paths)
    {
        Leg whole = problem.Legs[leg];
        (OriginFlow origin, int stayColumn) = legs[leg];
        double stays = paths[0] == whole.InitialPath ? 1 : 0;
        if (stayColumn != None)
        {
            Model.Linear.SetColumnBounds(stayColumn, stays, stays);
        }

        foreach (int arc in routing.Paths[paths[0]])
        {
            room[arc] -= whole.Demand[0];
        }

        if (stays == 0)
        {
            AddDemand(origin, whole.Destination, -whole.Demand[0]);
            Model.AddFixedLoad(routing.Paths[paths[0]], 0, whole.Demand[0]);
        }
    }

    /// <summary>The first basis keeps every previous path, and sends the rest along the tree of fewest hops.</summary>
    private void AddOrigin(LegGroup group, ScalarDijkstra tree)
    {
        var origin = new OriginFlow(
            new int[network.NodeCount],
            new int[network.Leaving.Edges.Length],
            new double[network.Leaving.Edges.Length],
            [.. tree.Parents]
        );
        origins.Add(origin);
        int[] terminals = group.TerminalsIn(problem);
        for (int node = 0; node < network.NodeCount; node++)
        {
            bool isReached =
                node != group.Origin
                && double.IsFinite(tree.Distances[node])
                && (!network.Topology.IsTerminal[node] || terminals.Contains(node));
            origin.Rows[node] = isReached
                ? Model.AddRow(
                    0,
                    0,
                    status: BasisStatus.AtUpper,
                    name: Model.IsNamed ? $"flow_o{group.Origin}_n{node}" : null
                )
                : None;
        }

        for (int from = 0; from < network.NodeCount; from++)
        {
            bool canLeave = from == group.Origin || (origin.Rows[from] != None && !network.Topology.IsTerminal[from]);
            for (int edge = network.Leaving.Start[from]; edge < network.Leaving.Start[from + 1]; edge++)
            {
                (int to, int arc) = network.Leaving.Edges[edge];
                origin.Columns[edge] =
                    canLeave && origin.Rows[to] != None && problem.IsPresent[arc]
                        ? AddEdge(group, origin, from, to, arc)
                        : None;
            }
        }

        foreach (int index in group.Legs)
        {
            Leg leg = problem.Legs[index];
            AddDemand(origin, leg.Destination, leg.Demand[0]);
            legs[index] = (origin, leg.InitialPath == PathStore.NoPath ? None : AddStay(leg, origin));
        }
    }

    private int AddEdge(LegGroup group, OriginFlow origin, int from, int to, int arc)
    {
        StageInflow(origin, from, -1);
        StageInflow(origin, to, 1);
        Model.StageLoad(arc, Model.LoadUnit);
        string? name = Model.IsNamed
            ? $"{(network.Topology.Arcs[arc].From == from ? "send" : "back")}_o{group.Origin}_a{arc}"
            : null;
        return Model.AddColumn(
            routing.HopPrice * Model.LoadUnit,
            status: origin.Tree[to] == arc ? BasisStatus.Basic : BasisStatus.AtLower,
            name: name
        );
    }

    private int AddStay(Leg leg, OriginFlow origin)
    {
        Model.AddConstant(leg.Penalty[0]);
        StageInflow(origin, leg.Destination, leg.Demand[0] / Model.LoadUnit);
        Model.StageLoad(routing.Paths[leg.InitialPath], 0, leg.Demand[0]);
        return Model.AddColumn(
            routing.HopCostOf(leg, leg.InitialPath, 0) - leg.Penalty[0],
            1,
            BasisStatus.AtUpper,
            name: Model.IsNamed ? $"stay_k{leg.Commodity}" : null
        );
    }

    // The origin's own row follows from the others, and is left out.
    private void StageInflow(OriginFlow origin, int node, double flow)
    {
        if (origin.Rows[node] != None)
        {
            Model.Stage(origin.Rows[node], flow);
        }
    }

    private void AddDemand(OriginFlow origin, int node, double demand)
    {
        if (origin.Rows[node] != None)
        {
            double inflow = Math.Max(0, Model.Linear.GetRow(origin.Rows[node]).Lower + (demand / Model.LoadUnit));
            Model.Linear.SetRowBounds(origin.Rows[node], inflow, inflow);
        }
    }

    /// <param name="Rows">By node: its conservation row.</param>
    /// <param name="Columns">By leaving edge.</param>
    /// <param name="Flows">By leaving edge: what the last solution sends, less what legs have taken.</param>
    /// <param name="Tree">By node: the last arc of a path of fewest hops.</param>
    private sealed record OriginFlow(int[] Rows, int[] Columns, double[] Flows, int[] Tree);
}
