using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>The entries of one row or column.</summary>
internal readonly struct Line(int[] indexes, double[] values, int start, int length)
{
    public int Length => length;

    public ReadOnlySpan<int> Indexes => new(indexes, start, length);

    public ReadOnlySpan<double> Values => new(values, start, length);

    /// <summary>A copy that later changes of the matrix leave alone.</summary>
    public Line Saved() => new(Indexes.ToArray(), Values.ToArray(), 0, length);

    [MethodImpl(Hot.Loop)]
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
    [MethodImpl(Hot.Loop)]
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

    [MethodImpl(Hot.Loop)]
    public double Largest()
    {
        double largest = 0;
        foreach (double value in Values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }
}
