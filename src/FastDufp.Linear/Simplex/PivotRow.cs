using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>One row of the simplex tableau, over the variables that may enter the basis.</summary>
internal sealed class PivotRow(SimplexState state)
{
    private const double Negligible = 1e-13;

    public readonly int[] Variables = new int[state.VariableCount + 1];
    public readonly double[] Entries = new double[state.VariableCount + 1];

    /// <summary>The row of the basis inverse.</summary>
    public readonly SparseVector Multipliers = new(state.RowCount);

    public int Count;

    private readonly SparseVector sums = new(state.VariableCount);

    public void SolveMultipliers(int position)
    {
        Multipliers.Clear();
        Multipliers.Add(position, 1);
        state.Factor.SolveTransposed(Multipliers, leaving: true);
    }

    public void ComputeEntries()
    {
        using var _ = PhaseListener.Enter(EnginePhase.Pricing);
        long entries = 0;
        for (int k = 0; k < Multipliers.Count; k++)
        {
            entries += state.Rows.Length(Multipliers.Index[k]);
        }

        if (entries * 3 < state.VariableCount)
        {
            SumFewRows();
            state.Limit.Charge(6 * entries);
        }
        else
        {
            SumManyRows();
            state.Limit.Charge(entries + (2L * state.VariableCount));
        }
    }

    public double EntryOf(int variable) => state.Columns.Dot(variable, Multipliers.Values);

    [MethodImpl(Hot.Loop)]
    public void UpdateDuals(double step)
    {
        double[] dual = state.Dual;
        for (int k = 0; k < Count; k++)
        {
            dual[Variables[k]] -= step * Entries[k];
        }
    }

    private void SumFewRows()
    {
        for (int k = 0; k < Multipliers.Count; k++)
        {
            this.sums.Add(state.Rows, Multipliers.Index[k], Multipliers.Values[Multipliers.Index[k]]);
        }

        double[] sums = this.sums.Values;
        VariablePlace[] places = state.Places;
        int count = 0;
        for (int k = 0; k < this.sums.Count; k++)
        {
            int variable = Variables[count] = this.sums.Index[k];
            double sum = Entries[count] = sums[variable];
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
        SparseLists rows = state.Rows;
        for (int k = 0; k < Multipliers.Count; k++)
        {
            rows.AddTo(Multipliers.Index[k], Multipliers.Values[Multipliers.Index[k]], sums);
        }

        VariablePlace[] places = state.Places;
        int[] variables = Variables;
        int count = 0;
        for (int variable = 0; variable < places.Length; variable++)
        {
            // Every entry is written, and only the wanted ones are counted: a branch here would be mispredicted.
            double sum = entries[count] = sums[variable];
            variables[count] = variable;
            count += (int)places[variable] & (Math.Abs(sum) > Negligible ? 1 : 0);
        }

        Array.Clear(sums);
        Count = count;
    }
}
