namespace FastDufp.Cli.Compare;

/// <summary>
/// Dolan and Moré's profile: for each method, the share of its instances on which it came within a factor of the best.
/// An instance on which it timed out or failed is within no factor.
/// </summary>
internal sealed class PerformanceProfile
{
    public const string Section = "profiles";

    // Objectives are sums of floating-point numbers, so equal plans can differ in the last digits.
    private const double Tie = 1 + 1e-9;

    private readonly ILookup<Method, double> ratios;

    /// <summary>Published runs take part only on instances that the user's own runs cover too.</summary>
    public PerformanceProfile(IEnumerable<Run> runs, Func<Run, double?> measure)
    {
        Dictionary<Method, double>[] instances = [.. runs
            .Where(run => run.Outcome != Outcome.Finished || measure(run) is not null)
            .GroupBy(run => run.Subject)
            .Where(instance => instance.Any(run => !run.Method.IsPublished) && instance.Any(run => run.Outcome == Outcome.Finished))
            .Select(instance => instance.GroupBy(run => run.Method).ToDictionary(
                method => method.Key, method => method.Where(run => run.Outcome == Outcome.Finished).Average(measure) ?? double.PositiveInfinity))];

        // Being best where no other method ran is no merit, so such instances count only when there are no others.
        int fewestMethods = instances.Any(means => means.Count > 1) ? 2 : 1;
        ratios = (from means in instances
                  where means.Count >= fewestMethods
                  let best = means.Values.Min()
                  from mean in means
                  select (Method: mean.Key, Ratio: mean.Value <= best * Tie ? 1 : mean.Value / best)).ToLookup(entry => entry.Method, entry => entry.Ratio);
    }

    public int TimesBest(Method method) => ratios[method].Count(ratio => ratio == 1);

    /// <summary>The geometric mean of the method's ratios to the best, where it has one.</summary>
    public double? MeanRatio(Method method) => ratios[method].Where(double.IsFinite).Average(ratio => (double?)Math.Log(ratio)) is { } mean ? Math.Exp(mean) : null;

    public Plot ToPlot(string measure)
    {
        Curve[] curves = [.. ratios.OrderBy(method => method.Key.IsPublished).ThenBy(method => method.Key.Label, StringComparer.Ordinal).Select(method => new Curve(method.Key, Staircase([.. method.Order()])))];
        var x = new Axis($"{measure}, as a factor of the best", Scale.Log, curves.SelectMany(curve => curve.Points).Select(point => point.X).Append(1.01));
        return new Plot(Section, measure, $"performance profile: {measure}", x, new Axis("Share of instances", Scale.Linear, [0, 1]), curves) { IsStaircase = true };
    }

    private static PlotPoint[] Staircase(double[] sorted) => [.. sorted.Where(double.IsFinite).Prepend(1).Distinct().Select(factor =>
    {
        int within = sorted.Count(ratio => ratio <= factor);
        double share = (double)within / sorted.Length;
        return new PlotPoint(factor, share, share, share, within);
    })];
}
