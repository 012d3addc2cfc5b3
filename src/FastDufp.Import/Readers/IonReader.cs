using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// Reads the contacts and ranges among the commands of ION, the Interplanetary Overlay Network. A rate is in bytes a
/// second, and a range in seconds of light time.
/// </summary>
internal sealed partial class IonReader(TextFile file, ImportJob job)
{
    private static readonly TrafficUnit BytesASecond = UnitSpelling.Parse("B/s")!;

    private readonly SourceFile source = new(file.Path, "ION contact plan");
    private readonly List<string> others = [];
    private readonly List<string> uncertain = [];

    // What the command @ makes relative times count from, in seconds since 1970.
    private double? reference;

    public SourceFile Read()
    {
        for (Match line = Line().Match(file.Text); line.Success; line = line.NextMatch())
        {
            Add([.. line.Groups[1].Captures.Select(word => Field.At(word.Value, file, word.Index))]);
        }

        if (others.Count > 0)
        {
            source.Notes.Add(
                "set aside " + SourceFile.Tally(others.Count, "other command", "of no use for routing", others)
            );
        }

        if (uncertain.Count > 0)
        {
            source.Notes.Add(
                SourceFile.Tally(uncertain.Count, "contact", "with a confidence below 1 taken as certain", uncertain)
            );
        }

        return source;
    }

    private static Field NodeOf(Field word) =>
        ulong.TryParse(word.Text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong number)
            ? word with
            {
                Text = number.ToString(CultureInfo.InvariantCulture),
            }
            : word;

    private static double AbsoluteTime(Field word) =>
        (Absolute().IsMatch(word.Text) ? TimeStamp.Parse(word.Text, DateOrder.MonthFirst) : null)
        ?? throw word.Fault($"must be a time such as +60 or 2026/03/30-09:15:00, but is {Wording.Quote(word.Text)}");

    private void Add(Field[] words)
    {
        switch (words[0].Text.ToUpperInvariant(), words.ElementAtOrDefault(1)?.Text.ToUpperInvariant(), words)
        {
            // These register a node, or say that a contact might come about.
            case ("A", "CONTACT", [_, _, { Text: "-1" }, ..] or [_, _, { Text: "0" }, { Text: "0" }, ..]):
                others.Add(string.Join(' ', words.Select(word => word.Text)));
                break;
            case (
                "A",
                "CONTACT",
                [_, _, var start, var end, var from, var to, var rate, .. { Length: <= 1 } confidence]
            ):
                source.Links.Add(
                    new LinkEntry(NodeOf(from), NodeOf(to), rate.Amount(BytesASecond), Directed: true)
                    {
                        Window = new Window(TimeOf(start), TimeOf(end)),
                    }
                );
                if (confidence is [var stated] && stated.Number() < 1)
                {
                    uncertain.Add($"{from.Text} - {to.Text}");
                }

                break;
            case ("A", "RANGE", [_, _, var start, var end, var from, var to, var seconds]):
                source.Ranges.Add(
                    new LinkEntry(NodeOf(from), NodeOf(to), null, Directed: null)
                    {
                        Window = new Window(TimeOf(start), TimeOf(end)),
                        Delay = job.ReadsDelays ? RuleCell.Of(seconds, "s")?.Delay(DelayUnit.Unstated) : null,
                    }
                );
                break;
            case ("A", "CONTACT", _):
                throw words[0].Fault("a contact must be: a contact start end from to rate");
            case ("A", "RANGE", _):
                throw words[0].Fault("a range must be: a range start end from to seconds");
            case ("C" or "D", "CONTACT" or "RANGE", _):
                throw words[0]
                    .Fault("a command that changes or deletes is not followed; give the plan as it then stands");
            case ("@", _, [_, var time]):
                reference = time.Text is "0" or "+0" ? null : AbsoluteTime(time);
                break;
            default:
                others.Add(string.Join(' ', words.Select(word => word.Text)));
                break;
        }
    }

    private Field TimeOf(Field word)
    {
        if (!Relative().IsMatch(word.Text))
        {
            AbsoluteTime(word);
            return word;
        }

        if (reference is not { } since)
        {
            return word;
        }

        double seconds = since + word.Number();
        return seconds < TimeStamp.Latest
            ? word with
            {
                Text = TimeStamp.Spell([seconds])[0],
            }
            : throw word.Fault($"{Wording.Quote(word.Text)} lies beyond the year 9999");
    }

    [GeneratedRegex(@"^(?>[^\S\n]*)(?:(?!#)(\S+)[^\S\n]*){1,9}", RegexOptions.Multiline)]
    private static partial Regex Line();

    [GeneratedRegex(@"^\+?[0-9]+(\.[0-9]+)?$")]
    private static partial Regex Relative();

    [GeneratedRegex("^[0-9]{4}[-/]")]
    private static partial Regex Absolute();
}
