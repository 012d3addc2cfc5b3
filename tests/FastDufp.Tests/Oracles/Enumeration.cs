using FastDufp.Model;

namespace FastDufp.Tests.Oracles;

/// <summary>Answers by trying everything, straight from the definition, and sharing no code with the solvers.</summary>
internal static class Enumeration
{
    /// <summary>A commodity's path at one step; <c>Key</c> is null while it is inactive.</summary>
    private sealed record Choice(string? Key, int[] Arcs);

    public static double Optimum(Instance instance) => RestrictedOptimum(instance, static (_, _) => true);

    /// <summary>The optimum when each commodity may take only some paths, given by their arcs.</summary>
    public static double RestrictedOptimum(Instance instance, Func<Commodity, int[], bool> isAllowed) =>
        Cheapest(
            instance,
            instance.Flows,
            (commodity, step) => instance.PenaltyOf(commodity)[step],
            (choices, step) =>
                instance
                    .Flows.Zip(choices)
                    .All(pair => pair.Second.Key is null || isAllowed(pair.First, pair.Second.Arcs))
                    ? OverflowCost(instance, choices, step)
                    : double.PositiveInfinity
        );

    public static int MinimumChanges(Instance instance) =>
        (int)instance.Flows.Sum(commodity => Cheapest(instance, [commodity], (_, _) => 1, (_, _) => 0));

    /// <summary>What the commodities pay together when each takes its cheapest sequence under prices by cell.</summary>
    public static double PricedCost(Instance instance, double[] prices, double[]? levels = null) =>
        instance.Flows.Sum(commodity =>
            Cheapest(
                instance,
                [commodity],
                (_, step) => instance.PenaltyOf(commodity)[step],
                (choices, step) =>
                    choices[0]
                        .Arcs.Sum(arc =>
                        {
                            (double demand, double price) = (
                                commodity.Demand[step],
                                prices[(arc * instance.Steps) + step]
                            );
                            return (demand * price)
                                + (
                                    ((levels?[step] ?? price) - price)
                                    * Math.Max(0, demand - instance.Topology.Arcs[arc].Capacity[step])
                                );
                        })
            )
        );

    /// <summary>
    /// The least objective when one commodity may take any sequence, and the others keep the given arcs at each step.
    /// </summary>
    public static double BestResponse(Instance instance, int free, Func<int, int, int[]> arcsOf) =>
        Cheapest(
            instance,
            [instance.Flows[free]],
            (commodity, step) => instance.PenaltyOf(commodity)[step],
            (choices, step) =>
                OverflowCost(
                    instance,
                    [.. instance.Flows.Select((_, k) => k == free ? choices[0] : new Choice(null, arcsOf(k, step)))],
                    step
                )
        );

    /// <summary>What <see cref="BestResponse"/> minimises, when that commodity keeps its arcs too.</summary>
    public static double ObjectiveSeenBy(Instance instance, int free, Func<int, int, int[]> arcsOf)
    {
        Commodity commodity = instance.Flows[free];
        (string? before, double cost) = (InitialChoice(commodity).Key, 0);
        for (int step = 0; step < instance.Steps; step++)
        {
            string? now = commodity.IsActive(step)
                ? KeyOf(instance.Topology.Nodes[commodity.Origin[step]], arcsOf(free, step))
                : null;
            cost += before is not null && now is not null && before != now ? instance.PenaltyOf(commodity)[step] : 0;
            cost += OverflowCost(
                instance,
                [.. instance.Flows.Select((_, k) => new Choice(null, arcsOf(k, step)))],
                step
            );
            before = now;
        }

        return cost;
    }

    /// <summary>
    /// By number of changes: what one commodity's cheapest sequence costs under costs by arc and step. It may pay for a
    /// change and stay.
    /// </summary>
    public static double[] CheapestByChanges(Instance instance, Commodity commodity, Func<int, int, double> cellCost)
    {
        List<(Choice Choice, int Changes, double Cost)> states = [(InitialChoice(commodity), 0, 0)];
        for (int step = 0; step < instance.Steps; step++)
        {
            states =
            [
                .. from now in ChoicesOf(instance, commodity, step)
                from before in states
                from changes in before.Choice.Key is null ? [0]
                : before.Choice.Key == now.Key ? [0, 1]
                : (int[])[1]
                group before.Cost + (changes * instance.PenaltyOf(commodity)[step]) by (
                    Choice: now,
                    Changes: before.Changes + changes
                ) into ways
                select (
                    ways.Key.Choice,
                    ways.Key.Changes,
                    ways.Min() + ways.Key.Choice.Arcs.Sum(arc => cellCost(arc, step))
                ),
            ];
        }

        return
        [
            .. Enumerable
                .Range(0, instance.Steps + 1)
                .Select(changes =>
                    states
                        .Where(state => state.Changes == changes)
                        .Select(state => state.Cost)
                        .Append(double.PositiveInfinity)
                        .Min()
                ),
        ];
    }

    public static long CountAssignments(Instance instance, int step) =>
        instance.Flows.Aggregate(1L, (count, commodity) => count * ChoicesOf(instance, commodity, step).Count);

    private static double Cheapest(
        Instance instance,
        Commodity[] commodities,
        Func<Commodity, int, double> penalty,
        Func<Choice[], int, double> stepCost
    )
    {
        List<(Choice[] Choices, double Cost)> states = [([.. commodities.Select(InitialChoice)], 0)];
        for (int step = 0; step < instance.Steps; step++)
        {
            IEnumerable<Choice[]> assignments =
            [
                [],
            ];
            foreach (List<Choice> options in commodities.Select(commodity => ChoicesOf(instance, commodity, step)))
            {
                assignments = assignments.SelectMany(
                    _ => options,
                    (Choice[] before, Choice choice) => (Choice[])[.. before, choice]
                );
            }

            states =
            [
                .. assignments.Select(now =>
                    (now, stepCost(now, step) + states.Min(before => before.Cost + Penalties(before.Choices, now)))
                ),
            ];

            double Penalties(Choice[] before, Choice[] now)
            {
                double sum = 0;
                for (int k = 0; k < now.Length; k++)
                {
                    sum +=
                        before[k].Key is not null && now[k].Key is not null && before[k].Key != now[k].Key
                            ? penalty(commodities[k], step)
                            : 0;
                }

                return sum;
            }
        }

        return states.Min(state => state.Cost);
    }

    private static double OverflowCost(Instance instance, Choice[] choices, int step)
    {
        double overflow = instance
            .Topology.Arcs.Select(
                (arc, index) =>
                    Enumerable
                        .Range(0, choices.Length)
                        .Where(k => choices[k].Arcs.Contains(index))
                        .Sum(k => instance.Flows[k].Demand[step]) - arc.Capacity[step]
            )
            .Where(excess => excess > 0)
            .Sum();
        double allowance = instance.StatedAllowance?[step]
            ?? instance.Flows.Where(commodity => commodity.IsActive(step)).Sum(commodity => commodity.Demand[step])
                / 100;
        return (instance.OverflowPrice * Math.Max(0, overflow - allowance))
            + instance.Tiers.Sum(tier => tier.Price * Math.Max(0, overflow - tier.Above));
    }

    private static Choice InitialChoice(Commodity commodity) =>
        new(
            commodity.InitialNodes is null ? null
                : commodity.InitialArcs is null ? "lost"
                : KeyOf(commodity.InitialNodes[0], commodity.InitialArcs),
            []
        );

    private static string KeyOf(string origin, IEnumerable<int> arcs) => $"{origin}:{string.Join(',', arcs)}";

    private static List<Choice> ChoicesOf(Instance instance, Commodity commodity, int step)
    {
        if (!commodity.IsActive(step))
        {
            return [new Choice(null, [])];
        }

        Topology topology = instance.Topology;
        var found = new List<Choice>();
        Extend([commodity.Origin[step]], []);
        return found;

        void Extend(int[] nodes, int[] arcs)
        {
            if (nodes[^1] == commodity.Destination[step])
            {
                found.Add(new Choice(KeyOf(topology.Nodes[nodes[0]], arcs), arcs));
                return;
            }

            for (
                int index = 0;
                index < topology.Arcs.Length && (nodes.Length == 1 || !topology.IsTerminal[nodes[^1]]);
                index++
            )
            {
                Arc arc = topology.Arcs[index];
                int next =
                    arc.From == nodes[^1] ? arc.To
                    : arc.To == nodes[^1] && !topology.Directed ? arc.From
                    : -1;
                if (next >= 0 && arc.IsPresent(step) && !nodes.Contains(next))
                {
                    Extend([.. nodes, next], [.. arcs, index]);
                }
            }
        }
    }
}
