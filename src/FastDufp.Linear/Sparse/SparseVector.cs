using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastDufp.Linear.Sparse;

/// <summary>A dense array of values, with a list of the places that are not zero.</summary>
internal sealed class SparseVector(int size)
{
    /// <summary>Smaller magnitudes are rounding noise, and are dropped.</summary>
    public const double Negligible = 1e-14;

    // The bits of 2^-351, which stands in for a sum that cancelled, so that its place is not listed twice.
    private const long Cancelled = 0x2A00000000000000;

    // The spare last place is always zero, which lets loops run over retired pivots without a test.
    public readonly double[] Values = new double[size + 1];
    public readonly int[] Index = new int[size + 1];
    public int Count;

    /// <summary>The share of nonzeros in recent results, which predicts the next one's.</summary>
    public double UsualDensity;

    public ReadOnlySpan<int> Nonzeros => new(Index, 0, Count);

    /// <summary>Adds to a value, and returns 1 if its place is yet to be listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Accumulate(ref double value, double change)
    {
        double old = value;
        long sum = BitConverter.DoubleToInt64Bits(old + change);

        // In a network half of all sums cancel, so a branch on that would be mispredicted.
        value = BitConverter.Int64BitsToDouble(sum | (Cancelled & -(sum << 1 == 0 ? 1 : 0)));
        return BitConverter.DoubleToInt64Bits(old) << 1 == 0 ? 1 : 0;
    }

    [MethodImpl(Hot.Loop)]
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
        Index[Count] = index;
        Count += Accumulate(ref Values[index], value);
    }

    public void Add(SparseLists lists, int list, double multiple) =>
        Add(lists, lists.Start[list], lists.End[list], multiple);

    /// <summary>Adds a multiple of a stretch of a pool, whose indexes it must cover: nothing is checked.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(SparseLists lists, int start, int end, double multiple)
    {
        ref int index = ref MemoryMarshal.GetArrayDataReference(lists.Index);
        ref double entry = ref MemoryMarshal.GetArrayDataReference(lists.Value);
        ref int nonzeros = ref MemoryMarshal.GetArrayDataReference(Index);
        ref double values = ref MemoryMarshal.GetArrayDataReference(Values);
        int count = Count;
        for (nint at = start; at < end; at++)
        {
            int target = Unsafe.Add(ref nonzeros, count) = Unsafe.Add(ref index, at);
            count += Accumulate(ref Unsafe.Add(ref values, target), multiple * Unsafe.Add(ref entry, at));
        }

        Count = count;
    }

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(SparseVector other)
    {
        Clear();
        Count = other.Count;
        Array.Copy(other.Index, Index, Count);
        double[] from = other.Values,
            to = Values;
        foreach (int index in Nonzeros)
        {
            to[index] = from[index];
        }
    }

    /// <summary>Lists the nonzeros anew, after so many of the <see cref="Values"/> were written directly.</summary>
    [MethodImpl(Hot.Loop)]
    public void Reindex(int length)
    {
        Span<double> values = new(Values, 0, length);
        int[] nonzeros = Index;
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            int isNonzero = Math.Abs(values[i]) <= Negligible ? 0 : 1;
            values[i] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(values[i]) & -isNonzero);
            nonzeros[count] = i;
            count += isNonzero;
        }

        Count = count;
    }

    /// <summary>Drops the listed values that are only noise.</summary>
    [MethodImpl(Hot.Loop)]
    public void Prune()
    {
        double[] values = Values;
        int[] nonzeros = Index;
        int count = 0;
        foreach (int i in Nonzeros)
        {
            int isNonzero = Math.Abs(values[i]) <= Negligible ? 0 : 1;
            values[i] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(values[i]) & -isNonzero);
            nonzeros[count] = i;
            count += isNonzero;
        }

        Count = count;
    }

    [MethodImpl(Hot.Loop)]
    public double SquaredNorm()
    {
        double sum = 0;
        double[] values = Values;
        foreach (int index in Nonzeros)
        {
            sum += values[index] * values[index];
        }

        return sum;
    }

    public void RecordDensity() => UsualDensity = (0.9 * UsualDensity) + (0.1 * Count / (size + 1));
}
