using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// A problem under presolve, held by rows and by columns. Removed rows and columns keep their numbers, and their
/// entries leave a list only when that is next read, so that long lists are not searched again and again.
/// </summary>
internal sealed class ShrinkingProblem
{
    public readonly SparseProblem Numbers;
    public readonly int[] RowLength;
    public readonly int[] ColumnLength;
    public readonly bool[] RowIsGone;
    public readonly bool[] ColumnIsGone;

    /// <summary>Marks the rows that changed since their owner last cleared the mark.</summary>
    public readonly bool[] RowIsTouched;

    public long Changes;
    public long Work;
    public bool IsInfeasible;

    private readonly SparseLists rows;
    private readonly SparseLists columns;
    private readonly ActivityRange[] ranges;
    private readonly bool[] rangeIsKnown;
    private readonly SolveLimit limit;
    private int reads;

    public ShrinkingProblem(SparseProblem problem, SolveLimit limit)
    {
        this.limit = limit;
        Numbers = problem.Copy();
        columns = Numbers.Columns;
        limit.AbandonIfReached();
        rows = Numbers.BuildRows();
        limit.AbandonIfReached();
        RowLength = new int[problem.RowCount];
        ColumnLength = new int[problem.ColumnCount];
        RowIsGone = new bool[problem.RowCount];
        ColumnIsGone = new bool[problem.ColumnCount];
        RowIsTouched = new bool[problem.RowCount];
        ranges = new ActivityRange[problem.RowCount];
        rangeIsKnown = new bool[problem.RowCount];
        for (int row = 0; row < problem.RowCount; row++)
        {
            RowLength[row] = rows.Length(row);
            RowIsTouched[row] = true;
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            ColumnLength[column] = columns.Length(column);
        }
    }

    /// <summary>The live entries of a row, valid until an entry is added or removed.</summary>
    public Line Row(int row) => Live(rows, row, RowLength[row], ColumnIsGone);

    public Line Column(int column) => Live(columns, column, ColumnLength[column], RowIsGone);

    public bool IsEquation(int row) => Numbers.RowLower[row] == Numbers.RowUpper[row];

    /// <summary>Whether the row's range comes without a long pass over its entries.</summary>
    public bool RangeIsCheap(int row) => rangeIsKnown[row] || RowLength[row] < 100;

    public ActivityRange Range(int row)
    {
        if (!rangeIsKnown[row])
        {
            Row(row);
            ranges[row] = ActivityRange.Of(rows, row, Numbers.Lower, Numbers.Upper);
            rangeIsKnown[row] = true;
        }

        return ranges[row];
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        Numbers.RowLower[row] = lower;
        Numbers.RowUpper[row] = upper;
        Touch(row);
    }

    /// <summary>
    /// Narrows a column's bounds. Bounds that cross by a rounding error meet instead. Where they replace a row, the
    /// column's entry there says what a miss amounts to: 1e-7 from whole is not whole under an entry of 1e7.
    /// </summary>
    public void Tighten(int column, double lower, double upper, double entry = 1)
    {
        double weight = Math.Max(1, Math.Abs(entry));
        double oldLower = Numbers.Lower[column],
            oldUpper = Numbers.Upper[column];
        if (Numbers.IsInteger[column])
        {
            lower = Math.Ceiling(lower - Math.Max(1e-6 / weight, Math.Min(1e-6, 1e-15 * Math.Abs(lower))));
            upper = Math.Floor(upper + Math.Max(1e-6 / weight, Math.Min(1e-6, 1e-15 * Math.Abs(upper))));
        }

        lower = Math.Max(lower, oldLower);
        upper = Math.Min(upper, oldUpper);
        if (lower > upper - (1e-11 / weight))
        {
            IsInfeasible |= lower > upper + 1e-7 + (1e-11 * Math.Abs(upper));
            lower = upper = Math.Min(lower, oldUpper);
        }

        if (lower != oldLower || upper != oldUpper)
        {
            Numbers.Lower[column] = lower;
            Numbers.Upper[column] = upper;
            foreach (int row in Column(column).Indexes)
            {
                Touch(row);
            }
        }
    }

    public void RemoveRow(int row)
    {
        foreach (int column in Row(row).Indexes)
        {
            ColumnLength[column]--;
        }

        RowIsGone[row] = true;
        Changes++;
    }

    /// <summary>
    /// Takes a column out at a value, which moves into the rows' bounds and the objective's constant.
    /// </summary>
    public void RemoveColumn(int column, double value)
    {
        Line entries = Column(column);
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Indexes[k];
            RowLength[row]--;
            ShiftRow(row, -entries.Values[k] * value);
        }

        Numbers.Constant += Numbers.Cost[column] * value;
        ColumnIsGone[column] = true;
        Changes++;
    }

    public void ShiftRow(int row, double shift) =>
        SetRowBounds(row, Numbers.RowLower[row] + shift, Numbers.RowUpper[row] + shift);

    public void AddToEntry(int row, int column, double change)
    {
        Touch(row);
        Work += 20 + ((RowLength[row] + ColumnLength[column]) / 8);
        int inColumn = columns.Find(column, row);
        if (inColumn < 0)
        {
            columns.Append(column, row, change);
            rows.Append(row, column, change);
            RowLength[row]++;
            ColumnLength[column]++;
        }
        else if (Math.Abs(columns.Value[inColumn] + change) > 1e-12 * Math.Abs(change))
        {
            rows.Value[rows.Find(row, column)] = columns.Value[inColumn] += change;
        }
        else
        {
            columns.RemoveAt(column, inColumn);
            rows.Remove(row, column);
            RowLength[row]--;
            ColumnLength[column]--;
        }
    }

    private void Touch(int row)
    {
        RowIsTouched[row] = true;
        rangeIsKnown[row] = false;
        Changes++;
    }

    private Line Live(SparseLists lists, int list, int length, bool[] isGone)
    {
        if (++reads % 4096 == 0)
        {
            limit.AbandonIfReached();
        }

        for (int at = lists.End[list] - 1; lists.Length(list) > length; at--)
        {
            if (isGone[lists.Index[at]])
            {
                lists.RemoveAt(list, at);
            }
        }

        Work += 10 + (4 * length);
        return new Line(lists.Index, lists.Value, lists.Start[list], length);
    }
}
