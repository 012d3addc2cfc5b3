using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Sparse;

/// <summary>
/// A sum of products that carries its rounding errors along, so that huge terms can cancel and leave the small ones
/// (Ogita, Rump and Oishi, 2005). It is not a number if it overflows.
/// </summary>
internal struct CompensatedSum
{
    private double sum;
    private double error;

    public readonly double Value => sum + error;

    /// <summary>The sum of the terms' sizes.</summary>
    public double Size { get; private set; }

    /// <summary>The sum of each row under the given values of the columns.</summary>
    [MethodImpl(Hot.Loop)]
    public static CompensatedSum[] OfRows(SparseProblem problem, ReadOnlySpan<double> values)
    {
        var sums = new CompensatedSum[problem.RowCount];
        SparseLists columns = problem.Columns;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            for (int at = columns.Start[column]; values[column] != 0 && at < columns.End[column]; at++)
            {
                sums[columns.Index[at]].Add(columns.Value[at], values[column]);
            }
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double factor, double value)
    {
        double term = factor * value,
            next = sum + term,
            added = next - sum;
        error += Math.FusedMultiplyAdd(factor, value, -term) + (sum - (next - added)) + (term - added);
        sum = next;
        Size += Math.Abs(term);
    }

    public readonly double Minus(double side) => sum - side + error;

    /// <summary>How far the sum lies outside two bounds; zero inside them.</summary>
    public readonly double Miss(double lower, double upper) => Math.Max(0, Math.Max(-Minus(lower), Minus(upper)));
}
