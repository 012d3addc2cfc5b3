using FastDufp.Linear.Profiling;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Projected steepest edge (Forrest and Goldfarb, 1992): the squared length of each edge, counting only the variables
/// that were out of the basis at the start. So all weights begin at exactly one, which makes a warm start free.
/// </summary>
internal sealed class PrimalEdgeWeights(SimplexState state)
{
    public readonly double[] Weights = new double[state.VariableRoom];

    private const double SmallestWeight = 1e-2;

    private readonly bool[] isCounted = new bool[state.VariableRoom];
    private readonly SparseVector edge = new(state.RowRoom);

    public void Reset()
    {
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            Weights[variable] = 1;
            isCounted[variable] = state.Places[variable] != VariablePlace.Basic;
        }
    }

    /// <summary>Follows a pivot that is about to happen, whose column is solved.</summary>
    public void Update(PivotRow row, int entering, int position)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Pricing);
        double pivot = state.Column.Values[position],
            weight = (Project() + (isCounted[entering] ? 1 : 0)) / (pivot * pivot);
        state.Factor.SolveTransposed(this.edge);
        SparseLists columns = state.Columns;
        double[] weights = Weights,
            edge = this.edge.Values,
            entries = row.Entries;
        int[] variables = row.Variables;
        double factor = -2 / pivot;
        for (int k = 0, count = row.Count; k < count; k++)
        {
            int variable = variables[k];
            double entry = entries[k];
            weights[variable] = double.MaxNative(
                SmallestWeight,
                weights[variable] + (entry * ((weight * entry) + (factor * columns.Dot(variable, edge))))
            );
        }

        weights[state.Basic[position]] = Math.Max(SmallestWeight, weight);
        state.Limit.Charge((long)row.Count * (4 + (state.EntryCount / state.VariableCount)));
    }

    // Keeps the counted part of the entering column, and returns its squared length.
    private double Project()
    {
        this.edge.Clear();
        double[] column = state.Column.Values,
            edge = this.edge.Values;
        int[] nonzeros = state.Column.Index,
            basic = state.Basic,
            kept = this.edge.Index;
        double squares = 0;
        int count = 0;
        for (int k = 0, end = state.Column.Count; k < end; k++)
        {
            int position = kept[count] = nonzeros[k],
                isCounted = this.isCounted[basic[position]] ? 1 : 0;
            double entry = edge[position] = isCounted * column[position];
            squares += entry * entry;
            count += isCounted;
        }

        this.edge.Count = count;
        return squares;
    }
}
