using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// Reads REPETITA graphs and demands: sections of a count line, a heading line, and rows that name nodes by position.
/// </summary>
internal static partial class RepetitaReader
{
    public const string Format = "REPETITA";

    public static SourceFile Read(TextFile file, ImportJob job)
    {
        var source = new SourceFile(file.Path, Format) { DemandsReferBy = NodeReference.Position };
        Field[][] lines =
        [
            .. Line()
                .Matches(file.Text)
                .Select(line =>
                    line.Groups[1].Captures.Select(word => Field.At(word.Value, file, word.Index)).ToArray()
                ),
        ];
        for (int start = 0, end; start < lines.Length; start = end)
        {
            end = Array.FindIndex(lines, start + 1, IsCountLine) is >= 0 and int next ? next : lines.Length;
            Field[][] rows =
            [
                .. lines[(start + 1)..end].SkipWhile((row, index) => index == 0 && row[0].Text == "label"),
            ];
            Field count = lines[start][1];
            if (count.Number() != rows.Length)
            {
                throw count.Fault(
                    $"{Wording.Number(count.Number())} rows are announced, "
                        + $"but {Wording.Count(rows.Length, "follows", "follow")}; the file may be cut short"
                );
            }

            Array.ForEach(rows, row => AddRow(source, lines[start][0].Text, row, job));
        }

        return source;
    }

    private static bool IsCountLine(Field[] line) => line is [{ Text: "NODES" or "EDGES" or "DEMANDS" }, _];

    private static void AddRow(SourceFile source, string section, Field[] row, ImportJob job)
    {
        switch (section, row)
        {
            case ("NODES", [var label, .., var x, var y]):
                string name = string.Join(' ', row[..^2].Select(word => word.Text));
                source.Nodes.Add(
                    new NodeEntry(label with { Text = $"{source.Nodes.Count}" }, name, Field.PositionOf(x, y))
                );
                break;
            case ("EDGES", [_, var from, var to, _, var bandwidth, var delay]):
                source.Links.Add(
                    new LinkEntry(from, to, bandwidth.Capacity(), Directed: true)
                    {
                        Delay = job.ReadsDelays ? RuleCell.Of(delay, "")?.Delay(DelayUnit.Unstated) : null,
                    }
                );
                break;
            case ("DEMANDS", [var label, var origin, var destination, var demand]):
                source.Demands.Add(new DemandEntry(label, origin, destination, demand.Amount()));
                break;
            default:
                throw row[0]
                    .Fault(
                        $"a row of {section} must be: label "
                            + section switch
                            {
                                "NODES" => "x y",
                                "EDGES" => "src dest weight bw delay",
                                _ => "src dest bw",
                            }
                    );
        }
    }

    [GeneratedRegex(@"^(?>[^\S\n]*)(?!#)(?:(\S+)[^\S\n]*)+", RegexOptions.Multiline)]
    private static partial Regex Line();
}
