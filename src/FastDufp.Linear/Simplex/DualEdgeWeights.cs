using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Dual steepest edge (Forrest and Goldfarb, 1992): keeps <see cref="SimplexState.EdgeWeights"/> current. They stand
/// in the state, since they are saved and restored with a basis.
/// </summary>
internal sealed class DualEdgeWeights(SimplexState state)
{
    private const double SmallestWeight = 1e-4;

    private readonly SparseVector edgeColumn = new(state.RowRoom);

    /// <summary>Sets the true weight of the variable whose row is solved.</summary>
    public void Measure(PivotRow row, int leaving) =>
        state.EdgeWeights[leaving] = Math.Max(SmallestWeight, row.Multipliers.SquaredNorm());

    /// <summary>Follows a pivot that is about to happen, whose row and column are solved.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(PivotRow row, int entering, int leaving, double pivot)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Pricing);
        edgeColumn.CopyFrom(row.Multipliers);
        state.Factor.Solve(edgeColumn);
        double[] weights = state.EdgeWeights,
            column = state.Column.Values,
            products = edgeColumn.Values;
        int[] basic = state.Basic,
            nonzeros = state.Column.Index;
        double pivotWeight = weights[leaving] / (pivot * pivot),
            factor = -2 / pivot;
        for (int k = 0, count = state.Column.Count; k < count; k++)
        {
            int position = nonzeros[k];
            double entry = column[position];
            double change = entry * ((pivotWeight * entry) + (factor * products[position]));
            ref double weight = ref weights[basic[position]];
            weight = double.MaxNative(SmallestWeight, weight + change);
        }

        weights[entering] = Math.Max(SmallestWeight, pivotWeight);
    }
}
