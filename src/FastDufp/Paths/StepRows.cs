using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>
/// Arithmetic on rows of numbers by step. The rows are too short for the set-up of a library call to pay, and are
/// needed before tiered compilation would have optimised one.
/// </summary>
internal static class StepRows
{
    private static int Width => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> row)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Width <= row.Length; i += Width)
        {
            sums += new Vector<double>(row[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < row.Length; i++)
        {
            sum += row[i];
        }

        return sum;
    }

    /// <summary>Negative infinity for an empty row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Max(ReadOnlySpan<double> row)
    {
        var highest = new Vector<double>(double.NegativeInfinity);
        int i = 0;
        for (; i + Width <= row.Length; i += Width)
        {
            highest = Vector.MaxNative(highest, new Vector<double>(row[i..]));
        }

        double max = double.NegativeInfinity;
        for (int lane = 0; lane < Width; lane++)
        {
            max = double.MaxNative(max, highest[lane]);
        }

        for (; i < row.Length; i++)
        {
            max = double.MaxNative(max, row[i]);
        }

        return max;
    }

    /// <summary>Adds a multiple of <paramref name="row"/> to the start of <paramref name="sums"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<double> row, Span<double> sums, double factor = 1)
    {
        int i = 0;
        for (; i + Width <= row.Length; i += Width)
        {
            (new Vector<double>(sums[i..]) + (factor * new Vector<double>(row[i..]))).CopyTo(sums[i..]);
        }

        for (; i < row.Length; i++)
        {
            sums[i] += factor * row[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> products)
    {
        int i = 0;
        for (; i + Width <= products.Length; i += Width)
        {
            (new Vector<double>(left[i..]) * new Vector<double>(right[i..])).CopyTo(products[i..]);
        }

        for (; i < products.Length; i++)
        {
            products[i] = left[i] * right[i];
        }
    }

    /// <summary>
    /// Writes the part of each demand that does not fit, given the load less the capacity. Returns whether there is
    /// any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Spill(ReadOnlySpan<double> excess, ReadOnlySpan<double> demands, Span<double> spills)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Width <= spills.Length; i += Width)
        {
            var demand = new Vector<double>(demands[i..]);
            var spill = Vector.MinNative(demand, Vector.MaxNative(default, new Vector<double>(excess[i..]) + demand));
            spill.CopyTo(spills[i..]);
            sums += spill;
        }

        double sum = Vector.Sum(sums);
        for (; i < spills.Length; i++)
        {
            sum += spills[i] = double.MinNative(demands[i], double.MaxNative(0, excess[i] + demands[i]));
        }

        return sum > 0;
    }
}
