namespace FastDufp.Linear.Exact;

/// <summary>
/// The inverse of a basis as a product of elementary matrices, one for each column that replaced a logical. No pivot
/// is too small in exact arithmetic, so they are chosen for sparsity alone.
/// </summary>
internal sealed class ExactFactor(int size, SolveLimit limit)
{
    private readonly List<ExactPivot> steps = [];

    /// <summary>
    /// Starts from the basis of logicals, and puts as many of the columns as are independent into the open rows.
    /// Returns the column that each row got, or -1.
    /// </summary>
    public int[] Build(List<ExactColumn> columns, bool[] isOpen)
    {
        steps.Clear();
        int[] columnOf = new int[size];
        Array.Fill(columnOf, -1);
        var order = new PivotOrder(columns, isOpen);
        foreach ((int column, int plannedRow) in order.Pivots)
        {
            Rational[] solved = Solve(columns[column]);
            int best = plannedRow;
            for (int row = 0; plannedRow < 0 && row < size; row++)
            {
                bool isFree = order.RowCounts[row] > 0 && columnOf[row] < 0 && !solved[row].IsZero;
                best = isFree && (best < 0 || order.RowCounts[row] < order.RowCounts[best]) ? row : best;
            }

            if (best >= 0)
            {
                columnOf[best] = column;
                Replace(best, solved);
            }
        }

        return columnOf;
    }

    /// <summary>Puts a column, given in terms of the basis, at a position.</summary>
    public void Replace(int position, Rational[] solved)
    {
        var rows = new List<int>();
        for (int row = 0; row < size; row++)
        {
            if (row != position && !solved[row].IsZero)
            {
                rows.Add(row);
            }
        }

        var others = new ExactColumn([.. rows], [.. rows.Select(row => solved[row])]);
        steps.Add(new ExactPivot(position, solved[position], others));
    }

    public Rational[] Solve(ExactColumn column)
    {
        var vector = new Rational[size];
        column.AddTo(vector, 1, limit);
        Solve(vector);
        return vector;
    }

    /// <summary>Replaces a vector v by the solution of B x = v.</summary>
    public void Solve(Rational[] vector)
    {
        limit.Charge(10L * (size + steps.Count));
        foreach (ExactPivot step in steps)
        {
            if (!vector[step.Position].IsZero)
            {
                vector[step.Position] /= step.Pivot;
                step.Others.AddTo(vector, -vector[step.Position], limit);
            }
        }
    }

    /// <summary>Replaces a vector v by the solution of y B = v.</summary>
    public void SolveTransposed(Rational[] vector)
    {
        for (int k = steps.Count - 1; k >= 0; k--)
        {
            ExactPivot step = steps[k];
            vector[step.Position] = (vector[step.Position] - step.Others.Dot(vector, limit)) / step.Pivot;
            limit.Charge(vector[step.Position].Ticks);
        }
    }

    private sealed record ExactPivot(int Position, Rational Pivot, ExactColumn Others);
}
