namespace FastDufp.Cli.Compare;

/// <summary>One method's line in the summary.</summary>
/// <param name="Method">The method.</param>
/// <param name="Finished">Its runs that came to their own end.</param>
/// <param name="TimedOut">Its runs that a limit ended.</param>
/// <param name="Failed">Its runs with an error.</param>
/// <param name="TimesBest">The instances on which no method had a lower objective.</param>
/// <param name="ObjectiveRatio">Its objective over the best, as a geometric mean.</param>
/// <param name="TimeRatio">Its time over the shortest, as a geometric mean.</param>
internal sealed record MethodSummary(Method Method, int Finished, int TimedOut, int Failed, int TimesBest, double? ObjectiveRatio, double? TimeRatio);

/// <summary>Everything that <c>compare</c> shows about a set of runs.</summary>
internal sealed class Comparison
{
    public Comparison(IReadOnlyList<Run> runs, Dimension? against)
    {
        // A published family that the user did not run is no comparison.
        Family[] families = [.. Family.Group(runs, against).Where(family => family.Runs.Any(run => !run.Method.IsPublished))];
        Run[] shown = [.. families.SelectMany(family => family.Runs)];
        PerformanceProfile objective = new(shown, run => run.Objective), time = new(shown, run => run.Seconds);
        Plots = [.. families.SelectMany(FamilyPlots.Of), .. new[] { objective.ToPlot("objective"), time.ToPlot("time") }.Where(plot => plot.Curves.Count > 0)];
        IncompleteGroups = [.. families.SelectMany(FamilyPlots.Groups).Where(group => !group.IsWhole)];
        Methods = [.. shown.GroupBy(run => run.Method).OrderBy(method => method.Key.IsPublished).ThenBy(method => method.Key.Label, StringComparer.Ordinal).Select(method => new MethodSummary(
            method.Key,
            method.Count(run => run.Outcome == Outcome.Finished),
            method.Count(run => run.Outcome == Outcome.TimedOut),
            method.Count(run => run.Outcome == Outcome.Failed),
            objective.TimesBest(method.Key),
            objective.MeanRatio(method.Key),
            time.MeanRatio(method.Key)))];
    }

    public IReadOnlyList<Plot> Plots { get; }

    public IReadOnlyList<MethodSummary> Methods { get; }

    /// <summary>The points from which time-outs or failures are missing, and those that are not drawn for that reason.</summary>
    public IReadOnlyList<RunGroup> IncompleteGroups { get; }
}
