using System.Numerics;
using System.Runtime.CompilerServices;
using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

// Taking a problem, and following it as rows and columns come and go.
internal sealed partial class SimplexState
{
    /// <summary>
    /// Takes a problem, scaled in so many passes. A basis must be set next. The matrix of an earlier state, which is
    /// then spent, lends its buffers.
    /// </summary>
    public SimplexState(
        SparseProblem problem,
        int scalingPasses,
        double farBound,
        SimplexState? spent,
        SolveLimit limit
    )
    {
        this.farBound = farBound;
        Columns = spent?.Columns ?? new SparseLists();
        Rows = new MatrixRows(this, spent?.Rows.Entries ?? new SparseLists());
        Resize(problem, limit);
        Scaling.Compute(problem, scalingPasses, Scales, limit);
        ClearVariables(0, VariableCount);
        LoadMatrix(problem, limit);
        LoadBoundsAndCosts(problem);
    }

    /// <summary>How many rows fit into the arrays.</summary>
    public int RowRoom { get; private set; } = -1;

    /// <summary>How many variables fit into the arrays.</summary>
    public int VariableRoom { get; private set; } = -1;

    /// <summary>
    /// Takes a problem that came from the last one by dropping the marked rows and columns and appending others. The
    /// rest keep their scales, places and weights. New columns start out of the basis and new rows in it, which leaves
    /// the solution and the duals as they were. Only dropping costs a pass over the matrix.
    /// </summary>
    public void Follow(SparseProblem problem, bool[]? goneRows, bool[]? goneColumns, SolveLimit limit)
    {
        bool losesAny = goneRows is not null || goneColumns is not null;
        if (losesAny)
        {
            Drop(goneRows, goneColumns);
        }

        (int oldRows, int oldColumns) = (RowCount, ColumnCount);
        Resize(problem, limit);
        MoveVariables(oldColumns, ColumnCount, oldRows);
        ClearVariables(oldColumns, ColumnCount - oldColumns);
        ClearVariables(ColumnCount + oldRows, RowCount - oldRows);
        Array.Resize(ref Places, VariableCount);
        Places.AsSpan(oldColumns, ColumnCount - oldColumns).Fill(VariablePlace.AtLower);
        Places.AsSpan(ColumnCount + oldRows).Clear();
        Scaling.Extend(problem, oldRows, oldColumns, Scales);
        if (losesAny)
        {
            LoadMatrix(problem, limit);
        }
        else
        {
            ExtendMatrix(problem.Columns, oldRows, oldColumns);
        }

        IsFactored &= !losesAny && RowCount == oldRows;
        for (int position = 0; IsFactored && position < RowCount; position++)
        {
            Position[Basic[position] += Basic[position] < oldColumns ? 0 : ColumnCount - oldColumns] = position;
        }

        (DualsAreFresh, Factor.Threshold) = (false, BasisFactor.DefaultThreshold);
        LoadBoundsAndCosts(problem);
        limit.Charge(10L * VariableCount);
    }

    // A problem that has grown once will do so again.
    private static int RoomFor(int count, int room) => room < 0 ? count : count + (count / 2) + 32;

    private void Resize(SparseProblem problem, SolveLimit limit)
    {
        (RowCount, ColumnCount) = (problem.RowCount, problem.ColumnCount);
        VariableCount = RowCount + ColumnCount;
        if (RowCount > RowRoom)
        {
            RowRoom = RoomFor(RowCount, RowRoom);
            Factor = new BasisFactor(RowRoom);
            (Column, dense) = (new SparseVector(RowRoom), new SparseVector(RowRoom));
            limit.AbandonIfReached();
        }

        if (VariableCount > VariableRoom)
        {
            int room = VariableRoom =
                ((RoomFor(VariableCount, VariableRoom) / Vector<double>.Count) + 1) * Vector<double>.Count;
            (Lower, Upper, Cost, Value) = (new double[room], new double[room], new double[room], new double[room]);
            limit.AbandonIfReached();
            (trueLower, trueUpper, trueCost) = (new double[room], new double[room], new double[room]);
            (Position, candidates) = (new int[room], new int[room]);
            Array.Resize(ref Dual, room);
            Array.Resize(ref Scales, room);
            Array.Resize(ref EdgeWeights, room);
            limit.AbandonIfReached();
        }

        Array.Resize(ref Basic, RowCount);
        Array.Resize(ref Places, Math.Max(Places.Length, VariableCount));
        Array.Clear(Cost, ColumnCount, RowCount);
        Array.Clear(trueCost, ColumnCount, RowCount);
    }

    private void ClearVariables(int first, int count)
    {
        Array.Clear(Value, first, count);
        Array.Clear(Dual, first, count);
        EdgeWeights.AsSpan(first, count).Fill(1);
    }

    private void MoveVariables(int from, int to, int count)
    {
        Array.Copy(Places, from, Places, to, count);
        Array.Copy(Dual, from, Dual, to, count);
        Array.Copy(Scales, from, Scales, to, count);
        Array.Copy(EdgeWeights, from, EdgeWeights, to, count);
    }

    private void Drop(bool[]? goneRows, bool[]? goneColumns)
    {
        int kept = 0,
            keptColumns = 0;
        for (int variable = 0; variable < VariableCount; variable++)
        {
            bool isColumn = variable < ColumnCount;
            if ((isColumn ? goneColumns?[variable] : goneRows?[variable - ColumnCount]) != true)
            {
                (Places[kept], Dual[kept]) = (Places[variable], Dual[variable]);
                (Scales[kept], EdgeWeights[kept]) = (Scales[variable], EdgeWeights[variable]);
                kept++;
                keptColumns += isColumn ? 1 : 0;
            }
        }

        (ColumnCount, RowCount) = (keptColumns, kept - keptColumns);
    }

    private void LoadMatrix(SparseProblem problem, SolveLimit limit)
    {
        Columns.Clear(VariableCount, problem.Columns.CountEntries() + RowCount);
        EntryCount = 0;
        ExtendMatrix(problem.Columns, oldRows: 0, oldColumns: 0);
        limit.Charge(8L * EntryCount);
    }

    // The entries of new rows stand at the ends of the problem's columns.
    [MethodImpl(Hot.Loop)]
    private void ExtendMatrix(SparseLists source, int oldRows, int oldColumns)
    {
        Columns.InsertLists(oldColumns, ColumnCount - oldColumns);
        ReadOnlySpan<double> rowScales = new(Scales, ColumnCount, RowCount);
        for (int column = RowCount > oldRows ? 0 : oldColumns; column < ColumnCount; column++)
        {
            int first = source.Start[column] + Columns.Length(column),
                end = source.End[column];
            Columns.Reserve(column, end - first);
            EntryCount += end - first;
            for (int at = first; at < end; at++)
            {
                int row = source.Index[at];
                Columns.Append(column, row, source.Value[at] * Scales[column] * Scaling.Reciprocal(rowScales[row]));
            }
        }

        for (int row = oldRows; row < RowCount; row++)
        {
            Columns.Append(Columns.AddList(1), row, 1);
            EntryCount++;
        }

        Rows.Extend(oldRows, oldColumns);
    }
}
