using FastDufp.Reports.Plots;

namespace FastDufp.Reports.Runs;

/// <summary>
/// Dolan and Moré's profile: for each method, the share of its instances on which it came within a factor of the best.
/// An instance on which it timed out or failed is within no factor.
/// </summary>
internal sealed class PerformanceProfile
{
    private const string Section = "profiles";

    // Objectives are sums of floating-point numbers, so equal plans can differ in the last digits.
    private const double Tie = 1 + 1e-9;

    private readonly ILookup<Method, double> ratios;

    /// <summary>Published runs take part only on instances that the user's own runs cover too.</summary>
    public PerformanceProfile(IEnumerable<RunResult> runs, Func<RunResult, double?> measure)
    {
        Dictionary<Method, double>[] instances =
        [
            .. runs.Where(run => !IsFinished(run) || measure(run) is not null)
                .GroupBy(Subject.Of)
                .Where(instance => instance.Any(run => !run.IsPublished) && instance.Any(IsFinished))
                .Select(instance => MeansByMethod(instance, measure)),
        ];

        // Being best where no other method ran is no merit, so such instances count only when there are no others.
        int fewestMethods = instances.Any(means => means.Count > 1) ? 2 : 1;
        ratios = instances
            .Where(means => means.Count >= fewestMethods)
            .SelectMany(RatiosToBest)
            .ToLookup(entry => entry.Method, entry => entry.Ratio);
    }

    public int TimesBest(Method method) => ratios[method].Count(ratio => ratio == 1);

    /// <summary>The geometric mean of the method's ratios to the best, where it has one.</summary>
    public double? MeanRatio(Method method)
    {
        double[] finite = [.. ratios[method].Where(double.IsFinite)];
        return finite.Length == 0 ? null : Math.Exp(finite.Average(Math.Log));
    }

    public Plot ToPlot(string measure)
    {
        Curve[] curves =
        [
            .. ratios.OrderBy(method => method.Key).Select(method => new Curve(method.Key, Staircase(method))),
        ];
        IEnumerable<double> factors = curves.SelectMany(curve => curve.Points).Select(point => point.X);
        var x = new Axis($"{measure}, as a factor of the best", Scale.Log, factors.Append(1.01));
        var y = new Axis("Share of instances", Scale.Linear, [0, 1]);
        return new Plot(Section, measure, $"performance profile: {measure}", x, y, curves) { IsStaircase = true };
    }

    private static bool IsFinished(RunResult run) => run.Outcome == RunOutcome.Finished;

    private static Dictionary<Method, double> MeansByMethod(
        IEnumerable<RunResult> runs,
        Func<RunResult, double?> measure
    ) =>
        runs.GroupBy(Method.Of)
            .ToDictionary(
                method => method.Key,
                method => method.Where(IsFinished).Average(measure) ?? double.PositiveInfinity
            );

    private static IEnumerable<(Method Method, double Ratio)> RatiosToBest(Dictionary<Method, double> means)
    {
        double best = means.Values.Min();
        return means.Select(mean => (mean.Key, mean.Value <= best * Tie ? 1 : mean.Value / best));
    }

    private static List<PlotPoint> Staircase(IEnumerable<double> ratios)
    {
        double[] sorted = [.. ratios.Order()];
        List<PlotPoint> points = [];
        foreach (double factor in sorted.Where(double.IsFinite).Prepend(1).Distinct())
        {
            int within = sorted.Count(ratio => ratio <= factor);
            double share = (double)within / sorted.Length;
            points.Add(new PlotPoint(factor, share, share, share, within));
        }

        return points;
    }
}
