using FastDufp.Model;

namespace FastDufp.Reports.Runs;

/// <summary>Efron's percentile bootstrap of a mean.</summary>
internal static class Bootstrap
{
    public const int Resamples = 1000;

    private const int InEachTail = Resamples / 40;

    /// <summary>
    /// The 95% confidence interval. The same values give the same interval, in whatever order they come.
    /// </summary>
    public static (double Low, double High) Interval(IEnumerable<double> values)
    {
        double[] sample = [.. values.Order()];
        var random = new SeededRandom(0);
        var means = new double[Resamples];
        for (int resample = 0; resample < Resamples; resample++)
        {
            means[resample] = sample.Average(_ => sample[random.Next(sample.Length)]);
        }

        Array.Sort(means);
        return (means[InEachTail], means[^(InEachTail + 1)]);
    }
}
