using System.Runtime.InteropServices;
using FastDufp.Formulations;
using FastDufp.Linear;
using FastDufp.Running;

namespace FastDufp.Solvers.Columns;

/// <summary>A row or column of an <see cref="EditableLp"/>, which keeps its meaning while others are removed.</summary>
internal sealed class Slot(int index, long lastUsed)
{
    public int Index { get; set; } = index;

    /// <summary>The number of the last solve in which the row was tight, or the column was in use.</summary>
    public long LastUsed { get; set; } = lastUsed;

    public bool IsRemoved { get; set; }
}

/// <summary>An LP whose rows and columns come and go between solves, each from the basis of the last.</summary>
internal sealed class EditableLp
{
    private readonly LinearModel model = new();
    private readonly LpSolver solver;
    private readonly List<Slot> rows = [];
    private readonly List<Slot> columns = [];
    private readonly List<int> stagedIndexes = [];
    private readonly List<double> stagedValues = [];
    private LpResult? result;

    // Bounds come from the prices and hold however inexact those are, so no verdict needs confirming.
    public EditableLp() => solver = new LpSolver(model) { Presolve = false, TrustsTolerances = true };

    public int ColumnCount => columns.Count;

    /// <summary>How many solves have ended optimal.</summary>
    public long Solves { get; private set; }

    /// <summary>
    /// Of the last solution, as are the values and duals. Read them before anything is added or removed.
    /// </summary>
    public double Objective => result!.Objective;

    public double ValueOf(Slot column) => result!.Values[column.Index];

    public double DualOf(Slot row) => result!.Duals[row.Index];

    /// <summary>Gives the next row an entry in a column, or the next column one in a row.</summary>
    public void Stage(Slot across, double value)
    {
        if (value != 0)
        {
            stagedIndexes.Add(across.Index);
            stagedValues.Add(value);
        }
    }

    public Slot AddRow(double lower, double upper) =>
        Added(
            rows,
            model.AddRow(
                lower,
                upper,
                CollectionsMarshal.AsSpan(stagedIndexes),
                CollectionsMarshal.AsSpan(stagedValues)
            )
        );

    public Slot AddColumn(double cost, double upper = double.PositiveInfinity) =>
        Added(
            columns,
            model.AddColumn(
                cost,
                0,
                upper,
                CollectionsMarshal.AsSpan(stagedIndexes),
                CollectionsMarshal.AsSpan(stagedValues)
            )
        );

    public void SetRowBounds(Slot row, double lower, double upper) => model.SetRowBounds(row.Index, lower, upper);

    public void SetUpperBound(Slot column, double upper) => model.SetColumnBounds(column.Index, 0, upper);

    /// <summary>Takes out all that is marked as removed. Slack rows and idle columns leave the basis whole.</summary>
    public void Compact()
    {
        if (CloseUp(rows) is { Length: > 0 } goneRows)
        {
            model.RemoveRows(goneRows);
        }

        if (CloseUp(columns) is { Length: > 0 } goneColumns)
        {
            model.RemoveColumns(goneColumns);
        }
    }

    /// <summary>
    /// False when the budget ends, after which another call carries on; or when the engine cannot finish.
    /// </summary>
    public bool Solve(Budget budget)
    {
        LpResult solved = budget.Spend(solver.Solve);
        if (solved.Status != LinearStatus.Optimal)
        {
            return false;
        }

        result = solved;
        Solves++;
        foreach (Slot row in rows)
        {
            row.LastUsed = solved.Basis.Rows[row.Index] == BasisStatus.Basic ? row.LastUsed : Solves;
        }

        foreach (Slot column in columns)
        {
            bool isInUse = solved.Basis.Columns[column.Index] == BasisStatus.Basic || solved.Values[column.Index] > 0;
            column.LastUsed = isInUse ? Solves : column.LastUsed;
        }

        return true;
    }

    private static int[] CloseUp(List<Slot> slots)
    {
        int[] gone = [.. slots.Where(slot => slot.IsRemoved).Select(slot => slot.Index)];
        slots.RemoveAll(slot => slot.IsRemoved);
        for (int index = 0; index < slots.Count; index++)
        {
            slots[index].Index = index;
        }

        return gone;
    }

    private Slot Added(List<Slot> slots, int index)
    {
        stagedIndexes.Clear();
        stagedValues.Clear();
        slots.Add(new Slot(index, Solves));
        return slots[^1];
    }
}
