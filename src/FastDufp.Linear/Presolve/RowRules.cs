using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Removes rows that are redundant, forcing, bounds in disguise, or equations of two columns.
/// </summary>
internal sealed class RowRules(ShrinkingProblem problem, Substitutions substitutions)
{
    private const double Tolerance = 1e-9;

    private readonly SparseProblem numbers = problem.Numbers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(int row)
    {
        ActivityRange range = problem.FreshRange(row);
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
            Force(row, problem.Save(entries), room == upper - range.Least ? -1 : 1);
        }
        else if (entries.Length == 2 && lower == upper)
        {
            EliminateOneOfTwo(row, problem.Save(entries));
        }
        else if (lower < upper)
        {
            DropIdleSides(problem, row, range);
        }
    }

    /// <summary>A side that cannot be passed would only lock the columns.</summary>
    public static void DropIdleSides(ShrinkingProblem problem, int row, ActivityRange range)
    {
        double lower = problem.Side(row, -1),
            upper = problem.Side(row, 1);
        double newLower = range.Least >= lower ? double.NegativeInfinity : lower,
            newUpper = range.Greatest <= upper ? double.PositiveInfinity : upper;
        if (newLower != lower || newUpper != upper)
        {
            problem.SetRowBounds(row, newLower, newUpper);
            problem.TouchColumns(row);
        }
    }

    private static bool IsClearlyAbove(double value, double bound) => value > bound + 1e-6 + (1e-10 * Math.Abs(bound));

    // Bounds one term of a row, and so its column.
    private void MoveBounds(int row, Line entries, int place, double least, double most)
    {
        int column = entries.Index(place);
        double entry = entries.Value(place),
            lower = (entry > 0 ? least : most) / entry,
            upper = (entry > 0 ? most : least) / entry;
        bool givesLower = lower > numbers.Lower[column],
            givesUpper = upper < numbers.Upper[column];
        problem.Tighten(column, lower, upper, entry);
        problem.Reductions.Add(
            new BoundFromRow(
                row,
                problem.Save(entries),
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
                problem.Fix(column, numbers.Lower[column]);
            }
        }

        entries = problem.Save(problem.Row(row));
        problem.Reductions.Add(new ForcingRow(row, entries, sign));
        problem.RemoveRow(row);
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Index(k);
            problem.Fix(column, sign * entries.Value(k) > 0 ? numbers.Upper[column] : numbers.Lower[column]);
        }
    }

    private void EliminateOneOfTwo(int row, Line entries)
    {
        int place = problem.ColumnLength[entries.Index(0)] <= problem.ColumnLength[entries.Index(1)] ? 0 : 1;
        if (!substitutions.MayPivot(row, entries.Index(place), entries.Value(place)))
        {
            place = 1 - place;
            if (!substitutions.MayPivot(row, entries.Index(place), entries.Value(place)))
            {
                return;
            }
        }

        int column = entries.Index(place);
        double pivot = entries.Value(place),
            side = numbers.RowLower[row];
        double atLower = side - (pivot * numbers.Lower[column]),
            atUpper = side - (pivot * numbers.Upper[column]);
        MoveBounds(row, entries, 1 - place, Math.Min(atLower, atUpper), Math.Max(atLower, atUpper));
        substitutions.Substitute(row, column, pivot);
    }
}
