using System.Text;
using FastDufp.Files;
using FastDufp.Reports.Plots;
using FastDufp.Reports.Runs;

namespace FastDufp.Reports;

/// <summary>Plots of many runs, as the paper draws them. Immutable, and safe to share between threads.</summary>
/// <remarks>The output is the same in every culture. A file appears whole or not at all.</remarks>
public sealed class Comparison
{
    private const int LongestFileName = 60;

    private readonly Plot[] plots;
    private readonly SvgPlot drawer;
    private readonly ComparisonPage page;

    /// <summary>Works out the means, their bands and the performance profiles.</summary>
    /// <param name="runs">Those with one instance and one label count as repetitions, such as of several seeds.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="InvalidInputException">A run does not give the dimension to plot against.</exception>
    public Comparison(IEnumerable<RunResult> runs, ComparisonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(runs);
        using var culture = new InvariantScope();

        // A published family that the user did not run is no comparison.
        Family[] families = [.. Family.Group(runs, options?.Against).Where(family => family.HasOwnRuns)];
        RunResult[] shown = [.. families.SelectMany(family => family.Runs)];
        var objective = new PerformanceProfile(shown, run => run.Objective);
        var time = new PerformanceProfile(shown, run => run.Seconds);
        Plot[] profiles = [objective.ToPlot("objective"), time.ToPlot("time")];
        plots = [.. families.SelectMany(FamilyPlots.Of), .. profiles.Where(plot => plot.Curves.Count > 0)];

        IGrouping<Method, RunResult>[] methods = [.. shown.GroupBy(Method.Of).OrderBy(method => method.Key)];
        Methods = [.. methods.Select(method => SummaryOf(method, objective, time))];
        Points = [.. plots.SelectMany(PointsOf)];
        drawer = new SvgPlot(methods.Select(method => method.Key));
        page = new ComparisonPage(families, plots, Methods, options?.Source);
    }

    /// <summary>A line for each method: your own by label, and then the published ones.</summary>
    public IReadOnlyList<MethodSummary> Methods { get; }

    /// <summary>Every point of every plot.</summary>
    public IReadOnlyList<ComparisonPoint> Points { get; }

    /// <summary>Writes one HTML page that works offline, with a table of the methods and all plots.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void SavePage(string path) => OutputFile.Write(path, SavePage);

    /// <summary>Writes the HTML page in UTF-8 to a stream, which stays open.</summary>
    public void SavePage(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var culture = new InvariantScope();
        page.ToHtml(drawer).Write(stream);
    }

    /// <summary>Writes each plot as FAMILY-MEASURE.svg into a folder that exists, and returns their paths.</summary>
    /// <exception cref="IOException">A file cannot be written.</exception>
    public IReadOnlyList<string> SavePlots(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        using var culture = new InvariantScope();
        List<string> paths = [];
        foreach (Plot plot in plots)
        {
            string path = FreePath(folder, plot, paths);
            OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(drawer.Draw(plot))));
            paths.Add(path);
        }

        return paths;
    }

    private static string FreePath(string folder, Plot plot, List<string> taken)
    {
        // A family's name is the user's text, and must not lead out of the folder.
        IEnumerable<char> letters = plot.Section.Take(LongestFileName);
        string stem = string.Concat(letters.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
        string path = Path.Combine(folder, $"{stem}-{plot.Measure}.svg");
        for (int number = 2; taken.Contains(path, StringComparer.OrdinalIgnoreCase); number++)
        {
            path = Path.Combine(folder, $"{stem}-{number}-{plot.Measure}.svg");
        }

        return path;
    }

    private static MethodSummary SummaryOf(
        IGrouping<Method, RunResult> runs,
        PerformanceProfile objective,
        PerformanceProfile time
    ) =>
        new()
        {
            Method = runs.Key.Label,
            Finished = runs.Count(run => run.Outcome == RunOutcome.Finished),
            TimedOut = runs.Count(run => run.Outcome == RunOutcome.TimedOut),
            Failed = runs.Count(run => run.Outcome == RunOutcome.Failed),
            TimesBest = objective.TimesBest(runs.Key),
            ObjectiveRatio = objective.MeanRatio(runs.Key),
            TimeRatio = time.MeanRatio(runs.Key),
        };

    private static IEnumerable<ComparisonPoint> PointsOf(Plot plot) =>
        from curve in plot.Curves
        from point in curve.Points
        select new ComparisonPoint
        {
            Family = plot.Section,
            Measure = plot.Measure,
            Method = curve.Method.Label,
            X = point.X,
            Y = point.Y,
            Low = point.Low,
            High = point.High,
            Count = point.Count,
        };
}
