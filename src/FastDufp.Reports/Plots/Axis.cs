namespace FastDufp.Reports.Plots;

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

    public Axis(string title, Scale scale, IEnumerable<double> values)
    {
        double[] sorted = [.. values.DefaultIfEmpty(0).Order()];
        (double low, double high) = (sorted[0], sorted[^1]);
        Title = title;
        Scale = scale == Scale.Log ? LogOrNearest(low, high) : scale;
        if (Scale == Scale.SymmetricLog)
        {
            double[] powers = PowersOfTenAround(sorted);
            linearBelow = powers[0];
            IEnumerable<double> negative = powers.Where(power => low < 0 && power / 10 < Math.Max(-low, powers[0]));
            Ticks = [.. negative.Reverse().Select(power => -power), 0, .. powers];
        }
        else
        {
            Ticks = Scale == Scale.Log ? LogTicks(low, high) : LinearTicks(low, high);
        }

        least = Stretched(Math.Min(low, Ticks[0]));
        most = Stretched(Math.Max(high, Ticks[^1]));
    }

    public string Title { get; }

    public Scale Scale { get; }

    public IReadOnlyList<double> Ticks { get; }

    /// <summary>From 0 at the start of the axis to 1 at its end.</summary>
    public double ShareOf(double value) => most > least ? (Stretched(value) - least) / (most - least) : 0.5;

    /// <summary>A log axis has no place for zero, and hardly a tick among values within a factor of three.</summary>
    private static Scale LogOrNearest(double low, double high) =>
        low <= 0 ? Scale.SymmetricLog
        : high < 3 * low ? Scale.Linear
        : Scale.Log;

    private static double[] PowersOfTenAround(double[] values)
    {
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        int top = (int)Math.Ceiling(Math.Log10(sizes.Max()));
        int bottom = Math.Max(top - MostDecades, (int)Math.Floor(Math.Log10(sizes.Min())));
        return [.. Enumerable.Range(bottom, top - bottom + 1).Select(exponent => Math.Pow(10, exponent))];
    }

    private static double[] LinearTicks(double low, double high)
    {
        if (high - low <= 1e-9 * Math.Abs(high))
        {
            return [high];
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / MostTicks)));
        double[] factors = [1, 2, 5, 10, 20];
        double step = decade * factors.First(factor => (high - low) / (factor * decade) <= MostTicks);
        double first = Math.Floor((low / step) + 1e-9),
            last = Math.Ceiling((high / step) - 1e-9);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step)];
    }

    private static double[] LogTicks(double low, double high)
    {
        int bottom = (int)Math.Floor(Math.Log10(low));
        int decades = (int)Math.Ceiling(Math.Log10(high)) - bottom;
        double[] factors = high <= 100 * low ? [1, 2, 5] : [1];
        int stride = 1 + (decades / (MostTicks + 1));
        double[] round =
        [
            .. from index in Enumerable.Range(0, (decades / stride) + 2)
            from factor in factors
            select factor * Math.Pow(10, bottom + (index * stride)),
        ];
        int first = Math.Max(0, Array.FindLastIndex(round, tick => tick <= low));
        int last = Array.FindIndex(round, tick => tick >= high);
        return last < 0 ? round[first..] : round[first..(last + 1)];
    }

    private double Stretched(double value) =>
        Scale switch
        {
            Scale.Log => Math.Log10(value),
            Scale.SymmetricLog when Math.Abs(value) > linearBelow => Math.CopySign(
                1 + Math.Log10(Math.Abs(value) / linearBelow),
                value
            ),
            Scale.SymmetricLog => value / linearBelow,
            _ => value,
        };
}
