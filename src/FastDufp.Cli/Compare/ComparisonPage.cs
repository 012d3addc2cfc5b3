using FastDufp.Cli.Reports;
using FastDufp.Model;

namespace FastDufp.Cli.Compare;

/// <summary>All plots of a comparison on one page, under a table of the methods.</summary>
internal static class ComparisonPage
{
    private const string Title = "Comparison of solvers";

    public static HtmlPage Of(Comparison comparison, SvgPlot drawer, IEnumerable<string> files)
    {
        IEnumerable<string> sections = comparison.Plots.GroupBy(plot => (plot.Section, plot.IsStaircase)).Select(section => $"""
            <h2>{(section.Key.IsStaircase ? "Performance profiles" : HtmlPage.Escape(section.Key.Section))}</h2>
            {(section.Key.IsStaircase ? """<p class="muted">The share of a method's instances on which it came within a factor of the best method. A time-out is within no factor.</p>""" : "")}
            <div class="plots">{string.Concat(section.Select(drawer.Draw))}</div>

            """);
        string body = $"""
            <h1>{Title}</h1>
            <p class="muted">From {HtmlPage.Escape(string.Join(", ", files.Select(Path.GetFileName).Distinct()))}.
            A point is the mean over the instances that finished, and its band is a 95% bootstrap interval from {Bootstrap.Resamples:N0} resamples.
            {(comparison.Methods.Any(summary => summary.Method.IsPublished) ? "Dashed curves are published results, whose times come from other code on another machine." : "")}</p>
            {Summary(comparison)}
            {string.Concat(sections)}
            {Incomplete(comparison.IncompleteGroups)}
            """;
        return new HtmlPage(Title, body) { Assets = ["compare.css"] };
    }

    private static string Summary(Comparison comparison) => TableOf(
        ["Method", "Finished", "Timed out", "Failed", "Best objective on", "Objective over the best", "Time over the shortest"],
        comparison.Methods.Select(summary => (string[])
        [
            summary.Method.Label, $"{summary.Finished}", $"{summary.TimedOut}", $"{summary.Failed}", $"{summary.TimesBest}", $"{summary.ObjectiveRatio:#,0.000}", $"{summary.TimeRatio:#,0.0}",
        ]),
        "The last two columns are geometric means over the instances that the method finished.");

    private static string Incomplete(IReadOnlyList<RunGroup> groups) => groups.Count == 0 ? "" : "<h2>Time-outs and failures</h2>" + TableOf(
        ["Method", "Family", "At", "Finished", "Point"],
        groups.Select(group => (string[])
        [
            group.Method.Label,
            group.Family.Name,
            $"{group.Family.Parameter} {group.Value}",
            $"{group.Finished.Count()} of {Wording.Count(group.Runs.Count, "run")}",
            group.IsShown ? "drawn" : "left out",
        ]),
        "Runs that did not finish are in no mean. Where that leaves two instances or fewer, the point is left out.");

    private static string TableOf(string[] header, IEnumerable<string[]> rows, string note)
    {
        static string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select((cell, index) => $"<{tag}{(index > 0 ? " class=\"number\"" : "")}>{HtmlPage.Escape(cell)}</{tag}>"))}</tr>\n";

        return $"""<div class="card"><table>{Row("th", header)}{string.Concat(rows.Select(row => Row("td", row)))}</table><p class="muted">{note}</p></div>""";
    }
}
