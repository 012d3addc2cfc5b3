using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Sparse;

/// <summary>A dense array of values, with a list of the places that are not zero.</summary>
internal sealed class SparseVector(int size)
{
    /// <summary>Smaller magnitudes are rounding noise, and are dropped.</summary>
    public const double Negligible = 1e-14;

    // Stands in for a sum that cancelled, so that its place is not listed twice.
    private const double Cancelled = 1e-100;

    // The spare last place is always zero, which lets loops run over retired pivots without a test.
    public readonly double[] Values = new double[size + 1];
    public readonly int[] Index = new int[size + 1];
    public int Count;

    /// <summary>The share of nonzeros in recent results, which predicts the next one's.</summary>
    public double UsualDensity;

    public ReadOnlySpan<int> Nonzeros => new(Index, 0, Count);

    public void Clear()
    {
        if (Count * 8 > size)
        {
            Array.Clear(Values);
        }
        else
        {
            for (int k = 0; k < Count; k++)
            {
                Values[Index[k]] = 0;
            }
        }

        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        double old = Values[index];
        Index[Count] = index;
        Count += old == 0 ? 1 : 0;
        double sum = old + value;
        Values[index] = sum == 0 ? Cancelled : sum;
    }

    [MethodImpl(Hot.Loop)]
    public void Add(SparseLists lists, int list, double multiple)
    {
        int[] index = lists.Index;
        double[] value = lists.Value;
        for (int at = lists.Start[list], end = lists.End[list]; at < end; at++)
        {
            Add(index[at], multiple * value[at]);
        }
    }

    public void CopyFrom(SparseVector other)
    {
        Clear();
        Count = other.Count;
        for (int k = 0; k < other.Count; k++)
        {
            int index = Index[k] = other.Index[k];
            Values[index] = other.Values[index];
        }
    }

    /// <summary>Lists the nonzeros anew, after <see cref="Values"/> was written directly.</summary>
    public void Reindex()
    {
        int count = 0;
        for (int i = 0; i < size; i++)
        {
            Index[count] = i;
            count += Values[i] != 0 ? 1 : 0;
        }

        Count = count;
    }

    public double SquaredNorm()
    {
        double sum = 0;
        for (int k = 0; k < Count; k++)
        {
            double value = Values[Index[k]];
            sum += value * value;
        }

        return sum;
    }

    public void RecordDensity() => UsualDensity = (0.9 * UsualDensity) + (0.1 * Count / (size + 1));
}
