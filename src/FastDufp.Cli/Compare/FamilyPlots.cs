namespace FastDufp.Cli.Compare;

/// <summary>The runs of one method at one value of a family's parameter.</summary>
internal sealed record RunGroup(Family Family, Method Method, double Value, IReadOnlyList<Run> Runs)
{
    /// <summary>The paper's rule: the few instances that survive a time limit are the easy ones, and their mean would flatter.</summary>
    private const int FewestSurvivors = 3;

    public IEnumerable<Run> Finished => Runs.Where(run => run.Outcome == Outcome.Finished);

    public int FinishedInstances => Finished.DistinctBy(run => run.Subject).Count();

    public bool IsWhole => Runs.All(run => run.Outcome == Outcome.Finished);

    public bool IsShown => IsWhole || FinishedInstances >= FewestSurvivors;
}

/// <summary>The paper's figures for one family.</summary>
internal static class FamilyPlots
{
    public static IEnumerable<RunGroup> Groups(Family family) => family.Runs
        .Where(run => family.Values.ContainsKey(run.Subject))
        .GroupBy(run => (run.Method, Value: family.Values[run.Subject]), (key, runs) => new RunGroup(family, key.Method, key.Value, [.. runs]))
        .OrderBy(group => group.Method.IsPublished)
        .ThenBy(group => group.Method.Label, StringComparer.Ordinal)
        .ThenBy(group => group.Value);

    public static IEnumerable<Plot> Of(Family family)
    {
        RunGroup[] shown = [.. Groups(family).Where(group => group.IsShown)];
        Plot[] plots =
        [
            PlotOf(family, "changes", "Path-change ratio minus one", Scale.Log, Curves(shown, run => run.ChangeRatio - 1)),
            PlotOf(family, "overflow", "Overflow ratio", Scale.SymmetricLog, Curves(shown, run => run.OverflowRatio)),
            PlotOf(family, "time", "Seconds", Scale.Log, Curves(shown, run => run.Seconds)),
            PlotOf(family, "commodities", "Commodities", Scale.Linear, CommodityCurves(family)),
        ];
        return plots.Where(plot => plot.Curves.Count > 0);
    }

    private static Plot PlotOf(Family family, string measure, string title, Scale scale, IEnumerable<Curve> allCurves)
    {
        Curve[] curves = [.. allCurves.Where(curve => curve.Points.Count > 0)];
        double[] values = [.. family.Values.Values];
        var x = new Axis(family.Parameter, values.DefaultIfEmpty().Max() >= 50 * values.DefaultIfEmpty().Min() ? Scale.Log : Scale.Linear, values);
        var y = new Axis(title, scale, curves.SelectMany(curve => curve.Points).SelectMany(point => (double[])[point.Low, point.High]));
        return new Plot(family.Name, measure, $"{family.Name}: {title.ToLowerInvariant()}", x, y, curves);
    }

    private static IEnumerable<Curve> Curves(RunGroup[] groups, Func<Run, double?> measure) => groups
        .GroupBy(group => group.Method)
        .Select(method => new Curve(method.Key, [.. method.Select(group => PointOf(group.Value, Sample(group, measure))).OfType<PlotPoint>()]));

    // The seeds of one instance are not independent, so they count as one value, unless they are all there is.
    private static IEnumerable<double?> Sample(RunGroup group, Func<Run, double?> measure) => group.FinishedInstances == 1
        ? group.Finished.Select(measure)
        : group.Finished.GroupBy(run => run.Subject).Select(runs => runs.Average(measure));

    private static IEnumerable<Curve> CommodityCurves(Family family) => family.Runs
        .GroupBy(run => run.Method.IsPublished)
        .OrderBy(source => source.Key)
        .Select(source => new Curve(
            new Method(source.Key ? "instances of the published runs" : "instances", "", source.Key),
            [.. source.Select(run => run.Subject).Distinct().Where(family.Values.ContainsKey)
                .GroupBy(subject => family.Values[subject], subject => subject.Commodities)
                .OrderBy(group => group.Key)
                .Select(group => PointOf(group.Key, group))
                .OfType<PlotPoint>()]));

    private static PlotPoint? PointOf(double x, IEnumerable<double?> values)
    {
        double[] sample = [.. values.OfType<double>().Where(double.IsFinite)];
        if (sample.Length == 0)
        {
            return null;
        }

        (double low, double high) = Bootstrap.Interval(sample);
        return new PlotPoint(x, sample.Average(), low, high, sample.Length);
    }
}
