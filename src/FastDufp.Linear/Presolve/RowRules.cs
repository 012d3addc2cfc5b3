using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Removes rows that are redundant, forcing, bounds in disguise, equations of two columns, or multiples of others.
/// </summary>
internal sealed class RowRules(ShrinkingProblem problem, List<Reduction> reductions, ColumnRules columns)
{
    private const double Tolerance = 1e-9;

    private readonly SparseProblem numbers = problem.Numbers;

    public void Apply(int row)
    {
        ActivityRange range = problem.Range(row);
        double lower = numbers.RowLower[row],
            upper = numbers.RowUpper[row];
        if (lower > upper || IsClearlyAbove(range.Least, upper) || IsClearlyAbove(lower, range.Greatest))
        {
            problem.IsInfeasible = true;
            return;
        }

        // The tolerance shrinks with the entries, so that a row of tiny ones is not mistaken for an empty one.
        Line entries = problem.Row(row);
        double tolerance = Tolerance * Math.Min(1, entries.Largest());
        if (entries.Length == 0 || (range.Least >= lower - tolerance && range.Greatest <= upper + tolerance))
        {
            problem.RemoveRow(row);
        }
        else if (entries.Length == 1)
        {
            MoveBounds(row, entries, 0, lower, upper);
            problem.RemoveRow(row);
        }
        else if (
            Math.Min(upper - range.Least, range.Greatest - lower) is var room
            && room <= tolerance
            && room <= 1e-6 * entries.Smallest()
        )
        {
            // The second test is there since room that is nothing to a large entry may be all that a tiny one needs.
            Force(row, entries.Saved(), room == upper - range.Least ? -1 : 1);
        }
        else if (entries.Length == 2 && lower == upper)
        {
            EliminateOneOfTwo(row, entries.Saved());
        }
    }

    public void MergeParallel()
    {
        // Rows that are multiples of each other have the same fingerprint, and so meet in the table.
        var noise = new Noise();
        double[] weights = new double[numbers.ColumnCount],
            scratch = new double[numbers.ColumnCount];
        for (int column = 0; column < weights.Length; column++)
        {
            weights[column] = 1 + noise.Next();
        }

        int[] table = new int[(8 * numbers.RowCount) + 1];
        for (int row = 0; row < numbers.RowCount; row++)
        {
            if (!problem.RowIsGone[row] && problem.RowLength[row] > 1)
            {
                Line entries = problem.Row(row);
                int slot =
                    BitConverter.SingleToInt32Bits((float)Math.Abs(entries.Dot(weights) / entries.Largest()))
                    % table.Length;
                if (table[slot] == 0 || !TryMerge(row, table[slot] - 1, scratch))
                {
                    table[slot] = row + 1;
                }
            }
        }
    }

    private static bool IsClearlyAbove(double value, double bound) => value > bound + 1e-6 + (1e-10 * Math.Abs(bound));

    private bool TryMerge(int row, int kept, double[] scratch)
    {
        Line entries = problem.Row(row),
            keptEntries = problem.Row(kept);
        if (entries.Length != keptEntries.Length)
        {
            return false;
        }

        for (int k = 0; k < entries.Length; k++)
        {
            scratch[keptEntries.Indexes[k]] = keptEntries.Values[k];
        }

        double ratio = entries.Values[0] / scratch[entries.Indexes[0]];
        bool parallel = double.IsFinite(ratio);
        for (int k = 0; k < entries.Length; k++)
        {
            parallel &=
                Math.Abs(entries.Values[k] - (ratio * scratch[entries.Indexes[k]]))
                <= 1e-14 * Math.Abs(entries.Values[k]);
        }

        foreach (int column in keptEntries.Indexes)
        {
            scratch[column] = 0;
        }

        double lower = Math.Max(
            numbers.RowLower[kept],
            (ratio > 0 ? numbers.RowLower[row] : numbers.RowUpper[row]) / ratio
        );
        double upper = Math.Min(
            numbers.RowUpper[kept],
            (ratio > 0 ? numbers.RowUpper[row] : numbers.RowLower[row]) / ratio
        );
        if (!parallel || !(lower <= upper))
        {
            return false;
        }

        reductions.Add(
            new ParallelRow(row, kept, ratio, lower > numbers.RowLower[kept], upper < numbers.RowUpper[kept])
        );
        problem.SetRowBounds(kept, lower, upper);
        problem.RemoveRow(row);
        return true;
    }

    // Bounds one term of a row, and so its column.
    private void MoveBounds(int row, Line entries, int place, double least, double most)
    {
        int column = entries.Indexes[place];
        double entry = entries.Values[place],
            lower = (entry > 0 ? least : most) / entry,
            upper = (entry > 0 ? most : least) / entry;
        bool givesLower = lower > numbers.Lower[column],
            givesUpper = upper < numbers.Upper[column];
        problem.Tighten(column, lower, upper, entry);
        reductions.Add(
            new BoundFromRow(
                row,
                entries.Saved(),
                place,
                numbers.Lower[column],
                numbers.Upper[column],
                givesLower,
                givesUpper
            )
        );
    }

    private void Force(int row, Line entries, int sign)
    {
        // Fixed columns go first, since their reduced costs may have either sign.
        foreach (int column in entries.Indexes)
        {
            if (numbers.Lower[column] == numbers.Upper[column])
            {
                columns.Fix(column, numbers.Lower[column]);
            }
        }

        entries = problem.Row(row).Saved();
        reductions.Add(new ForcingRow(row, entries, sign));
        problem.RemoveRow(row);
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Indexes[k];
            columns.Fix(column, sign * entries.Values[k] > 0 ? numbers.Upper[column] : numbers.Lower[column]);
        }
    }

    private void EliminateOneOfTwo(int row, Line entries)
    {
        int place = problem.ColumnLength[entries.Indexes[0]] <= problem.ColumnLength[entries.Indexes[1]] ? 0 : 1;
        if (!columns.MayPivot(row, entries.Indexes[place], entries.Values[place]))
        {
            place = 1 - place;
            if (!columns.MayPivot(row, entries.Indexes[place], entries.Values[place]))
            {
                return;
            }
        }

        int column = entries.Indexes[place];
        double pivot = entries.Values[place],
            side = numbers.RowLower[row];
        double atLower = side - (pivot * numbers.Lower[column]),
            atUpper = side - (pivot * numbers.Upper[column]);
        MoveBounds(row, entries, 1 - place, Math.Min(atLower, atUpper), Math.Max(atLower, atUpper));
        columns.Substitute(row, column, pivot);
    }
}
