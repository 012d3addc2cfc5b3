using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>Cuts from single rows, and from short paths of rows through continuous columns.</summary>
internal sealed class PathCuts(Search search, CutPoint point, SumCuts sums)
{
    private const int LongestPath = 6;
    private const double Tolerance = MixedKnapsack.Tolerance;

    private readonly SparseVector sum = sums.Sum;

    public void Separate(double workEnd)
    {
        int rows = search.Lp.State.RowCount,
            first = search.Run.Noise.Next(rows);
        for (int k = 0; k < rows && !search.Limit.IsPast(workEnd); k++)
        {
            int row = (first + k) % rows;
            if (point.Room(point.ColumnCount + row) < Tolerance && IsWorthStarting(row))
            {
                sum.Clear();
                point.AddRow(sum, row, 1);
                for (int length = 1; !sums.SeparateBothWays() && length < LongestPath && Extend(); length++)
                {
                    search.Limit.Charge(10L * sum.Count);
                }
            }
        }
    }

    // A row whose columns all sit on their plain bounds has nothing to round or to cancel.
    private bool IsWorthStarting(int row)
    {
        search.Limit.Charge(10 + (2L * search.ColumnsOf(row).Length));
        foreach (int column in search.ColumnsOf(row))
        {
            if (
                point.Values[column] > point.Lower[column] + Tolerance
                && point.Values[column] < point.Upper[column] - Tolerance
            )
            {
                return true;
            }
        }

        return false;
    }

    // Cancels the continuous column that lies furthest from its bounds, since that one weakens the cut most.
    private bool Extend()
    {
        SparseLists columns = search.Problem.Columns;
        int bestAt = -1,
            bestColumn = -1;
        double furthest = Tolerance;
        foreach (int column in sum.Nonzeros)
        {
            if (
                column < point.ColumnCount
                && (!point.IsInteger[column] || point.Ceilings[column].Exists)
                && Math.Abs(sum.Values[column]) > 1e-9
                && point.Room(column) > furthest
                && NextRowOf(column) is >= 0 and int at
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

    // The place in the column of a row that is not yet in the sum, or -1. Short and tight rows are preferred.
    private int NextRowOf(int column)
    {
        SparseLists columns = search.Problem.Columns;
        int best = -1;
        double shortest = double.PositiveInfinity;
        for (int at = columns.Start[column]; at < columns.End[column]; at++)
        {
            int row = columns.Index[at];
            double length =
                search.Rows.Length(row)
                * (1 + search.Run.Noise.Next())
                * (point.Room(point.ColumnCount + row) < Tolerance ? 1 : 2);
            if (
                length < shortest
                && sum.Values[point.ColumnCount + row] == 0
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
