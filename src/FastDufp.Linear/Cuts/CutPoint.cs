using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>A bound of a column that is linear in an integer one.</summary>
internal readonly struct VariableBound(int column, double slope, double constant)
{
    public readonly int Column = column;
    public readonly double Slope = slope;
    public readonly double Constant = constant;

    public bool Exists => Slope != 0;

    public double At(double[] values) => Constant + (Slope * values[Column]);
}

/// <summary>
/// The solution that a round of cuts tries to cut off, with the root's bounds. Its variables are the columns, then the
/// activity of each row of the LP.
/// </summary>
internal sealed class CutPoint
{
    public readonly int ColumnCount;
    public readonly double[] Values;
    public readonly double[] Lower;
    public readonly double[] Upper;
    public readonly bool[] IsInteger;

    // For each column, the variable bounds that are tightest at this point.
    public readonly VariableBound[] Floors;
    public readonly VariableBound[] Ceilings;

    private const double Tie = 1e-9;

    private readonly Search search;
    private readonly Implications implications;
    private readonly List<int> pairRows = [];

    /// <summary>Makes room for an LP of up to so many rows.</summary>
    public CutPoint(Search search, Implications implications, int mostRows)
    {
        (this.search, this.implications, ColumnCount) = (search, implications, search.Problem.ColumnCount);
        int size = ColumnCount + mostRows;
        (Values, Lower, Upper, IsInteger) = (new double[size], new double[size], new double[size], new bool[size]);
        (Floors, Ceilings) = (new VariableBound[size], new VariableBound[size]);
        Array.Copy(search.Problem.IsInteger, IsInteger, ColumnCount);
        for (int row = 0; row < search.Problem.RowCount; row++)
        {
            ReadRow(row);
            if (search.Rows.Length(row) == 2)
            {
                pairRows.Add(row);
            }
        }
    }

    /// <summary>Moves to the LP's present solution.</summary>
    public void Update()
    {
        SparseProblem problem = search.Problem;
        Domain domain = search.Domain;
        SimplexState state = search.Lp.State;
        for (int column = 0; column < ColumnCount; column++)
        {
            // The LP does not know the propagated bounds of continuous columns, so its solution may lie outside them.
            double value = Values[column] = search.Lp.Values[column];
            Lower[column] = (!IsInteger[column] && value < domain.RootLower[column] ? problem.Lower : domain.RootLower)[
                column
            ];
            Upper[column] = (!IsInteger[column] && value > domain.RootUpper[column] ? problem.Upper : domain.RootUpper)[
                column
            ];
        }

        for (int row = 0; row < state.RowCount; row++)
        {
            Values[ColumnCount + row] = -state.Value[ColumnCount + row] * state.Scales[ColumnCount + row];
            if (row >= problem.RowCount)
            {
                ReadRow(row);
            }
        }

        Array.Clear(Floors, 0, ColumnCount);
        Array.Clear(Ceilings, 0, ColumnCount);
        foreach (int row in pairRows)
        {
            ReadPair(row, 0);
            ReadPair(row, 1);
        }

        foreach (int column in search.Lp.Fractional)
        {
            if (IsBinary(column))
            {
                ReadImplications(2 * column);
                ReadImplications((2 * column) + 1);
            }
        }

        search.Limit.Charge((10L * state.VariableCount) + (30L * pairRows.Count));
    }

    public bool IsBinary(int variable) => IsInteger[variable] && Lower[variable] == 0 && Upper[variable] == 1;

    /// <summary>How true a literal is.</summary>
    public double ValueOf(int literal) => literal % 2 == 0 ? Values[literal / 2] : 1 - Values[literal / 2];

    public double RoomBelow(int variable) =>
        Values[variable] - (Floors[variable].Exists ? Floors[variable].At(Values) : Lower[variable]);

    public double RoomAbove(int variable) =>
        (Ceilings[variable].Exists ? Ceilings[variable].At(Values) : Upper[variable]) - Values[variable];

    /// <summary>How far a variable is from its nearest bound, plain or variable.</summary>
    public double Room(int variable) => Math.Min(RoomBelow(variable), RoomAbove(variable));

    /// <summary>Adds a multiple of the identity "row minus its activity is zero" to a sum.</summary>
    public void AddRow(SparseVector sum, int row, double multiple)
    {
        search.AddRow(sum, row, multiple);
        sum.Add(ColumnCount + row, -multiple);
    }

    private void ReadRow(int row)
    {
        double lower = Lower[ColumnCount + row] = search.Lp.Problem.RowLower[row],
            upper = Upper[ColumnCount + row] = search.Lp.Problem.RowUpper[row];
        ReadOnlySpan<int> columns = search.ColumnsOf(row);
        ReadOnlySpan<double> entries = search.EntriesOf(row);
        bool isWhole = lower == Math.Floor(lower) && upper == Math.Floor(upper);
        for (int k = 0; k < columns.Length && isWhole; k++)
        {
            isWhole = IsInteger[columns[k]] && double.IsInteger(entries[k]);
        }

        IsInteger[ColumnCount + row] = isWhole;
    }

    private void ReadPair(int row, int place)
    {
        SparseLists rows = search.Rows;
        int at = rows.Start[row] + place,
            otherAt = rows.Start[row] + 1 - place,
            column = rows.Index[at],
            integer = rows.Index[otherAt];
        if (IsInteger[integer] && (!IsInteger[column] || (IsBinary(integer) && !IsBinary(column))))
        {
            double entry = rows.Value[at],
                slope = -rows.Value[otherAt] / entry;
            Consider(column, entry < 0, new VariableBound(integer, slope, Lower[ColumnCount + row] / entry));
            Consider(column, entry > 0, new VariableBound(integer, slope, Upper[ColumnCount + row] / entry));
        }
    }

    private void ReadImplications(int literal)
    {
        BoundChange[] implied = implications.Of(literal);
        foreach (BoundChange change in implied)
        {
            double otherwise = search.Domain.RootBound(change.Slot),
                gain = change.Value - otherwise;
            if (!IsBinary(change.Column) && (change.IsUpper ? gain is < 0 and > -1e7 : gain is > 0 and < 1e7))
            {
                Consider(
                    change.Column,
                    change.IsUpper,
                    literal % 2 == 0
                        ? new VariableBound(literal / 2, gain, otherwise)
                        : new VariableBound(literal / 2, -gain, change.Value)
                );
            }
        }

        search.Limit.Charge(4L * implied.Length);
    }

    private void Consider(int column, bool isCeiling, VariableBound bound)
    {
        double room = isCeiling ? bound.At(Values) - Values[column] : Values[column] - bound.At(Values);
        if (double.IsFinite(room) && room <= (isCeiling ? RoomAbove(column) : RoomBelow(column)) + Tie)
        {
            (isCeiling ? Ceilings : Floors)[column] = bound;
        }
    }
}
