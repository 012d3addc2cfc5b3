using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// A permuted triangular matrix, laid out for one direction of solve: each pivot has a list of the later pivots that
/// it changes. Pivots are named by their row.
/// </summary>
internal sealed class TriangularFactor(int size, int spareTurns)
{
    private const double SparseDensity = 0.2;

    private readonly int[] pivotAt = new int[size + (2 * spareTurns)];
    private readonly int[] turnOf = new int[size];
    private readonly ulong[] pending = new ulong[((size + (2 * spareTurns)) >> 6) + 1];
    private int firstTurn;
    private int endTurn;
    private int idleCount;

    public SparseLists Entries { get; } = new();

    /// <summary>
    /// Sets the order of the solve, once the entries are in. Unless lists may grow later, pivots that change no other
    /// go last, where a dense solve handles them without a branch.
    /// </summary>
    public void SetOrder(int[] pivots, bool reversed, bool listsMayGrow = false)
    {
        firstTurn = spareTurns;
        endTurn = spareTurns + size;
        int front = firstTurn,
            back = endTurn;
        for (int k = 0; k < size; k++)
        {
            int pivot = pivots[reversed ? size - 1 - k : k];
            int turn = turnOf[pivot] = listsMayGrow || Entries.End[pivot] > Entries.Start[pivot] ? front++ : --back;
            pivotAt[turn] = pivot;
        }

        idleCount = endTurn - back;
    }

    public void MoveFirst(int pivot) => Move(pivot, --firstTurn);

    public void MoveLast(int pivot) => Move(pivot, endTurn++);

    public void CopyFrom(TriangularFactor other)
    {
        Entries.CopyFrom(other.Entries);
        (firstTurn, endTurn, idleCount) = (other.firstTurn, other.endTurn, other.idleCount);
        Array.Copy(other.pivotAt, firstTurn, pivotAt, firstTurn, endTurn - firstTurn);
        Array.Copy(other.turnOf, turnOf, size);
    }

    /// <summary>Solves in place, given the reciprocals of the diagonal, and returns the work done.</summary>
    public int Solve(SparseVector vector, double[] reciprocals) =>
        vector.UsualDensity < SparseDensity && vector.Count < SparseDensity * size
            ? SolveSparse(vector, reciprocals)
            : SolveDense(vector, reciprocals);

    private void Move(int pivot, int turn)
    {
        // The old turn now names the vector's spare place, which is always zero.
        pivotAt[turnOf[pivot]] = size;
        pivotAt[turnOf[pivot] = turn] = pivot;
    }

    [MethodImpl(Hot.Loop)]
    private int SolveDense(SparseVector vector, double[] reciprocals)
    {
        double[] values = vector.Values;
        int[] nonzeros = vector.Index;
        SparseLists entries = Entries;
        int count = 0,
            work = size;
        foreach (int pivot in new ReadOnlySpan<int>(pivotAt, firstTurn, endTurn - idleCount - firstTurn))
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

        foreach (int pivot in new ReadOnlySpan<int>(pivotAt, endTurn - idleCount, idleCount))
        {
            double value = values[pivot];
            int isNonzero = Math.Abs(value) > SparseVector.Negligible ? 1 : 0;
            values[pivot] = value * isNonzero * reciprocals[pivot];
            nonzeros[count] = pivot;
            count += isNonzero;
        }

        vector.Count = count;
        return work + (4 * count);
    }

    // One bit for each turn finds the nonzeros in order, with less work than the usual depth-first search.
    [MethodImpl(Hot.Loop)]
    private int SolveSparse(SparseVector vector, double[] reciprocals)
    {
        ref double values = ref MemoryMarshal.GetArrayDataReference(vector.Values);
        ref ulong pending = ref MemoryMarshal.GetArrayDataReference(this.pending);
        ref int turnOf = ref MemoryMarshal.GetArrayDataReference(this.turnOf);
        ref int index = ref MemoryMarshal.GetArrayDataReference(Entries.Index);
        ref double entry = ref MemoryMarshal.GetArrayDataReference(Entries.Value);
        int[] nonzeros = vector.Index,
            start = Entries.Start,
            end = Entries.End;
        for (int k = 0; k < vector.Count; k++)
        {
            int turn = this.turnOf[nonzeros[k]];
            Unsafe.Add(ref pending, turn >> 6) |= 1UL << turn;
        }

        int count = 0,
            work = 0;
        for (int word = firstTurn >> 6, lastWord = endTurn >> 6; word <= lastWord; word++)
        {
            for (ulong bits; (bits = Unsafe.Add(ref pending, word)) != 0;)
            {
                Unsafe.Add(ref pending, word) = bits & (bits - 1);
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
        return (2 * work) + (8 * count) + (size >> 6);
    }
}
