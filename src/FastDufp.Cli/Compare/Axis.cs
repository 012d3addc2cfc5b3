namespace FastDufp.Cli.Compare;

internal enum Scale
{
    Linear,
    Log,

    /// <summary>Logarithmic, but linear near zero, so that zero has a place.</summary>
    SymmetricLog,
}

/// <summary>An axis that fits its values: where each lies, and which round numbers to mark.</summary>
internal sealed class Axis
{
    private const int MostTicks = 8;
    private const int MostDecades = 6;

    private readonly double linearBelow;
    private readonly double least;
    private readonly double most;

    /// <summary>A log axis becomes symmetric when a value is not positive, and linear when the values are within a factor of three.</summary>
    public Axis(string title, Scale scale, IEnumerable<double> values)
    {
        double[] sorted = [.. values.DefaultIfEmpty(0).Order()];
        (double low, double high) = (sorted[0], sorted[^1]);
        Title = title;
        Scale = scale != Scale.Log ? scale : low <= 0 ? Scale.SymmetricLog : high < 3 * low ? Scale.Linear : Scale.Log;
        if (Scale == Scale.SymmetricLog)
        {
            double[] sizes = [.. sorted.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
            int top = (int)Math.Ceiling(Math.Log10(sizes.Max())), bottom = Math.Max(top - MostDecades, (int)Math.Floor(Math.Log10(sizes.Min())));
            double[] powers = [.. Enumerable.Range(bottom, top - bottom + 1).Select(exponent => Math.Pow(10, exponent))];
            linearBelow = powers[0];
            Ticks = [.. powers.Where(power => low < 0 && power / 10 < Math.Max(-low, linearBelow)).Reverse().Select(power => -power), 0, .. powers];
        }
        else
        {
            Ticks = Scale == Scale.Log ? LogTicks(low, high) : LinearTicks(low, high);
        }

        (least, most) = (Stretched(Math.Min(low, Ticks[0])), Stretched(Math.Max(high, Ticks[^1])));
    }

    public string Title { get; }

    public Scale Scale { get; }

    public IReadOnlyList<double> Ticks { get; }

    /// <summary>From 0 at the start of the axis to 1 at its end.</summary>
    public double ShareOf(double value) => most > least ? (Stretched(value) - least) / (most - least) : 0.5;

    private static double[] LinearTicks(double low, double high)
    {
        if (high - low <= 1e-9 * Math.Abs(high))
        {
            return [high];
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / MostTicks)));
        double step = decade * ((double[])[1, 2, 5, 10, 20]).First(factor => (high - low) / (factor * decade) <= MostTicks);
        double first = Math.Floor((low / step) + 1e-9), last = Math.Ceiling((high / step) - 1e-9);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step)];
    }

    private static double[] LogTicks(double low, double high)
    {
        int bottom = (int)Math.Floor(Math.Log10(low)), decades = (int)Math.Ceiling(Math.Log10(high)) - bottom;
        double[] factors = high <= 100 * low ? [1, 2, 5] : [1];
        int stride = 1 + (decades / (MostTicks + 1));
        double[] round = [.. from index in Enumerable.Range(0, (decades / stride) + 2) from factor in factors select factor * Math.Pow(10, bottom + (index * stride))];
        return [.. round.Where((_, i) => (i + 1 == round.Length || round[i + 1] > low) && (i == 0 || round[i - 1] < high))];
    }

    private double Stretched(double value) => Scale switch
    {
        Scale.Log => Math.Log10(value),
        Scale.SymmetricLog when Math.Abs(value) > linearBelow => Math.CopySign(1 + Math.Log10(Math.Abs(value) / linearBelow), value),
        Scale.SymmetricLog => value / linearBelow,
        _ => value,
    };
}
