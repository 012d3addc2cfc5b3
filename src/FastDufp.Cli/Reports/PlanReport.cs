using FastDufp.Cli.Terminal;
using FastDufp.Model;

namespace FastDufp.Cli.Reports;

/// <summary>The page about one plan. The headline figures are plain markup; the script draws the rest.</summary>
internal static class PlanReport
{
    public static void Write(ReportAnalysis analysis, string instancePath, string path)
    {
        Instance instance = analysis.Instance;
        Solution solution = analysis.Solution;
        string title = string.IsNullOrWhiteSpace(instance.Name) ? Path.GetFileName(instancePath) : instance.Name;
        string madeBy = solution.Solver.Length == 0 ? "" : $" · planned by {solution.Solver} in {solution.Elapsed.TotalSeconds:0.##} s";
        string body = $"""
            <header>
            <h1>{HtmlPage.Escape(title)}</h1>
            <p class="muted">{HtmlPage.Escape(SolutionSummary.SizeOf(instance) + madeBy)}</p>
            </header>
            <section class="figures">{string.Concat(Headlines(analysis).Select(Card))}</section>
            {HtmlPage.Asset("report.html")}
            """;
        new HtmlPage($"{title}: FastDufp plan", body)
        {
            Assets = ["report.css", "report-common.js", "report-model.js", "report-map.js", "report-charts.js", "report-commodities.js", "report-bottlenecks.js", "report-main.js"],
            WriteData = json => new ReportData(analysis, json).Write(),
        }.Save(path);
    }

    private static string Card((string Label, string Value, string Remark) figure) =>
        $"""<div class="card"><span class="muted">{figure.Label}</span><strong>{HtmlPage.Escape(figure.Value)}</strong><span class="muted">{HtmlPage.Escape(figure.Remark)}</span></div>""";

    private static (string, string, string)[] Headlines(ReportAnalysis analysis)
    {
        Solution solution = analysis.Solution;
        int forced = analysis.Stretches.Sum(stretches => stretches.Count(stretch => stretch.Reason.IsForced));
        int minimum = analysis.Problem.HoldingTimes.MinimumChanges();
        int stepsOver = analysis.Score.OverflowByStep.Where((overflow, step) => overflow > analysis.Problem.OverflowCosts[step].Allowance).Count();
        return
        [
            ("Objective", Figures.Number(analysis.Score.Objective),
                solution.Status == SolutionStatus.Optimal ? "proven optimal" : solution.Gap is null ? "no bound is known" : $"within {Figures.Percent(solution.Gap)} of the optimum"),
            ("Lower bound", Figures.Number(solution.LowerBound),
                solution.Certificate is { } certificate ? $"the certificate proves {Figures.Number(certificate.Bound)}" : "no certificate"),
            ("Path changes", Figures.Number(analysis.Score.PathChanges),
                $"{forced:N0} forced" + (minimum > 0 ? $"; no plan has fewer than {minimum:N0}" : "")),
            ("Excess overflow", Figures.Number(analysis.Score.ExcessOverflow),
                stepsOver == 0 ? "within the allowance at every step" : $"above the allowance at {stepsOver:N0} of {Wording.Count(analysis.Instance.Steps, "step")}"),
        ];
    }
}
