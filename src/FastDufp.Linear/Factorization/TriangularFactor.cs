using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// A permuted triangular matrix, laid out for one direction of solve: each pivot has a list of the later pivots that
/// it changes. Pivots are named by their row. Each solve works in place, and returns the work done.
/// </summary>
internal sealed class TriangularFactor(int room, int spareTurns)
{
    private readonly int[] pivotAt = new int[room + (2 * spareTurns)];
    private readonly int[] turnOf = new int[room];

    // One bit for each turn finds the nonzeros in order, with less work than the usual depth-first search.
    private readonly ulong[] pending = new ulong[((room + (2 * spareTurns)) >> 6) + 5];
    private int size;
    private int firstTurn;
    private int endTurn;
    private int idleCount;

    public SparseLists Entries { get; } = new();

    private ReadOnlySpan<int> BusyPivots => new(pivotAt, firstTurn, endTurn - idleCount - firstTurn);

    /// <summary>
    /// Sets the order of the solve, once the entries are in. Unless lists may grow later, pivots that change no other
    /// go last, where a dense solve handles them without a branch.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void SetOrder(int[] pivots, bool reversed, bool listsMayGrow = false)
    {
        int[] start = Entries.Start,
            end = Entries.End;
        int size = this.size = Entries.Count,
            front = firstTurn = spareTurns,
            back = endTurn = spareTurns + size;
        for (int k = 0; k < size; k++)
        {
            int pivot = pivots[reversed ? size - 1 - k : k],
                isBusy = listsMayGrow | (end[pivot] > start[pivot]) ? 1 : 0;
            back -= 1 - isBusy;
            pivotAt[turnOf[pivot] = back + (isBusy * (front - back))] = pivot;
            front += isBusy;
        }

        idleCount = endTurn - back;
    }

    public void MoveFirst(int pivot) => Move(pivot, --firstTurn);

    public void MoveLast(int pivot) => Move(pivot, endTurn++);

    public void CopyFrom(TriangularFactor other)
    {
        Entries.CopyFrom(other.Entries);
        (size, firstTurn, endTurn, idleCount) = (other.size, other.firstTurn, other.endTurn, other.idleCount);
        Array.Copy(other.pivotAt, firstTurn, pivotAt, firstTurn, endTurn - firstTurn);
        Array.Copy(other.turnOf, turnOf, size);
    }

    /// <summary>Solves with a diagonal of ones, and keeps no list of nonzeros.</summary>
    [MethodImpl(Hot.Loop)]
    public int SolveUnitDense(double[] values)
    {
        SparseLists entries = Entries;
        int work = size - idleCount;
        foreach (int pivot in BusyPivots)
        {
            double value = values[pivot];
            if (Math.Abs(value) > SparseVector.Negligible)
            {
                work += 4 + entries.AddTo(pivot, -value, values);
            }
        }

        return work;
    }

    /// <summary>Solves with a diagonal of ones. Sums that cancel stay listed.</summary>
    [MethodImpl(Hot.Loop)]
    public int SolveUnitSparse(SparseVector vector)
    {
        ref double values = ref MemoryMarshal.GetArrayDataReference(vector.Values);
        ref int nonzeros = ref MemoryMarshal.GetArrayDataReference(vector.Index);
        ref ulong pending = ref MemoryMarshal.GetArrayDataReference(this.pending);
        ref int turnOf = ref MemoryMarshal.GetArrayDataReference(this.turnOf);
        ref int index = ref MemoryMarshal.GetArrayDataReference(Entries.Index);
        ref double entry = ref MemoryMarshal.GetArrayDataReference(Entries.Value);
        int count = vector.Count,
            busyEnd = endTurn - idleCount,
            work = count;
        foreach (int pivot in vector.Nonzeros)
        {
            int turn = Unsafe.Add(ref turnOf, pivot);
            Unsafe.Add(ref pending, turn >> 6) |= (turn < busyEnd ? 1UL : 0) << turn;
        }

        for (int word = 0, lastWord = busyEnd >> 6; word <= lastWord; word++)
        {
            for (ulong bits; (bits = Unsafe.Add(ref pending, word)) != 0;)
            {
                Unsafe.Add(ref pending, word) = bits & (bits - 1);
                int pivot = pivotAt[(word << 6) + BitOperations.TrailingZeroCount(bits)];
                double value = Unsafe.Add(ref values, pivot);
                if (!(Math.Abs(value) > SparseVector.Negligible))
                {
                    continue;
                }

                int first = Entries.Start[pivot],
                    last = Entries.End[pivot];
                work += 4 + last - first;
                for (nint at = first; at < last; at++)
                {
                    int target = Unsafe.Add(ref nonzeros, count) = Unsafe.Add(ref index, at);
                    int turn = Unsafe.Add(ref turnOf, target);
                    count += SparseVector.Accumulate(
                        ref Unsafe.Add(ref values, target),
                        -value * Unsafe.Add(ref entry, at)
                    );
                    Unsafe.Add(ref pending, turn >> 6) |= (turn < busyEnd ? 1UL : 0) << turn;
                }
            }
        }

        vector.Count = count;
        return (2 * work) + (busyEnd >> 6);
    }

    /// <summary>Solves, given the reciprocals of the diagonal. It lists the nonzeros anew.</summary>
    [MethodImpl(Hot.Loop)]
    public int SolveDense(SparseVector vector, double[] reciprocals)
    {
        double[] values = vector.Values;
        int[] nonzeros = vector.Index;
        SparseLists entries = Entries;
        int count = 0,
            work = size;
        foreach (int pivot in BusyPivots)
        {
            double value = values[pivot];
            if (Math.Abs(value) > SparseVector.Negligible)
            {
                values[pivot] = value *= reciprocals[pivot];
                nonzeros[count++] = pivot;
                work += entries.AddTo(pivot, -value, values);
            }
            else
            {
                values[pivot] = 0;
            }
        }

        vector.Count = count;
        SolveIdle(vector, reciprocals);
        return work + (4 * vector.Count);
    }

    /// <summary>Solves, given the reciprocals of the diagonal, in time that grows with the nonzeros.</summary>
    [MethodImpl(Hot.Loop)]
    public int SolveSparse(SparseVector vector, double[] reciprocals)
    {
        ref double values = ref MemoryMarshal.GetArrayDataReference(vector.Values);
        ref ulong pending = ref MemoryMarshal.GetArrayDataReference(this.pending);
        ref int turnOf = ref MemoryMarshal.GetArrayDataReference(this.turnOf);
        ref int index = ref MemoryMarshal.GetArrayDataReference(Entries.Index);
        ref double entry = ref MemoryMarshal.GetArrayDataReference(Entries.Value);
        int[] nonzeros = vector.Index,
            start = Entries.Start,
            end = Entries.End;
        foreach (int pivot in vector.Nonzeros)
        {
            int turn = Unsafe.Add(ref turnOf, pivot);
            Unsafe.Add(ref pending, turn >> 6) |= 1UL << turn;
        }

        int count = 0,
            work = 0;
        for (int word = firstTurn >> 6, lastWord = endTurn >> 6; word <= lastWord; word++)
        {
            ref ulong next = ref Unsafe.Add(ref pending, word);
            if ((next | Unsafe.Add(ref next, 1) | Unsafe.Add(ref next, 2) | Unsafe.Add(ref next, 3)) == 0)
            {
                word += 3;
                continue;
            }

            for (ulong bits; (bits = next) != 0;)
            {
                next = bits & (bits - 1);
                int pivot = pivotAt[(word << 6) + BitOperations.TrailingZeroCount(bits)];
                double value = Unsafe.Add(ref values, pivot);
                if (!(Math.Abs(value) > SparseVector.Negligible))
                {
                    Unsafe.Add(ref values, pivot) = 0;
                    continue;
                }

                Unsafe.Add(ref values, pivot) = value *= reciprocals[pivot];
                nonzeros[count++] = pivot;
                int first = start[pivot],
                    last = end[pivot];
                work += last - first;
                for (nint at = first; at < last; at++)
                {
                    int target = Unsafe.Add(ref index, at);
                    int turn = Unsafe.Add(ref turnOf, target);
                    Unsafe.Add(ref values, target) -= value * Unsafe.Add(ref entry, at);
                    Unsafe.Add(ref pending, turn >> 6) |= 1UL << turn;
                }
            }
        }

        vector.Count = count;
        return (2 * work) + (8 * count) + (size >> 7);
    }

    [MethodImpl(Hot.Loop)]
    private void SolveIdle(SparseVector vector, double[] reciprocals)
    {
        double[] values = vector.Values;
        int[] nonzeros = vector.Index;
        int count = vector.Count;
        foreach (int pivot in new ReadOnlySpan<int>(pivotAt, endTurn - idleCount, idleCount))
        {
            double value = values[pivot];
            int isNonzero = Math.Abs(value) > SparseVector.Negligible ? 1 : 0;
            values[pivot] = value * isNonzero * reciprocals[pivot];
            nonzeros[count] = pivot;
            count += isNonzero;
        }

        vector.Count = count;
    }

    private void Move(int pivot, int turn)
    {
        // The old turn now names the vector's spare place, which is always zero.
        pivotAt[turnOf[pivot]] = size;
        pivotAt[turnOf[pivot] = turn] = pivot;
    }
}
