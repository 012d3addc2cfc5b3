using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Fixes a column if another can take over its part, at no more cost and no worse in any row (Gamrath et al., 2015).
/// </summary>
internal sealed class DominatedColumns(ShrinkingProblem problem)
{
    private readonly SparseProblem numbers = problem.Numbers;
    private readonly double[] scratch = new double[problem.Numbers.RowCount];

    // The rows that lock each column's way down and up, hashed to bits. They rule out most pairs at a glance.
    private readonly ulong[] locks = new ulong[2 * problem.Numbers.ColumnCount];

    /// <summary>
    /// Whether a column's own bound never stops it. A dual may lean on a bound that it merely touches.
    /// </summary>
    public static bool CanTakeOver(ShrinkingProblem problem, int column, double direction) =>
        problem.IsFree(
            column,
            direction,
            problem.Numbers.IsInteger[column] ? -0.99
                : problem.IsMip ? -1e-11
                : 1e-6
        );

    public void Apply(long allowance)
    {
        for (int column = 0; column < numbers.ColumnCount; column++)
        {
            if (!problem.ColumnIsGone[column])
            {
                HashLocks(column);
            }
        }

        long end = problem.Work + allowance;
        for (int column = 0; column < numbers.ColumnCount && problem.Work < end && problem.MayGoOn; column++)
        {
            for (int direction = -1; direction <= 1 && !problem.ColumnIsGone[column]; direction += 2)
            {
                end += FixDominatedBy(column, direction) * (allowance / 100);
            }
        }
    }

    private static int Slot(int column, double direction) => (2 * column) + (direction > 0 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void HashLocks(int column)
    {
        Line entries = problem.Column(column);
        locks[2 * column] = locks[(2 * column) + 1] = 0;
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            ulong bit = 1UL << (int)(((uint)row * 0x9E3779B1) >> 26);
            locks[Slot(column, entries.Value(k))] |= double.IsFinite(numbers.RowUpper[row]) ? bit : 0;
            locks[Slot(column, -entries.Value(k))] |= double.IsFinite(numbers.RowLower[row]) ? bit : 0;
        }
    }

    // A dominated column must make room in every row that locks this one, so the shortest of them holds all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FixDominatedBy(int column, int direction)
    {
        Line entries = problem.Column(column);
        int shortest = -1;
        double push = 0;
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            if (
                double.IsFinite(problem.Side(row, direction * entries.Value(k)))
                && (shortest < 0 || problem.RowLength[row] < problem.RowLength[shortest])
            )
            {
                (shortest, push) = (row, direction * entries.Value(k));
            }
        }

        bool isFree = shortest >= 0 && CanTakeOver(problem, column, direction);
        if (
            !isFree
            && (shortest < 0 || !problem.IsBinary(column) || problem.RowLength[shortest] >= ShrinkingProblem.LongRow)
        )
        {
            return 0;
        }

        int count = 0;
        ulong harms = locks[Slot(column, direction)],
            helps = locks[Slot(column, -direction)];
        Line others = isFree ? problem.Row(shortest) : problem.Row(shortest).Saved();
        for (int k = 0; k < others.Length; k++)
        {
            int other = others.Index(k),
                way = push * others.Value(k) > 0 ? 1 : -1;
            if (
                (harms & ~locks[Slot(other, way)]) == 0
                && (locks[Slot(other, -way)] & ~helps) == 0
                && other != column
                && direction * numbers.Cost[column] <= way * numbers.Cost[other]
                && (numbers.IsInteger[other] || !numbers.IsInteger[column])
                && double.IsFinite(problem.Bound(other, -way))
                && Dominates(problem.Column(column), direction, problem.Column(other), way)
                && (isFree || Conflict(column, direction, other, way))
            )
            {
                problem.Fix(other, problem.Bound(other, -way));
                count++;
            }
        }

        return count;
    }

    // If a binary cannot step together with the other column, it is free to step whenever that has.
    private bool Conflict(int binary, int direction, int other, int way)
    {
        Line entries = problem.Column(binary);
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k),
                sign = direction * Math.Sign(entries.Value(k));
            double side = problem.Side(row, sign);
            if (double.IsFinite(side) && problem.RangeIsCheap(row))
            {
                double room = sign > 0 ? side - problem.Range(row).Least : problem.Range(row).Greatest - side;
                if (Math.Abs(entries.Value(k)) + (sign * way * problem.Entry(row, other)) > room + 1e-5)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // Whether a step of the first column, with a step back of the second, moves no row towards a bound.
    private bool Dominates(Line first, int direction, Line second, int way)
    {
        bool dominates = true;
        first.Scatter(scratch);
        for (int k = 0; k < second.Length && dominates; k++)
        {
            int row = second.Index(k);
            double change = (direction * scratch[row]) - (way * second.Value(k));
            dominates = change == 0 || double.IsInfinity(problem.Side(row, change));
            scratch[row] = 0;
        }

        foreach (int row in first.Indexes)
        {
            dominates &= scratch[row] == 0 || double.IsInfinity(problem.Side(row, direction * scratch[row]));
            scratch[row] = 0;
        }

        return dominates;
    }
}
