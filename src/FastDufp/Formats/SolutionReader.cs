using System.Diagnostics;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>
/// Reads <c>dufp-solution/1</c> or <c>/2</c> as it is stated; whether it is true of an instance is the checker's
/// question.
/// </summary>
internal static class SolutionReader
{
    private static readonly string[] SolutionFields =
    [
        "format",
        "version",
        "solver",
        "seed",
        "status",
        "stopReason",
        "seconds",
        "objective",
        "pathChanges",
        "excessOverflow",
        "delayCost",
        "dropCost",
        "droppedDemand",
        "lowerBound",
        "gap",
        "minimumChanges",
        "pathChangeRatio",
        "overflowRatio",
        "changesByStep",
        "overflowByStep",
        "trace",
        "routes",
        "certificate",
        "window",
        "overlap",
        "leftOut",
        "asPublished",
    ];

    private static readonly string[] RouteFields = ["commodity", "segments"];
    private static readonly string[] SegmentFields = ["from", "to", "nodes", "arcs"];
    private static readonly string[] CertificateFields = ["bound", "prices", "levels", "boundWithLevels"];
    private static readonly string[] PriceFields = ["arc", "step", "price"];
    private static readonly string[] LeftOutFields = ["commodity", "origin", "destination", "from", "to", "rule"];
    private static readonly string[] ProgressFields = ["seconds", "objective", "lowerBound"];

    /// <param name="path">The file.</param>
    /// <param name="needsFigures">False accepts routes alone, which is all that a starting solution needs.</param>
    public static Solution Read(string path, bool needsFigures = true)
    {
        Solution solution = InvalidInputException.Blaming(path, () => Read(InputFile.ReadBytes(path), needsFigures));
        return new Solution(solution) { File = path };
    }

    public static Solution Read(ReadOnlyMemory<byte> bytes, bool needsFigures = true)
    {
        var warnings = new List<string>();
        var solution = new Solution { Warnings = warnings.AsReadOnly() };
        var json = new JsonCursor(bytes, warnings);
        List<string> missing = needsFigures ? ["routes", "objective", "pathChanges", "excessOverflow"] : ["routes"];
        for (json.BeginObject(); json.NextField(SolutionFields, out string field);)
        {
            if (missing.Remove(field) || !json.IsNull)
            {
                solution = WithField(ref json, field, solution);
            }
        }

        if (missing.Count > 0)
        {
            throw json.Missing(missing[0]);
        }

        json.End();
        return solution;
    }

    private static Solution WithField(ref JsonCursor json, string field, Solution solution)
    {
        if (field == "format")
        {
            FileFormat.Expect(ref json, FileFormat.Solution, FileFormat.SolutionWithRules);
            return solution;
        }

        return field switch
        {
            "version" => new(solution) { Version = json.Text() },
            "solver" => new(solution) { Solver = json.Text() },
            "asPublished" => new(solution) { AsPublished = json.Boolean() },
            "seed" => new(solution) { Seed = json.Integer() },
            "status" => new(solution) { Status = ReadChoice<SolutionStatus>(ref json) },
            "stopReason" => new(solution) { StopReason = ReadChoice<StopReason>(ref json) },
            "seconds" => new(solution) { Elapsed = ReadSeconds(ref json) },
            "objective" => new(solution) { Objective = json.Number() },
            "pathChanges" => new(solution) { PathChanges = json.Integer() },
            "excessOverflow" => new(solution) { ExcessOverflow = json.Number() },
            "delayCost" => new(solution) { DelayCost = json.Number() },
            "dropCost" => new(solution) { DropCost = json.Number() },
            "droppedDemand" => new(solution) { DroppedDemand = json.Number() },
            "lowerBound" => new(solution) { LowerBound = json.Number() },
            "gap" => new(solution) { StatedGap = json.Number() },
            "pathChangeRatio" => new(solution) { StatedChangeRatio = json.Number() },
            "minimumChanges" => new(solution) { MinimumChanges = json.Integer() },
            "overflowRatio" => new(solution) { OverflowRatio = json.Number() },
            "changesByStep" => new(solution) { ChangesByStep = json.Integers().AsReadOnly() },
            "overflowByStep" => new(solution)
            {
                OverflowByStep = json.List(static (ref item) => item.Number(), Limits.Steps).AsReadOnly(),
            },
            "window" => new(solution) { Window = json.Integer() },
            "overlap" => new(solution) { Overlap = json.Integer() },
            "leftOut" => new(solution) { LeftOut = json.List(ReadLeftOut, Limits.ItemSteps).AsReadOnly() },
            "trace" => new(solution) { Trace = json.List(ReadProgress, Limits.Steps).AsReadOnly() },
            "routes" => new(solution) { Routes = json.List(ReadRoute, Limits.Commodities).AsReadOnly() },
            "certificate" => new(solution) { Certificate = ReadCertificate(ref json) },
            _ => throw new UnreachableException($"The field {field} is listed, but not read."),
        };
    }

    private static T ReadChoice<T>(ref JsonCursor json)
        where T : struct, Enum =>
        EnumNames.Parse<T>(json.Text())
        ?? throw json.Fault(
            $"must be one of {string.Join(", ", EnumNames.All<T>())}, but is {Wording.Quote(json.Text())}"
        );

    private static TimeSpan ReadSeconds(ref JsonCursor json) =>
        json.Number() is >= 0 and < 1e11 and double seconds
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : throw json.Fault("must be a number of seconds from 0 to 1e11");

    private static UnroutableSteps ReadLeftOut(ref JsonCursor json)
    {
        var steps = new UnroutableSteps("", "", "", 0, 0);
        for (json.BeginObject(); json.NextField(LeftOutFields, out string field);)
        {
            steps = field switch
            {
                "commodity" => steps with { Commodity = json.Text() },
                "origin" => steps with { Origin = json.Text() },
                "destination" => steps with { Destination = json.Text() },
                "from" => steps with { From = json.Integer() },
                "rule" => steps with { Rule = json.IsNull ? null : json.Text() },
                _ => steps with { To = json.Integer() },
            };
        }

        return steps;
    }

    private static SolveProgress ReadProgress(ref JsonCursor json)
    {
        TimeSpan? elapsed = null;
        double? objective = null,
            lowerBound = null;
        for (json.BeginObject(); json.NextField(ProgressFields, out string field);)
        {
            switch (field)
            {
                case "seconds":
                    elapsed = ReadSeconds(ref json);
                    break;
                case "objective":
                    objective = json.Number();
                    break;
                case "lowerBound":
                    lowerBound = json.NumberOrNull();
                    break;
            }
        }

        return new SolveProgress(
            elapsed ?? throw json.Missing("seconds"),
            objective ?? throw json.Missing("objective"),
            lowerBound
        );
    }

    private static Route ReadRoute(ref JsonCursor json)
    {
        string? commodity = null;
        RouteSegment[]? segments = null;
        for (json.BeginObject(); json.NextField(RouteFields, out string field);)
        {
            switch (field)
            {
                case "commodity":
                    commodity = json.Name();
                    break;
                case "segments":
                    segments = json.List(ReadSegment, Limits.Steps);
                    break;
            }
        }

        return new Route(commodity ?? throw json.Missing("commodity"), segments ?? throw json.Missing("segments"));
    }

    private static RouteSegment ReadSegment(ref JsonCursor json)
    {
        int? from = null,
            to = null;
        string[]? nodes = null;
        int[]? arcs = null;
        for (json.BeginObject(); json.NextField(SegmentFields, out string field);)
        {
            switch (field)
            {
                case "from":
                    from = json.Integer();
                    break;
                case "to":
                    to = json.Integer();
                    break;
                case "nodes":
                    nodes = json.Names();
                    break;
                case "arcs" when !json.IsNull:
                    arcs = json.Integers();
                    break;
            }
        }

        return new RouteSegment(
            from ?? throw json.Missing("from"),
            to ?? throw json.Missing("to"),
            nodes?.AsReadOnly() ?? throw json.Missing("nodes"),
            arcs?.AsReadOnly()
        );
    }

    private static Certificate ReadCertificate(ref JsonCursor json)
    {
        double? bound = null,
            boundWithLevels = null;
        ArcPrice[]? prices = null;
        double[]? levels = null;
        for (json.BeginObject(); json.NextField(CertificateFields, out string field);)
        {
            switch (field)
            {
                case "bound":
                    bound = json.Number();
                    break;
                case "prices":
                    prices = json.List(ReadPrice, Limits.ItemSteps);
                    break;
                case "levels" when !json.IsNull:
                    levels = json.List(static (ref item) => item.Number(), Limits.Steps);
                    break;
                case "boundWithLevels" when !json.IsNull:
                    boundWithLevels = json.Number();
                    break;
            }
        }

        if (levels is null != boundWithLevels is null)
        {
            throw json.Missing(levels is null ? "levels" : "boundWithLevels");
        }

        return new Certificate(
            bound ?? throw json.Missing("bound"),
            prices ?? throw json.Missing("prices"),
            levels,
            boundWithLevels
        );
    }

    private static ArcPrice ReadPrice(ref JsonCursor json)
    {
        int? arc = null,
            step = null;
        double? price = null;
        for (json.BeginObject(); json.NextField(PriceFields, out string field);)
        {
            switch (field)
            {
                case "arc":
                    arc = json.Integer();
                    break;
                case "step":
                    step = json.Integer();
                    break;
                case "price":
                    price = json.Number();
                    break;
            }
        }

        return new ArcPrice(
            arc ?? throw json.Missing("arc"),
            step ?? throw json.Missing("step"),
            price ?? throw json.Missing("price")
        );
    }
}
