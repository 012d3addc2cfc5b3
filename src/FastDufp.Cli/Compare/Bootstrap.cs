using FastDufp.Model;

namespace FastDufp.Cli.Compare;

/// <summary>Efron's percentile bootstrap of a mean.</summary>
internal static class Bootstrap
{
    public const int Resamples = 1000;

    /// <summary>The 95% confidence interval. The same values give the same interval, in whatever order they come.</summary>
    public static (double Low, double High) Interval(IEnumerable<double> values)
    {
        double[] sample = [.. values.Order()];
        var random = new SeededRandom(0);
        double[] means = [.. Enumerable.Range(0, Resamples).Select(_ => sample.Average(_ => sample[random.Next(sample.Length)])).Order()];
        return (means[Resamples / 40], means[^((Resamples / 40) + 1)]);
    }
}
