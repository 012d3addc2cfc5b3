using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>A bound of a continuous column that is linear in an integer one.</summary>
internal readonly struct VariableBound(int column, double slope, double constant)
{
    public readonly int Column = column;
    public readonly double Slope = slope;
    public readonly double Constant = constant;

    public bool Exists => Slope != 0;

    public double At(double[] values) => Constant + (Slope * values[Column]);
}

/// <summary>
/// The solution that one round of cuts tries to cut off, with what separators need to know about it. Its variables are
/// the columns, then the activity of each row.
/// </summary>
internal sealed class CutPoint
{
    public readonly SparseProblem Problem;
    public readonly SparseLists Rows;
    public readonly int ColumnCount;
    public readonly double[] Values;
    public readonly double[] Lower;
    public readonly double[] Upper;
    public readonly bool[] IsInteger;

    // For each column, the variable bounds that are tightest at this point.
    public readonly VariableBound[] Floors;
    public readonly VariableBound[] Ceilings;

    public CutPoint(Search search)
    {
        Problem = search.Lp.Problem;
        Rows = Problem.BuildRows();
        ColumnCount = Problem.ColumnCount;
        Values = [.. search.Lp.Values, .. Problem.Activities(search.Lp.Values)];
        Lower = [.. search.Domain.Lower, .. Problem.RowLower.AsSpan(0, Problem.RowCount)];
        Upper = [.. search.Domain.Upper, .. Problem.RowUpper.AsSpan(0, Problem.RowCount)];
        IsInteger = new bool[Values.Length];
        Floors = new VariableBound[Values.Length];
        Ceilings = new VariableBound[Values.Length];
        for (int column = 0; column < ColumnCount; column++)
        {
            // The LP does not know the propagated bounds of continuous columns, so its solution may lie outside them.
            IsInteger[column] = Problem.IsInteger[column];
            Lower[column] =
                !IsInteger[column] && Values[column] < Lower[column] ? Problem.Lower[column] : Lower[column];
            Upper[column] =
                !IsInteger[column] && Values[column] > Upper[column] ? Problem.Upper[column] : Upper[column];
        }

        for (int row = 0; row < Problem.RowCount; row++)
        {
            IsInteger[ColumnCount + row] = IsWhole(row);
            if (Rows.Length(row) == 2)
            {
                FindVariableBounds(row, Rows.Start[row], Rows.Start[row] + 1);
                FindVariableBounds(row, Rows.Start[row] + 1, Rows.Start[row]);
            }
        }

        search.Limit.Charge(15L * search.Lp.State.EntryCount);
    }

    public double RoomBelow(int variable) =>
        Values[variable] - (Floors[variable].Exists ? Floors[variable].At(Values) : Lower[variable]);

    public double RoomAbove(int variable) =>
        (Ceilings[variable].Exists ? Ceilings[variable].At(Values) : Upper[variable]) - Values[variable];

    /// <summary>How far a variable is from its nearest bound, plain or variable.</summary>
    public double Room(int variable) => Math.Min(RoomBelow(variable), RoomAbove(variable));

    /// <summary>Adds a multiple of the identity "row minus its activity is zero" to a sum.</summary>
    public void AddRow(SparseVector sum, int row, double multiple)
    {
        sum.Add(Rows, row, multiple);
        sum.Add(ColumnCount + row, -multiple);
    }

    private bool IsWhole(int row)
    {
        for (int at = Rows.Start[row]; at < Rows.End[row]; at++)
        {
            if (!Problem.IsInteger[Rows.Index[at]] || !double.IsInteger(Rows.Value[at]))
            {
                return false;
            }
        }

        return Problem.RowLower[row] == Math.Floor(Problem.RowLower[row])
            && Problem.RowUpper[row] == Math.Floor(Problem.RowUpper[row]);
    }

    private void FindVariableBounds(int row, int at, int integerAt)
    {
        int column = Rows.Index[at],
            integer = Rows.Index[integerAt];
        if (Problem.IsInteger[column] || !Problem.IsInteger[integer])
        {
            return;
        }

        double entry = Rows.Value[at],
            slope = -Rows.Value[integerAt] / entry;
        var floor = new VariableBound(
            integer,
            slope,
            (entry > 0 ? Problem.RowLower[row] : Problem.RowUpper[row]) / entry
        );
        var ceiling = new VariableBound(
            integer,
            slope,
            (entry > 0 ? Problem.RowUpper[row] : Problem.RowLower[row]) / entry
        );
        if (double.IsFinite(floor.Constant) && Values[column] - floor.At(Values) <= RoomBelow(column) + 1e-9)
        {
            Floors[column] = floor;
        }

        if (double.IsFinite(ceiling.Constant) && ceiling.At(Values) - Values[column] <= RoomAbove(column) + 1e-9)
        {
            Ceilings[column] = ceiling;
        }
    }
}
