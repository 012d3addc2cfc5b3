using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Propagation;

/// <summary>
/// A problem's rows, each side as an inequality "the sum is at most the side", and last of all its objective. The
/// terms that can vary most stand first.
/// </summary>
internal sealed class Inequalities
{
    public readonly SparseLists Rows = new();

    /// <summary>The objective's side is the cutoff, and falls as the search goes on.</summary>
    public readonly double[] Sides;

    /// <summary>For each entry of <see cref="Rows"/>, how far its term can vary within the problem's bounds.</summary>
    public readonly double[] Widths;

    /// <summary>
    /// For each bound's slot, the rows whose least sum it is part of, with the sizes of the entries. These are the rows
    /// that moving away from that bound endangers.
    /// </summary>
    public readonly SparseLists Uses = new();

    public Inequalities(SparseProblem problem, SparseLists rows)
    {
        int columnCount = problem.ColumnCount;
        var sides = new List<double>();
        Rows.Clear(problem.RowCount + 1, rows.CountEntries() + columnCount);
        for (int row = 0; row < problem.RowCount; row++)
        {
            for (int sign = 1; sign >= -1; sign -= 2)
            {
                double side = sign > 0 ? problem.RowUpper[row] : -problem.RowLower[row];
                if (side < double.PositiveInfinity)
                {
                    sides.Add(side);
                    int added = Rows.AddList(rows.Length(row));
                    for (int at = rows.Start[row]; at < rows.End[row]; at++)
                    {
                        Rows.Append(added, rows.Index[at], sign * rows.Value[at]);
                    }
                }
            }
        }

        Objective = Rows.AddList(columnCount);
        for (int column = 0; column < columnCount; column++)
        {
            if (problem.Cost[column] != 0)
            {
                Rows.Append(Objective, column, problem.Cost[column]);
            }
        }

        sides.Add(double.PositiveInfinity);
        Sides = sides.ToArray();
        Widths = new double[Rows.End[Objective]];
        for (int row = 0; row < Count; row++)
        {
            SortByWidth(problem, row);
        }

        ListUses(columnCount);
    }

    public int Objective { get; }

    public int Count => Sides.Length;

    /// <summary>How many rows, the objective aside, moving a column up or down endangers.</summary>
    public int Locks(int column, bool up)
    {
        ReadOnlySpan<int> rows = Uses.Indexes(BoundChange.SlotOf(column, isUpper: !up));
        return rows.Length > 0 && rows[^1] == Objective ? rows.Length - 1 : rows.Length;
    }

    private void SortByWidth(SparseProblem problem, int row)
    {
        int start = Rows.Start[row],
            length = Rows.Length(row);
        bool isSorted = true;
        for (int at = start; at < start + length; at++)
        {
            Widths[at] = Math.Abs(Rows.Value[at]) * (problem.Upper[Rows.Index[at]] - problem.Lower[Rows.Index[at]]);
            isSorted &= at == start || Widths[at] <= Widths[at - 1];
        }

        if (isSorted)
        {
            return;
        }

        int[] columns = Rows.Indexes(row).ToArray(),
            order = new int[length];
        double[] entries = Rows.Values(row).ToArray(),
            widths = Widths.AsSpan(start, length).ToArray();
        for (int k = 0; k < length; k++)
        {
            order[k] = k;
        }

        Array.Sort(widths, order);
        for (int k = 0, at = start + length - 1; k < length; k++, at--)
        {
            (Rows.Index[at], Rows.Value[at], Widths[at]) = (columns[order[k]], entries[order[k]], widths[k]);
        }
    }

    private void ListUses(int columnCount)
    {
        int[] lengths = new int[2 * columnCount];
        for (int at = 0; at < Widths.Length; at++)
        {
            lengths[BoundChange.SlotOf(Rows.Index[at], Rows.Value[at] < 0)]++;
        }

        Uses.Reset(lengths, lengths.Length);
        for (int row = 0; row < Count; row++)
        {
            for (int at = Rows.Start[row]; at < Rows.End[row]; at++)
            {
                Uses.Append(BoundChange.SlotOf(Rows.Index[at], Rows.Value[at] < 0), row, Math.Abs(Rows.Value[at]));
            }
        }
    }
}
