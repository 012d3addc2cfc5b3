using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Generators.Paper;

/// <summary>
/// Makes instances as Lamothe, Rachelson, Haït, Baudoin and Dupé do: a network filled to the brim at step 0, whose destinations
/// and origin arcs then drift. Where their paper and their published files differ, it follows the files.
/// </summary>
internal static class PaperGenerator
{
    private const int MostCommodities = 2_000_000;

    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public static Instance Generate(Recipe recipe, SeededRandom random, CancellationToken cancellation = default)
    {
        DraftNetwork network = recipe.Graph == GraphKind.Grid ? DraftNetwork.Grid(recipe.Size, random) : DraftNetwork.Random(recipe.Size, random);
        SizeGuard.Check("arcs", network.Successors.Sum(heads => heads.Count), recipe.Steps);
        List<PlacedDemand> demands = [];
        foreach (PlacedDemand demand in new NetworkFiller(network, recipe, random).Fill())
        {
            cancellation.ThrowIfCancellationRequested();
            demands.Add(demand);
            SizeGuard.Check("commodities", demands.Count, recipe.Steps);
            if (demands.Count > MostCommodities)
            {
                throw new InvalidInputException(
                    null, $"filling the network takes more than {Wording.Count(MostCommodities, "commodity", "commodities")}; lower the capacity or raise the largest demand");
            }
        }

        string[] names = [.. Enumerable.Range(0, network.NodeCount).Select(node => node.ToString(CultureInfo.InvariantCulture))];
        var builder = new InstanceBuilder(recipe.Steps) { Name = recipe.Name, OverflowAllowance = demands.Sum(demand => (double)demand.Demand) / 100 };
        builder.Parts.Nodes = [.. names];

        var arcs = new ArcHistory(recipe.Steps);
        int[] destinations = [.. demands.Select(demand => demand.Path[^1])];
        string?[][] destinationNames = [.. demands.Select(_ => new string?[recipe.Steps])];
        for (int step = 0; step < recipe.Steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            MoveDestinations(destinations, network, recipe, random);
            MoveOriginArcs(network, recipe, random);
            for (int commodity = 0; commodity < destinations.Length; commodity++)
            {
                destinationNames[commodity][step] = names[destinations[commodity]];
            }

            for (int from = 0; from < network.NodeCount; from++)
            {
                foreach (int to in network.Successors[from])
                {
                    arcs.Set(from, to, step, CapacityFrom(from, network, recipe));
                }
            }
        }

        arcs.AddTo(builder, names);
        foreach ((int commodity, (int demand, int[] path)) in demands.Index())
        {
            builder.AddCommodity(null, names[path[0]], NodeSeries.ByStep(destinationNames[commodity]), demand, path.Select(node => names[node]));
        }

        return builder.Build();
    }

    public static int CapacityFrom(int node, DraftNetwork network, Recipe recipe) =>
        network.IsOrigin[node] ? recipe.OriginCapacity ?? recipe.Capacity : recipe.Capacity;

    private static void MoveDestinations(int[] destinations, DraftNetwork network, Recipe recipe, SeededRandom random)
    {
        foreach (ref int destination in destinations.AsSpan())
        {
            if (random.NextDouble() < recipe.MoveChance && network.Successors[destination].FindAll(node => !network.IsOrigin[node]) is [_, ..] choices)
            {
                destination = choices[random.Next(choices.Count)];
            }
        }
    }

    // The new head leads to the old one over an arc that never moves, so all that could be reached still can.
    private static void MoveOriginArcs(DraftNetwork network, Recipe recipe, SeededRandom random)
    {
        foreach (int origin in Enumerable.Range(0, network.NodeCount).Where(node => network.IsOrigin[node]))
        {
            List<int> heads = network.Successors[origin];
            foreach (int head in heads.ToArray())
            {
                if (random.NextDouble() < recipe.MoveChance
                    && network.Predecessors[head].FindAll(node => !network.IsOrigin[node] && !heads.Contains(node)) is [_, ..] choices)
                {
                    network.MoveArc(origin, head, choices[random.Next(choices.Count)]);
                }
            }
        }
    }
}
