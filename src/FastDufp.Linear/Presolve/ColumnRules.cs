using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Removes columns that are fixed, dominated, slacks in disguise, or kept within their bounds by the rows.
/// </summary>
internal sealed class ColumnRules(ShrinkingProblem problem, List<Reduction> reductions)
{
    private const double SmallestPivotShare = 0.01;
    private const int MostFill = 4;
    private const double DualMargin = 1e-7;

    private readonly SparseProblem numbers = problem.Numbers;
    private readonly double[] leastDual = new double[problem.Numbers.RowCount];
    private readonly double[] greatestDual = new double[problem.Numbers.RowCount];

    public void Fix(int column, double value)
    {
        reductions.Add(new FixedColumn(column, value, numbers.Cost[column], problem.Column(column).Saved()));
        problem.RemoveColumn(column, value);
    }

    /// <summary>Fixes the columns whose reduced cost has the same sign under all duals that can be optimal.</summary>
    public void FixDominated()
    {
        BoundDuals();
        for (int column = 0; column < numbers.ColumnCount; column++)
        {
            double value = problem.ColumnIsGone[column] ? double.NaN : DominatedValue(column);
            if (double.IsFinite(value))
            {
                Fix(column, value);
            }
        }

        for (int row = 0; row < numbers.RowCount; row++)
        {
            double side =
                leastDual[row] > DualMargin ? numbers.RowLower[row]
                : greatestDual[row] < -DualMargin ? numbers.RowUpper[row]
                : double.NaN;
            if (double.IsFinite(side) && !problem.RowIsGone[row] && numbers.RowLower[row] < numbers.RowUpper[row])
            {
                problem.SetRowBounds(row, side, side);
            }
        }
    }

    public void Eliminate(int column, bool mayBecomeSlack)
    {
        Line entries = problem.Column(column);
        int best = -1,
            leastFill = MostFill + 1;
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Indexes[k],
                length = problem.RowLength[row];
            long fill = ((long)(length - 2) * (entries.Length - 2)) - 2;
            if (fill < leastFill && problem.IsEquation(row))
            {
                best = k;
                leastFill = (int)fill;
            }
        }

        if (
            best >= 0
            && IsImpliedFree(column, entries)
            && MayPivot(entries.Indexes[best], column, entries.Values[best])
        )
        {
            Substitute(entries.Indexes[best], column, entries.Values[best]);
        }
        else if (
            mayBecomeSlack
            && entries.Length == 1
            && !numbers.IsInteger[column]
            && (best == 0 || numbers.Cost[column] == 0)
            && problem.RangeIsCheap(entries.Indexes[0])
            && MayPivot(entries.Indexes[0], column, entries.Values[0])
        )
        {
            MakeSlack(entries.Indexes[0], column, entries.Values[0]);
        }
    }

    /// <summary>Whether solving a row for a column is steady, and keeps an integer column whole.</summary>
    public bool MayPivot(int row, int column, double pivot)
    {
        Line entries = problem.Row(row);
        if (numbers.IsInteger[column])
        {
            bool whole = double.IsInteger(numbers.RowLower[row] / pivot);
            for (int k = 0; k < entries.Length && whole; k++)
            {
                whole = numbers.IsInteger[entries.Indexes[k]] && double.IsInteger(entries.Values[k] / pivot);
            }

            if (!whole)
            {
                return false;
            }
        }

        return Math.Abs(pivot) >= SmallestPivotShare * entries.Largest();
    }

    public void Substitute(int row, int column, double pivot)
    {
        Line rowEntries = problem.Row(row).Saved(),
            columnEntries = problem.Column(column).Saved();
        double side = numbers.RowLower[row];
        reductions.Add(new Substitution(row, column, pivot, side, numbers.Cost[column], rowEntries, columnEntries));
        MoveCost(rowEntries, side, numbers.Cost[column] / pivot);
        problem.RemoveRow(row);
        problem.RemoveColumn(column, 0);
        for (int i = 0; i < columnEntries.Length; i++)
        {
            int other = columnEntries.Indexes[i];
            if (other == row)
            {
                continue;
            }

            double multiple = -columnEntries.Values[i] / pivot;
            problem.ShiftRow(other, multiple * side);
            for (int k = 0; k < rowEntries.Length; k++)
            {
                if (rowEntries.Indexes[k] != column)
                {
                    problem.AddToEntry(other, rowEntries.Indexes[k], multiple * rowEntries.Values[k]);
                }
            }
        }
    }

    private void MakeSlack(int row, int column, double entry)
    {
        double lower = numbers.Lower[column],
            upper = numbers.Upper[column],
            cost = numbers.Cost[column];
        double rowLower = numbers.RowLower[row],
            rowUpper = numbers.RowUpper[row];
        Line entries = problem.Row(row).Saved();
        reductions.Add(new SlackColumn(row, column, entry, cost, lower, upper, rowLower, rowUpper, entries));
        if (cost != 0)
        {
            MoveCost(entries, rowLower, cost / entry);
        }

        problem.RemoveColumn(column, 0);
        problem.SetRowBounds(
            row,
            rowLower - Math.Max(entry * lower, entry * upper),
            rowUpper - Math.Min(entry * lower, entry * upper)
        );
    }

    // Subtracts a multiple of an equation from the objective.
    private void MoveCost(Line entries, double side, double multiple)
    {
        numbers.Constant += multiple * side;
        for (int k = 0; k < entries.Length; k++)
        {
            ref double cost = ref numbers.Cost[entries.Indexes[k]];
            double change = multiple * entries.Values[k];
            cost = Math.Abs(cost - change) <= 1e-13 * Math.Abs(change) ? 0 : cost - change;
        }
    }

    private bool IsImpliedFree(int column, Line entries)
    {
        double lower = numbers.Lower[column],
            upper = numbers.Upper[column];
        bool lowerIsImplied = double.IsInfinity(lower),
            upperIsImplied = double.IsInfinity(upper);
        for (int k = 0; k < entries.Length && !(lowerIsImplied && upperIsImplied); k++)
        {
            int row = entries.Indexes[k];
            if (problem.RangeIsCheap(row))
            {
                problem
                    .Range(row)
                    .Imply(
                        numbers.RowLower[row],
                        numbers.RowUpper[row],
                        entries.Values[k],
                        lower,
                        upper,
                        out double least,
                        out double most
                    );
                lowerIsImplied |= least >= lower - 1e-11;
                upperIsImplied |= most <= upper + 1e-11;
            }
        }

        return lowerIsImplied && upperIsImplied;
    }

    // A continuous column in one row that lacks a bound limits the row's dual: its reduced cost cannot lean on that
    // bound.
    private void BoundDuals()
    {
        for (int row = 0; row < numbers.RowCount; row++)
        {
            leastDual[row] = double.IsFinite(numbers.RowUpper[row]) ? double.NegativeInfinity : 0;
            greatestDual[row] = double.IsFinite(numbers.RowLower[row]) ? double.PositiveInfinity : 0;
        }

        for (int column = 0; column < numbers.ColumnCount; column++)
        {
            if (problem.ColumnIsGone[column] || problem.ColumnLength[column] != 1 || numbers.IsInteger[column])
            {
                continue;
            }

            Line entries = problem.Column(column);
            int row = entries.Indexes[0];
            double entry = entries.Values[0],
                dual = numbers.Cost[column] / entry;
            if (double.IsInfinity(entry > 0 ? numbers.Upper[column] : numbers.Lower[column]) && dual >= leastDual[row])
            {
                greatestDual[row] = Math.Min(greatestDual[row], dual);
            }

            if (
                double.IsInfinity(entry > 0 ? numbers.Lower[column] : numbers.Upper[column])
                && dual <= greatestDual[row]
            )
            {
                leastDual[row] = Math.Max(leastDual[row], dual);
            }
        }
    }

    // Not finite if the column is not dominated.
    private double DominatedValue(int column)
    {
        double lower = numbers.Lower[column],
            upper = numbers.Upper[column],
            cost = numbers.Cost[column];
        if (lower == upper)
        {
            return lower;
        }

        Line entries = problem.Column(column);
        ReadOnlySpan<int> rows = entries.Indexes;
        ReadOnlySpan<double> values = entries.Values;
        double least = cost,
            most = cost,
            margin = DualMargin * (1 + Math.Abs(cost));
        bool mayFall = cost >= 0,
            mayRise = cost <= 0;
        for (
            int k = 0;
            k < rows.Length
                && (least > double.NegativeInfinity || most < double.PositiveInfinity || mayFall || mayRise);
            k++
        )
        {
            int row = rows[k];
            bool positive = values[k] > 0;
            least -= values[k] * (positive ? greatestDual[row] : leastDual[row]);
            most -= values[k] * (positive ? leastDual[row] : greatestDual[row]);
            mayFall &= double.IsInfinity(positive ? numbers.RowLower[row] : numbers.RowUpper[row]);
            mayRise &= double.IsInfinity(positive ? numbers.RowUpper[row] : numbers.RowLower[row]);
        }

        return (mayFall || least > margin) && double.IsFinite(lower) ? lower
            : (mayRise || most < -margin) && double.IsFinite(upper) ? upper
            : mayFall && mayRise ? 0
            : double.NaN;
    }
}
