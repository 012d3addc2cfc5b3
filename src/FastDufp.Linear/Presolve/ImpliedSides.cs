using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Drops the sides of rows that cannot be passed within the bounds that other rows put on the columns. Those bounds
/// are not kept, since they would make an LP more degenerate.
/// </summary>
internal static class ImpliedSides
{
    public static void Apply(ShrinkingProblem problem)
    {
        SparseProblem numbers = problem.Numbers;
        double[] lower = (double[])numbers.Lower.Clone(),
            upper = (double[])numbers.Upper.Clone();
        bool[] gaveBound = new bool[numbers.RowCount];
        for (int column = 0; column < numbers.ColumnCount && problem.MayGoOn; column++)
        {
            if (!problem.ColumnIsGone[column])
            {
                Narrow(problem, column, ref lower[column], ref upper[column], gaveBound);
            }
        }

        for (int row = 0; row < numbers.RowCount && problem.MayGoOn; row++)
        {
            if (!problem.RowIsGone[row] && !gaveBound[row] && !problem.IsEquation(row))
            {
                RowRules.DropIdleSides(problem, row, problem.Row(row).Range(lower, upper));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Narrow(
        ShrinkingProblem problem,
        int column,
        ref double lower,
        ref double upper,
        bool[] gaveBound
    )
    {
        (double ownLower, double ownUpper) = (lower, upper);
        int lowerRow = -1,
            upperRow = -1;
        Line entries = problem.Column(column);
        for (int k = 0; k < entries.Length; k++)
        {
            int row = entries.Index(k);
            if (Math.Abs(entries.Value(k)) > 1e-3)
            {
                problem
                    .Range(row)
                    .Imply(
                        problem.Side(row, -1),
                        problem.Side(row, 1),
                        entries.Value(k),
                        ownLower,
                        ownUpper,
                        out double least,
                        out double most
                    );
                (lower, lowerRow) = least > lower + 1e-6 ? (least, row) : (lower, lowerRow);
                (upper, upperRow) = most < upper - 1e-6 ? (most, row) : (upper, upperRow);
            }
        }

        if (lowerRow >= 0)
        {
            gaveBound[lowerRow] = true;
        }

        if (upperRow >= 0)
        {
            gaveBound[upperRow] = true;
        }
    }
}
