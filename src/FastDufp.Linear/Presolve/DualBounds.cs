using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Bounds the duals: the reduced cost of a continuous column cannot lean on a bound that the column never meets. Then
/// fixes the columns, and tightens the rows, whose dual has the same sign throughout those bounds.
/// </summary>
internal sealed class DualBounds(ShrinkingProblem problem)
{
    private const double Margin = 1e-7;
    private const double LargestDual = 1e7;
    private const int MostPasses = 3;

    private readonly SparseProblem numbers = problem.Numbers;
    private readonly double[] least = new double[problem.Numbers.RowCount];
    private readonly double[] greatest = new double[problem.Numbers.RowCount];
    private readonly bool[] gaveBound = new bool[problem.Numbers.ColumnCount];

    public void Apply()
    {
        Array.Clear(gaveBound);
        for (int row = 0; row < numbers.RowCount; row++)
        {
            least[row] = double.IsFinite(numbers.RowUpper[row]) ? double.NegativeInfinity : 0;
            greatest[row] = double.IsFinite(numbers.RowLower[row]) ? double.PositiveInfinity : 0;
        }

        // If the problem is unbounded, bounds that rest on each other can argue in a circle. So rows are tightened by
        // columns in one row alone, and a column that gave a bound stays.
        bool any = Pass(singletons: true);
        TightenRows();
        for (int pass = 0; pass < MostPasses && Pass(singletons: false); pass++)
        {
            any = true;
        }

        for (int column = 0; any && column < numbers.ColumnCount && problem.MayGoOn; column++)
        {
            if (!problem.ColumnIsGone[column] && !gaveBound[column])
            {
                FixIfDominated(column);
            }
        }
    }

    // A tie is enough, since the columns behind the bounds can take over.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FixIfDominated(int column)
    {
        ActivityRange price = problem.Column(column).Range(least, greatest);
        double value =
            numbers.Cost[column] >= price.Greatest ? numbers.Lower[column]
            : numbers.Cost[column] <= price.Least ? numbers.Upper[column]
            : double.NaN;
        if (double.IsFinite(value))
        {
            problem.Fix(column, value);
        }
    }

    private void TightenRows()
    {
        for (int row = 0; row < numbers.RowCount; row++)
        {
            double side =
                least[row] > Margin ? numbers.RowLower[row]
                : greatest[row] < -Margin ? numbers.RowUpper[row]
                : double.NaN;
            if (double.IsFinite(side) && !problem.RowIsGone[row] && numbers.RowLower[row] < numbers.RowUpper[row])
            {
                problem.SetRowBounds(row, side, side);
            }
        }
    }

    private bool Pass(bool singletons)
    {
        bool any = false;
        for (int column = 0; column < numbers.ColumnCount && problem.MayGoOn; column++)
        {
            if (
                !problem.ColumnIsGone[column]
                && !numbers.IsInteger[column]
                && problem.ColumnLength[column] == 1 == singletons
            )
            {
                any |= BoundBy(column);
            }
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool BoundBy(int column)
    {
        Line entries = problem.Column(column);
        ActivityRange price = entries.Range(least, greatest);
        double cost = numbers.Cost[column];
        bool isCapped = double.IsFinite(price.RoomBelow(cost)) && problem.IsFree(column, 1, 1e-6),
            isFloored = double.IsFinite(price.RoomAbove(cost)) && problem.IsFree(column, -1, 1e-6);
        bool any = false;
        for (int k = 0; k < entries.Length && (isCapped || isFloored); k++)
        {
            int row = entries.Index(k);
            if (entries.Length > 1 && Math.Abs(entries.Value(k)) < 1e-3)
            {
                continue;
            }

            price.Imply(
                isFloored ? cost : double.NegativeInfinity,
                isCapped ? cost : double.PositiveInfinity,
                entries.Value(k),
                least[row],
                greatest[row],
                out double lower,
                out double upper
            );
            if (Math.Abs(lower) < LargestDual && lower > least[row] + 1e-6 && lower <= greatest[row])
            {
                (least[row], any) = (lower, true);
            }

            if (Math.Abs(upper) < LargestDual && upper < greatest[row] - 1e-6 && upper >= least[row])
            {
                (greatest[row], any) = (upper, true);
            }
        }

        gaveBound[column] |= any;
        return any;
    }
}
