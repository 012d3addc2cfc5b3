using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// The integer columns that buy capacity for others. They stand in rows such as x + y ≤ 7 u + 31 v, in which nothing is
/// negative.
/// </summary>
internal sealed class Switches
{
    /// <summary>For each column, its switches in one such row, each with the most that a unit of it allows.</summary>
    public readonly SparseLists OfColumn = new();

    private const int MostSwitches = 8;

    private readonly bool[] isCapacity;

    public Switches(Search search)
    {
        SparseProblem problem = search.Problem;
        SparseLists rows = search.Rows;
        isCapacity = new bool[problem.RowCount];
        OfColumn.Reset(new int[problem.ColumnCount], problem.ColumnCount);
        var switches = new List<int>();
        for (int row = 0; row < problem.RowCount; row++)
        {
            double sign = problem.RowUpper[row] == 0 ? 1 : -1;
            bool fits =
                (sign > 0 ? problem.RowUpper : problem.RowLower)[row] == 0
                && problem.RowLower[row] < problem.RowUpper[row];
            switches.Clear();
            for (int at = rows.Start[row]; at < rows.End[row] && fits; at++)
            {
                bool buys = sign * rows.Value[at] < 0;
                fits =
                    search.Domain.RootLower[rows.Index[at]] >= 0
                    && (!buys || (problem.IsInteger[rows.Index[at]] && switches.Count < MostSwitches));
                if (buys)
                {
                    switches.Add(at);
                }
            }

            for (int at = rows.Start[row]; at < rows.End[row] && fits; at++)
            {
                int column = rows.Index[at];
                if (sign * rows.Value[at] > 0 && !search.Domain.IsBinary(column))
                {
                    isCapacity[row] = true;
                    Consider(column, rows, at, switches);
                }
            }
        }

        for (int row = 0; row < problem.RowCount; row++)
        {
            isCapacity[row] = isCapacity[row] || PassOn(search, row, 1) || PassOn(search, row, -1);
        }

        search.Limit.Charge(12L * search.EntryCount);
    }

    public bool IsCapacity(int row) => isCapacity[row];

    // Where a column with switches is the total of others that have none, they are its parts' too.
    private bool PassOn(Search search, int row, int sign)
    {
        SparseLists rows = search.Rows;
        int totalAt = -1;
        bool fits = (sign > 0 ? search.Problem.RowUpper : search.Problem.RowLower)[row] == 0 && rows.Length(row) > 2;
        for (int at = rows.Start[row]; at < rows.End[row] && fits; at++)
        {
            int column = rows.Index[at];
            bool isTotal = sign * rows.Value[at] < 0;
            fits =
                search.Domain.RootLower[column] >= 0
                && isTotal == (OfColumn.Length(column) > 0)
                && !(isTotal && totalAt >= 0);
            totalAt = isTotal ? at : totalAt;
        }

        for (int at = rows.Start[row]; at < rows.End[row] && fits && totalAt >= 0; at++)
        {
            int total = rows.Index[totalAt];
            for (int k = 0; k < OfColumn.Length(total) && at != totalAt; k++)
            {
                double share = -rows.Value[totalAt] / rows.Value[at];
                OfColumn.Append(rows.Index[at], OfColumn.Indexes(total)[k], share * OfColumn.Values(total)[k]);
            }
        }

        return fits && totalAt >= 0;
    }

    // The fewest switches make the strongest cuts.
    private void Consider(int column, SparseLists rows, int at, List<int> switches)
    {
        if (OfColumn.Length(column) == 0 || switches.Count < OfColumn.Length(column))
        {
            OfColumn.End[column] = OfColumn.Start[column];
            switches.ForEach(other => OfColumn.Append(column, rows.Index[other], -rows.Value[other] / rows.Value[at]));
        }
    }
}
