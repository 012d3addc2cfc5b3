using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Moves each column the way that costs nothing, as far as the rows are sure to allow (Achterberg et al., 2020). A row
/// locks a column in a direction if moving that way can break it.
/// </summary>
internal sealed class DualFixing(ShrinkingProblem problem, Substitutions substitutions)
{
    private const int LongestTie = 20;

    private readonly SparseProblem numbers = problem.Numbers;

    /// <summary>Counts up to two locks, and gives the place of the last among the entries.</summary>
    [MethodImpl(Hot.Loop)]
    public static int CountLocks(ShrinkingProblem problem, Line entries, int direction, out int place)
    {
        int locks = 0;
        place = -1;
        for (int k = 0; k < entries.Length && locks < 2; k++)
        {
            if (double.IsFinite(problem.Side(entries.Indexes[k], direction * entries.Values[k])))
            {
                (locks, place) = (locks + 1, k);
            }
        }

        return locks;
    }

    [MethodImpl(Hot.Loop)]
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
            int locks = CountLocks(problem, entries, direction, out int place);
            if (locks == 0 && double.IsFinite(problem.Bound(column, direction)))
            {
                problem.Fix(column, problem.Bound(column, direction));
            }
            else if (locks == 0 && numbers.Cost[column] == 0)
            {
                RemoveWithRows(column, direction, entries.Saved());
            }
            else if (
                locks > 0
                && mayTighten
                && !(locks == 1 && TieToBinary(column, direction, entries.Indexes[place], entries.Values[place]))
            )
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
            rows[k] = problem.Row(entries.Indexes[k]).Saved();
            sides[k] = problem.Side(entries.Indexes[k], -direction * entries.Values[k]);
            problem.RemoveRow(entries.Indexes[k]);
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
            int row = entries.Indexes[k];
            double entry = entries.Values[k];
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

    // One value of a binary column lifts the only lock, and the other forces the column to its far bound.
    private bool TieToBinary(int column, int direction, int row, double entry)
    {
        double near = problem.Bound(column, direction),
            far = problem.Bound(column, -direction);
        if (problem.RowLength[row] > LongestTie || !(Math.Abs(near - far) is > 1e-3 and < 1e6))
        {
            return false;
        }

        int sign = Math.Sign(direction * entry);
        ActivityRange range = problem.Range(row);
        double side = problem.Side(row, sign);
        double excess = sign > 0 ? range.Greatest - side : side - range.Least,
            room = sign > 0 ? side - range.Least : range.Greatest - side;
        if (double.IsFinite(problem.Side(row, -sign)))
        {
            return false;
        }

        Line entries = problem.Row(row);
        for (int k = 0; k < entries.Length; k++)
        {
            int binary = entries.Indexes[k];
            double size = Math.Abs(entries.Values[k]);
            bool forces = numbers.IsInteger[column] ? room - size < Math.Abs(entry) - 1e-5 : room <= size;
            if (binary != column && problem.IsBinary(binary) && size >= excess && forces)
            {
                bool oneForces = sign * entries.Values[k] > 0;
                return substitutions.Replace(column, binary, oneForces ? near : far, oneForces ? far : near);
            }
        }

        return false;
    }
}
