using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>Reads SNDlib's native layout: named sections in parentheses, with one entry a line.</summary>
internal static partial class SndlibTextReader
{
    public static SourceFile Read(TextFile file, ImportJob job)
    {
        var source = new SourceFile(file.Path, "SNDlib native");
        var limits = new SndlibLimits(job);
        Field? section = null,
            unit = null;
        int depth = 0;
        foreach (Match line in Line().Matches(file.Text))
        {
            Field[] words = [.. line.Groups[1].Captures.Select(word => Field.At(word.Value, file, word.Index))];
            if (depth == 0)
            {
                section = words is [_, { Text: "(" }] or [_, { Text: "(" }, { Text: ")" }]
                    ? words[0]
                    : throw words[0].Fault("expected a section, such as NODES (");
            }
            else if (section!.Text == "META" && words is [{ Text: "unit" }, { Text: "=" }, _, ..])
            {
                unit = unit is null ? Joined(words[2..]) : throw words[0].Fault("the file has a second unit; keep one");
            }
            else if (words is not [{ Text: ")" }])
            {
                AddEntry(source, limits, section, words);
            }

            depth += words.Count(word => word.Text == "(") - words.Count(word => word.Text == ")");
        }

        SndlibUnits.Apply(unit, source);
        source.Notes.AddRange(limits.Notes());
        return depth == 0
            ? source
            : throw section!.Fault("the section that opens here is not closed; the file may be cut short");
    }

    private static Field Joined(Field[] words) =>
        words[0] with
        {
            Text = string.Join(' ', words.Select(word => word.Text)),
        };

    // A node may be followed by lists of designs and options, which must be empty.
    private static bool AreEmptyLists(Field[] words) => words.All(word => word.Text is "(" or ")");

    private static void AddEntry(SourceFile source, SndlibLimits limits, Field section, Field[] words)
    {
        switch (section.Text, words)
        {
            case ("META", [{ Text: "time" }, { Text: "=" }, _, ..]):
                source.Time = source.Time is null
                    ? Joined(words[2..])
                    : throw words[0].Fault("the file has a second time; keep one");
                break;
            case ("META", _):
                break;
            case ("NODES", [var id, .. var rest]) when AreEmptyLists(rest):
                source.Nodes.Add(new NodeEntry(id));
                break;
            case ("NODES", [var id, { Text: "(" }, var x, var y, { Text: ")" }, .. var rest]) when AreEmptyLists(rest):
                source.Nodes.Add(new NodeEntry(id, Position: Field.PositionOf(x, y)));
                break;
            case (
                "LINKS",
                [
                    _,
                { Text: "(" },
                    var from,
                    var to,
                { Text: ")" },
                    var installed,
                    _,
                    _,
                    _,
                { Text: "(" },
                    .. var modules,
                { Text: ")" },
                ]
            ):
                source.Links.Add(limits.Link(from, to, installed, hasModules: modules.Length > 0));
                break;
            case (
                "DEMANDS",
                [
                    var id,
                { Text: "(" },
                    var origin,
                    var destination,
                { Text: ")" },
                    var routingUnit,
                    var demand,
                    var longestPath,
                ]
            ):
                source.Demands.Add(
                    new DemandEntry(id, origin, destination, SndlibUnits.Demand(demand, routingUnit))
                    {
                        Rules = limits.RulesOf(longestPath),
                    }
                );
                break;
            case ("ADMISSIBLE_PATHS", _):
                limits.HasAdmissiblePaths = true;
                break;
            default:
                throw words[0]
                    .Fault(
                        section.Text switch
                        {
                            "NODES" => "a node must be: name ( longitude latitude )",
                            "LINKS" =>
                                "a link must be: name ( source target ) capacity cost routing-cost setup-cost ( modules )",
                            "DEMANDS" => "a demand must be: name ( source target ) routing-unit demand longest-path",
                            _ => $"the section {Wording.Quote(section.Text)} is none of META, "
                                + "NODES, LINKS, DEMANDS and ADMISSIBLE_PATHS",
                        }
                    );
        }
    }

    [GeneratedRegex(@"^(?>[^\S\n]*)(?!\?)(?:(?!#)([()=]|[^\s()=]+)[^\S\n]*)+", RegexOptions.Multiline)]
    private static partial Regex Line();
}
