using FastDufp.Model;

namespace FastDufp.Cli.Terminal;

/// <summary>The lines of a summary that say how a plan fares under the service rules. The report lists all.</summary>
internal static class ServiceSummary
{
    private const int MostNamed = 3;
    private const double Tight = 0.95;

    private static readonly Dictionary<ChangeCause, string> Rules = new()
    {
        [ChangeCause.DelayLimit] = "maxDelay",
        [ChangeCause.HopLimit] = "maxHops",
        [ChangeCause.AvoidedGroup] = "avoidGroups",
        [ChangeCause.AvoidedNode] = "avoidNodes",
        [ChangeCause.MustBeServed] = "the lack of a dropPenalty",
    };

    public static void Print(CommandContext context, PlanAnalysis analysis)
    {
        (CommodityInfo Flow, HeldPath Path)[] held =
        [
            .. analysis.Instance.Commodities.SelectMany(
                flow => analysis.PathsOf(flow.Id),
                (flow, path) => (flow, path)
            ),
        ];
        PrintForced(context, held.Select(each => each.Path.Change?.Cause).OfType<ChangeCause>());
        if (analysis.Solution.DelayCost > 0)
        {
            context.PrintRow("Delay cost", Figures.Number(analysis.Solution.DelayCost));
        }

        PrintLimits(context, analysis.Instance, [.. held.Where(each => each.Path.DelayLimit is not null)]);
        if (held.Any(each => each.Flow.DropPenalty is not null))
        {
            PrintDropped(context, analysis, held.Where(each => !each.Path.IsServed));
        }
    }

    private static void PrintForced(CommandContext context, IEnumerable<ChangeCause> causes)
    {
        string[] counts =
        [
            .. causes
                .Where(Rules.ContainsKey)
                .Order()
                .CountBy(cause => cause)
                .Select(count => $"{Figures.Number(count.Value)} by {Rules[count.Key]}"),
        ];
        if (counts.Length > 0)
        {
            context.PrintRow("Forced by rules", string.Join(", ", counts));
        }
    }

    private static void PrintLimits(
        CommandContext context,
        Instance instance,
        (CommodityInfo Flow, HeldPath Path)[] limited
    )
    {
        static double ShareOf((CommodityInfo, HeldPath Path) each) =>
            each.Path.DelayLimit is > 0 and double limit ? each.Path.Delay / limit : 1;

        if (limited.Length == 0)
        {
            return;
        }

        int all = limited.DistinctBy(each => each.Flow.Index).Count();
        int tight = limited.Where(each => ShareOf(each) > Tight).DistinctBy(each => each.Flow.Index).Count();
        (CommodityInfo flow, HeldPath path) = limited.MaxBy(ShareOf);
        context.PrintRow(
            "Delay limits",
            $"{Figures.Number(all)} met, {Figures.Number(tight)} with less than 5% to spare"
        );
        context.PrintRow(
            "",
            $"nearest: {Wording.Quote(flow.Id)}, {Figures.Number(path.Delay)} of {Figures.Number(path.DelayLimit)} "
                + $"in {StepNames.Of(instance.StepLabels, path.From, path.To)}"
        );
    }

    private static void PrintDropped(
        CommandContext context,
        PlanAnalysis analysis,
        IEnumerable<(CommodityInfo Flow, HeldPath Path)> unserved
    )
    {
        static double DemandOf((CommodityInfo Flow, HeldPath Path) each) =>
            Enumerable
                .Range(each.Path.From, each.Path.To - each.Path.From + 1)
                .Sum(step => each.Flow.Demand[step] ?? 0);

        var dropped = unserved.GroupBy(each => each.Flow.Id).OrderByDescending(flow => flow.Sum(DemandOf)).ToList();
        string total =
            $"{Figures.Number(analysis.Solution.DroppedDemand)}, from {Wording.Count(dropped.Count, "commodity", "commodities")}, "
            + $"at a cost of {Figures.Number(analysis.Solution.DropCost)}";
        context.PrintRow("Dropped demand", dropped.Count == 0 ? "none" : total);
        foreach (var flow in dropped.Take(MostNamed))
        {
            HeldPath most = flow.MaxBy(DemandOf).Path;
            string more = flow.Count() > 1 ? $", and {Wording.Count(flow.Count() - 1, "more time")}" : "";
            string when = StepNames.Of(analysis.Instance.StepLabels, most.From, most.To);
            context.PrintRow("", $"{Wording.Quote(flow.Key)} at {when}{more}");
        }

        if (dropped.Count > MostNamed)
        {
            context.PrintRow("", $"and {Figures.Number(dropped.Count - MostNamed)} more, which the report lists");
        }
    }
}
