using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Finds lines that are multiples of each other. They have the same fingerprint, and so meet in a table.
/// </summary>
internal sealed class Multiples
{
    private readonly double[] weights;
    private readonly double[] scratch;
    private readonly int[] table;
    private readonly int[] next;
    private readonly int[] fingerprints;

    public Multiples(int lines, int indexes)
    {
        (weights, scratch) = (new double[indexes], new double[indexes]);
        (table, next, fingerprints) = (new int[(2 * lines) + 1], new int[lines], new int[lines]);
        var noise = new Noise();
        for (int index = 0; index < indexes; index++)
        {
            weights[index] = 1 + noise.Next();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, Line entries)
    {
        long bits = BitConverter.DoubleToInt64Bits(Math.Abs(entries.Dot(weights) / entries.Largest()));
        fingerprints[line] = (int)(bits >> 20) & int.MaxValue;
        ref int last = ref table[fingerprints[line] % table.Length];
        (next[line], last) = (last - 1, line + 1);
    }

    /// <summary>The line with the same fingerprint that was added last before this one, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before(int line)
    {
        int other = next[line];
        while (other >= 0 && fingerprints[other] != fingerprints[line])
        {
            other = next[other];
        }

        return other;
    }

    /// <summary>Takes a line out of the table, given the one that <see cref="Before"/> found it from.</summary>
    public void Drop(int line, int later)
    {
        while (next[later] != line)
        {
            later = next[later];
        }

        next[later] = next[line];
    }

    /// <summary>What the second line must be multiplied by to give the first, or NaN.</summary>
    public double Ratio(Line first, Line second)
    {
        if (first.Length != second.Length)
        {
            return double.NaN;
        }

        second.Scatter(scratch);
        double ratio = first.Value(0) / scratch[first.Index(0)];
        bool parallel = double.IsFinite(ratio);
        for (int k = 0; k < first.Length; k++)
        {
            parallel &=
                Math.Abs(first.Value(k) - (ratio * scratch[first.Index(k)])) <= 1e-14 * Math.Abs(first.Value(k));
        }

        second.Erase(scratch);
        return parallel ? ratio : double.NaN;
    }
}
