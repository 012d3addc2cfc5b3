using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>The entries of one row or column.</summary>
internal readonly struct Line(int[] indexes, double[] values, int start, int length)
{
    public int Length => length;

    public ReadOnlySpan<int> Indexes => new(indexes, start, length);

    public ReadOnlySpan<double> Values => new(values, start, length);

    // Unlike a span, these are quick before the method that calls them is optimised.
    public int Index(int place) => indexes[start + place];

    public double Value(int place) => values[start + place];

    /// <summary>A copy that later changes of the matrix leave alone.</summary>
    public Line Saved() => new(Indexes.ToArray(), Values.ToArray(), 0, length);

    public void CopyTo(int[] toIndexes, double[] toValues, int toStart)
    {
        for (int k = 0; k < length; k++)
        {
            toIndexes[toStart + k] = indexes[start + k];
            toValues[toStart + k] = values[start + k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(double[] dense)
    {
        double sum = 0;
        for (int at = start; at < start + length; at++)
        {
            sum += values[at] * dense[indexes[at]];
        }

        return sum;
    }

    /// <summary>The range of the product with a vector that lies between two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ActivityRange Range(double[] lower, double[] upper)
    {
        ActivityRange range = default;
        for (int at = start; at < start + length; at++)
        {
            double atLower = values[at] * lower[indexes[at]],
                atUpper = values[at] * upper[indexes[at]];
            range.AddLeast(double.MinNative(atLower, atUpper), 1);
            range.AddGreatest(double.MaxNative(atLower, atUpper), 1);
        }

        return range;
    }

    public void Scatter(double[] dense)
    {
        for (int at = start; at < start + length; at++)
        {
            dense[indexes[at]] = values[at];
        }
    }

    public void Erase(double[] dense)
    {
        foreach (int index in Indexes)
        {
            dense[index] = 0;
        }
    }

    public double Smallest()
    {
        double smallest = double.PositiveInfinity;
        foreach (double value in Values)
        {
            smallest = Math.Min(smallest, Math.Abs(value));
        }

        return smallest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Largest()
    {
        double largest = 0;
        for (int at = start; at < start + length; at++)
        {
            largest = double.MaxNative(largest, Math.Abs(values[at]));
        }

        return largest;
    }
}
