using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Shrinks a problem to one with the same optimum (Andersen and Andersen, 1995), and carries solutions back. The
/// columns that stay keep their meaning and their order.
/// </summary>
internal sealed class Presolver
{
    private const int MostPasses = 30;

    private readonly SparseProblem original;
    private readonly ShrinkingProblem problem;
    private readonly List<Reduction> reductions = [];
    private readonly int[] keptRows;

    /// <summary>With <paramref name="integers"/>, it uses integrality, and only values can be carried back.</summary>
    public Presolver(SparseProblem original, bool integers, SolveLimit limit)
    {
        this.original = original;
        problem = new ShrinkingProblem(original, limit);
        if (!integers)
        {
            Array.Clear(problem.Numbers.IsInteger);
        }

        for (int column = 0; column < original.ColumnCount; column++)
        {
            problem.IsInfeasible |= original.Lower[column] > original.Upper[column];
            problem.Tighten(column, original.Lower[column], original.Upper[column]);
        }

        Shrink(integers, limit);
        Reduced = problem.Numbers.Without(problem.RowIsGone, problem.ColumnIsGone);
        keptRows = Kept(problem.RowIsGone, Reduced.RowCount);
        KeptColumns = Kept(problem.ColumnIsGone, Reduced.ColumnCount);
        limit.Charge(20L * original.Columns.CountEntries());
    }

    public SparseProblem Reduced { get; }

    /// <summary>The original number of each column of the reduced problem.</summary>
    public int[] KeptColumns { get; }

    public bool IsInfeasible => problem.IsInfeasible;

    public double[] RestoreValues(double[] values) => Undo(NewSolution(values)).Values;

    /// <summary>A basic solution of the original problem, which is optimal if the reduced one is.</summary>
    public LpResult Restore(LpResult result)
    {
        GrowingSolution solution = NewSolution(result.ValueArray);
        for (int k = 0; k < KeptColumns.Length; k++)
        {
            solution.ReducedCosts[KeptColumns[k]] = result.ReducedCostArray[k];
            solution.ColumnIsBasic[KeptColumns[k]] = result.Basis.ColumnStatuses[k] == BasisStatus.Basic;
        }

        for (int k = 0; k < keptRows.Length; k++)
        {
            solution.Duals[keptRows[k]] = result.DualArray[k];
            solution.RowIsTight[keptRows[k]] = result.Basis.RowStatuses[k] != BasisStatus.Basic;
        }

        double[] activities = original.Activities(Undo(solution).Values);
        var basis = new LpBasis(original.ColumnCount, original.RowCount);
        for (int column = 0; column < original.ColumnCount; column++)
        {
            basis.ColumnStatuses[column] = StatusOf(
                solution.ColumnIsBasic[column],
                solution.Values[column],
                original.Lower[column],
                original.Upper[column]
            );
        }

        for (int row = 0; row < original.RowCount; row++)
        {
            basis.RowStatuses[row] = StatusOf(
                !solution.RowIsTight[row],
                activities[row],
                original.RowLower[row],
                original.RowUpper[row]
            );
        }

        return LpResult.Of(original, basis, solution.Values, solution.Duals);
    }

    private static BasisStatus StatusOf(bool isBasic, double value, double lower, double upper) =>
        isBasic ? BasisStatus.Basic
        : upper - value < value - lower ? BasisStatus.AtUpper
        : BasisStatus.AtLower;

    private static int[] Kept(bool[] isGone, int count)
    {
        int[] kept = new int[count];
        for (int index = 0, next = 0; next < count; index++)
        {
            if (!isGone[index])
            {
                kept[next++] = index;
            }
        }

        return kept;
    }

    private void Shrink(bool integers, SolveLimit limit)
    {
        var columns = new ColumnRules(problem, reductions);
        var rows = new RowRules(problem, reductions, columns);
        IntegerRules? integerRules = null;
        bool soughtParallels = false;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            long before = problem.Changes;
            for (int row = 0; row < original.RowCount && MayGoOn(limit); row++)
            {
                if (problem.RowIsTouched[row] && !problem.RowIsGone[row])
                {
                    problem.RowIsTouched[row] = false;
                    rows.Apply(row);
                }
            }

            if (!limit.IsReached)
            {
                columns.FixDominated();
            }

            for (int column = 0; column < original.ColumnCount && MayGoOn(limit); column++)
            {
                if (!problem.ColumnIsGone[column])
                {
                    columns.Eliminate(column, mayBecomeSlack: pass > 0);
                }
            }

            // Tightened bounds hide free columns from the rules above, so those get a head start.
            for (int row = 0; integers && pass > 1 && row < original.RowCount && MayGoOn(limit); row++)
            {
                if (!problem.RowIsGone[row])
                {
                    (integerRules ??= new IntegerRules(problem)).Apply(row);
                }
            }

            if (!soughtParallels && pass > 0 && MayGoOn(limit) && !limit.IsReached)
            {
                soughtParallels = true;
                rows.MergeParallel();
            }

            if (
                !MayGoOn(limit)
                || limit.IsReached
                || (pass > 1 && problem.Changes - before <= (integers ? 0 : original.RowCount / 200))
            )
            {
                break;
            }
        }

        limit.Charge(problem.Work);
    }

    private bool MayGoOn(SolveLimit limit)
    {
        if (problem.Work > 10_000)
        {
            if (limit.IsReached)
            {
                return false;
            }

            limit.Charge(problem.Work);
            problem.Work = 0;
        }

        return !problem.IsInfeasible;
    }

    private GrowingSolution NewSolution(double[] values)
    {
        var solution = new GrowingSolution(original.RowCount, original.ColumnCount);
        for (int k = 0; k < KeptColumns.Length; k++)
        {
            solution.Values[KeptColumns[k]] = values[k];
        }

        return solution;
    }

    private GrowingSolution Undo(GrowingSolution solution)
    {
        for (int k = reductions.Count - 1; k >= 0; k--)
        {
            reductions[k].Undo(solution);
        }

        return solution;
    }
}
