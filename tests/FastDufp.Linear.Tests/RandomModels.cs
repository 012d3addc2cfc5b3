namespace FastDufp.Linear.Tests;

/// <summary>Seeded models. Small whole numbers make most of them degenerate.</summary>
internal static class RandomModels
{
    public const double Infinity = double.PositiveInfinity;

    /// <summary>
    /// An LP with every kind of bound. With <paramref name="feasible"/>, its rows are built around a known point.
    /// </summary>
    public static LinearModel Lp(Random random, int rows, int columns, bool feasible)
    {
        var model = new LinearModel { Maximize = random.Next(4) == 0, ObjectiveConstant = random.Next(-2, 3) };
        double[] point = new double[columns];
        double unbounded = random.Next(3) * 0.1,
            density = Math.Min(1, random.Next(2, 6) / (double)columns);
        for (int column = 0; column < columns; column++)
        {
            point[column] = random.Next(-2, 4);
            (double lower, double upper) = Bounds(random, point[column], unbounded);
            model.AddColumn(random.Next(3) == 0 ? 0 : random.Next(-5, 6), lower, upper);
        }

        for (int row = 0; row < rows; row++)
        {
            (int[] indexes, double[] values) = Entries(random, columns, density);
            double activity = feasible
                ? indexes.Zip(values, (column, value) => point[column] * value).Sum()
                : random.Next(-4, 5);
            (double lower, double upper) = Bounds(random, activity, 0.4);
            model.AddRow(lower, upper, indexes, values);
        }

        return model;
    }

    public static (double Lower, double Upper) Bounds(Random random, double inside, double unbounded) =>
        (
            random.NextDouble() < unbounded ? -Infinity : inside - (random.Next(2) * random.Next(5)),
            random.NextDouble() < unbounded ? Infinity : inside + (random.Next(2) * random.Next(5))
        );

    public static (int[] Indexes, double[] Values) Entries(Random random, int count, double density)
    {
        int[] indexes = [.. Enumerable.Range(0, count).Where(_ => random.NextDouble() < density)];
        return (indexes, [.. indexes.Select(_ => random.Next(1, 4) * ((2.0 * random.Next(2)) - 1))]);
    }

    /// <summary>
    /// The same LP with its rows and columns shuffled, and each scaled by up to so many powers of ten.
    /// </summary>
    public static LinearModel Disguise(LinearModel model, Random random, double decades)
    {
        var copy = new LinearModel { Maximize = model.Maximize, ObjectiveConstant = model.ObjectiveConstant };
        double Factor() => Math.Pow(10, decades * ((2 * random.NextDouble()) - 1));
        int[] newRow = new int[model.RowCount];
        double[] rowFactors = new double[model.RowCount];
        foreach (int row in Shuffled(random, model.RowCount))
        {
            rowFactors[row] = Factor();
            newRow[row] = copy.AddRow(
                model.GetRow(row).Lower * rowFactors[row],
                model.GetRow(row).Upper * rowFactors[row]
            );
        }

        foreach (int index in Shuffled(random, model.ColumnCount))
        {
            LinearColumn column = model.GetColumn(index);
            double factor = column.IsInteger ? 1 : Factor();
            int[] rows = model.GetColumnRows(index).ToArray();
            double[] values =
            [
                .. model.GetColumnValues(index).ToArray().Select((value, k) => value * factor * rowFactors[rows[k]]),
            ];
            copy.AddColumn(
                column.Cost * factor,
                column.Lower / factor,
                column.Upper / factor,
                [.. rows.Select(row => newRow[row])],
                values,
                column.IsInteger
            );
        }

        return copy;
    }

    private static int[] Shuffled(Random random, int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);
        return order;
    }
}
