using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests;

/// <summary>The textbook's linear algebra, as an oracle for the engine's. A matrix is an array of rows.</summary>
internal static class DenseMatrix
{
    public static double[] ColumnOf(SparseLists columns, int column, int size)
    {
        double[] dense = new double[size];
        for (int k = 0; k < columns.Length(column); k++)
        {
            dense[columns.Indexes(column)[k]] = columns.Values(column)[k];
        }

        return dense;
    }

    /// <summary>The inverse of some columns, by Gauss-Jordan elimination with partial pivoting.</summary>
    public static double[][] InverseOf(SparseLists columns, int[] chosen)
    {
        int size = chosen.Length;
        double[][] matrix = Transposed([.. chosen.Select(column => ColumnOf(columns, column, size))]);
        double[][] rows = [.. matrix.Select((row, index) => (double[])[.. row, .. Unit(index, size)])];
        for (int step = 0; step < size; step++)
        {
            int best = Enumerable.Range(step, size - step).MaxBy(row => Math.Abs(rows[row][step]));
            (rows[step], rows[best]) = (rows[best], rows[step]);
            double pivot = rows[step][step];
            Assert.True(Math.Abs(pivot) > 1e-9, "the columns are dependent");
            double[] pivotRow = Array.ConvertAll(rows[step], entry => entry / pivot);
            foreach (double[] row in rows)
            {
                double multiple = row[step];
                for (int place = step; place < row.Length; place++)
                {
                    row[place] -= multiple * pivotRow[place];
                }
            }

            rows[step] = pivotRow;
        }

        return [.. rows.Select(row => row[size..])];
    }

    public static double[][] Transposed(double[][] matrix) =>
        [.. Enumerable.Range(0, matrix[0].Length).Select(column => matrix.Select(row => row[column]).ToArray())];

    public static double[] Times(double[][] matrix, double[] vector) => [.. matrix.Select(row => Dot(row, vector))];

    public static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();

    public static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-7 * Math.Max(1, Math.Abs(expected)));

    private static double[] Unit(int index, int size)
    {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }
}
