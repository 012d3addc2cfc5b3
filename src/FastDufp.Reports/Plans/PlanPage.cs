using FastDufp.Model;
using FastDufp.Reports.Pages;

namespace FastDufp.Reports.Plans;

/// <summary>The page about one plan. The headline figures are plain markup; the script draws the rest.</summary>
internal static class PlanPage
{
    private static readonly string[] Assets =
    [
        "report.css",
        "report-common.js",
        "report-model.js",
        "report-map.js",
        "report-charts.js",
        "report-commodities.js",
        "report-bottlenecks.js",
        "report-service.js",
        "report-main.js",
    ];

    public static HtmlPage Of(PlanAnalysis analysis, string title)
    {
        Solution plan = analysis.Solution;
        string solver = plan.AsPublished is true ? $"{plan.Solver} as published" : plan.Solver;
        string madeBy = plan.Solver.Length == 0 ? "" : $" · planned by {solver} in {plan.Elapsed.TotalSeconds:0.##} s";
        string cards =
            Objective(plan)
            + LowerBound(plan)
            + Changes(analysis)
            + Overflow(analysis)
            + Dropped(plan)
            + DelayCost(plan);
        string body = $"""
            <header>
            <h1>{HtmlPage.Escape(title)}</h1>
            <p class="muted">{HtmlPage.Escape(Figures.SizeOf(analysis.Instance) + madeBy)}</p>
            </header>
            <section class="figures">{cards}</section>
            {HtmlPage.Asset("report.html")}
            """;
        return new HtmlPage($"{title}: FastDufp plan", body)
        {
            Assets = Assets,
            WriteData = json => new PageData(analysis, json).Write(),
        };
    }

    private static string Objective(Solution plan) =>
        Card(
            "Objective",
            plan.Objective,
            plan switch
            {
                { Status: SolutionStatus.Optimal } => "proven optimal",
                { Gap: null } => "no bound is known",
                _ => $"within {Figures.Percent(plan.Gap)} of the optimum",
            }
        );

    private static string LowerBound(Solution plan)
    {
        string remark = plan.Certificate is { } certificate ? Figures.ProofOf(certificate) : "no certificate";
        return Card("Lower bound", plan.LowerBound, remark);
    }

    private static string Changes(PlanAnalysis analysis)
    {
        Solution plan = analysis.Solution;
        int forced = analysis
            .Instance.Commodities.SelectMany(commodity => analysis.PathsOf(commodity.Id))
            .Count(path => path.Change is { IsForced: true });
        string fewest = plan.MinimumChanges > 0 ? $"; no plan has fewer than {plan.MinimumChanges:N0}" : "";
        return Card("Path changes", plan.PathChanges, $"{forced:N0} forced{fewest}");
    }

    private static string Overflow(PlanAnalysis analysis)
    {
        (Instance instance, Solution plan) = (analysis.Instance, analysis.Solution);
        int stepsOver = Enumerable
            .Range(1, instance.Steps)
            .Count(step => plan.OverflowByStep[step - 1] > instance.OverflowAllowance[step]);
        string remark =
            stepsOver == 0
                ? "within the allowance at every step"
                : $"above the allowance at {stepsOver:N0} of {Wording.Count(instance.Steps, "step")}";
        return Card("Excess overflow", plan.ExcessOverflow, remark);
    }

    private static string Dropped(Solution plan)
    {
        int count = plan.Routes.Count(route => route.Segments.Any(segment => segment.Nodes.Count == 0));
        string remark =
            $"from {Wording.Count(count, "commodity", "commodities")}; costs {Figures.Number(plan.DropCost)}";
        return count > 0 ? Card("Dropped demand", plan.DroppedDemand, remark) : "";
    }

    private static string DelayCost(Solution plan) =>
        plan.DelayCost > 0
            ? Card("Delay cost", plan.DelayCost, $"{Figures.Percent(plan.DelayCost / plan.Objective)} of the objective")
            : "";

    private static string Card(string label, double? value, string remark) =>
        $"""<div class="card">{Muted(label)}<strong>{Figures.Number(value)}</strong>{Muted(remark)}</div>""";

    private static string Muted(string text) => $"""<span class="muted">{HtmlPage.Escape(text)}</span>""";
}
