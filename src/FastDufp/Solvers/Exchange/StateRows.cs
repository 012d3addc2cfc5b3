using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastDufp.Solvers.Exchange;

/// <summary>
/// Arithmetic on rows with a number for each state of a joint move. Bit i of a state is the option that leg i takes.
/// </summary>
internal static class StateRows
{
    /// <summary>Writes, for each state, <paramref name="start"/> plus the terms of its bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteSums(double start, ReadOnlySpan<double> terms, Span<double> sums)
    {
        sums[0] = start;
        int bit = 0;
        for (; bit < terms.Length && 1 << bit < Vector<double>.Count; bit++)
        {
            for (int state = 0; state < 1 << bit; state++)
            {
                sums[(1 << bit) + state] = sums[state] + terms[bit];
            }
        }

        Span<Vector<double>> vectors = Vectors(sums);
        for (int half = 1; bit < terms.Length; bit++, half *= 2)
        {
            var term = new Vector<double>(terms[bit]);
            for (int i = 0; i < half; i++)
            {
                vectors[half + i] = vectors[i] + term;
            }
        }
    }

    /// <summary>Adds <paramref name="price"/> times the part of each amount that is above a threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddAbove(Span<double> amounts, double threshold, double price, Span<double> sums)
    {
        Span<Vector<double>> from = Vectors(amounts),
            to = Vectors(sums);
        for (int i = 0; i < from.Length; i++)
        {
            to[i] += price * Vector.MaxNative(default, from[i] - new Vector<double>(threshold));
        }
    }

    /// <summary>Lets one leg go from either option to either, each state keeping its cheapest way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Switch(Span<double> values, int bit, in Switches costs)
    {
        int stride = 1 << bit;
        if (stride < Vector<double>.Count)
        {
            for (int block = 0; block < values.Length; block += 2 * stride)
            {
                for (int state = block; state < block + stride; state++)
                {
                    (double first, double second) = (values[state], values[state + stride]);
                    values[state] = double.MinNative(first + costs.StayFirst, second + costs.ToFirst);
                    values[state + stride] = double.MinNative(first + costs.ToSecond, second + costs.StaySecond);
                }
            }

            return;
        }

        Span<Vector<double>> vectors = Vectors(values);
        Vector<double> stayFirst = new(costs.StayFirst),
            toFirst = new(costs.ToFirst);
        Vector<double> toSecond = new(costs.ToSecond),
            staySecond = new(costs.StaySecond);
        stride /= Vector<double>.Count;
        for (int block = 0; block < vectors.Length; block += 2 * stride)
        {
            for (int i = block; i < block + stride; i++)
            {
                (Vector<double> first, Vector<double> second) = (vectors[i], vectors[i + stride]);
                vectors[i] = Vector.MinNative(first + stayFirst, second + toFirst);
                vectors[i + stride] = Vector.MinNative(first + toSecond, second + staySecond);
            }
        }
    }

    /// <summary>The state with the least sum of its two numbers; among equals, <paramref name="preferred"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Cheapest(ReadOnlySpan<double> values, ReadOnlySpan<double> others, int preferred)
    {
        (int best, double least) = (preferred, values[preferred] + others[preferred]);
        for (int state = 0; state < values.Length; state++)
        {
            if (values[state] + others[state] < least)
            {
                (best, least) = (state, values[state] + others[state]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Vectors(Span<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);
}

/// <summary>What one leg pays between two steps, by the options that it takes before and after.</summary>
internal readonly record struct Switches(double StayFirst, double ToSecond, double ToFirst, double StaySecond);
