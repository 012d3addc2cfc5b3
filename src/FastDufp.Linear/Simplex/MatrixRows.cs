using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// The scaled matrix by rows, without the logicals. Each row has a front part that holds all columns that may enter the
/// basis, so that pricing can skip the rest. Basic and fixed columns leave the front only once they have cost more than
/// sorting them out does, since many soon come back.
/// </summary>
internal sealed class MatrixRows(SimplexState state, SparseLists store)
{
    public readonly SparseLists Entries = store;

    /// <summary>For each row, the length of its front part.</summary>
    public int[] FrontLength = [];

    private bool[] isInFront = [];
    private bool needsReview;
    private long frontEntries;
    private long idleEntries;
    private double waste;

    /// <summary>Follows the state's columns, whose first rows and columns are here already.</summary>
    public void Extend(int oldRows, int oldColumns)
    {
        Array.Resize(ref FrontLength, state.RowRoom);
        Array.Resize(ref isInFront, state.VariableRoom);
        Array.Clear(isInFront, oldColumns, isInFront.Length - oldColumns);
        needsReview = true;
        SparseLists columns = state.Columns;
        if (oldColumns == 0)
        {
            Entries.Transpose(columns, state.RowCount, lists: state.ColumnCount);
            Array.Clear(FrontLength);
            return;
        }

        Entries.InsertLists(oldRows, state.RowCount - oldRows);
        for (int column = state.RowCount > oldRows ? 0 : oldColumns; column < state.ColumnCount; column++)
        {
            for (
                int at = columns.End[column] - 1;
                at >= columns.Start[column] && (column >= oldColumns || columns.Index[at] >= oldRows);
                at--
            )
            {
                Entries.Append(columns.Index[at], column, columns.Value[at]);
            }
        }

        for (int row = oldRows; row < state.RowCount; row++)
        {
            SortOut(row);
        }
    }

    /// <summary>Says that variables have changed places, other than by pivots.</summary>
    public void Invalidate() => needsReview = true;

    public void FollowPivot(int entering, int leaving)
    {
        idleEntries += isInFront[entering] ? state.Columns.Length(entering) : 0;
        if (leaving < state.ColumnCount && MayEnter(leaving))
        {
            idleEntries -= isInFront[leaving] ? state.Columns.Length(leaving) : 0;
            BringForward(leaving);
        }
    }

    /// <summary>Makes the front parts ready, and returns their length over the given rows.</summary>
    [MethodImpl(Hot.Loop)]
    public long Prepare(ReadOnlySpan<int> rows)
    {
        if (needsReview)
        {
            Review();
        }

        if (waste > 4 * ((double)state.EntryCount + state.VariableCount))
        {
            SortOutAll();
        }

        long entries = 0;
        foreach (int row in rows)
        {
            entries += FrontLength[row];
        }

        waste += entries * (double)idleEntries / (frontEntries + 1);
        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayEnter(int column) => ((int)state.Places[column] & 1) != 0;

    [MethodImpl(Hot.Loop)]
    private void Review()
    {
        ReadOnlySpan<VariablePlace> places = new(state.Places, 0, state.ColumnCount);
        int[] start = state.Columns.Start,
            end = state.Columns.End;
        bool[] isInFront = this.isInFront;
        long front = 0,
            idle = 0,
            missing = 0;
        for (int column = 0; column < places.Length; column++)
        {
            int length = end[column] - start[column],
                mayEnter = (int)places[column] & 1,
                inFront = isInFront[column] ? 1 : 0;
            front += length & -inFront;
            idle += length & -(inFront & ~mayEnter);
            missing += length & -(mayEnter & ~inFront);
        }

        (needsReview, frontEntries, idleEntries) = (false, front, idle);
        if (missing * 8 > state.EntryCount)
        {
            SortOutAll();
            return;
        }

        for (int column = 0; missing > 0; column++)
        {
            if (MayEnter(column) & !isInFront[column])
            {
                BringForward(column);
                missing -= end[column] - start[column];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void BringForward(int column)
    {
        if (isInFront[column])
        {
            return;
        }

        isInFront[column] = true;
        frontEntries += state.Columns.Length(column);
        state.Limit.Charge(10L * state.Columns.Length(column));
        int[] index = Entries.Index;
        double[] value = Entries.Value;
        foreach (int row in state.Columns.Indexes(column))
        {
            int to = Entries.Start[row] + FrontLength[row]++,
                from = Array.IndexOf(index, column, to, Entries.End[row] - to);
            (index[from], index[to]) = (index[to], column);
            (value[from], value[to]) = (value[to], value[from]);
        }
    }

    private void SortOutAll()
    {
        (frontEntries, idleEntries, waste) = (0, 0, 0);
        for (int column = 0; column < state.ColumnCount; column++)
        {
            isInFront[column] = MayEnter(column);
        }

        for (int row = 0; row < state.RowCount; row++)
        {
            frontEntries += SortOut(row);
        }

        state.Limit.Charge(2L * state.EntryCount);
    }

    [MethodImpl(Hot.Loop)]
    private int SortOut(int row)
    {
        Span<int> index = Entries.Indexes(row);
        Span<double> value = Entries.Values(row);
        bool[] isInFront = this.isInFront;
        int front = 0;
        for (int at = 0; at < index.Length; at++)
        {
            int column = index[at];
            (index[at], index[front]) = (index[front], column);
            (value[at], value[front]) = (value[front], value[at]);
            front += isInFront[column] ? 1 : 0;
        }

        return FrontLength[row] = front;
    }
}
