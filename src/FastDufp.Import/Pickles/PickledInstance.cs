using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Import.Pickles;

/// <summary>
/// The files of the paper's authors: a pair of steps and initial paths. A step is a pair too, of each node's
/// {neighbour: capacity} and each commodity's (origin, destination, demand). Step 0 is not planned; its demand fixes
/// the allowance.
/// </summary>
internal static class PickledInstance
{
    /// <exception cref="InvalidInputException">The bytes hold no such instance.</exception>
    public static Instance Read(ReadOnlyMemory<byte> bytes, string? name)
    {
        if (
            new PickleReader(bytes).Read()
            is not (List<object?> and [List<object?> { Count: >= 2 } pickledSteps, List<object?> initialPaths])
        )
        {
            throw new InvalidInputException(
                null,
                "the pickle holds no instance: expected (steps, initial paths), with at least two steps"
            );
        }

        Limits.CheckSteps(pickledSteps.Count - 1);
        Step[] steps = [.. pickledSteps.Select(StepOf)];
        int count = steps[0].Commodities.Count;
        if (
            Array.FindIndex(steps, step => step.Graph.Count != steps[0].Graph.Count || step.Commodities.Count != count)
            is > 0
                and int odd
        )
        {
            throw new InvalidInputException($"step {odd}", "has another number of nodes or commodities than step 0");
        }

        if (initialPaths.Count != count)
        {
            throw new InvalidInputException(
                "initial paths",
                $"there are {initialPaths.Count} for {Wording.Count(count, "commodity", "commodities")}"
            );
        }

        // A pickle can repeat a list at two bytes a time, so its length says nothing of the size of the instance.
        SizeLimit.Commodities.Check(count, steps.Length - 1);
        SizeLimit.Nodes.Check(steps[0].Graph.Count, steps.Length - 1);
        if (initialPaths.Sum(path => (path as List<object?>)?.Count ?? 0L) > Limits.ItemSteps)
        {
            throw new InvalidInputException(
                "initial paths",
                $"together they are longer than the limit of {Wording.Count(Limits.ItemSteps, "node")}"
            );
        }

        string[] nodes =
        [
            .. Enumerable.Range(0, steps[0].Graph.Count).Select(node => node.ToString(CultureInfo.InvariantCulture)),
        ];
        var builder = new InstanceBuilder(steps.Length - 1) { Name = name };
        Array.ForEach(nodes, node => builder.AddNode(node));
        ArcsOf(steps).AddTo(builder, nodes);

        double initialDemand = 0;
        for (int commodity = 0; commodity < count; commodity++)
        {
            (int Origin, int Destination, double Demand)[] series =
            [
                .. steps.Select((step, index) => CommodityAt(step, index, commodity)),
            ];
            initialDemand += series[0].Demand;
            builder.AddCommodity(
                null,
                NodeSeries.ByStep(series.Skip(1).Select(step => nodes[step.Origin])),
                NodeSeries.ByStep(series.Skip(1).Select(step => nodes[step.Destination])),
                Series.ByStep(series.Skip(1).Select(step => step.Demand)),
                PathOf(initialPaths[commodity], commodity, nodes)
            );
        }

        builder.OverflowAllowance = initialDemand / 100;
        return builder.Build();
    }

    private static Step StepOf(object? value, int step) =>
        value is List<object?> and [List<object?> graph, List<object?> commodities]
            ? new Step(graph, commodities)
            : throw new InvalidInputException($"step {step}", "must be a pair of a graph and a list of commodities");

    private static ArcHistory ArcsOf(Step[] steps)
    {
        var arcs = new ArcHistory(steps.Length - 1);
        for (int step = 1; step < steps.Length; step++)
        {
            SizeLimit.Arcs.Check(
                steps[step].Graph.Sum(neighbours => (neighbours as PickledDict)?.Count ?? 0L),
                steps.Length - 1
            );
            foreach ((int from, object? neighbours) in steps[step].Graph.Index())
            {
                foreach ((object? key, object? value) in neighbours as PickledDict ?? throw NoNeighbours(step, from))
                {
                    if (
                        NodeOf(key, steps[step].Graph.Count) is not { } to
                        || value is not (double capacity and not double.NaN)
                    )
                    {
                        throw NoNeighbours(step, from);
                    }

                    arcs.Set(from, to, step - 1, capacity);
                }
            }
        }

        return arcs;
    }

    private static InvalidInputException NoNeighbours(int step, int node) =>
        new($"step {step}, node {node}", "must be a dict from nodes of the graph to capacities");

    private static (int, int, double) CommodityAt(Step step, int index, int commodity) =>
        step.Commodities[commodity] is List<object?> and [var from, var to, double demand]
        && NodeOf(from, step.Graph.Count) is { } origin
        && NodeOf(to, step.Graph.Count) is { } destination
            ? (origin, destination, demand)
            : throw new InvalidInputException(
                $"step {index}, commodity {commodity}",
                "must be (origin, destination, demand), with nodes of the graph"
            );

    private static IEnumerable<string> PathOf(object? value, int commodity, string[] nodes) =>
        value is List<object?> path
        && path.Count <= nodes.Length
        && path.TrueForAll(node => NodeOf(node, nodes.Length) is not null)
            ? path.Select(node => nodes[(int)(double)node!])
            : throw new InvalidInputException(
                $"initial path {commodity}",
                "must be a list of different nodes of the graph"
            );

    private static int? NodeOf(object? value, int nodes) =>
        value is double node && double.IsInteger(node) && node >= 0 && node < nodes ? (int)node : null;

    private sealed record Step(List<object?> Graph, List<object?> Commodities);
}
