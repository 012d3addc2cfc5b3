using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>Cuts from the rows of the simplex tableau whose basic variables should be whole and are not.</summary>
internal sealed class TableauCuts(Search search, CutPoint point, SumCuts sums)
{
    private const int RowsAtRoot = 200;
    private const int RowsAtNode = 20;

    public void Separate(double workEnd)
    {
        int mostRows = search.Domain.Mark == 0 ? RowsAtRoot : RowsAtNode;
        SimplexState state = search.Lp.State;
        SparseVector multipliers = search.Lp.Row.Multipliers;
        int[] sources = new int[state.RowCount];
        double[] ranks = new double[state.RowCount];
        int count = 0;
        foreach (int variable in state.Basic)
        {
            double distance = WholeNumbers.Distance(point.Values[variable]);
            if (point.IsInteger[variable] && distance > 0.01)
            {
                // A short row of the basis inverse and a value far from whole promise a deep cut.
                double length = Math.Sqrt(state.EdgeWeights[variable]) * state.Scales[variable];
                (sources[count], ranks[count++]) = (variable, -distance * (1 + search.Run.Noise.Next()) / length);
            }
        }

        Array.Sort(ranks, sources, 0, count);
        for (int source = 0; source < Math.Min(count, mostRows) && !search.Limit.IsPast(workEnd); source++)
        {
            search.Lp.Row.SolveMultipliers(state.Position[sources[source]]);
            search.Limit.Charge(state.Factor.TakeWork());
            sums.Sum.Clear();
            foreach (int row in multipliers.Nonzeros)
            {
                if (Math.Abs(multipliers.Values[row]) > 1e-10)
                {
                    double scale = state.Scales[sources[source]] / state.Scales[point.ColumnCount + row];
                    point.AddRow(sums.Sum, row, multipliers.Values[row] * scale);
                }
            }

            sums.SeparateBothWays();
        }
    }
}
