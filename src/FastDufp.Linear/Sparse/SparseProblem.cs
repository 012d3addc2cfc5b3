using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Sparse;

/// <summary>The numbers of a model, unchecked and always minimised. The arrays may be longer than the counts.</summary>
internal sealed class SparseProblem
{
    public double[] Cost = [];
    public double[] Lower = [];
    public double[] Upper = [];
    public bool[] IsInteger = [];
    public double[] RowLower = [];
    public double[] RowUpper = [];
    public double Constant;

    public SparseLists Columns { get; private set; } = new();

    public int ColumnCount => Columns.Count;

    public int RowCount { get; private set; }

    /// <summary>Adds a column without entries, with room for so many.</summary>
    public int AddColumn(double cost, double lower, double upper, bool isInteger, int room)
    {
        int column = Columns.AddList(room);
        if (column == Cost.Length)
        {
            int size = (2 * column) + 16;
            Array.Resize(ref Cost, size);
            Array.Resize(ref Lower, size);
            Array.Resize(ref Upper, size);
            Array.Resize(ref IsInteger, size);
        }

        (Cost[column], Lower[column], Upper[column], IsInteger[column]) = (cost, lower, upper, isInteger);
        return column;
    }

    public int AddRow(
        double lower,
        double upper,
        ReadOnlySpan<int> columns = default,
        ReadOnlySpan<double> values = default
    )
    {
        int row = RowCount++;
        if (row == RowLower.Length)
        {
            Array.Resize(ref RowLower, (2 * row) + 16);
            Array.Resize(ref RowUpper, (2 * row) + 16);
        }

        (RowLower[row], RowUpper[row]) = (lower, upper);
        for (int k = 0; k < columns.Length; k++)
        {
            if (values[k] != 0)
            {
                Columns.Append(columns[k], row, values[k]);
            }
        }

        return row;
    }

    /// <summary>Removes the marked rows in place. The others keep their order, also within the columns.</summary>
    [MethodImpl(Hot.Loop)]
    public void DropRows(bool[] isGone)
    {
        int[] newRow = new int[RowCount];
        RowCount = 0;
        for (int row = 0; row < newRow.Length; row++)
        {
            (RowLower[RowCount], RowUpper[RowCount]) = (RowLower[row], RowUpper[row]);
            newRow[row] = isGone[row] ? -1 : RowCount++;
        }

        (int[] index, double[] value) = (Columns.Index, Columns.Value);
        for (int column = 0; column < ColumnCount; column++)
        {
            int to = Columns.Start[column];
            for (int at = to, end = Columns.End[column]; at < end; at++)
            {
                (index[to], value[to]) = (newRow[index[at]], value[at]);
                to += index[to] >= 0 ? 1 : 0;
            }

            Columns.End[column] = to;
        }
    }

    /// <summary>A copy without the marked rows and columns. Null marks none.</summary>
    [MethodImpl(Hot.Loop)]
    public SparseProblem Without(bool[]? rows, bool[]? columns)
    {
        var copy = new SparseProblem
        {
            Constant = Constant,
            Cost = new double[ColumnCount],
            Lower = new double[ColumnCount],
            Upper = new double[ColumnCount],
            IsInteger = new bool[ColumnCount],
            RowLower = new double[RowCount],
            RowUpper = new double[RowCount],
        };
        copy.Columns.Clear(ColumnCount, Columns.CountEntries());
        int[] newRow = new int[RowCount];
        for (int row = 0; row < RowCount; row++)
        {
            newRow[row] = rows is not null && rows[row] ? -1 : copy.AddRow(RowLower[row], RowUpper[row]);
        }

        for (int column = 0; column < ColumnCount; column++)
        {
            if (columns is not null && columns[column])
            {
                continue;
            }

            int added = copy.AddColumn(
                Cost[column],
                Lower[column],
                Upper[column],
                IsInteger[column],
                Columns.Length(column)
            );
            for (int at = Columns.Start[column]; at < Columns.End[column]; at++)
            {
                if (newRow[Columns.Index[at]] is >= 0 and int row)
                {
                    copy.Columns.Append(added, row, Columns.Value[at]);
                }
            }
        }

        return copy;
    }

    public SparseProblem Copy() => Without(null, null);

    public SparseLists BuildRows() => new SparseLists().Transpose(Columns, RowCount);

    public double Objective(ReadOnlySpan<double> values)
    {
        double objective = Constant;
        for (int column = 0; column < ColumnCount; column++)
        {
            objective += Cost[column] * values[column];
        }

        return objective;
    }

    [MethodImpl(Hot.Loop)]
    public double[] Activities(ReadOnlySpan<double> values)
    {
        double[] activities = new double[RowCount];
        for (int column = 0; column < ColumnCount; column++)
        {
            if (values[column] != 0)
            {
                Columns.AddTo(column, values[column], activities);
            }
        }

        return activities;
    }

    /// <summary>A copy whose integer columns are fixed at their values.</summary>
    public SparseProblem WithIntegersAt(ReadOnlySpan<double> values)
    {
        SparseProblem rest = Copy();
        for (int column = 0; column < ColumnCount; column++)
        {
            if (IsInteger[column])
            {
                rest.Lower[column] = rest.Upper[column] = values[column];
            }
        }

        return rest;
    }
}
