using FastDufp.Linear.Factorization;

namespace FastDufp.Linear.Simplex;

/// <summary>A copy of a basis with its factors, to come back to after a trial without factoring again.</summary>
internal sealed class SimplexSnapshot(SimplexState state)
{
    private VariablePlace[] places = [];
    private int[] basic = [];
    private double[] weights = [];
    private double[] values = [];
    private double[] duals = [];
    private BasisFactor factor = new(state.RowRoom);
    private bool dualsAreFresh;

    public SimplexState State => state;

    public void Save()
    {
        Array.Resize(ref places, state.VariableCount);
        Array.Resize(ref basic, state.RowCount);
        Array.Resize(ref weights, state.RowRoom);
        Array.Resize(ref values, state.VariableRoom);
        Array.Resize(ref duals, state.VariableRoom);
        factor = factor.Room == state.RowRoom ? factor : new BasisFactor(state.RowRoom);
        dualsAreFresh = state.DualsAreFresh;
        Array.Copy(state.Places, places, places.Length);
        Array.Copy(state.Value, values, places.Length);
        Array.Copy(state.Dual, duals, places.Length);
        factor.CopyFrom(state.Factor);
        for (int position = 0; position < basic.Length; position++)
        {
            weights[position] = state.EdgeWeights[basic[position] = state.Basic[position]];
        }
    }

    public void Restore()
    {
        Array.Copy(places, state.Places, places.Length);
        Array.Copy(values, state.Value, places.Length);
        Array.Copy(duals, state.Dual, places.Length);
        state.Factor.CopyFrom(factor);
        state.Rows.Invalidate();
        (state.IsFactored, state.DualsAreFresh) = (true, dualsAreFresh);
        for (int position = 0; position < basic.Length; position++)
        {
            int variable = state.Basic[position] = basic[position];
            state.Position[variable] = position;
            state.EdgeWeights[variable] = weights[position];
        }
    }
}
