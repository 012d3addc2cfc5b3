namespace FastDufp.Model;

/// <summary>
/// Turns a builder's parts into an instance, or says which part is wrong. Places are named as in the JSON format.
/// </summary>
internal sealed class InstanceValidator(InstanceBuilder builder)
{
    private const int MostLookAlikesShown = 10;

    private readonly InstanceParts parts = builder.Parts;
    private readonly int steps = builder.Steps;
    private readonly Dictionary<string, int> nodeIndex = new(StringComparer.Ordinal);
    private readonly List<string> nodes = [];
    private readonly HashSet<string> groups = new(StringComparer.Ordinal);
    private readonly List<string> warnings = [.. builder.Parts.Warnings];

    public Instance Build()
    {
        Limits.CheckSteps(steps);
        SizeLimit.Nodes.Check(parts.Nodes?.Count ?? 0, steps);
        SizeLimit.Arcs.Check(parts.Arcs.Count, steps);
        SizeLimit.Commodities.Check(parts.Commodities.Count, steps);
        Topology topology = BuildTopology();
        Commodity[] commodities = BuildCommodities(topology);
        var instance = new Instance(BuildSettings(builder.Settings), steps, topology, commodities)
        {
            Positions = BuildPositions(),
            Warnings = warnings.AsReadOnly(),
        };
        RuleSanity.CheckProducts(instance);
        warnings.AddRange(RuleSanity.WarningsOf(instance));
        return instance;
    }

    private static double Number(double value, string place) =>
        FaultOf(value) is { } fault ? throw new InvalidInputException(place, fault) : value;

    private static string? FaultOf(double value) =>
        !double.IsFinite(value) ? "must be a finite number"
        : value < 0 ? $"must not be negative, but is {Wording.Number(value)}"
        : value > Limits.Number ? $"must be at most {Wording.Number(Limits.Number)}, but is {Wording.Number(value)}"
        : null;

    private static string? Name(string? name, string place) =>
        name?.Length > Limits.NameLength
            ? throw new InvalidInputException(place, $"the name {Wording.Quote(name)} {Limits.NameTooLong}")
            : name;

    private static string[] Names(string[] names, string place) =>
        Array.Exists(names, name => Name(name, place) is null)
            ? throw new InvalidInputException(place, "must not hold null")
            : names;

    private string AtStep<T>(string place, ByStep<T> series, int step) =>
        series.List is null ? place : $"{place} at {StepNames.Of(builder.Settings.StepLabels, step + 1)}";

    private InstanceSettings BuildSettings(InstanceSettings given) =>
        given with
        {
            Name = Name(given.Name, "name"),
            Penalty = Numbers(given.Penalty, "changePenalty", nullable: false),
            Allowance = given.Allowance is { } allowance
                ? Numbers(allowance, "overflowAllowance", nullable: false)
                : null,
            OverflowPrice = Number(given.OverflowPrice, "overflowPrice"),
            Tiers = BuildTiers(),
            DelayPrice = Number(given.DelayPrice, "delayPrice"),
            MaxUtilization =
                given.MaxUtilization <= 0
                    ? throw new InvalidInputException(
                        "maxUtilization",
                        $"must be above 0, but is {Wording.Number(given.MaxUtilization)}"
                    )
                    : Number(given.MaxUtilization, "maxUtilization"),
            StepLabels = given.StepLabels is { } labels ? Labels(labels) : null,
            FileWarnings = [.. parts.Warnings],
        };

    private string[] Labels(string[] labels) =>
        labels.Length == steps
            ? Names(labels, "stepLabels")
            : throw new InvalidInputException(
                "stepLabels",
                $"has {Wording.Count(labels.Length, "label")}, but the instance has {Wording.Count(steps, "step")}; "
                    + "give one for each step"
            );

    private Topology BuildTopology()
    {
        foreach (string name in parts.Nodes ?? [])
        {
            if (!TryAddNode(name))
            {
                throw new InvalidInputException($"nodes[{nodes.Count}]", $"the node {Wording.Quote(name)} is repeated");
            }
        }

        var arcs = new Arc[parts.Arcs.Count];
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            (string from, string to, ByStep<double> capacity) = (
                parts.Arcs[arc].From,
                parts.Arcs[arc].To,
                parts.Arcs[arc].Capacity.Values
            );
            if (parts.Nodes is null)
            {
                TryAddNode(from);
                TryAddNode(to);
            }

            arcs[arc] = new Arc(
                Node(from, $"arcs[{arc}].from"),
                Node(to, $"arcs[{arc}].to"),
                Numbers(capacity, $"arcs[{arc}].capacity", nullable: true)
            );
            arcs[arc] = WithRules(arcs[arc], parts.Arcs[arc], arc);
        }

        var isTerminal = new bool[nodes.Count];
        for (int i = 0; i < parts.Terminals.Count; i++)
        {
            isTerminal[Node(parts.Terminals[i], $"terminals[{i}]")] = true;
        }

        WarnOfLookAlikes("nodes", nodeIndex);
        return new Topology([.. nodes], isTerminal, arcs, builder.Directed);
    }

    private Arc WithRules(Arc arc, ArcInfo part, int index)
    {
        if (part.GroupNames.Length > 0)
        {
            arc = arc with { Groups = Names(part.GroupNames, $"arcs[{index}].groups") };
            groups.UnionWith(arc.Groups);
        }

        if (part.Delay.IsConstant && part.Delay.Values[0] == 0)
        {
            return arc;
        }

        string place = $"arcs[{index}].delay";
        ByStep<double> delay = Numbers(part.Delay.Values, place, nullable: true);
        for (int step = delay.Any(double.IsNaN) ? 0 : steps; step < steps; step++)
        {
            if (double.IsNaN(delay[step]) && arc.IsPresent(step))
            {
                throw new InvalidInputException(
                    AtStep(place, part.Delay.Values, step),
                    "must be a number, not null, where the arc is present"
                );
            }
        }

        return arc with
        {
            Delay = delay,
        };
    }

    private ServiceRules? BuildRules(CommodityInfo part)
    {
        if (part.IsPinned && part.PathNodes is null)
        {
            throw new InvalidInputException("pinned", "needs an initialPath beside it");
        }

        if (part.MaxHops < 0)
        {
            throw new InvalidInputException("maxHops", $"must not be negative, but is {part.MaxHops}");
        }

        ByStep<double>? maxDelay = OptionalNumbers(part.MaxDelay, "maxDelay");
        ByStep<double>? dropPenalty = OptionalNumbers(part.DropPenalty, "dropPenalty");
        if (
            (maxDelay, dropPenalty, part) is
            (null, null, { MaxHops: null, AvoidedGroups: [], AvoidedNodes: [], IsPinned: false })
        )
        {
            return null;
        }

        return new ServiceRules
        {
            MaxDelay = maxDelay,
            MaxHops = part.MaxHops,
            AvoidGroups = Array.ConvertAll(Names(part.AvoidedGroups, "avoidGroups"), Group),
            AvoidNodes = Array.ConvertAll(Names(part.AvoidedNodes, "avoidNodes"), name => Node(name, "avoidNodes")),
            IsPinned = part.IsPinned,
            DropPenalty = dropPenalty,
        };
    }

    /// <summary>A series that is null at every step states nothing.</summary>
    private ByStep<double>? OptionalNumbers(Series? series, string place) =>
        series is { } given && Numbers(given.Values, place, nullable: true) is var values && values.Any(double.IsFinite)
            ? values
            : null;

    private string Group(string name) =>
        groups.Contains(name)
            ? name
            : throw new InvalidInputException(
                "avoidGroups",
                $"unknown group {Wording.Quote(name)}: no arc is in it"
                    + (groups.Count == 0 ? "" : $"; the nearest one is {Wording.Quote(Wording.Nearest(name, groups))}")
            );

    private Commodity[] BuildCommodities(Topology topology)
    {
        var commodities = new Commodity[parts.Commodities.Count];
        var positionOfId = new Dictionary<string, int>(commodities.Length, StringComparer.Ordinal);
        for (int i = 0; i < commodities.Length; i++)
        {
            CommodityInfo part = parts.Commodities[i];
            string id = part.Id;
            if (!positionOfId.TryAdd(id, i))
            {
                throw new InvalidInputException(
                    $"commodities[{i}].id",
                    $"the id {Wording.Quote(id)} is repeated: commodities[{positionOfId[id]}] has it too"
                );
            }

            try
            {
                Name(id, "id");
                commodities[i] = new Commodity(
                    id,
                    Nodes(part.Origin.Names, "origin"),
                    Nodes(part.Destination.Names, "destination"),
                    Numbers(part.Demand.Values, "demand", nullable: true),
                    part.ChangePenalty is { } penalty
                        ? Numbers(penalty.Values, "changePenalty", nullable: false)
                        : null,
                    part.PathNodes,
                    InitialArcs(part, topology)
                )
                {
                    Rules = BuildRules(part),
                };
            }
            catch (InvalidInputException fault)
            {
                // Naming the commodity only on failure keeps large instances from paying for places that are never
                // shown.
                string known = id == $"{i}" ? "" : $" (commodity {Wording.Quote(id)})";
                throw new InvalidInputException($"commodities[{i}].{fault.Place}{known}", fault.Cause);
            }
        }

        WarnOfLookAlikes("commodities", positionOfId);
        WarnOfUnknownInitialNodes(commodities);
        return commodities;
    }

    private static int[]? InitialArcs(CommodityInfo part, Topology topology) =>
        part.PathNodes switch
        {
            null or [] when part.PathArcs is not null => throw new InvalidInputException(
                "initialArcs",
                "needs an initialPath beside it"
            ),
            null or [] => null,
            { Length: > Limits.Nodes } => throw new InvalidInputException(
                "initialPath",
                $"is longer than the limit of {Wording.Count(Limits.Nodes, "node")}"
            ),
            _ => topology.ArcsOf(Names(part.PathNodes, "initialPath"), part.PathArcs, "initialArcs"),
        };

    private void WarnOfLookAlikes(string place, Dictionary<string, int> names)
    {
        foreach ((string name, string other) in LookAlikes.Among(names).Take(MostLookAlikesShown))
        {
            warnings.Add(
                $"{place}: {Wording.Quote(other)} and {Wording.Quote(name)} differ {LookAlikes.Difference}, "
                    + $"but are kept apart{LookAlikes.Spellings(other, name)}"
            );
        }
    }

    // A node may well have left the network since, but a typing slip would silently cost a path change.
    private void WarnOfUnknownInitialNodes(Commodity[] commodities)
    {
        for (int i = 0; i < commodities.Length; i++)
        {
            if (
                commodities[i] is { InitialArcs: null, InitialNodes: { } path }
                && Array.Find(path, name => !nodeIndex.ContainsKey(name)) is { } unknown
            )
            {
                warnings.Add(
                    $"commodities[{i}].initialPath: unknown node {Wording.Quote(unknown)}; initial paths over unknown nodes cannot be kept"
                );
                return;
            }
        }
    }

    private OverflowTier[] BuildTiers()
    {
        if (parts.Tiers.Count > Limits.OverflowTiers)
        {
            throw new InvalidInputException(
                "overflowTiers",
                $"has more than the limit of {Limits.OverflowTiers} tiers"
            );
        }

        for (int i = 0; i < parts.Tiers.Count; i++)
        {
            Number(parts.Tiers[i].Above, $"overflowTiers[{i}].above");
            Number(parts.Tiers[i].Price, $"overflowTiers[{i}].price");
        }

        return [.. parts.Tiers];
    }

    private Dictionary<int, ByStep<Position>> BuildPositions()
    {
        var positions = new Dictionary<int, ByStep<Position>>();
        foreach ((string name, ByStep<Position> series) in parts.Positions)
        {
            string place = $"positions[{Wording.Quote(name)}]";
            for (int step = CheckLength(series, place) - 1; step >= 0; step--)
            {
                if (!double.IsFinite(series[step].Longitude) || !double.IsFinite(series[step].Latitude))
                {
                    throw new InvalidInputException(AtStep(place, series, step), "must be two finite numbers");
                }
            }

            positions.Add(Node(name, place), series);
        }

        return positions;
    }

    private bool TryAddNode(string name)
    {
        if (!nodeIndex.TryAdd(name, nodes.Count))
        {
            return false;
        }

        Name(name, "nodes");
        nodes.Add(name);
        SizeLimit.Nodes.Check(nodes.Count, steps);
        return true;
    }

    private int Node(string name, string place) =>
        nodeIndex.TryGetValue(name, out int node) ? node : throw UnknownNode(name, place);

    private InvalidInputException UnknownNode(string name, string place)
    {
        string cause = parts.Nodes is null ? "no arc mentions it" : "it is not among the nodes";
        if (LookAlikes.Find(name, nodes) is { } alike)
        {
            cause += $"; {Wording.Quote(alike)} differs {LookAlikes.Difference}{LookAlikes.Spellings(name, alike)}";
        }

        return new InvalidInputException(place, $"unknown node {Wording.Quote(name)}: {cause}");
    }

    private ByStep<int> Nodes(ByStep<string?> names, string place)
    {
        var indexes = new int[CheckLength(names, place)];
        for (int step = 0; step < indexes.Length; step++)
        {
            indexes[step] =
                names[step] is not { } name ? Commodity.NoNode
                : nodeIndex.TryGetValue(name, out int node) ? node
                : throw UnknownNode(name, AtStep(place, names, step));
        }

        return new ByStep<int>(indexes).Compact();
    }

    private ByStep<double> Numbers(ByStep<double> series, string place, bool nullable)
    {
        int count = CheckLength(series, place);
        for (int step = 0; step < count; step++)
        {
            if (
                (
                    double.IsNaN(series[step])
                        ? (nullable ? null : "must be a number, not null")
                        : FaultOf(series[step])
                ) is
                { } fault
            )
            {
                throw new InvalidInputException(AtStep(place, series, step), fault);
            }
        }

        return series.Compact();
    }

    /// <summary>Returns how many values the series holds.</summary>
    private int CheckLength<T>(ByStep<T> series, string place) =>
        series.List switch
        {
            null => 1,
            { } list when list.Length == steps => steps,
            { } list => throw new InvalidInputException(
                place,
                $"has {Wording.Count(list.Length, "value")}, but the instance has {Wording.Count(steps, "step")}; give one value, or one for each step"
            ),
        };
}
