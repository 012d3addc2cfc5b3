using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastDufp.Linear.Profiling;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>One row of the simplex tableau, over the variables that may enter the basis.</summary>
internal sealed class PivotRow(SimplexState state)
{
    private const double Negligible = 1e-13;
    private const int Block = 64;

    public readonly int[] Variables = new int[state.VariableRoom + 1];
    public readonly double[] Entries = new double[state.VariableRoom + 1];

    /// <summary>The row of the basis inverse.</summary>
    public readonly SparseVector Multipliers = new(state.RowRoom);

    public int Count;

    private readonly SparseVector sums = new(state.VariableRoom + Block);

    public void SolveMultipliers(int position)
    {
        Multipliers.Clear();
        Multipliers.Add(position, 1);
        state.Factor.SolveTransposed(Multipliers, leaving: true);
    }

    public void ComputeEntries()
    {
        using var _ = PhaseListener.Enter(EnginePhase.Pricing);
        long entries = state.Rows.Prepare(Multipliers.Nonzeros);
        if (entries * 8 < state.ColumnCount)
        {
            SumFewRows();
            state.Limit.Charge(5 * entries);
        }
        else
        {
            SumManyRows();
            state.Limit.Charge(entries + (state.ColumnCount / 4) + (2L * Count));
        }

        AddLogicals();
    }

    public double EntryOf(int variable) => state.Columns.Dot(variable, Multipliers.Values);

    [MethodImpl(Hot.Loop)]
    public void UpdateDuals(double step)
    {
        double[] dual = state.Dual,
            entries = Entries;
        ReadOnlySpan<int> variables = new(Variables, 0, Count);
        for (int k = 0; k < variables.Length; k++)
        {
            dual[variables[k]] -= step * entries[k];
        }
    }

    // One bit for each of a block's sums that is more than noise.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NonzerosOf(ref double block)
    {
        ulong bits = 0;
        for (int k = 0; k < Block; k += Vector256<double>.Count)
        {
            var sizes = Vector256.Abs(Vector256.LoadUnsafe(ref block, (nuint)k));
            bits |= (ulong)Vector256.GreaterThan(sizes, Vector256.Create(Negligible)).ExtractMostSignificantBits() << k;
        }

        return bits;
    }

    [MethodImpl(Hot.Loop)]
    private void SumFewRows()
    {
        SparseLists rows = state.Rows.Entries;
        foreach (int row in Multipliers.Nonzeros)
        {
            this.sums.Add(
                rows,
                rows.Start[row],
                rows.Start[row] + state.Rows.FrontLength[row],
                Multipliers.Values[row]
            );
        }

        double[] sums = this.sums.Values,
            entries = Entries;
        VariablePlace[] places = state.Places;
        int[] variables = Variables;
        int count = 0;
        foreach (int variable in this.sums.Nonzeros)
        {
            // Every entry is written, and only the wanted ones are counted: a branch here would be mispredicted.
            double sum = entries[count] = sums[variable];
            variables[count] = variable;
            sums[variable] = 0;
            count += (int)places[variable] & (Math.Abs(sum) > Negligible ? 1 : 0);
        }

        (this.sums.Count, Count) = (0, count);
    }

    [MethodImpl(Hot.Loop)]
    private void SumManyRows()
    {
        double[] sums = this.sums.Values,
            entries = Entries;
        SparseLists rows = state.Rows.Entries;
        int[] lengths = state.Rows.FrontLength;
        foreach (int row in Multipliers.Nonzeros)
        {
            rows.AddTo(rows.Start[row], rows.Start[row] + lengths[row], Multipliers.Values[row], sums);
        }

        VariablePlace[] places = state.Places;
        int[] variables = Variables;
        int count = 0;
        for (int first = 0, end = state.ColumnCount; first < end; first += Block)
        {
            for (ulong bits = NonzerosOf(ref sums[first]); bits != 0; bits &= bits - 1)
            {
                int variable = variables[count] = first + BitOperations.TrailingZeroCount(bits);
                entries[count] = sums[variable];
                count += (int)places[variable] & 1;
            }
        }

        Array.Clear(sums, 0, state.ColumnCount);
        Count = count;
    }

    [MethodImpl(Hot.Loop)]
    private void AddLogicals()
    {
        double[] multipliers = Multipliers.Values;
        VariablePlace[] places = state.Places;
        int count = Count,
            first = state.ColumnCount;
        foreach (int row in Multipliers.Nonzeros)
        {
            Variables[count] = first + row;
            count += (int)places[first + row] & (Math.Abs(Entries[count] = multipliers[row]) > Negligible ? 1 : 0);
        }

        Count = count;
    }
}
