using FastDufp.Linear.Factorization;

namespace FastDufp.Linear.Simplex;

/// <summary>A copy of a basis with its factors, to come back to after a trial without factoring again.</summary>
internal sealed class SimplexSnapshot(SimplexState state)
{
    private readonly VariablePlace[] places = new VariablePlace[state.VariableCount];
    private readonly int[] basic = new int[state.RowCount];
    private readonly double[] weights = new double[state.RowCount];
    private readonly double[] values = new double[state.VariableCount];
    private readonly double[] duals = new double[state.VariableCount];
    private readonly BasisFactor factor = new(state.RowCount);

    public SimplexState State => state;

    public void Save()
    {
        Array.Copy(state.Places, places, places.Length);
        Array.Copy(state.Value, values, values.Length);
        Array.Copy(state.Dual, duals, duals.Length);
        factor.CopyFrom(state.Factor);
        for (int position = 0; position < basic.Length; position++)
        {
            weights[position] = state.EdgeWeights[basic[position] = state.Basic[position]];
        }
    }

    public void Restore()
    {
        Array.Copy(places, state.Places, places.Length);
        Array.Copy(values, state.Value, values.Length);
        Array.Copy(duals, state.Dual, duals.Length);
        state.Factor.CopyFrom(factor);
        state.IsFactored = true;
        for (int position = 0; position < basic.Length; position++)
        {
            int variable = state.Basic[position] = basic[position];
            state.Position[variable] = position;
            state.EdgeWeights[variable] = weights[position];
        }
    }
}
