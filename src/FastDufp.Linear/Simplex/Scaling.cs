using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Factors that bring a matrix's entries near one. They are powers of two, so scaling rounds nothing.
/// </summary>
internal static class Scaling
{
    private const double Widest = 1 << 30;

    /// <summary>
    /// Writes the factor by which each variable's scaled value is multiplied to give its true one: first the columns,
    /// then the rows.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Compute(SparseProblem problem, int passes, double[] scales, SolveLimit limit)
    {
        int columnCount = problem.ColumnCount,
            rowCount = problem.RowCount;
        double[] rowFactors = new double[rowCount],
            least = new double[rowCount],
            greatest = new double[rowCount];
        scales.AsSpan().Fill(1);
        rowFactors.AsSpan().Fill(1);
        SparseLists columns = problem.Columns;
        double spread = double.PositiveInfinity;
        for (int pass = 0; pass < passes && !limit.IsReached; pass++)
        {
            least.AsSpan().Fill(double.PositiveInfinity);
            Array.Clear(greatest);
            for (int column = 0; column < columnCount; column++)
            {
                double factor = pass == 0 ? 1 : ColumnFactor(columns, column, rowFactors, geometric: true);
                for (int at = columns.Start[column], end = columns.End[column]; at < end; at++)
                {
                    int row = columns.Index[at];
                    double size = Math.Abs(columns.Value[at]) * factor;
                    least[row] = double.MinNative(least[row], size);
                    greatest[row] = double.MaxNative(greatest[row], size);
                }
            }

            double newSpread = 0;
            for (int row = 0; row < rowCount; row++)
            {
                if (greatest[row] > 0)
                {
                    rowFactors[row] = PowerOfTwo(1 / Math.Sqrt(least[row] * greatest[row]));
                    newSpread += Math.ILogB(greatest[row] / least[row]);
                }
            }

            if (newSpread >= 0.9 * spread || newSpread == 0)
            {
                break;
            }

            spread = newSpread;
        }

        for (int column = 0; column < columnCount && passes > 0; column++)
        {
            scales[column] = PowerOfTwo(ColumnFactor(columns, column, rowFactors, geometric: false));
        }

        for (int row = 0; row < rowCount; row++)
        {
            scales[columnCount + row] = 1 / rowFactors[row];
        }

        limit.Charge((7L * columns.CountEntries()) + (40L * (columnCount + rowCount)));
    }

    /// <summary>
    /// Finds factors for appended rows, and then for appended columns, that suit those of the others.
    /// </summary>
    public static void Extend(SparseProblem problem, int oldRows, int oldColumns, double[] scales)
    {
        SparseLists columns = problem.Columns;
        Span<double> rowScales = new(scales, problem.ColumnCount, problem.RowCount);
        rowScales[oldRows..].Clear();
        for (int column = 0; column < oldColumns && problem.RowCount > oldRows; column++)
        {
            for (int at = columns.End[column] - 1; at >= columns.Start[column] && columns.Index[at] >= oldRows; at--)
            {
                ref double greatest = ref rowScales[columns.Index[at]];
                greatest = double.MaxNative(greatest, Math.Abs(columns.Value[at]) * scales[column]);
            }
        }

        foreach (ref double scale in rowScales[oldRows..])
        {
            scale = scale == 0 ? 1 : PowerOfTwo(scale);
        }

        for (int column = oldColumns; column < problem.ColumnCount; column++)
        {
            double greatest = 0;
            for (int at = columns.Start[column]; at < columns.End[column]; at++)
            {
                greatest = double.MaxNative(greatest, Math.Abs(columns.Value[at]) / rowScales[columns.Index[at]]);
            }

            scales[column] = greatest == 0 ? 1 : PowerOfTwo(1 / greatest);
        }
    }

    /// <summary>One over a power of two, without a division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Reciprocal(double powerOfTwo) =>
        BitConverter.Int64BitsToDouble(0x7FE0000000000000 - BitConverter.DoubleToInt64Bits(powerOfTwo));

    /// <summary>The nearest power of two, within limits.</summary>
    public static double PowerOfTwo(double value) =>
        BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(Math.Clamp(value, 1 / Widest, Widest) * 1.4142) & 0x7FF0000000000000
        );

    [MethodImpl(Hot.Loop)]
    private static double ColumnFactor(SparseLists columns, int column, double[] rowFactors, bool geometric)
    {
        double least = double.PositiveInfinity,
            greatest = 0;
        for (int at = columns.Start[column], end = columns.End[column]; at < end; at++)
        {
            double size = Math.Abs(columns.Value[at]) * rowFactors[columns.Index[at]];
            least = double.MinNative(least, size);
            greatest = double.MaxNative(greatest, size);
        }

        return greatest == 0 ? 1 : 1 / (geometric ? Math.Sqrt(least * greatest) : greatest);
    }
}
