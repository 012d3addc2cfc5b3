using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Finds the sums of rows that are worth rounding: rows of the tableau, and short paths through continuous columns.
/// </summary>
internal sealed class RowSums(Search search, CutPoint point, CutPool pool)
{
    private const int LongestPath = 6;
    private const int MostTableauRows = 200;

    private readonly MixedIntegerRounding rounding = new(point, pool, search.Limit);
    private readonly SparseVector sum = new(point.Values.Length);

    public void SeparateTableau(double workEnd)
    {
        SimplexState state = search.Lp.State;
        SparseVector multipliers = search.Lp.Row.Multipliers;
        var sources = new List<int>();
        foreach (int variable in state.Basic)
        {
            if (point.IsInteger[variable] && WholeNumbers.Distance(point.Values[variable]) > 0.01)
            {
                sources.Add(variable);
            }
        }

        // A short row of the basis inverse and a value far from whole promise a deep cut.
        double Promise(int variable) =>
            WholeNumbers.Distance(point.Values[variable])
            / (Math.Sqrt(state.EdgeWeights[variable]) * state.Scales[variable]);
        sources.Sort((first, second) => Promise(second).CompareTo(Promise(first)));
        for (
            int source = 0;
            source < Math.Min(sources.Count, MostTableauRows) && !search.Limit.IsPast(workEnd);
            source++
        )
        {
            search.Lp.Row.SolveMultipliers(state.Position[sources[source]]);
            sum.Clear();
            for (int k = 0; k < multipliers.Count; k++)
            {
                int row = multipliers.Index[k];
                if (Math.Abs(multipliers.Values[row]) > 1e-10)
                {
                    point.AddRow(
                        sum,
                        row,
                        multipliers.Values[row] * state.Scales[sources[source]] / state.Scales[point.ColumnCount + row]
                    );
                    search.Limit.Charge(4L * point.Rows.Length(row));
                }
            }

            SeparateBothWays();
        }
    }

    public void SeparatePaths(double workEnd)
    {
        int rows = search.Problem.RowCount,
            first = search.Run.Noise.Next(rows);
        for (int k = 0; k < rows && !search.Limit.IsPast(workEnd); k++)
        {
            int row = (first + k) % rows;
            if (point.Room(point.ColumnCount + row) < 1e-6)
            {
                sum.Clear();
                point.AddRow(sum, row, 1);
                for (int length = 1; !SeparateBothWays() && length < LongestPath && Extend(); length++)
                {
                    search.Limit.Charge(10L * sum.Count);
                }
            }
        }
    }

    private bool SeparateBothWays() => rounding.Separate(sum, 1) | rounding.Separate(sum, -1);

    // Cancels the continuous column that lies furthest from its bounds, since that one weakens the cut most.
    private bool Extend()
    {
        SparseLists columns = point.Problem.Columns;
        int bestAt = -1,
            bestColumn = -1;
        double furthest = 1e-6;
        for (int k = 0; k < sum.Count; k++)
        {
            int column = sum.Index[k];
            if (
                column < point.ColumnCount
                && !point.IsInteger[column]
                && Math.Abs(sum.Values[column]) > 1e-9
                && point.Room(column) > furthest
                && TightRowOf(column) is >= 0 and int at
            )
            {
                (bestAt, bestColumn, furthest) = (at, column, point.Room(column));
            }
        }

        if (bestAt >= 0)
        {
            point.AddRow(sum, columns.Index[bestAt], -sum.Values[bestColumn] / columns.Value[bestAt]);
        }

        return bestAt >= 0;
    }

    // The place in the column of a tight row of the problem that is not yet in the sum, or -1. Short rows are
    // preferred.
    private int TightRowOf(int column)
    {
        SparseLists columns = point.Problem.Columns;
        int best = -1;
        double shortest = double.PositiveInfinity;
        for (int at = columns.Start[column]; at < columns.End[column]; at++)
        {
            int row = columns.Index[at];
            double length = point.Rows.Length(row) * (1 + search.Run.Noise.Next());
            if (
                row < search.Problem.RowCount
                && length < shortest
                && sum.Values[point.ColumnCount + row] == 0
                && point.Room(point.ColumnCount + row) < 1e-6
                && Math.Abs(sum.Values[column] / columns.Value[at]) is > 1e-4 and < 1e4
            )
            {
                (best, shortest) = (at, length);
            }
        }

        search.Limit.Charge(5L * columns.Length(column));
        return best;
    }
}
