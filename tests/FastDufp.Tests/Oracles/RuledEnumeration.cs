namespace FastDufp.Tests.Oracles;

/// <summary>Tries every plan of a tiny instance with service rules. It reads the public model alone.</summary>
internal sealed class RuledEnumeration(Instance instance)
{
    /// <summary>One commodity's state at a step. Without a name it is inactive.</summary>
    private sealed record Option(string Name, int[] Arcs, double Cost);

    private IEnumerable<int> Steps => Enumerable.Range(1, instance.Steps);

    public bool IsRoutable(CommodityInfo commodity, int step) => OptionsOf(commodity, step).Length > 0;

    public long MostAssignments() =>
        Steps.Max(step => instance.Commodities.Aggregate(1L, (count, flow) => count * OptionsOf(flow, step).Length));

    public double Optimum() => Least(instance.Commodities, OverflowCost, (flow, step) => PenaltyOf(flow, step));

    public int MinimumChanges() =>
        (int)instance.Commodities.Sum(flow => Least([flow], (options, _) => -options[0].Cost, (_, _) => 1) + 1e-9);

    /// <summary>What all commodities pay at the least when load has these prices, by arc and step from 1.</summary>
    public double PricedCost(Func<int, int, double> price) =>
        instance.Commodities.Sum(flow =>
            Least(
                [flow],
                (options, step) => options[0].Arcs.Sum(arc => flow.Demand[step]!.Value * price(arc, step)),
                PenaltyOf
            )
        );

    /// <summary>
    /// The figures of every plan that no other beats in all three. The instance's overflow price must be 0.
    /// </summary>
    public (int Changes, double Cost, double Overflow)[] Frontier()
    {
        IReadOnlyList<CommodityInfo> flows = instance.Commodities;
        List<(string[] Names, (int Changes, double Cost, double Overflow)[] Ways)> reached =
        [
            ([.. flows.Select(InitialName)], [(0, 0, 0)]),
        ];
        foreach (int step in Steps)
        {
            reached =
            [
                .. from options in Assignments(flows, step)
                let cost = options.Sum(option => option.Cost) + OverflowCost(options, step)
                let excess = Math.Max(0, Overflow(options, step) - instance.OverflowAllowance[step]!.Value)
                select (
                    options.Select(option => option.Name).ToArray(),
                    Unbeaten(
                        from before in reached
                        let moved = flows
                            .Where(
                                (_, i) =>
                                    before.Names[i] is not null
                                    && options[i].Name is not null
                                    && before.Names[i] != options[i].Name
                            )
                            .ToArray()
                        let paid = cost + moved.Sum(flow => PenaltyOf(flow, step))
                        from way in before.Ways
                        select (way.Changes + moved.Length, way.Cost + paid, way.Overflow + excess)
                    )
                ),
            ];
        }

        return Unbeaten(reached.SelectMany(state => state.Ways));
    }

    private static (int Changes, double Cost, double Overflow)[] Unbeaten(IEnumerable<(int, double, double)> ways)
    {
        List<(int Changes, double Cost, double Overflow)> kept = [];
        foreach ((int Changes, double Cost, double Overflow) way in ways.Order())
        {
            if (!kept.Exists(other => other.Cost <= way.Cost && other.Overflow <= way.Overflow))
            {
                kept.Add(way);
            }
        }

        return [.. kept];
    }

    private IEnumerable<Option[]> Assignments(IReadOnlyList<CommodityInfo> flows, int step)
    {
        IEnumerable<Option[]> all =
        [
            [],
        ];
        foreach (Option[] options in flows.Select(flow => OptionsOf(flow, step)).ToList())
        {
            all = all.SelectMany(_ => options, (before, option) => (Option[])[.. before, option]);
        }

        return all;
    }

    private double PenaltyOf(CommodityInfo flow, int step) =>
        (flow.ChangePenalty ?? instance.ChangePenalty)[step]!.Value;

    private double Least(
        IReadOnlyList<CommodityInfo> flows,
        Func<Option[], int, double> shared,
        Func<CommodityInfo, int, double> penalty
    )
    {
        List<(string[] Names, double Cost)> reached = [([.. flows.Select(InitialName)], 0)];
        foreach (int step in Steps)
        {
            IEnumerable<Option[]> all = Assignments(flows, step);
            double[] penalties = [.. flows.Select(flow => penalty(flow, step))];
            double Changes(string[] from, Option[] to) =>
                penalties.Where((_, i) => from[i] is not null && to[i].Name is not null && from[i] != to[i].Name).Sum();
            reached =
            [
                .. all.Select(options =>
                    (
                        options.Select(option => option.Name).ToArray(),
                        options.Sum(option => option.Cost)
                            + shared(options, step)
                            + reached.Min(before => before.Cost + Changes(before.Names, options))
                    )
                ),
            ];
        }

        return reached.Min(state => state.Cost);
    }

    private double OverflowCost(Option[] options, int step)
    {
        double overflow = Overflow(options, step);
        return instance
            .OverflowTiers.Append((Above: instance.OverflowAllowance[step]!.Value, Price: instance.OverflowPrice))
            .Sum(tier => tier.Price * Math.Max(0, overflow - tier.Above));
    }

    private double Overflow(Option[] options, int step) =>
        options
            .SelectMany(
                (option, i) => option.Arcs.Select(arc => (arc, load: instance.Commodities[i].Demand[step]!.Value))
            )
            .GroupBy(use => use.arc, use => use.load)
            .Sum(loads =>
                Math.Max(0, loads.Sum() - (instance.MaxUtilization * instance.Arcs[loads.Key].Capacity[step]!.Value))
            );

    private static string InitialName(CommodityInfo flow) =>
        flow.InitialPath is null ? null
        : flow.InitialPath.Count == 0 ? UnservedName(flow, 1)
        : flow.InitialArcs is null ? "gone"
        : NameOf(flow.InitialPath, flow.InitialArcs);

    private static string UnservedName(CommodityInfo flow, int step) =>
        $"no {flow.Origin[step]} {flow.Destination[step]}";

    private static string NameOf(IEnumerable<string> nodes, IEnumerable<int> arcs) =>
        $"{string.Join(' ', nodes)} by {string.Join(' ', arcs)}";

    private Option[] OptionsOf(CommodityInfo flow, int step)
    {
        bool isPinned =
            flow.IsPinned
            && Enumerable
                .Range(1, step)
                .All(before => Allowed(flow, before).Any(option => option.Name == InitialName(flow)));
        return [.. Allowed(flow, step).Where(option => !isPinned || option.Name == InitialName(flow))];
    }

    private List<Option> Allowed(CommodityInfo flow, int step)
    {
        if (!flow.IsActive(step))
        {
            return [new Option(null, [], 0)];
        }

        List<Option> found = flow.DropPenalty?[step] is { } drop
            ? [new Option(UnservedName(flow, step), [], drop)]
            : [];
        Walk([flow.Origin[step]], [], 0);
        return found;

        void Walk(string[] nodes, int[] arcs, double delay)
        {
            if (arcs.Length > flow.MaxHops || delay > flow.MaxDelay?[step] * (1 + 1e-9))
            {
                return;
            }

            if (nodes[^1] == flow.Destination[step])
            {
                found.Add(
                    new Option(NameOf(nodes, arcs), arcs, instance.DelayPrice * flow.Demand[step]!.Value * delay)
                );
                return;
            }

            if (arcs.Length > 0 && (instance.FindNode(nodes[^1])!.IsTerminal || flow.AvoidNodes.Contains(nodes[^1])))
            {
                return;
            }

            foreach (ArcInfo arc in instance.Arcs.Where(arc => arc.Capacity[step] is not null))
            {
                string next =
                    arc.From == nodes[^1] ? arc.To
                    : arc.To == nodes[^1] && !instance.Directed ? arc.From
                    : null;
                if (next is not null && !nodes.Contains(next) && !arc.Groups.Intersect(flow.AvoidGroups).Any())
                {
                    Walk([.. nodes, next], [.. arcs, arc.Index], delay + arc.Delay[step]!.Value);
                }
            }
        }
    }
}
