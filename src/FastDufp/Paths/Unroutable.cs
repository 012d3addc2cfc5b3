using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>The commodities and steps that have no route: how to name them, and how to leave them out.</summary>
internal static class Unroutable
{
    /// <summary>How every description begins.</summary>
    public const string Opening = "no route for";

    private const int MostLines = 20;
    private const int MostRanges = 8;
    private const int MostBlamedNodes = 5;

    /// <summary>By commodity, then by time.</summary>
    public static UnroutableSteps[] In(Problem problem)
    {
        Instance instance = problem.Instance;
        string[] nodes = instance.Topology.Nodes;
        var list = new List<UnroutableSteps>();
        Leg? lastLeg = null;
        foreach ((Leg leg, int step) in problem.HoldingTimes.WithoutRoute())
        {
            if (leg == lastLeg && list[^1].To == step)
            {
                list[^1] = list[^1] with { To = step + 1 };
            }
            else
            {
                list.Add(new UnroutableSteps(instance.Flows[leg.Commodity].Id, nodes[leg.Origin], nodes[leg.Destination], step + 1, step + 1));
            }

            lastLeg = leg;
        }

        return [.. list];
    }

    /// <summary>The instance with each commodity inactive at its steps among <paramref name="leftOut"/>.</summary>
    public static Instance Without(Instance instance, IReadOnlyList<UnroutableSteps> leftOut)
    {
        ILookup<string, UnroutableSteps> byId = leftOut.ToLookup(steps => steps.Commodity, StringComparer.Ordinal);
        return leftOut.Count == 0 ? instance : instance.With(Array.ConvertAll(instance.Flows, commodity => byId.Contains(commodity.Id) ? Paused(commodity) : commodity));

        Commodity Paused(Commodity commodity)
        {
            double[] demands = [.. Enumerable.Range(0, instance.Steps).Select(step => commodity.Demand[step])];
            foreach (UnroutableSteps steps in byId[commodity.Id])
            {
                demands.AsSpan((steps.From - 1)..steps.To).Fill(double.NaN);
            }

            return commodity with { Demand = new ByStep<double>(demands).Compact() };
        }
    }

    /// <summary>A line that counts them, then a line for each commodity; when there are many, the nodes that most have in common.</summary>
    public static string Describe(IReadOnlyList<UnroutableSteps> all)
    {
        var lines = all.GroupBy(steps => (steps.Commodity, steps.Origin, steps.Destination)).ToList();
        int commodities = all.DistinctBy(steps => steps.Commodity).Count();
        List<string> text = [$"{Opening} {Wording.Count(commodities, "commodity", "commodities")} at {Ranges(all)}"];
        text.AddRange(lines.Take(MostLines).Select(line =>
            $"  {Wording.Quote(line.Key.Commodity)} from {Wording.Quote(line.Key.Origin)} to {Wording.Quote(line.Key.Destination)} at {Ranges(line)}"));
        if (lines.Count > MostLines)
        {
            IEnumerable<string> blamed = lines.SelectMany(line => new[] { line.Key.Origin, line.Key.Destination }).CountBy(node => node)
                .OrderByDescending(node => node.Value).Take(MostBlamedNodes).Select(node => $"{Wording.Quote(node.Key)} ({node.Value})");
            text.Add($"  and {Wording.Number(lines.Count - MostLines)} more; the most frequent ends are {string.Join(", ", blamed)}");
        }

        return string.Join(Environment.NewLine, text);
    }

    private static string Ranges(IEnumerable<UnroutableSteps> all)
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

        string listed = string.Join(", ", merged.Take(MostRanges).Select(range => range.From == range.To ? $"{range.From}" : $"{range.From}-{range.To}"));
        string rest = merged.Count > MostRanges ? $" and {merged.Skip(MostRanges).Sum(range => range.To - range.From + 1)} more" : "";
        return $"{(merged is [var only] && only.From == only.To ? "step" : "steps")} {listed}{rest}";
    }
}
