using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>
/// Reads <c>dufp-instance/1</c> and <c>/2</c>. The builder checks what the values mean; this checks their shape.
/// </summary>
internal static class InstanceReader
{
    private const string ChangeTheFormat = $"change \"format\" to \"{FileFormat.InstanceWithRules}\"";

    private static readonly string[] InstanceFields =
    [
        "format",
        "name",
        "steps",
        "directed",
        "changePenalty",
        "overflowAllowance",
        "overflowPrice",
        "overflowTiers",
        "nodes",
        "terminals",
        "positions",
        "arcs",
        "commodities",
        "stepLabels",
        "delayPrice",
        "maxUtilization",
    ];

    private static readonly string[] ArcFields = ["from", "to", "capacity", "delay", "groups"];
    private static readonly string[] CommodityFields =
    [
        "id",
        "origin",
        "destination",
        "demand",
        "initialPath",
        "initialArcs",
        "changePenalty",
        "maxDelay",
        "maxHops",
        "avoidGroups",
        "avoidNodes",
        "pinned",
        "dropPenalty",
    ];
    private static readonly string[] TierFields = ["above", "price"];

    public static Instance Read(ReadOnlyMemory<byte> bytes)
    {
        var builder = new InstanceBuilder(0);
        var json = new JsonCursor(bytes, builder.Parts.Warnings);
        List<string> missing = ["steps", "arcs", "commodities"];
        bool hasRules = json.HasText("format", FileFormat.InstanceWithRules);
        for (json.BeginObject(); NextField(ref json, InstanceFields, hasRules, out string field);)
        {
            // Null in an optional field is how many programs write "not set".
            if (missing.Remove(field) || !json.IsNull)
            {
                ReadField(ref json, field, builder, hasRules);
            }
        }

        if (missing.Count > 0)
        {
            throw json.Missing(missing[0]);
        }

        json.End();
        builder.Settings = builder.Settings with { IsFromRuleFormat = hasRules };
        return builder.Build();
    }

    /// <summary>In a /1 file the fields of rules stay unknown, so that it means the same to every release.</summary>
    private static bool NextField(ref JsonCursor json, string[] known, bool hasRules, out string field)
    {
        while (json.NextField(known, out field))
        {
            if (hasRules || !IsRule(field))
            {
                return true;
            }

            json.Ignore(field, $"it is a service rule, so {ChangeTheFormat}");
        }

        return false;
    }

    private static bool IsRule(string field) =>
        field
            is "delayPrice"
                or "maxUtilization"
                or "delay"
                or "groups"
                or "maxDelay"
                or "maxHops"
                or "avoidGroups"
                or "avoidNodes"
                or "pinned"
                or "dropPenalty";

    private static void ReadField(ref JsonCursor json, string field, InstanceBuilder builder, bool hasRules)
    {
        switch (field)
        {
            case "format":
                FileFormat.Expect(ref json, FileFormat.Instance, FileFormat.InstanceWithRules);
                break;
            case "name":
                builder.Name = json.Name();
                break;
            case "steps":
                builder.Steps = Limits.CheckSteps(json.Integer());
                break;
            case "directed":
                builder.Directed = json.Boolean();
                break;
            case "changePenalty":
                builder.ChangePenalty = ReadSeries(ref json);
                break;
            case "overflowAllowance":
                builder.OverflowAllowance = ReadSeries(ref json);
                break;
            case "overflowPrice":
                builder.OverflowPrice = json.Number();
                break;
            case "delayPrice":
                builder.DelayPrice = json.Number();
                break;
            case "maxUtilization":
                builder.MaxUtilization = json.Number();
                break;
            case "stepLabels":
                builder.StepLabels = json.List(static (ref item) => item.Name(), Limits.Steps);
                break;
            case "overflowTiers":
                ReadTiers(ref json, builder);
                break;
            case "nodes":
                builder.Parts.Nodes = [.. json.Names()];
                break;
            case "terminals":
                builder.Parts.Terminals.AddRange(json.Names());
                break;
            case "positions":
                ReadPositions(ref json, builder);
                break;
            case "arcs":
                ReadArcs(ref json, builder, hasRules);
                break;
            case "commodities":
                ReadCommodities(ref json, builder, hasRules);
                break;
        }
    }

    private static void ReadArcs(ref JsonCursor json, InstanceBuilder builder, bool hasRules)
    {
        json.CheckAhead(SizeLimit.Arcs, builder.Steps);
        for (json.BeginList(); json.NextItem();)
        {
            string? from = null,
                to = null;
            Series? capacity = null;
            Series delay = 0;
            string[] groups = [];
            for (json.BeginObject(); NextField(ref json, ArcFields, hasRules, out string field);)
            {
                switch (field)
                {
                    case "from":
                        from = json.Name();
                        break;
                    case "to":
                        to = json.Name();
                        break;
                    case "capacity":
                        capacity = ReadSeries(ref json);
                        break;
                    case "delay" when !json.IsNull:
                        delay = ReadSeries(ref json);
                        break;
                    case "groups" when !json.IsNull:
                        groups = json.Names();
                        break;
                }
            }

            builder.AddArc(
                new ArcInfo
                {
                    Index = builder.Parts.Arcs.Count,
                    From = from ?? throw json.Missing("from"),
                    To = to ?? throw json.Missing("to"),
                    Capacity = capacity ?? throw json.Missing("capacity"),
                    Delay = delay,
                    GroupNames = groups,
                }
            );
        }
    }

    private static void ReadCommodities(ref JsonCursor json, InstanceBuilder builder, bool hasRules)
    {
        json.CheckAhead(SizeLimit.Commodities, builder.Steps);
        for (json.BeginList(); json.NextItem();)
        {
            string? id = null;
            NodeSeries? origin = null,
                destination = null;
            Series? demand = null,
                penalty = null,
                maxDelay = null,
                dropPenalty = null;
            int? maxHops = null;
            bool isPinned = false;
            string[] avoidGroups = [],
                avoidNodes = [];
            string[]? initialPath = null;
            int[]? initialArcs = null;
            for (json.BeginObject(); NextField(ref json, CommodityFields, hasRules, out string field);)
            {
                switch (field)
                {
                    case "origin":
                        origin = ReadNodeSeries(ref json);
                        break;
                    case "destination":
                        destination = ReadNodeSeries(ref json);
                        break;
                    case "demand":
                        demand = ReadSeries(ref json);
                        break;
                    case "id" when !json.IsNull:
                        id = json.Name();
                        break;
                    case "initialPath" when !json.IsNull:
                        initialPath = json.Names();
                        if (initialPath is [] && !hasRules)
                        {
                            throw json.Fault(
                                "is empty; leave it out when there is no initial path. "
                                    + $"To say that it was unserved, {ChangeTheFormat}"
                            );
                        }

                        break;
                    case "initialArcs" when !json.IsNull:
                        initialArcs = json.Integers();
                        break;
                    case "changePenalty" when !json.IsNull:
                        penalty = ReadSeries(ref json);
                        break;
                    case "maxDelay" when !json.IsNull:
                        maxDelay = ReadSeries(ref json);
                        break;
                    case "maxHops" when !json.IsNull:
                        maxHops = json.Integer();
                        break;
                    case "avoidGroups" when !json.IsNull:
                        avoidGroups = json.Names();
                        break;
                    case "avoidNodes" when !json.IsNull:
                        avoidNodes = json.Names();
                        break;
                    case "pinned" when !json.IsNull:
                        isPinned = json.Boolean();
                        break;
                    case "dropPenalty" when !json.IsNull:
                        dropPenalty = ReadSeries(ref json);
                        break;
                }
            }

            builder.AddCommodity(
                new CommodityInfo
                {
                    Index = builder.Parts.Commodities.Count,
                    Id = id ?? $"{builder.Parts.Commodities.Count}",
                    Origin = origin ?? throw json.Missing("origin"),
                    Destination = destination ?? throw json.Missing("destination"),
                    Demand = demand ?? throw json.Missing("demand"),
                    PathNodes = initialPath,
                    PathArcs = initialArcs is [] ? null : initialArcs,
                    ChangePenalty = penalty,
                    MaxDelay = maxDelay,
                    MaxHops = maxHops,
                    AvoidedGroups = avoidGroups,
                    AvoidedNodes = avoidNodes,
                    IsPinned = isPinned,
                    DropPenalty = dropPenalty,
                }
            );
        }
    }

    private static Series ReadSeries(ref JsonCursor json) =>
        new(ReadByStep(ref json, static (ref item) => item.NumberOrNull() ?? double.NaN));

    private static NodeSeries ReadNodeSeries(ref JsonCursor json) =>
        new(ReadByStep(ref json, static (ref item) => item.IsNull ? null : item.Name()));

    private static ByStep<T> ReadByStep<T>(ref JsonCursor json, JsonCursor.ItemReader<T> read) =>
        json.IsList ? new ByStep<T>(json.List(read, Limits.Steps)) : new ByStep<T>(read(ref json));

    private static void ReadTiers(ref JsonCursor json, InstanceBuilder builder)
    {
        for (json.BeginList(Limits.OverflowTiers); json.NextItem();)
        {
            double? above = null,
                price = null;
            for (json.BeginObject(); json.NextField(TierFields, out string field);)
            {
                switch (field)
                {
                    case "above":
                        above = json.Number();
                        break;
                    case "price":
                        price = json.Number();
                        break;
                }
            }

            builder.AddOverflowTier(above ?? throw json.Missing("above"), price ?? throw json.Missing("price"));
        }
    }

    private static void ReadPositions(ref JsonCursor json, InstanceBuilder builder)
    {
        var unplaced = new List<string>();
        for (json.BeginObject(); json.NextKey(out string node);)
        {
            List<(double Longitude, double Latitude)> pairs = ReadPosition(ref json);
            SizeLimit.Nodes.Check(builder.Parts.Positions.Count, builder.Steps);
            if (builder.Parts.Positions.ContainsKey(node))
            {
                throw json.Fault("the node has a second position");
            }

            if (pairs.Exists(pair => double.IsNaN(pair.Longitude) || double.IsNaN(pair.Latitude)))
            {
                unplaced.Add(node);
            }
            else
            {
                builder.SetPosition(node, pairs);
            }
        }

        if (unplaced is [var first, ..])
        {
            builder.Parts.Warnings.Add(
                $"positions: ignored {Wording.Count(unplaced.Count, "position")} with NaN or Infinity, "
                    + $"first that of {Wording.Quote(first)}"
            );
        }
    }

    /// <summary>One pair, or one for each step.</summary>
    private static List<(double, double)> ReadPosition(ref JsonCursor json)
    {
        var pairs = new List<(double, double)>();
        var numbers = new List<double>();
        for (json.BeginList(Limits.Steps); json.NextItem();)
        {
            if (json.IsList)
            {
                double[] pair = json.List(ReadCoordinate, Limits.Steps);
                pairs.Add(pair.Length == 2 ? (pair[0], pair[1]) : throw NotAPosition(ref json));
            }
            else
            {
                numbers.Add(ReadCoordinate(ref json));
            }
        }

        return (numbers.Count, pairs.Count) switch
        {
            (2, 0) => [(numbers[0], numbers[1])],
            (0, > 0) => pairs,
            _ => throw NotAPosition(ref json),
        };
    }

    private static double ReadCoordinate(ref JsonCursor json) => json.IsNonFinite ? double.NaN : json.Number();

    private static InvalidInputException NotAPosition(ref JsonCursor json) =>
        json.Fault("must be [longitude, latitude], or a list of such pairs with one for each step");
}
