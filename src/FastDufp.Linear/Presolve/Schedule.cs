namespace FastDufp.Linear.Presolve;

/// <summary>The order of the rules. Cheap ones run on whatever changed; dear ones in rounds, while they pay.</summary>
internal sealed class Schedule
{
    private const int MostPasses = 50;
    private const int MostRounds = 30;

    private readonly ShrinkingProblem problem;
    private readonly Substitutions substitutions;
    private readonly RowRules rows;
    private readonly DualFixing dualFixing;
    private readonly DualBounds dualBounds;
    private IntegerRules? integerRules;
    private Gates? gates;
    private long rowsSeenAt;
    private long columnsSeenAt;
    private bool makesSlacks;

    public Schedule(ShrinkingProblem problem)
    {
        this.problem = problem;
        substitutions = new Substitutions(problem);
        rows = new RowRules(problem, substitutions);
        dualFixing = new DualFixing(problem);
        dualBounds = new DualBounds(problem);
    }

    public void Run(bool hasty)
    {
        // A column that a row can replace altogether should not first become its slack.
        Pass();
        makesSlacks = true;
        TouchSingletons();
        Pass();
        if (!problem.IsMip)
        {
            // A MIP has use for every equation, in propagation and cuts.
            new DependentEquations(problem).Apply();
        }

        Settle();
        ImpliedSides.Apply(problem);
        Settle();
        Repeat(CompareLines, 0.1);
        if (problem.IsMip)
        {
            // Tightened bounds hide free columns from the other rules, so those had a head start.
            (integerRules, gates) = (new IntegerRules(problem), new Gates(problem, substitutions));
            rowsSeenAt = columnsSeenAt = 0;
            Settle();
            var probing = new ProbingRules(problem, substitutions);
            Repeat(() => SearchDeeper(probing, hasty), hasty ? 0.2 : 0.01);
        }
    }

    private void TouchSingletons()
    {
        problem.Changes++;
        for (int column = 0; column < problem.ColumnLength.Length; column++)
        {
            if (problem.ColumnLength[column] == 1)
            {
                problem.ColumnChangedAt[column] = problem.Changes;
            }
        }
    }

    private void CompareLines()
    {
        dualBounds.Apply();
        ParallelRows.Apply(problem);
        ParallelColumns.Apply(problem);
        Settle();
    }

    // These rules could take quadratic time. Each gets work in proportion to the matrix, and more for each success.
    private void SearchDeeper(ProbingRules probing, bool hasty)
    {
        long allowance = (hasty ? 20L : 300L) * (3000 + Math.Min(problem.EntryCount, 1_000_000));
        ImpliedIntegers.Apply(problem);
        new DominatedColumns(problem).Apply(allowance / 5);
        Settle();
        CliqueMerging.Apply(problem, allowance / 2);
        Settle();
        probing.Apply(allowance, patience: 4 * Math.Max(allowance, hasty ? 0 : 40_000_000));
        Settle();
        new Sparsifier(problem).Apply(allowance / 3);
        CompareLines();
    }

    // Until a round removes less than a share of what is left.
    private void Repeat(Action round, double share)
    {
        for (int count = 0; count < MostRounds && problem.Size > 0 && problem.MayGoOn; count++)
        {
            int before = problem.Size;
            round();
            if (problem.Size >= (1 - share) * before)
            {
                break;
            }
        }
    }

    // Passes that change little may cost a few readings of the matrix in all.
    private void Settle()
    {
        long idleWork = (problem.IsMip ? 100_000 : 0) + (20L * problem.EntryCount);
        for (
            int pass = 0;
            pass < MostPasses && problem.Changes > rowsSeenAt && idleWork >= 0 && problem.MayGoOn;
            pass++
        )
        {
            (int size, long work) = (problem.Size, problem.Work);
            Pass();
            idleWork -= size - problem.Size > size / 200 ? 0 : problem.Work - work;
        }
    }

    private void Pass()
    {
        ApplyToRows();
        (long since, columnsSeenAt) = (columnsSeenAt, problem.Changes);
        if (integerRules is null)
        {
            // So far only its locks matter to a column, not the state of its rows.
            FixColumns(since);
            MarkColumnsOfRows(since);
        }
        else
        {
            MarkColumnsOfRows(since);
            FixColumns(since);
        }

        EliminateColumns(since);
        problem.Work += problem.RowIsGone.Length + problem.ColumnIsGone.Length;
    }

    private void ApplyToRows()
    {
        (long since, rowsSeenAt) = (rowsSeenAt, problem.Changes);
        for (int row = 0; row < problem.RowIsGone.Length; row++)
        {
            if (problem.RowChangedAt[row] > since && !problem.RowIsGone[row] && problem.MayGoOn)
            {
                rows.Apply(row);
                if (!problem.RowIsGone[row] && !problem.IsInfeasible)
                {
                    integerRules?.Apply(row);
                    gates?.Apply(row);
                }
            }
        }
    }

    // A long inequality changes all the time, and that seldom frees one of its columns.
    private void MarkColumnsOfRows(long since)
    {
        for (int row = 0; row < problem.RowIsGone.Length && since > 0; row++)
        {
            if (
                problem.RowChangedAt[row] > since
                && !problem.RowIsGone[row]
                && (problem.RowLength[row] < ShrinkingProblem.LongRow || problem.IsEquation(row))
            )
            {
                foreach (int column in problem.Row(row).Indexes)
                {
                    problem.ColumnChangedAt[column] = Math.Max(problem.ColumnChangedAt[column], columnsSeenAt);
                }
            }
        }
    }

    private void FixColumns(long since)
    {
        for (int column = 0; column < problem.ColumnIsGone.Length; column++)
        {
            if (problem.ColumnChangedAt[column] > since && !problem.ColumnIsGone[column] && problem.MayGoOn)
            {
                dualFixing.Apply(column, mayTighten: integerRules is not null);
            }
        }
    }

    private void EliminateColumns(long since)
    {
        long start = problem.Changes;
        for (int column = 0; column < problem.ColumnIsGone.Length; column++)
        {
            if (problem.ColumnChangedAt[column] > since && !problem.ColumnIsGone[column] && problem.MayGoOn)
            {
                substitutions.Eliminate(column, start, makesSlacks);
            }
        }
    }
}
