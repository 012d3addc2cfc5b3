using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Solves an LP whose columns far outnumber its rows on a working set of them, which grows by those that price best
/// (Bixby and others, 1992). The others rest at zero. It only supplies a starting basis, so it may give up anywhere.
/// </summary>
internal sealed class Sifting(SparseProblem problem, SolveLimit limit)
{
    private const int ColumnsPerRow = 8;
    private const int MostRounds = 30;

    private readonly SparseProblem part = new();
    private readonly int[] taken = new int[problem.ColumnCount];
    private readonly bool[] isTaken = new bool[problem.ColumnCount];

    private readonly int[] bestOfRow = new int[problem.RowCount];
    private readonly double[] scoreOfRow = new double[problem.RowCount];

    public long Iterations { get; private set; }

    public static bool Suits(SparseProblem problem)
    {
        int resting = 0;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            resting += MayRest(problem, column) ? 1 : 0;
        }

        return resting > ColumnsPerRow * (problem.RowCount + problem.ColumnCount - resting + 100L);
    }

    /// <summary>
    /// Null if the cheapest columns hold no solution. The dual simplex on all of them then gets there sooner.
    /// </summary>
    public LpBasis? Solve()
    {
        for (int row = 0; row < problem.RowCount; row++)
        {
            part.AddRow(problem.RowLower[row], problem.RowUpper[row]);
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (!MayRest(problem, column))
            {
                Take(column);
            }
        }

        double[] duals = new double[problem.RowCount];
        TakeBest(duals, bar: double.PositiveInfinity);
        TakeBest(duals, bar: double.PositiveInfinity);
        SimplexEngine engine = new SimplexEngine().Load(part, null, limit);
        for (int round = 0; round < MostRounds; round++)
        {
            SimplexOutcome outcome = engine.Solve(limit);
            Iterations += engine.State.Iterations;
            if (outcome == SimplexOutcome.Infeasible)
            {
                return null;
            }

            int before = part.ColumnCount;
            engine.State.GetDuals(duals);
            TakeBest(duals, bar: -1e-9);
            if (outcome != SimplexOutcome.Optimal || part.ColumnCount == before)
            {
                break;
            }

            engine.Follow(part, null, null, limit);
        }

        return Widened(engine.State.GetBasis());
    }

    private static bool MayRest(SparseProblem problem, int column) =>
        problem.Lower[column] == 0 && problem.Cost[column] >= 0 && problem.Columns.Length(column) > 0;

    // Each row takes its column of the least reduced cost below the bar, so that the set spreads over all rows.
    private void TakeBest(double[] duals, double bar)
    {
        SparseLists columns = problem.Columns;
        bestOfRow.AsSpan().Fill(-1);
        scoreOfRow.AsSpan().Fill(bar);
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double score = problem.Cost[column] - columns.Dot(column, duals);
            if (score < bar && !isTaken[column])
            {
                foreach (int row in columns.Indexes(column))
                {
                    if (score < scoreOfRow[row])
                    {
                        (scoreOfRow[row], bestOfRow[row]) = (score, column);
                    }
                }
            }
        }

        foreach (int column in bestOfRow)
        {
            if (column >= 0 && !isTaken[column])
            {
                Take(column);
            }
        }

        limit.Charge(3L * columns.CountEntries());
    }

    private void Take(int column)
    {
        SparseLists columns = problem.Columns;
        int added = part.AddColumn(
            problem.Cost[column],
            problem.Lower[column],
            problem.Upper[column],
            isInteger: false,
            columns.Length(column)
        );
        (taken[added], isTaken[column]) = (column, true);
        for (int at = columns.Start[column]; at < columns.End[column]; at++)
        {
            part.Columns.Append(added, columns.Index[at], columns.Value[at]);
        }
    }

    private LpBasis Widened(LpBasis narrow)
    {
        var basis = new LpBasis(problem.ColumnCount, problem.RowCount);
        Array.Copy(narrow.RowStatuses, basis.RowStatuses, problem.RowCount);
        for (int column = 0; column < part.ColumnCount; column++)
        {
            basis.ColumnStatuses[taken[column]] = narrow.ColumnStatuses[column];
        }

        return basis;
    }
}
