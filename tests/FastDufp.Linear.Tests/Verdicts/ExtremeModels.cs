using System.Globalization;

namespace FastDufp.Linear.Tests.Verdicts;

/// <summary>Seeded models of a few rows, with entries from 1e-11 to 1e12 and bounds up to the largest double.</summary>
internal sealed class ExtremeModels
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly double[] FarBounds = [1e9, 1e12, 1e15, 1e20, 1e30, 1e100, double.MaxValue];

    private readonly Random random;
    private readonly int digits;
    private readonly int widest;
    private readonly double extremeShare;
    private readonly double farShare;

    // Models differ in how many of their numbers are extreme, and how far, so that some lie near every threshold.
    private ExtremeModels(int seed)
    {
        random = new Random(seed);
        digits = Pick(1, 1, 3, 17);
        widest = Pick(2, 4, 7, 12, 12, 12);
        extremeShare = Pick(0.15, 0.4, 1);
        farShare = Pick(0, 0.2, 0.6);
    }

    /// <summary>An LP for an even seed, and a MIP for an odd one.</summary>
    public static LinearModel Of(int seed) => new ExtremeModels(seed).Build(hasIntegers: seed % 2 == 1);

    /// <summary>Adds a separate block without costs, so that the model no longer counts as small.</summary>
    public static LinearModel Padded(LinearModel model)
    {
        int[] added = [.. Enumerable.Range(0, 60).Select(_ => model.AddColumn(0, 0, 10))];
        for (int k = 0; k < 50; k++)
        {
            model.AddRow(1, 15, [added[k], added[k + 1], added[k + 7]], [1, 2, 1]);
        }

        return model;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private double Rounded(double value) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private double Size() =>
        random.NextDouble() < extremeShare
            ? Rounded(Math.Pow(10, Math.Max(-11, widest * ((2 * random.NextDouble()) - 1))))
            : random.Next(1, 10);

    private double Number() => Pick(-1, 1) * Size();

    private double Loose() => random.NextDouble() < farShare ? Pick(FarBounds) : Infinity;

    private LinearModel Build(bool hasIntegers)
    {
        var model = new LinearModel { Maximize = random.Next(4) == 0 };
        int columns = random.Next(2, 7),
            integers = hasIntegers ? random.Next(1, Math.Min(columns, 4) + 1) : 0;
        double[] point = new double[columns];
        for (int column = 0; column < columns; column++)
        {
            bool isNarrow = column < integers && (column > 0 || random.Next(3) > 0);
            (double lower, double upper) = isNarrow ? Pick((0, 1), (0, 1), (-1, 1)) : ColumnBounds();
            model.AddColumn(random.Next(5) == 0 ? 0 : Number(), lower, upper, isInteger: column < integers);
            point[column] = Math.Clamp(random.Next(-2, 4), lower, upper);
        }

        for (int rows = random.Next(1, 6); rows > 0; rows--)
        {
            int[] used = [.. Enumerable.Range(0, columns).Where(_ => random.Next(5) < 3)];
            double[] entries = [.. used.Select(_ => Number())];
            double atPoint = Rounded(used.Zip(entries, (column, entry) => point[column] * entry).Sum());
            double side = Pick(0, Number(), atPoint, atPoint);
            bool mayRise = random.Next(4) == 0 ? random.Next(2) == 0 : atPoint > side;
            (double lower, double upper) =
                random.Next(5) == 0 ? (side, side)
                : mayRise ? (side, Math.Max(side, Loose()))
                : (Math.Min(side, -Loose()), side);
            model.AddRow(lower, upper, used, entries);
        }

        return model;
    }

    private (double Lower, double Upper) ColumnBounds() =>
        Pick((0, Loose()), (0, Loose()), (0, Size()), (-Size(), Size()), (-Loose(), Loose()), (-Loose(), Size()));
}
