using FastDufp.Reports.Plots;

namespace FastDufp.Reports.Runs;

/// <summary>The runs of one method at one value of a family's parameter.</summary>
internal sealed record RunGroup(Family Family, Method Method, double Value, IReadOnlyList<RunResult> Runs)
{
    // The paper's rule: the few instances that survive a time limit are the easy ones, and their mean would flatter.
    private const int FewestSurvivors = 3;

    public IEnumerable<RunResult> Finished => Runs.Where(run => run.Outcome == RunOutcome.Finished);

    public int FinishedInstances => Finished.DistinctBy(Subject.Of).Count();

    public bool IsWhole => Runs.All(run => run.Outcome == RunOutcome.Finished);

    public bool IsShown => IsWhole || FinishedInstances >= FewestSurvivors;

    public static IEnumerable<RunGroup> In(Family family) =>
        family
            .Runs.Where(run => family.Values.ContainsKey(Subject.Of(run)))
            .GroupBy(run => (Method: Method.Of(run), Value: family.Values[Subject.Of(run)]))
            .Select(runs => new RunGroup(family, runs.Key.Method, runs.Key.Value, [.. runs]))
            .OrderBy(group => group.Method)
            .ThenBy(group => group.Value);

    /// <summary>
    /// The seeds of one instance are not independent, so they give one value, unless they are all there is.
    /// </summary>
    public IEnumerable<double?> Sample(Func<RunResult, double?> measure) =>
        FinishedInstances == 1
            ? Finished.Select(measure)
            : Finished.GroupBy(Subject.Of).Select(runs => runs.Average(measure));
}
