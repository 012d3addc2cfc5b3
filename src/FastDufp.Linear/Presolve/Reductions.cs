namespace FastDufp.Linear.Presolve;

/// <summary>A basic solution that grows back to the whole problem. What is not yet restored is zero.</summary>
internal sealed class GrowingSolution(int rowCount, int columnCount)
{
    public readonly double[] Values = new double[columnCount];
    public readonly double[] ReducedCosts = new double[columnCount];
    public readonly double[] Duals = new double[rowCount];
    public readonly bool[] ColumnIsBasic = new bool[columnCount];
    public readonly bool[] RowIsTight = new bool[rowCount];
}

/// <summary>
/// One step of presolve. Undoing it turns an optimal basic solution after the step into one before it.
/// </summary>
internal abstract class Reduction
{
    public abstract void Undo(GrowingSolution solution);
}

internal sealed class FixedColumn(int column, double value, double cost, Line entries) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        solution.Values[column] = value;
        solution.ReducedCosts[column] = cost - entries.Dot(solution.Duals);
    }
}

/// <summary>A row of one column, or an equation of two, whose bounds moved onto a column.</summary>
internal sealed class BoundFromRow(
    int row,
    Line entries,
    int place,
    double lower,
    double upper,
    bool gaveLower,
    bool gaveUpper
) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        int column = entries.Index(place);
        double value = solution.Values[column],
            reducedCost = solution.ReducedCosts[column];
        bool atUpper = lower == upper ? reducedCost < 0 : upper - value < value - lower;
        if (solution.ColumnIsBasic[column] || !(atUpper ? gaveUpper : gaveLower))
        {
            return;
        }

        // The bound that holds the column is really the row's, or the other column's.
        double change = reducedCost / entries.Value(place);
        solution.Duals[row] += change;
        solution.RowIsTight[row] = true;
        for (int k = 0; k < entries.Length; k++)
        {
            solution.ReducedCosts[entries.Index(k)] -= change * entries.Value(k);
            solution.ColumnIsBasic[entries.Index(k)] = k == place;
        }
    }
}

/// <summary>
/// A row that only one corner of its columns' bounds satisfies. The sign is 1 at its lower bound, else -1.
/// </summary>
internal sealed class ForcingRow(int row, Line entries, int sign) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        double dual = 0;
        int basic = -1;
        for (int k = 0; k < entries.Length; k++)
        {
            double needed = solution.ReducedCosts[entries.Index(k)] / entries.Value(k);
            if (sign * needed > sign * dual)
            {
                dual = needed;
                basic = entries.Index(k);
            }
        }

        if (basic >= 0)
        {
            solution.Duals[row] = dual;
            solution.RowIsTight[row] = solution.ColumnIsBasic[basic] = true;
            for (int k = 0; k < entries.Length; k++)
            {
                solution.ReducedCosts[entries.Index(k)] -= dual * entries.Value(k);
            }
        }
    }
}

/// <summary>
/// A column without binding bounds, eliminated through an equation. Its row is -1 if the problem never held it.
/// </summary>
internal sealed class Substitution(
    int row,
    int column,
    double pivot,
    double side,
    double cost,
    Line rowEntries,
    Line columnEntries
) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        solution.Values[column] = (side - rowEntries.Dot(solution.Values)) / pivot;
        if (row >= 0)
        {
            solution.Duals[row] = (cost - columnEntries.Dot(solution.Duals)) / pivot;
            solution.RowIsTight[row] = solution.ColumnIsBasic[column] = true;
        }
    }
}

/// <summary>
/// A column in one row alone, whose range became part of the row's, and whose cost went to the row's other columns.
/// </summary>
internal sealed class SlackColumn(
    int row,
    int column,
    double entry,
    double cost,
    double lower,
    double upper,
    double rowLower,
    double rowUpper,
    Line entries
) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        double rest = entries.Dot(solution.Values);
        double least = ((entry > 0 ? rowLower : rowUpper) - rest) / entry,
            most = ((entry > 0 ? rowUpper : rowLower) - rest) / entry;
        solution.ReducedCosts[column] = -entry * solution.Duals[row];
        solution.Duals[row] += cost / entry;
        if (rowLower == rowUpper && !solution.RowIsTight[row])
        {
            // The equation now has a dual, so the column takes its place in the basis even at a bound.
            solution.Values[column] = Math.Clamp(least, lower, upper);
            solution.ColumnIsBasic[column] = solution.RowIsTight[row] = true;
        }
        else if (double.IsFinite(lower) && lower >= least)
        {
            solution.Values[column] = lower;
        }
        else if (double.IsFinite(upper) && upper <= most)
        {
            solution.Values[column] = upper;
        }
        else if (double.IsFinite(least) || double.IsFinite(most))
        {
            // In a tight row the two ranges touch in one point, up to rounding.
            bool useMost = double.IsInfinity(least) || most - lower < upper - least;
            solution.Values[column] = Math.Clamp(useMost ? most : least, lower, upper);
            solution.ColumnIsBasic[column] = !solution.RowIsTight[row];
            solution.RowIsTight[row] = true;
        }
    }
}

/// <summary>A row that is a multiple of another, to which it gave its bounds.</summary>
internal sealed class ParallelRow(int row, int kept, double ratio, bool gaveLower, bool gaveUpper) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        double dual = solution.Duals[kept];
        if (
            solution.RowIsTight[kept]
            && (
                dual == 0 ? gaveLower && gaveUpper
                : dual > 0 ? gaveLower
                : gaveUpper
            )
        )
        {
            solution.Duals[row] = dual / ratio;
            solution.Duals[kept] = 0;
            solution.RowIsTight[row] = true;
            solution.RowIsTight[kept] = false;
        }
    }
}

/// <summary>A column without cost that satisfies all its rows by moving far enough from its start.</summary>
internal sealed class YieldingColumn(
    int column,
    int direction,
    double start,
    bool isInteger,
    Line entries,
    Line[] rows,
    double[] sides
) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        double farthest = direction * start;
        int tight = -1;
        for (int k = 0; k < rows.Length; k++)
        {
            double needed = direction * (sides[k] - rows[k].Dot(solution.Values)) / entries.Value(k);
            if (needed > farthest)
            {
                (farthest, tight) = (needed, entries.Index(k));
            }
        }

        farthest = isInteger ? Math.Ceiling(farthest - (1e-9 / Math.Max(1, entries.Largest()))) : farthest;
        solution.Values[column] = double.IsFinite(farthest) ? direction * farthest : 0;
        if (tight >= 0)
        {
            solution.RowIsTight[tight] = solution.ColumnIsBasic[column] = true;
        }
    }
}

/// <summary>A column that is a multiple of another in cost and entries. The kept one stood for their sum.</summary>
internal sealed class MergedColumn(
    int column,
    int kept,
    double ratio,
    double lower,
    double upper,
    double keptLower,
    double keptUpper
) : Reduction
{
    public override void Undo(GrowingSolution solution)
    {
        double sum = solution.Values[kept],
            value = double.IsFinite(lower) ? lower
            : double.IsFinite(upper) ? upper
            : 0;
        double rest = sum - (ratio * value);
        solution.Values[kept] = Math.Clamp(rest, keptLower, keptUpper);
        solution.ReducedCosts[column] = ratio * solution.ReducedCosts[kept];
        if (solution.Values[kept] != rest)
        {
            value = (sum - solution.Values[kept]) / ratio;
            (solution.ColumnIsBasic[column], solution.ColumnIsBasic[kept]) = (solution.ColumnIsBasic[kept], false);
        }

        solution.Values[column] = value;
    }
}
