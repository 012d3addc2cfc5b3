using System.Text.Json;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Tradeoffs;

/// <summary>A trade-off for people, and as JSON. The files are by point, and null when none was written.</summary>
internal static class TradeoffSummary
{
    public static void Print(CommandContext context, Tradeoff tradeoff, string[]? files, string? page)
    {
        string[][] table = TradeoffText.Table(tradeoff);
        int[] widths = [.. table[0].Select((_, column) => table.Max(row => row[column].Length))];
        IEnumerable<string> rows = table.Select(
            (cells, row) =>
                string.Join("  ", cells.Select((cell, column) => cell.PadLeft(widths[column])))
                + (row > 0 && tradeoff.Points[row - 1] == tradeoff.Knee ? "  knee" : "")
        );
        string meaning = tradeoff.Points.Count == 1 ? TradeoffText.OnlyOne(tradeoff) : TradeoffText.Prices;
        context.Print(string.Join(Environment.NewLine, [.. rows, "", meaning, TradeoffText.Proofs(tradeoff), "", ""]));
        string stopped = tradeoff.StopReason switch
        {
            StopReason.Cancelled => "interrupted",
            StopReason.TimeLimit => "at the time limit",
            StopReason.WorkLimit => "at the work limit",
            _ => "with no price left to try",
        };
        context.PrintRow("Stopped", $"{stopped} after {tradeoff.Elapsed.TotalSeconds:0.00} s");
        context.PrintRow(
            "Plans",
            files switch
            {
                null => "not saved; -o DIRECTORY writes them",
                [var only] => $"written to {only}",
                _ => $"written to {files[0]} ... {Path.GetFileName(files[^1])}",
            }
        );
        if (page is not null)
        {
            context.PrintRow("Report", $"written to {page}");
        }
    }

    public static void Write(JsonLines lines, Tradeoff tradeoff, string[]? files)
    {
        lines.Field("stopReason").WriteStringValue(EnumNames.Of(tradeoff.StopReason));
        lines.Number("seconds", tradeoff.Elapsed.TotalSeconds);
        lines.Field("onlyChangesCost").WriteBooleanValue(tradeoff.OnlyChangesCost);
        lines.List("points", tradeoff.Points.Index(), (json, entry) =>
            WritePoint(json, entry.Item, entry.Item == tradeoff.Knee, files?[entry.Index])
        );
    }

    private static void WritePoint(Utf8JsonWriter json, TradeoffPoint point, bool isKnee, string? file)
    {
        json.WriteStartObject();
        json.WriteNumber("pathChanges", point.Plan.PathChanges);
        json.WriteNumber("excessOverflow", point.Plan.ExcessOverflow);
        json.WriteNumber("otherCost", point.OtherCost);
        json.WriteNumber("changesBound", point.ChangesBound);
        json.WriteNumber("overflowBound", point.OverflowBound);
        json.Field("overflowPriceFrom").WriteNumberOrNull(point.OverflowPrices?.From ?? double.NaN);
        json.Field("overflowPriceTo")
            .WriteNumberOrNull(point.OverflowPrices?.To is < double.MaxValue and double to ? to : double.NaN);
        json.WriteBoolean("knee", isKnee);
        json.WriteString("file", file);
        json.WriteEndObject();
    }
}
