namespace FastDufp.Model;

/// <summary>Names the commodities and steps that have no route, for an error or a warning.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class UnroutableText
{
    /// <summary>How every such text begins.</summary>
    public const string Opening = "no route for";

    private const int MostLines = 20;
    private const int MostRanges = 8;
    private const int MostBlamedNodes = 5;

    /// <summary>
    /// A count, then a line for each commodity; when there are many, the nodes that most have in common.
    /// </summary>
    public static string Of(IReadOnlyList<UnroutableSteps> all, IReadOnlyList<string>? labels)
    {
        UnroutableSteps[][] lines =
        [
            .. all.GroupBy(steps => (steps.Commodity, steps.Origin, steps.Destination, steps.Rule))
                .Select(line => line.ToArray()),
        ];
        int commodities = all.DistinctBy(steps => steps.Commodity).Count();
        List<string> text =
        [
            $"{Opening} {Wording.Count(commodities, "commodity", "commodities")} at {Ranges(all, labels)}",
        ];
        text.AddRange(lines.Take(MostLines).Select(line => LineOf(line, labels)));
        if (lines.Length > MostLines)
        {
            string more = Wording.Number(lines.Length - MostLines);
            text.Add($"  and {more} more; the most frequent ends are {FrequentEnds(lines)}");
        }

        return string.Join(Environment.NewLine, text);
    }

    private static string LineOf(UnroutableSteps[] line, IReadOnlyList<string>? labels)
    {
        string rule = line[0].Rule is { } words ? $", by {words}" : "";
        string ends = $"from {Wording.Quote(line[0].Origin)} to {Wording.Quote(line[0].Destination)}";
        return $"  {Wording.Quote(line[0].Commodity)} {ends} at {Ranges(line, labels)}{rule}";
    }

    private static string FrequentEnds(UnroutableSteps[][] lines)
    {
        IEnumerable<string> ends = lines
            .SelectMany(line => new[] { line[0].Origin, line[0].Destination })
            .CountBy(node => node)
            .OrderByDescending(node => node.Value)
            .Take(MostBlamedNodes)
            .Select(node => $"{Wording.Quote(node.Key)} ({node.Value})");
        return string.Join(", ", ends);
    }

    private static string Ranges(IEnumerable<UnroutableSteps> all, IReadOnlyList<string>? labels)
    {
        List<(int From, int To)> merged = Merged(all);
        IEnumerable<string> listed = merged
            .Take(MostRanges)
            .Select(range =>
                (range.From == range.To ? $"{range.From}" : $"{range.From}-{range.To}")
                + StepNames.Aside(labels, range.From, range.To)
            );
        int unlisted = merged.Skip(MostRanges).Sum(range => range.To - range.From + 1);
        string noun = merged is [var only] && only.From == only.To ? "step" : "steps";
        return $"{noun} {string.Join(", ", listed)}{(unlisted > 0 ? $" and {unlisted} more" : "")}";
    }

    private static List<(int From, int To)> Merged(IEnumerable<UnroutableSteps> all)
    {
        var merged = new List<(int From, int To)>();
        foreach (UnroutableSteps steps in all.OrderBy(steps => steps.From))
        {
            if (merged.Count > 0 && steps.From <= merged[^1].To + 1)
            {
                merged[^1] = (merged[^1].From, Math.Max(merged[^1].To, steps.To));
            }
            else
            {
                merged.Add((steps.From, steps.To));
            }
        }

        return merged;
    }
}
