using FastDufp.Graphs;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// The compact arc-node formulation: a binary column for each leg, step and edge. A leg pays for a change at a step
/// unless its set of edges is exactly that of the step before. Were edges only kept from appearing, a spare cycle could
/// hold tomorrow's path for free.
/// </summary>
internal sealed class ArcNodeModel : IIntegerModel
{
    // Branch and bound closes far smaller models only, and could not be stopped promptly on larger ones. The largest
    // export has some 200 MB.
    private const long MostNonzerosToSolve = 1_500_000;
    private const long MostNonzerosToExport = 5_000_000;
    private const int NonzerosPerEdge = 9;
    private const int NoColumn = -1;

    private readonly Problem problem;
    private readonly Network network;

    // By step of each leg, then by position among the network's leaving edges.
    private readonly int[][] columnsAt;
    private readonly int[] changeAt;

    private ArcNodeModel(Problem problem, bool isForExport)
    {
        (this.problem, network, Model) = (problem, problem.Network, new CapacityModel(problem, isForExport));
        (columnsAt, changeAt) = (new int[problem.LegSteps][], new int[problem.LegSteps]);
    }

    public CapacityModel Model { get; }

    /// <exception cref="InvalidInputException">The model is too large.</exception>
    public static void RequireFit(Problem problem, bool isForExport = false) =>
        ModelSize.Require(
            "compact arc-node",
            (long)NonzerosPerEdge * problem.LegSteps * problem.Network.Leaving.Edges.Length,
            isForExport ? MostNonzerosToExport : MostNonzerosToSolve,
            "Use the solver auto for a plan, the formulation path-sequence for a bound, or arc-path for an export."
        );

    /// <summary>Null when the budget ends first.</summary>
    /// <exception cref="InvalidInputException">The model is too large.</exception>
    public static ArcNodeModel? Of(Problem problem, Budget budget, bool isForExport = false)
    {
        RequireFit(problem, isForExport);
        var model = new ArcNodeModel(problem, isForExport);
        foreach (Leg leg in problem.Legs)
        {
            int[]? before = null;
            for (int step = leg.First; step < leg.End; step++)
            {
                if (budget.Exhausted is not null)
                {
                    return null;
                }

                int[] now = model.columnsAt[leg.Offset + step - leg.First] = model.AddFlow(leg, step);
                model.changeAt[leg.Offset + step - leg.First] = model.AddChange(leg, step, before, now);
                before = now;
                budget.Charge(300.0 * now.Length);
            }
        }

        return model;
    }

    public double[] ValuesOf(Plan plan)
    {
        var values = new double[Model.Linear.ColumnCount];
        foreach (Leg leg in problem.Legs)
        {
            for (int i = leg.Offset; i < leg.Offset + leg.Length; i++)
            {
                foreach (int edge in EdgesOf(leg, plan.Paths[plan.PathAt[i]]))
                {
                    values[columnsAt[i][edge]] = 1;
                }

                if (changeAt[i] != NoColumn)
                {
                    values[changeAt[i]] =
                        plan.PathAt[i] == (i == leg.Offset ? leg.InitialPath : plan.PathAt[i - 1]) ? 0 : 1;
                }
            }
        }

        Model.FillOverflow(values);
        return values;
    }

    /// <summary>
    /// Spare cycles are left out. The same edges always give the same path, so no change appears that was not paid for.
    /// </summary>
    public void ReadPlan(ReadOnlySpan<double> values, Plan plan)
    {
        var search = new ScalarDijkstra(network);
        var weights = new double[problem.ArcCount];
        foreach (Leg leg in problem.Legs)
        {
            for (int i = leg.Offset; i < leg.Offset + leg.Length; i++)
            {
                Array.Fill(weights, double.PositiveInfinity);
                for (int edge = 0; edge < columnsAt[i].Length; edge++)
                {
                    if (columnsAt[i][edge] != NoColumn && values[columnsAt[i][edge]] > 0.5)
                    {
                        weights[network.Leaving.Edges[edge].Arc] = 1;
                    }
                }

                search.Run(leg.Origin, weights);
                plan.PathAt[i] = plan.Paths.Intern(network.PathTo(leg.Destination, leg.Origin, search.Parents));
            }
        }
    }

    private int[] AddFlow(Leg leg, int step)
    {
        int firstRow = Model.Linear.RowCount;
        for (int node = 0; node < network.NodeCount; node++)
        {
            int supply = (node == leg.Origin ? 1 : 0) - (node == leg.Destination ? 1 : 0);
            Model.AddRow(supply, supply, name: NameOf("flow", leg, step, 'n', node));
        }

        var columns = new int[network.Leaving.Edges.Length];
        Array.Fill(columns, NoColumn);
        bool[] isTerminal = network.Topology.IsTerminal;
        for (int from = 0; from < network.NodeCount; from++)
        {
            for (int edge = network.Leaving.Start[from]; edge < network.Leaving.Start[from + 1]; edge++)
            {
                (int to, int arc) = network.Leaving.Edges[edge];
                int cell = (arc * problem.Steps) + step;
                bool isBarred =
                    from == leg.Destination
                    || to == leg.Origin
                    || (isTerminal[from] && from != leg.Origin)
                    || (isTerminal[to] && to != leg.Destination);
                if (problem.IsPresent[cell] && !isBarred)
                {
                    Model.Stage(firstRow + from, 1);
                    Model.Stage(firstRow + to, -1);
                    Model.StageLoad(cell, leg.Demand[step]);
                    columns[edge] = Model.AddColumn(
                        0,
                        1,
                        isInteger: true,
                        name: NameOf(network.Topology.Arcs[arc].From == from ? "use" : "back", leg, step, 'a', arc)
                    );
                }
            }
        }

        return columns;
    }

    private int AddChange(Leg leg, int step, int[]? before, int[] now)
    {
        if (before is null && leg.InitialPath == PathStore.NoPath)
        {
            return NoColumn;
        }

        int change = Model.AddColumn(
            leg.Penalty[step],
            1,
            isInteger: true,
            name: Model.IsNamed ? $"change_k{leg.Commodity}_t{step + 1}" : null
        );
        List<int> initialEdges = before is null ? EdgesOf(leg, problem.InitialArcsOf(leg)) : [];
        for (int edge = 0; edge < now.Length; edge++)
        {
            int previous = before?[edge] ?? NoColumn;
            if (initialEdges.Contains(edge))
            {
                Model.AddRow(
                    1,
                    double.PositiveInfinity,
                    [now[edge], change],
                    [1, 1],
                    name: NameOf("left", leg, step, 'e', edge)
                );
            }
            else
            {
                LimitGrowth(now[edge], previous, change, NameOf("taken", leg, step, 'e', edge));
                LimitGrowth(previous, now[edge], change, NameOf("left", leg, step, 'e', edge));
            }
        }

        return change;
    }

    /// <summary>One column - the other &lt;= change, where a missing column is zero.</summary>
    private void LimitGrowth(int one, int other, int change, string? name)
    {
        if (one != NoColumn)
        {
            ReadOnlySpan<int> columns = [one, change, other];
            ReadOnlySpan<double> values = [1, -1, -1];
            int count = other == NoColumn ? 2 : 3;
            Model.AddRow(double.NegativeInfinity, 0, columns[..count], values[..count], name: name);
        }
    }

    private List<int> EdgesOf(Leg leg, ReadOnlySpan<int> arcs)
    {
        List<int> edges = [];
        int node = leg.Origin;
        foreach (int arc in arcs)
        {
            int next = network.Topology.Across(arc, node);
            edges.Add(network.Leaving.Start[node] + network.Leaving[node].IndexOf(new Edge(next, arc)));
            node = next;
        }

        return edges;
    }

    private string? NameOf(string kind, Leg leg, int step, char item, int index) =>
        Model.IsNamed ? $"{kind}_k{leg.Commodity}_t{step + 1}_{item}{index}" : null;
}
