namespace FastDufp.Linear.Exact;

/// <summary>
/// An order of a basis's columns in which its triangular parts cause no fill: first the columns that are alone in a
/// row, then the tangled rest, and last those that have one row left.
/// </summary>
internal sealed class PivotOrder
{
    private readonly List<ExactColumn> columns;
    private readonly List<int>[] columnsOfRow;
    private readonly int[] columnCounts;
    private readonly Queue<int> singleRows;
    private readonly Queue<int> singleColumns;

    public PivotOrder(List<ExactColumn> columns, bool[] isOpen)
    {
        this.columns = columns;
        columnsOfRow = [.. isOpen.Select(_ => new List<int>())];
        columnCounts = new int[columns.Count];
        RowCounts = new int[isOpen.Length];
        for (int column = 0; column < columns.Count; column++)
        {
            foreach (int row in columns[column].Rows.Where(row => isOpen[row]))
            {
                columnsOfRow[row].Add(column);
                columnCounts[column]++;
                RowCounts[row]++;
            }
        }

        singleRows = new(Enumerable.Range(0, isOpen.Length).Where(row => RowCounts[row] == 1));
        singleColumns = new(Enumerable.Range(0, columns.Count).Where(column => columnCounts[column] == 1));
        Arrange();
    }

    /// <summary>Each column with the row of its pivot, which is -1 in the tangled part.</summary>
    public List<(int Column, int Row)> Pivots { get; } = [];

    /// <summary>The entries of each row in the tangled part.</summary>
    public int[] RowCounts { get; }

    private void Arrange()
    {
        var last = new Stack<(int Column, int Row)>();
        while (singleRows.Count + singleColumns.Count > 0)
        {
            if (singleRows.TryDequeue(out int row))
            {
                if (RowCounts[row] == 1)
                {
                    Pivots.Add(Take(columnsOfRow[row].First(column => columnCounts[column] > 0), row));
                }
            }
            else if (singleColumns.Dequeue() is var column && columnCounts[column] == 1)
            {
                last.Push(Take(column, columns[column].Rows.First(other => RowCounts[other] > 0)));
            }
        }

        IEnumerable<int> tangled = Enumerable.Range(0, columns.Count).Where(column => columnCounts[column] > 0);
        Pivots.AddRange(tangled.OrderBy(column => columnCounts[column]).Select(column => (column, -1)));
        Pivots.AddRange(last);
    }

    private (int Column, int Row) Take(int column, int row)
    {
        columnCounts[column] = RowCounts[row] = 0;
        CountDown(columns[column].Rows, RowCounts, singleRows);
        CountDown(columnsOfRow[row], columnCounts, singleColumns);
        return (column, row);
    }

    private static void CountDown(IEnumerable<int> lines, int[] counts, Queue<int> singles)
    {
        foreach (int line in lines)
        {
            if (counts[line] > 0 && --counts[line] == 1)
            {
                singles.Enqueue(line);
            }
        }
    }
}
