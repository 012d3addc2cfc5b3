using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Turns a row of the basis inverse into a proof of infeasibility that holds however inexact the factors are.
/// </summary>
internal static class FarkasProof
{
    /// <summary>
    /// The signed multipliers combine the rows into one sum that must be zero. If the bounds keep that sum above zero,
    /// the state gets its ray.
    /// </summary>
    public static bool TryBuild(SimplexState state, SparseVector multipliers, double sign, double[] weights)
    {
        Array.Clear(weights);
        double[] ray = new double[state.RowCount];
        double largest = 0;
        long work = 3L * state.VariableCount;
        for (int k = 0; k < multipliers.Count; k++)
        {
            int row = multipliers.Index[k],
                logical = state.ColumnCount + row;
            double multiplier = sign * multipliers.Values[row];

            // A multiplier that leans on a missing bound is noise, if the proof is one at all.
            if (double.IsFinite(multiplier > 0 ? state.Lower[logical] : state.Upper[logical]))
            {
                ray[row] = -multiplier;
                largest = Math.Max(largest, Math.Abs(multiplier));
                weights[logical] = multiplier;
                work += state.Rows.Entries.AddTo(row, multiplier, weights);
            }
        }

        double least = 0,
            size = 0,
            noise = Math.Max(1e-10, 1e-13 * largest);
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            double weight = weights[variable];
            if (weight != 0)
            {
                double side = weight > 0 ? state.Lower[variable] : state.Upper[variable];
                double term =
                    weight * (double.IsInfinity(side) && Math.Abs(weight) <= noise ? state.Value[variable] : side);
                least += term;
                size += Math.Abs(term);
            }
        }

        state.Limit.Charge(work);
        if (!(least > (0.5 * state.Tolerance) + (1e-13 * size)))
        {
            return false;
        }

        state.SetRay(ray, overRows: true);
        return true;
    }
}
