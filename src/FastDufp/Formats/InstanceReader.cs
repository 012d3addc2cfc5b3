using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>Reads <c>dufp-instance/1</c>. The builder checks what the values mean; this checks their shape.</summary>
internal static class InstanceReader
{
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
    ];

    private static readonly string[] ArcFields = ["from", "to", "capacity"];
    private static readonly string[] CommodityFields =
    [
        "id",
        "origin",
        "destination",
        "demand",
        "initialPath",
        "initialArcs",
        "changePenalty",
    ];
    private static readonly string[] TierFields = ["above", "price"];

    public static Instance Read(ReadOnlyMemory<byte> bytes)
    {
        var builder = new InstanceBuilder(0);
        var json = new JsonCursor(bytes, builder.Parts.Warnings);
        List<string> missing = ["steps", "arcs", "commodities"];
        for (json.BeginObject(); json.NextField(InstanceFields, out string field);)
        {
            // Null in an optional field is how many programs write "not set".
            if (missing.Remove(field) || !json.IsNull)
            {
                ReadField(ref json, field, builder);
            }
        }

        if (missing.Count > 0)
        {
            throw json.Missing(missing[0]);
        }

        json.End();
        return builder.Build();
    }

    private static void ReadField(ref JsonCursor json, string field, InstanceBuilder builder)
    {
        switch (field)
        {
            case "format":
                FileFormat.Expect(ref json, FileFormat.Instance);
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
                ReadArcs(ref json, builder);
                break;
            case "commodities":
                ReadCommodities(ref json, builder);
                break;
        }
    }

    private static void ReadArcs(ref JsonCursor json, InstanceBuilder builder)
    {
        json.CheckAhead(SizeLimit.Arcs, builder.Steps);
        for (json.BeginList(); json.NextItem();)
        {
            string? from = null,
                to = null;
            Series? capacity = null;
            for (json.BeginObject(); json.NextField(ArcFields, out string field);)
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
                }
            }

            builder.AddArc(
                from ?? throw json.Missing("from"),
                to ?? throw json.Missing("to"),
                capacity ?? throw json.Missing("capacity")
            );
        }
    }

    private static void ReadCommodities(ref JsonCursor json, InstanceBuilder builder)
    {
        json.CheckAhead(SizeLimit.Commodities, builder.Steps);
        for (json.BeginList(); json.NextItem();)
        {
            string? id = null;
            NodeSeries? origin = null,
                destination = null;
            Series? demand = null,
                penalty = null;
            string[]? initialPath = null;
            int[]? initialArcs = null;
            for (json.BeginObject(); json.NextField(CommodityFields, out string field);)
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
                        break;
                    case "initialArcs" when !json.IsNull:
                        initialArcs = json.Integers();
                        break;
                    case "changePenalty" when !json.IsNull:
                        penalty = ReadSeries(ref json);
                        break;
                }
            }

            builder.AddCommodity(
                id,
                origin ?? throw json.Missing("origin"),
                destination ?? throw json.Missing("destination"),
                demand ?? throw json.Missing("demand"),
                initialPath,
                initialArcs is [] ? null : initialArcs,
                penalty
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
