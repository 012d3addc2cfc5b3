using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// A problem under presolve, held by rows and by columns. Removed rows and columns keep their numbers, and their
/// entries leave a list only when that is next read, so that long lists are not searched again and again.
/// </summary>
internal sealed class ShrinkingProblem
{
    /// <summary>From this length on, a row is not read again for each of its columns.</summary>
    public const int LongRow = 100;

    public readonly SparseProblem Numbers;
    public readonly List<Reduction> Reductions = [];
    public readonly int[] RowLength;
    public readonly int[] ColumnLength;
    public readonly bool[] RowIsGone;
    public readonly bool[] ColumnIsGone;

    /// <summary>The count of <see cref="Changes"/> when each row last changed.</summary>
    public readonly long[] RowChangedAt;

    /// <summary>Likewise for each column's bounds, cost, entries and locks.</summary>
    public readonly long[] ColumnChangedAt;

    /// <summary>Whether integrality counts. Only values are then carried back, which allows more rules.</summary>
    public readonly bool IsMip;

    public long Changes = 1;
    public long Work;
    public bool IsInfeasible;

    private readonly SparseLists rows;
    private readonly SparseLists columns;
    private readonly ActivityRange[] ranges;
    private readonly bool[] rangeIsKnown;
    private readonly double[] largestChange;
    private readonly LinePool saved = new();
    private readonly SolveLimit limit;
    private long charged;
    private bool isStopped;

    public ShrinkingProblem(SparseProblem problem, bool isMip, SolveLimit limit)
    {
        (IsMip, this.limit) = (isMip, limit);
        Numbers = problem.Copy();
        columns = Numbers.Columns;
        limit.AbandonIfReached();
        rows = Numbers.BuildRows();
        limit.AbandonIfReached();
        RowLength = new int[problem.RowCount];
        ColumnLength = new int[problem.ColumnCount];
        RowIsGone = new bool[problem.RowCount];
        ColumnIsGone = new bool[problem.ColumnCount];
        RowChangedAt = new long[problem.RowCount];
        ColumnChangedAt = new long[problem.ColumnCount];
        ranges = new ActivityRange[problem.RowCount];
        rangeIsKnown = new bool[problem.RowCount];
        largestChange = new double[problem.RowCount];
        (RowsLeft, ColumnsLeft) = (problem.RowCount, problem.ColumnCount);
        for (int row = 0; row < problem.RowCount; row++)
        {
            RowLength[row] = rows.Length(row);
            RowChangedAt[row] = Changes;
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            EntryCount += ColumnLength[column] = columns.Length(column);
            ColumnChangedAt[column] = Changes;
            Numbers.IsInteger[column] &= isMip;
        }
    }

    public int RowsLeft { get; private set; }

    public int ColumnsLeft { get; private set; }

    public int Size => RowsLeft + ColumnsLeft;

    public int EntryCount { get; private set; }

    /// <summary>False once the problem is infeasible or the limit is reached.</summary>
    public bool MayGoOn => (Work - charged < 10_000 || Charge()) && !IsInfeasible;

    /// <summary>Passes the work on to the limit. False if that is reached.</summary>
    public bool Charge()
    {
        if (!isStopped)
        {
            limit.Charge(Work - charged);
            isStopped = limit.IsReached;
            charged = isStopped ? -10_000 : Work;
        }

        return !isStopped;
    }

    /// <summary>The live entries of a row, valid until an entry is added or removed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line Row(int row) => Live(rows, row, RowLength[row], ColumnIsGone);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line Column(int column) => Live(columns, column, ColumnLength[column], RowIsGone);

    /// <summary>A copy that later changes of the matrix leave alone.</summary>
    public Line Save(Line line) => saved.Add(line);

    public double Entry(int row, int column) => columns.Find(column, row) is >= 0 and int at ? columns.Value[at] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEquation(int row) => Numbers.RowLower[row] == Numbers.RowUpper[row];

    public bool IsBinary(int column) =>
        Numbers.IsInteger[column] && Numbers.Lower[column] == 0 && Numbers.Upper[column] == 1;

    /// <summary>The bound that a column meets when it moves up (1) or down (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bound(int column, double direction) => direction > 0 ? Numbers.Upper[column] : Numbers.Lower[column];

    /// <summary>The bound that a row meets when its sum moves up or down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Side(int row, double direction) => direction > 0 ? Numbers.RowUpper[row] : Numbers.RowLower[row];

    /// <summary>Whether the row's range comes without a long pass over its entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RangeIsCheap(int row) => rangeIsKnown[row] || RowLength[row] < LongRow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly ActivityRange Range(int row) => ref rangeIsKnown[row] ? ref ranges[row] : ref FreshRange(row);

    /// <summary>The range without the rounding errors of its updates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly ActivityRange FreshRange(int row)
    {
        ranges[row] = Row(row).Range(Numbers.Lower, Numbers.Upper);
        rangeIsKnown[row] = true;
        return ref ranges[row];
    }

    /// <summary>
    /// Whether a column has no bound in a direction, or a row stops it at least a margin short of that bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int column, double direction, double margin = -1e-11)
    {
        double lower = Numbers.Lower[column],
            upper = Numbers.Upper[column];
        if (double.IsInfinity(direction > 0 ? upper : lower))
        {
            return true;
        }

        Line entries = Column(column);
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            double entry = entries.Value(k);
            if (double.IsFinite(Side(row, direction * entry)) && RangeIsCheap(row))
            {
                Range(row)
                    .Imply(
                        Numbers.RowLower[row],
                        Numbers.RowUpper[row],
                        entry,
                        lower,
                        upper,
                        out double least,
                        out double most
                    );
                if (direction > 0 ? most <= upper - margin : least >= lower + margin)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Counts a row's columns as changed.</summary>
    public void TouchColumns(int row)
    {
        Changes++;
        foreach (int column in Row(row).Indexes)
        {
            ColumnChangedAt[column] = Changes;
        }
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        Numbers.RowLower[row] = lower;
        Numbers.RowUpper[row] = upper;
        RowChangedAt[row] = ++Changes;
    }

    public void ShiftRow(int row, double shift) =>
        SetRowBounds(row, Numbers.RowLower[row] + shift, Numbers.RowUpper[row] + shift);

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
            SetBounds(column, lower, upper);
        }
    }

    public void SetBounds(int column, double lower, double upper)
    {
        CountTerms(column, -1);
        (Numbers.Lower[column], Numbers.Upper[column]) = (lower, upper);
        CountTerms(column, 1);
    }

    [MethodImpl(Hot.Loop)]
    public void RemoveRow(int row)
    {
        Changes++;
        foreach (int column in Row(row).Indexes)
        {
            ColumnLength[column]--;
            ColumnChangedAt[column] = Changes;
        }

        RowIsGone[row] = true;
        EntryCount -= RowLength[row];
        RowsLeft--;
    }

    public void Fix(int column, double value)
    {
        Line entries = IsMip ? default : Save(Column(column));
        Reductions.Add(new FixedColumn(column, value, Numbers.Cost[column], entries));
        RemoveColumn(column, value);
    }

    /// <summary>
    /// Takes a column out at a value, which moves into the rows' bounds and the objective's constant.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void RemoveColumn(int column, double value)
    {
        Line entries = Column(column);
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            RowLength[row]--;
            ShiftRow(row, -entries.Value(k) * value);
            CountTerm(row, column, entries.Value(k), -1);
        }

        Numbers.Constant += Numbers.Cost[column] * value;
        ColumnIsGone[column] = true;
        EntryCount -= entries.Length;
        ColumnsLeft--;
        Changes++;
    }

    [MethodImpl(Hot.Loop)]
    public void AddToEntry(int row, int column, double change)
    {
        int at = columns.Find(column, row);
        double sum = change + (at < 0 ? 0 : columns.Value[at]);

        // An entry carries the rounding of the largest change in its row. What cancels down to that is zero.
        largestChange[row] = Math.Max(largestChange[row], Math.Abs(change));
        double noise = Math.Min(1e-12 * largestChange[row], 1e-8 * Math.Abs(change));
        SetEntry(row, column, at, Math.Abs(sum) > noise ? sum : 0);
    }

    /// <summary>Divides a row's entries, which must all be whole multiples of the divisor.</summary>
    public void DivideEntries(int row, double divisor)
    {
        Line entries = Row(row);
        for (int k = 0; k < entries.Length; k++)
        {
            double entry = Math.Round(entries.Value(k) / divisor);
            rows.Value[rows.Start[row] + k] = columns.Value[columns.Find(entries.Index(k), row)] = entry;
        }

        rangeIsKnown[row] = false;
        RowChangedAt[row] = ++Changes;
    }

    [MethodImpl(Hot.Loop)]
    private void SetEntry(int row, int column, int inColumn, double value)
    {
        RowChangedAt[row] = ColumnChangedAt[column] = ++Changes;
        Work += 40 + ((RowLength[row] + ColumnLength[column]) / 8);
        CountTerm(row, column, inColumn < 0 ? 0 : columns.Value[inColumn], -1);
        CountTerm(row, column, value, 1);
        int growth = (value == 0 ? 0 : 1) - (inColumn < 0 ? 0 : 1);
        if (growth > 0)
        {
            columns.Append(column, row, value);
            rows.Append(row, column, value);
        }
        else if (growth < 0)
        {
            columns.RemoveAt(column, inColumn);
            rows.Remove(row, column);
        }
        else if (value != 0)
        {
            rows.Value[rows.Find(row, column)] = columns.Value[inColumn] = value;
        }

        RowLength[row] += growth;
        ColumnLength[column] += growth;
        EntryCount += growth;
    }

    private void CountTerms(int column, int sign)
    {
        Line entries = Column(column);
        ColumnChangedAt[column] = ++Changes;
        for (int k = 0; k < entries.Length; k++)
        {
            RowChangedAt[entries.Index(k)] = Changes;
            CountTerm(entries.Index(k), column, entries.Value(k), sign);
        }
    }

    // Keeps a long row's range up to date, unless the term is so large that it would leave its rounding error behind.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountTerm(int row, int column, double entry, int sign)
    {
        if (rangeIsKnown[row] && entry != 0)
        {
            double least = entry * Bound(column, -entry),
                greatest = entry * Bound(column, entry);
            ranges[row].AddLeast(least, sign);
            ranges[row].AddGreatest(greatest, sign);
            rangeIsKnown[row] = RowLength[row] > 10 && IsHarmless(least) && IsHarmless(greatest);
        }

        static bool IsHarmless(double term) => Math.Abs(term) < 1e4 || double.IsInfinity(term);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Line Live(SparseLists lists, int list, int length, bool[] isGone)
    {
        if (lists.Length(list) > length)
        {
            Purge(lists, list, length, isGone);
        }

        Work += 10 + (4 * length);
        return new Line(lists.Index, lists.Value, lists.Start[list], length);
    }

    [MethodImpl(Hot.Loop)]
    private static void Purge(SparseLists lists, int list, int length, bool[] isGone)
    {
        for (int at = lists.End[list] - 1; lists.Length(list) > length; at--)
        {
            if (isGone[lists.Index[at]])
            {
                lists.RemoveAt(list, at);
            }
        }
    }
}
