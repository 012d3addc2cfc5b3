using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Moves each column the way that costs nothing, as far as the rows are sure to allow (Achterberg et al., 2020). A row
/// locks a column in a direction if moving that way can break it.
/// </summary>
internal sealed class DualFixing(ShrinkingProblem problem)
{
    private readonly SparseProblem numbers = problem.Numbers;

    /// <summary>Counts up to two locks, and gives the place of the last among the entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountLocks(ShrinkingProblem problem, Line entries, int direction, out int place)
    {
        int locks = 0;
        place = -1;
        for (int k = 0; k < entries.Length && locks < 2; k++)
        {
            if (double.IsFinite(problem.Side(entries.Index(k), direction * entries.Value(k))))
            {
                (locks, place) = (locks + 1, k);
            }
        }

        return locks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(int column, bool mayTighten)
    {
        if (numbers.Lower[column] == numbers.Upper[column])
        {
            problem.Fix(column, numbers.Lower[column]);
        }

        for (int direction = -1; direction <= 1 && !problem.ColumnIsGone[column]; direction += 2)
        {
            if (direction * numbers.Cost[column] > 0)
            {
                continue;
            }

            Line entries = problem.Column(column);
            int locks = CountLocks(problem, entries, direction, out _);
            if (locks == 0 && double.IsFinite(problem.Bound(column, direction)))
            {
                problem.Fix(column, problem.Bound(column, direction));
            }
            else if (locks == 0 && numbers.Cost[column] == 0)
            {
                RemoveWithRows(column, direction, problem.Save(entries));
            }
            else if (locks > 0 && mayTighten)
            {
                CutOffIdleValues(column, direction, entries);
            }
        }
    }

    // The column can satisfy all of its rows for free.
    private void RemoveWithRows(int column, int direction, Line entries)
    {
        var rows = new Line[entries.Length];
        double[] sides = new double[entries.Length];
        for (int k = 0; k < entries.Length; k++)
        {
            rows[k] = problem.Save(problem.Row(entries.Index(k)));
            sides[k] = problem.Side(entries.Index(k), -direction * entries.Value(k));
            problem.RemoveRow(entries.Index(k));
        }

        double start = problem.Bound(column, -direction);
        problem.Reductions.Add(
            new YieldingColumn(column, direction, start, numbers.IsInteger[column], entries, rows, sides)
        );
        problem.RemoveColumn(column, 0);
    }

    // From some value on, the locking rows hold whatever the other columns do. Going further is of no use.
    private void CutOffIdleValues(int column, int direction, Line entries)
    {
        double lower = numbers.Lower[column],
            upper = numbers.Upper[column];
        double enough = -direction * problem.Bound(column, direction),
            far = -direction * problem.Bound(column, -direction);
        for (int k = 0; k < entries.Length && enough < far; k++)
        {
            int row = entries.Index(k);
            double entry = entries.Value(k);
            if (double.IsFinite(problem.Side(row, direction * entry)))
            {
                if (!problem.RangeIsCheap(row) || Math.Abs(entry) < 1e-3)
                {
                    return;
                }

                // With the sides swapped, the bounds say where the row is sure to hold, not where it can.
                problem
                    .Range(row)
                    .Imply(
                        numbers.RowUpper[row],
                        numbers.RowLower[row],
                        entry,
                        lower,
                        upper,
                        out double least,
                        out double most
                    );
                enough = Math.Max(enough, direction < 0 ? most : -least);
            }
        }

        enough = numbers.IsInteger[column] ? Math.Ceiling(enough - 1e-12) : enough;
        if (Math.Abs(enough) < 1e6 && enough < far - 1e-3 - (numbers.IsInteger[column] ? 0 : 0.05 * Math.Abs(enough)))
        {
            problem.Tighten(column, direction < 0 ? lower : -enough, direction < 0 ? enough : upper);
        }
    }
}
