using System.Text.Json;

namespace FastDufp.Formats;

/// <summary>Writes <c>dufp-solution/1</c>, or <c>/2</c> for an instance with service rules.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class SolutionWriter
{
    public static void Write(Solution solution, Stream stream)
    {
        using var lines = new JsonLines(stream);
        WriteFigures(lines, solution);
        WriteTrace(lines, solution);
        lines.List("routes", solution.Routes, WriteRoute);
        WriteCertificate(lines, solution.Certificate, withPrices: true);
        lines.End();
    }

    /// <summary>The fields of the solution without its routes and prices.</summary>
    public static void WriteSummary(JsonLines lines, Solution solution)
    {
        WriteFigures(lines, solution);
        WriteCertificate(lines, solution.Certificate, withPrices: false);
    }

    public static void WriteTrace(JsonLines lines, Solution solution) =>
        lines.List("trace", solution.Trace, WriteProgress);

    private static void WriteFigures(JsonLines lines, Solution solution)
    {
        bool hasRules =
            (solution.DelayCost ?? solution.DropCost ?? solution.DroppedDemand) is not null
            || solution.Routes.Any(route => route.Segments.Any(segment => segment.Nodes.Count == 0));
        lines.Field("format").WriteStringValue(hasRules ? FileFormat.SolutionWithRules : FileFormat.Solution);
        lines.Field("version").WriteStringValue(solution.Version);
        lines.Field("solver").WriteStringValue(solution.Solver);
        if (solution.AsPublished is { } asPublished)
        {
            lines.Field("asPublished").WriteBooleanValue(asPublished);
        }

        lines.Number("seed", solution.Seed);
        lines.Field("status").WriteStringValue(EnumNames.Of(solution.Status));
        lines.Field("stopReason").WriteStringValue(EnumNames.Of(solution.StopReason));
        lines.Number("seconds", solution.Elapsed.TotalSeconds);
        lines.Number("objective", solution.Objective);
        lines.Number("pathChanges", solution.PathChanges);
        lines.Number("excessOverflow", solution.ExcessOverflow);
        if (hasRules)
        {
            lines.Number("delayCost", solution.DelayCost);
            lines.Number("dropCost", solution.DropCost);
            lines.Number("droppedDemand", solution.DroppedDemand);
        }

        lines.Number("lowerBound", solution.LowerBound);
        lines.Number("gap", solution.Gap);
        lines.Number("minimumChanges", solution.MinimumChanges);
        lines.Number("pathChangeRatio", solution.PathChangeRatio);
        lines.Number("overflowRatio", solution.OverflowRatio);
        lines.Field("changesByStep").WriteIntegers(solution.ChangesByStep);
        lines.Field("overflowByStep").WriteNumbers(solution.OverflowByStep);
        if (solution.Window is not null)
        {
            lines.Number("window", solution.Window);
            lines.Number("overlap", solution.Overlap);
        }

        if (solution.LeftOut.Count > 0)
        {
            lines.List("leftOut", solution.LeftOut, WriteLeftOut);
        }
    }

    private static void WriteLeftOut(Utf8JsonWriter json, UnroutableSteps steps)
    {
        json.WriteStartObject();
        json.WriteString("commodity", steps.Commodity);
        json.WriteString("origin", steps.Origin);
        json.WriteString("destination", steps.Destination);
        json.WriteNumber("from", steps.From);
        json.WriteNumber("to", steps.To);
        if (steps.Rule is not null)
        {
            json.WriteString("rule", steps.Rule);
        }

        json.WriteEndObject();
    }

    private static void WriteProgress(Utf8JsonWriter json, SolveProgress progress)
    {
        json.WriteStartObject();
        json.WriteNumber("seconds", progress.Elapsed.TotalSeconds);
        json.WriteNumber("objective", progress.Objective);
        json.Field("lowerBound").WriteNumberOrNull(progress.LowerBound ?? double.NaN);
        json.WriteEndObject();
    }

    private static void WriteRoute(Utf8JsonWriter json, Route route)
    {
        json.WriteStartObject();
        json.WriteString("commodity", route.Commodity);
        json.WriteStartArray("segments");
        foreach (RouteSegment segment in route.Segments)
        {
            json.WriteStartObject();
            json.WriteNumber("from", segment.From);
            json.WriteNumber("to", segment.To);
            json.Field("nodes").WriteNames(segment.Nodes);
            if (segment.Arcs is not null)
            {
                json.Field("arcs").WriteIntegers(segment.Arcs);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteCertificate(JsonLines lines, Certificate? certificate, bool withPrices)
    {
        if (certificate is null)
        {
            lines.Field("certificate").WriteNullValue();
            return;
        }

        lines.Object("certificate", () =>
        {
            lines.Number("bound", certificate.Bound);
            if (certificate.Levels is { } levels)
            {
                lines.Number("boundWithLevels", certificate.BoundWithLevels);
                if (withPrices)
                {
                    lines.Field("levels").WriteNumbers(levels);
                }
            }

            if (withPrices)
            {
                lines.List("prices", certificate.Prices, WritePrice);
            }
        });
    }

    private static void WritePrice(Utf8JsonWriter json, ArcPrice price)
    {
        json.WriteStartObject();
        json.WriteNumber("arc", price.Arc);
        json.WriteNumber("step", price.Step);
        json.WriteNumber("price", price.Price);
        json.WriteEndObject();
    }
}
