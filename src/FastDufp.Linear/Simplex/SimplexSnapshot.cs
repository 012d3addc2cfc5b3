using FastDufp.Linear.Factorization;

namespace FastDufp.Linear.Simplex;

/// <summary>A copy of a basis with its factors, to come back to after a trial without factoring again.</summary>
internal sealed class SimplexSnapshot(SimplexState state)
{
    private readonly Place[] _places = new Place[state.VariableCount];
    private readonly int[] _basic = new int[state.RowCount];
    private readonly double[] _weights = new double[state.RowCount];
    private readonly double[] _values = new double[state.VariableCount];
    private readonly double[] _duals = new double[state.VariableCount];
    private readonly BasisFactor _factor = new(state.RowCount);

    public SimplexState State => state;

    public void Save()
    {
        Array.Copy(state.Places, _places, _places.Length);
        Array.Copy(state.Value, _values, _values.Length);
        Array.Copy(state.Dual, _duals, _duals.Length);
        _factor.CopyFrom(state.Factor);
        for (int position = 0; position < _basic.Length; position++)
        {
            _weights[position] = state.EdgeWeights[_basic[position] = state.Basic[position]];
        }
    }

    public void Restore()
    {
        Array.Copy(_places, state.Places, _places.Length);
        Array.Copy(_values, state.Value, _values.Length);
        Array.Copy(_duals, state.Dual, _duals.Length);
        state.Factor.CopyFrom(_factor);
        state.IsFactored = true;
        for (int position = 0; position < _basic.Length; position++)
        {
            int variable = state.Basic[position] = _basic[position];
            state.Position[variable] = position;
            state.EdgeWeights[variable] = _weights[position];
        }
    }
}
