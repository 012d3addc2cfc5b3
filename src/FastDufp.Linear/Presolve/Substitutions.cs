using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>Removes columns that are slacks in disguise, or that the rows keep within their bounds.</summary>
internal sealed class Substitutions(ShrinkingProblem problem)
{
    private const double SmallestPivotShare = 0.01;
    private const int MostFill = 4;

    private readonly SparseProblem numbers = problem.Numbers;
    private readonly long[] readAt = new long[problem.Numbers.RowCount];

    /// <summary>
    /// Long rows that changed or were tried after <paramref name="passStart"/> wait for the next pass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Eliminate(int column, long passStart, bool mayBecomeSlack)
    {
        Line entries = problem.Column(column);
        int best = -1;
        long leastFill = MostFill + 1;
        bool hasShortRow = false;
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            long fill = Fill(row, entries);
            hasShortRow |= fill <= 0;
            if (fill < leastFill && problem.IsEquation(row))
            {
                (best, leastFill) = (k, fill);
            }
        }

        double side =
            best >= 0 ? numbers.RowLower[entries.Index(best)]
            : hasShortRow ? FindSoleLock(column, entries, out best)
            : double.NaN;
        if (best < 0 && entries.Length != 1)
        {
            return;
        }

        int pivotRow = entries.Index(Math.Max(best, 0));
        double pivot = entries.Value(Math.Max(best, 0));
        if (
            problem.RowLength[pivotRow] >= ShrinkingProblem.LongRow
            && Math.Max(problem.RowChangedAt[pivotRow], readAt[pivotRow]) > passStart
        )
        {
            return;
        }

        if (best >= 0 && problem.IsFree(column, -1) && problem.IsFree(column, 1) && MayPivot(pivotRow, column, pivot))
        {
            problem.SetRowBounds(pivotRow, side, side);
            Substitute(pivotRow, column, pivot);
        }
        else if (
            mayBecomeSlack
            && entries.Length == 1
            && (problem.IsEquation(pivotRow) || numbers.Cost[column] == 0)
            && MayPivot(pivotRow, column, pivot)
        )
        {
            MakeSlack(pivotRow, column, pivot);
        }
    }

    /// <summary>Whether solving a row for a column is steady, and keeps an integer column whole.</summary>
    public bool MayPivot(int row, int column, double pivot)
    {
        Line entries = problem.Row(row);
        readAt[row] = problem.Changes + 1;
        return (!numbers.IsInteger[column] || ImpliedIntegers.IsWhole(problem, row, column, pivot))
            && Math.Abs(pivot) >= SmallestPivotShare * entries.Largest();
    }

    public void Substitute(int row, int column, double pivot)
    {
        Line equation = problem.Save(problem.Row(row));
        double side = numbers.RowLower[row];
        problem.RemoveRow(row);
        Substitute(row, equation, side, column, pivot);
    }

    /// <summary>
    /// Replaces a column of a MIP by the value that it takes for each value of a binary column. False if that would
    /// leave only the rounding of an entry, which later rules would take at its word.
    /// </summary>
    public bool Replace(int column, int binary, double ifZero, double ifOne)
    {
        Line entries = problem.Column(column);
        for (int k = 0; k < entries.Length; k++)
        {
            double change = entries.Value(k) * (ifOne - ifZero);
            if (Math.Abs((problem.Entry(entries.Index(k), binary) / change) + 1) is > 1e-12 and < 1e-5)
            {
                return false;
            }
        }

        Substitute(-1, new Line([column, binary], [1, ifZero - ifOne], 0, 2), ifZero, column, 1);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Fill(int row, Line column) => ((long)(problem.RowLength[row] - 2) * (column.Length - 2)) - 2;

    // If one inequality alone keeps a free column from getting cheaper, it may be taken as tight. Returns its side.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FindSoleLock(int column, Line entries, out int place)
    {
        double cost = numbers.Cost[column];
        for (int direction = -1; direction <= 1; direction += 2)
        {
            if (
                direction * cost <= 0
                && DualFixing.CountLocks(problem, entries, direction, out place) == 1
                && Fill(entries.Index(place), entries) <= 0
            )
            {
                return problem.Side(entries.Index(place), direction * entries.Value(place));
            }
        }

        place = -1;
        return double.NaN;
    }

    [MethodImpl(Hot.Loop)]
    private void Substitute(int row, Line equation, double side, int column, double pivot)
    {
        Line entries = problem.Save(problem.Column(column));
        problem.Reductions.Add(new Substitution(row, column, pivot, side, numbers.Cost[column], equation, entries));
        MoveCost(equation, side, numbers.Cost[column] / pivot);
        problem.RemoveColumn(column, 0);
        for (int i = 0; i < entries.Length; i++)
        {
            double multiple = -entries.Value(i) / pivot;
            problem.ShiftRow(entries.Index(i), multiple * side);
            for (int k = 0; k < equation.Length; k++)
            {
                if (equation.Index(k) != column)
                {
                    problem.AddToEntry(entries.Index(i), equation.Index(k), multiple * equation.Value(k));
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
        Line entries = problem.Save(problem.Row(row));
        problem.Reductions.Add(new SlackColumn(row, column, entry, cost, lower, upper, rowLower, rowUpper, entries));
        if (cost != 0)
        {
            MoveCost(entries, rowLower, cost / entry);
        }

        problem.RemoveColumn(column, 0);
        problem.TouchColumns(row);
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
            ref double cost = ref numbers.Cost[entries.Index(k)];
            double change = multiple * entries.Value(k);
            cost = Math.Abs(cost - change) <= 1e-13 * Math.Abs(change) ? 0 : cost - change;
        }
    }
}
