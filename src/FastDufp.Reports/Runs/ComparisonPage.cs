using FastDufp.Model;
using FastDufp.Reports.Pages;
using FastDufp.Reports.Plots;

namespace FastDufp.Reports.Runs;

/// <summary>All plots of a comparison on one page, under a table of the methods.</summary>
internal sealed class ComparisonPage(
    Family[] families,
    Plot[] plots,
    IReadOnlyList<MethodSummary> methods,
    string? source
)
{
    private const string Title = "Comparison of solvers";

    private const string PublishedNote =
        "Dashed curves are published results, whose times come from other code on another machine.";

    private const string ProfilesHeading = """
        <h2>Performance profiles</h2>
        <p class="muted">The share of a method's instances on which it came within a factor of the best method.
        A time-out is within no factor.</p>
        """;

    public HtmlPage ToHtml(SvgPlot drawer)
    {
        bool hasPublished = families.Any(family => family.Runs.Any(run => run.IsPublished));
        IEnumerable<string> sections = plots
            .GroupBy(plot => (plot.Section, plot.IsStaircase))
            .Select(section => Section([.. section], drawer));
        string body = $"""
            <h1>{Title}</h1>
            <p class="muted">{(source is null ? "" : $"From {HtmlPage.Escape(source)}.")}
            A point is the mean over the instances that finished,
            and its band is a 95% bootstrap interval from {Bootstrap.Resamples:N0} resamples.
            {(hasPublished ? PublishedNote : "")}</p>
            {Summary()}
            {string.Concat(sections)}
            {Incomplete()}
            """;
        return new HtmlPage(Title, body) { Assets = ["compare.css"] };
    }

    private static string Section(Plot[] plots, SvgPlot drawer) =>
        $"""
            {(plots[0].IsStaircase ? ProfilesHeading : $"<h2>{HtmlPage.Escape(plots[0].Section)}</h2>")}
            <div class="plots">{string.Concat(plots.Select(drawer.Draw))}</div>

            """;

    private static string[] CellsOf(MethodSummary summary) =>
        [
            summary.Method,
            $"{summary.Finished}",
            $"{summary.TimedOut}",
            $"{summary.Failed}",
            $"{summary.TimesBest}",
            $"{summary.ObjectiveRatio:#,0.000}",
            $"{summary.TimeRatio:#,0.0}",
        ];

    private static string[] CellsOf(RunGroup group) =>
        [
            group.Method.Label,
            group.Family.Name,
            $"{group.Family.Parameter} {group.Value}",
            $"{group.Finished.Count()} of {Wording.Count(group.Runs.Count, "run")}",
            group.IsShown ? "drawn" : "left out",
        ];

    private static string Table(string[] header, IEnumerable<string[]> rows, string note)
    {
        string lines = Row("th", header) + string.Concat(rows.Select(row => Row("td", row)));
        return $"""<div class="card"><table>{lines}</table><p class="muted">{note}</p></div>""";
    }

    private static string Row(string tag, string[] cells)
    {
        IEnumerable<string> marked = cells.Select(
            (cell, column) => $"<{tag}{(column > 0 ? " class=\"number\"" : "")}>{HtmlPage.Escape(cell)}</{tag}>"
        );
        return $"<tr>{string.Concat(marked)}</tr>\n";
    }

    private string Summary() =>
        Table(
            [
                "Method",
                "Finished",
                "Timed out",
                "Failed",
                "Best objective on",
                "Objective over the best",
                "Time over the shortest",
            ],
            methods.Select(CellsOf),
            "The last two columns are geometric means over the instances that the method finished."
        );

    private string Incomplete()
    {
        const string Note =
            "Runs that did not finish are in no mean. "
            + "Where that leaves two instances or fewer, the point is left out.";
        string[][] rows = [.. families.SelectMany(RunGroup.In).Where(group => !group.IsWhole).Select(CellsOf)];
        return rows.Length == 0
            ? ""
            : "<h2>Time-outs and failures</h2>" + Table(["Method", "Family", "At", "Finished", "Point"], rows, Note);
    }
}
