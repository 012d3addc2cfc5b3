using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Generators.Paper;

/// <summary>
/// Makes instances as Lamothe, Rachelson, Haït, Baudoin and Dupé do: a network filled to the brim at step 0, whose
/// destinations and origin arcs then drift. Where their paper and their published files differ, it follows the files.
/// </summary>
internal static class PaperGenerator
{
    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public static Instance Generate(Recipe recipe, SeededRandom random, CancellationToken cancellation = default)
    {
        DraftNetwork network =
            recipe.Graph == GraphKind.Grid
                ? DraftNetwork.Grid(recipe.Size, random)
                : DraftNetwork.Random(recipe.Size, random);
        SizeLimit.Arcs.Check(network.Successors.Sum(heads => heads.Count), recipe.Options.Steps);
        CheckCommodities(FewestCommodities(network, recipe), recipe);
        List<PlacedDemand> demands = [];
        foreach (PlacedDemand demand in new NetworkFiller(network, recipe, random).Fill())
        {
            cancellation.ThrowIfCancellationRequested();
            demands.Add(demand);
            CheckCommodities(demands.Count, recipe);
        }

        string[] names =
        [
            .. Enumerable.Range(0, network.NodeCount).Select(node => node.ToString(CultureInfo.InvariantCulture)),
        ];
        var builder = new InstanceBuilder(recipe.Options.Steps)
        {
            Name = recipe.Name,
            OverflowAllowance = demands.Sum(demand => (double)demand.Demand) / 100,
        };
        builder.Parts.Nodes = [.. names];

        var arcs = new ArcHistory(recipe.Options.Steps);
        int[] destinations = [.. demands.Select(demand => demand.Path[^1])];

        // A destination seldom moves, so only the moves are kept until the arcs are known to be few enough.
        List<(int Step, int Node)>[] moves = [.. destinations.Select(node => new List<(int, int)> { (0, node) })];
        for (int step = 0; step < recipe.Options.Steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            MoveDestinations(destinations, network, recipe, random);
            MoveOriginArcs(network, recipe, random);
            for (int commodity = 0; commodity < destinations.Length; commodity++)
            {
                if (destinations[commodity] != moves[commodity][^1].Node)
                {
                    moves[commodity].Add((step, destinations[commodity]));
                }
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
            builder.AddCommodity(
                null,
                names[path[0]],
                DestinationOf(moves[commodity], names, recipe.Options.Steps),
                demand,
                path.Select(node => names[node])
            );
        }

        return builder.Build();
    }

    public static int CapacityFrom(int node, DraftNetwork network, Recipe recipe) =>
        network.IsOrigin[node] ? recipe.Options.OriginCapacity ?? recipe.Options.Capacity : recipe.Options.Capacity;

    /// <summary>Filling ends only when every arc from an origin to a destination is full.</summary>
    private static long FewestCommodities(DraftNetwork network, Recipe recipe) =>
        Enumerable
            .Range(0, network.NodeCount)
            .Where(node => network.IsOrigin[node])
            .Sum(origin =>
                (long)network.Successors[origin].Count(head => !network.IsOrigin[head])
                * (CapacityFrom(origin, network, recipe) / recipe.Options.MaxDemand)
            );

    private static void CheckCommodities(long count, Recipe recipe)
    {
        if (SizeLimit.Commodities.FaultOf(count, recipe.Options.Steps) is { } cause)
        {
            throw new InvalidInputException(null, $"{cause}; lower the capacity or raise the largest demand");
        }
    }

    private static NodeSeries DestinationOf(List<(int Step, int Node)> moves, string[] names, int steps)
    {
        var destinations = new string?[steps];
        for (int move = 0; move < moves.Count; move++)
        {
            destinations
                .AsSpan(moves[move].Step..(move + 1 < moves.Count ? moves[move + 1].Step : steps))
                .Fill(names[moves[move].Node]);
        }

        return new NodeSeries(new ByStep<string?>(destinations));
    }

    private static void MoveDestinations(int[] destinations, DraftNetwork network, Recipe recipe, SeededRandom random)
    {
        foreach (ref int destination in destinations.AsSpan())
        {
            if (
                random.NextDouble() < recipe.Options.MoveChance
                && network.Successors[destination].FindAll(node => !network.IsOrigin[node]) is [_, ..] choices
            )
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
                if (
                    random.NextDouble() < recipe.Options.MoveChance
                    && network.Predecessors[head].FindAll(node => !network.IsOrigin[node] && !heads.Contains(node))
                        is [_, ..] choices
                )
                {
                    network.MoveArc(origin, head, choices[random.Next(choices.Count)]);
                }
            }
        }
    }
}
