using FastDufp.Reports.Plots;

namespace FastDufp.Reports.Runs;

/// <summary>The paper's figures for one family.</summary>
internal static class FamilyPlots
{
    // A parameter that spans this factor gets a logarithmic axis.
    private const double WideRange = 50;

    public static IEnumerable<Plot> Of(Family family)
    {
        RunGroup[] shown = [.. RunGroup.In(family).Where(group => group.IsShown)];
        Plot[] plots =
        [
            PlotOf(
                family,
                "changes",
                "Path-change ratio minus one",
                Scale.Log,
                Curves(shown, run => run.PathChangeRatio - 1)
            ),
            PlotOf(family, "overflow", "Overflow ratio", Scale.SymmetricLog, Curves(shown, run => run.OverflowRatio)),
            PlotOf(family, "time", "Seconds", Scale.Log, Curves(shown, run => run.Seconds)),
            PlotOf(family, "commodities", "Commodities", Scale.Linear, CommodityCurves(family)),
        ];
        return plots.Where(plot => plot.Curves.Count > 0);
    }

    private static Plot PlotOf(Family family, string measure, string title, Scale scale, IEnumerable<Curve> allCurves)
    {
        Curve[] curves = [.. allCurves.Where(curve => curve.Points.Count > 0)];
        double[] values = [.. family.Values.Values.DefaultIfEmpty()];
        var x = new Axis(family.Parameter, values.Max() >= WideRange * values.Min() ? Scale.Log : Scale.Linear, values);

        PlotPoint[] points = [.. curves.SelectMany(curve => curve.Points)];
        var y = new Axis(title, scale, [.. points.Select(point => point.Low), .. points.Select(point => point.High)]);
        return new Plot(family.Name, measure, $"{family.Name}: {title.ToLowerInvariant()}", x, y, curves);
    }

    private static IEnumerable<Curve> Curves(RunGroup[] groups, Func<RunResult, double?> measure) =>
        from method in groups.GroupBy(each => each.Method)
        let points = method.Select(each => PointOf(each.Value, each.Sample(measure)))
        select new Curve(method.Key, [.. points.OfType<PlotPoint>()]);

    private static IEnumerable<Curve> CommodityCurves(Family family)
    {
        foreach (
            IGrouping<bool, RunResult> runs in family.Runs.GroupBy(run => run.IsPublished).OrderBy(runs => runs.Key)
        )
        {
            IEnumerable<PlotPoint?> points = runs.Select(Subject.Of)
                .Distinct()
                .Where(family.Values.ContainsKey)
                .GroupBy(subject => family.Values[subject], subject => subject.Commodities)
                .OrderBy(counts => counts.Key)
                .Select(counts => PointOf(counts.Key, counts));
            string label = runs.Key ? "instances of the published runs" : "instances";
            yield return new Curve(
                new Method(label, Solver: "", IsPublished: runs.Key),
                [.. points.OfType<PlotPoint>()]
            );
        }
    }

    private static PlotPoint? PointOf(double x, IEnumerable<double?> values)
    {
        double[] sample = [.. values.OfType<double>()];
        if (sample.Length == 0)
        {
            return null;
        }

        (double low, double high) = Bootstrap.Interval(sample);
        return new PlotPoint(x, sample.Average(), low, high, sample.Length);
    }
}
