namespace FastDufp.Bench;

/// <summary>Each is NaN for no values.</summary>
internal static class Statistics
{
    public static double GeometricMean(this IEnumerable<double> values) =>
        Math.Exp(values.Select(value => Math.Log(value)).DefaultIfEmpty(double.NaN).Average());

    public static double Median(this IEnumerable<double> values)
    {
        double[] sorted = [.. values.DefaultIfEmpty(double.NaN).Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
