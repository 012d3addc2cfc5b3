using FastDufp.Model;
using FastDufp.Reports.Plots;
using FastDufp.Reports.Runs;

namespace FastDufp.Reports.Tests;

public class PlotTests
{
    [Fact]
    public void The_band_of_a_large_sample_is_two_standard_errors_wide_each_way()
    {
        var random = new SeededRandom(5);
        double[] sample = [.. Enumerable.Range(0, 400).Select(_ => random.NextDouble())];
        double halfWidth = 1.96 * Math.Sqrt(1.0 / 12 / sample.Length);

        (double low, double high) = Bootstrap.Interval(sample);

        Assert.Equal(sample.Average() - halfWidth, low, 0.12 * halfWidth);
        Assert.Equal(sample.Average() + halfWidth, high, 0.12 * halfWidth);
    }

    [Fact]
    public void A_symmetric_log_axis_is_linear_up_to_its_first_decade()
    {
        var axis = new Axis("", Scale.SymmetricLog, [0, 0.02, 1]);

        Assert.Equal([0, 0.01, 0.1, 1], axis.Ticks);
        Assert.Equal(
            [0, 1, 2, 4, 6],
            new[] { 0, 0.005, 0.01, 0.1, 1 }.Select(value => Math.Round(6 * axis.ShareOf(value), 9))
        );
    }

    [Fact]
    public void Every_axis_holds_its_values_between_a_few_ticks()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double[] values =
            [
                .. Enumerable
                    .Range(0, 1 + random.Next(3))
                    .Select(_ => (random.Next(8) - 1) * Math.Pow(10, (random.NextDouble() - 0.5) * (trial % 30))),
            ];
            var axis = new Axis("", (Scale)random.Next(3), values);

            Assert.InRange(axis.Ticks.Count, 1, 15);
            Assert.All(values.Concat(axis.Ticks), value => Assert.InRange(axis.ShareOf(value), 0, 1));
        }
    }
}
