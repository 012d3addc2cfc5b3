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
    private long rowsSeenAt;
    private long columnsSeenAt;
    private bool makesSlacks;

    public Schedule(ShrinkingProblem problem)
    {
        this.problem = problem;
        substitutions = new Substitutions(problem);
        rows = new RowRules(problem, substitutions);
        dualFixing = new DualFixing(problem, substitutions);
        dualBounds = new DualBounds(problem);
    }

    public void Run(bool hasty)
    {
        Pass();
        (makesSlacks, columnsSeenAt) = (true, 0);
        Settle();
        new DependentEquations(problem).Apply();
        ImpliedSides.Apply(problem);
        Settle();
        Repeat(CompareLines, 0.03);
        if (problem.IsMip)
        {
            UseIntegrality(hasty);
        }
    }

    // Tightened bounds hide free columns from the other rules, so those had a head start.
    private void UseIntegrality(bool hasty)
    {
        (integerRules, rowsSeenAt, columnsSeenAt) = (new IntegerRules(problem), 0, 0);
        Settle();
        var probing = new ProbingRules(problem, substitutions);
        var dominated = new DominatedColumns(problem);
        Repeat(
            () =>
            {
                long allowance = (hasty ? 20L : 300L) * (3000 + Math.Min(problem.EntryCount, 1_000_000));
                ImpliedIntegers.Apply(problem);
                dominated.Apply(allowance / 5);
                Settle();
                CliqueMerging.Apply(problem, allowance / 2);
                Settle();
                probing.Apply(allowance);
                Settle();
                new Sparsifier(problem).Apply(allowance / 3);
                CompareLines();
            },
            hasty ? 0.2 : 0.02
        );
    }

    private void CompareLines()
    {
        dualBounds.Apply();
        ParallelRows.Apply(problem);
        ParallelColumns.Apply(problem);
        Settle();
    }

    // Until a round removes less than a share of what is left.
    private void Repeat(Action round, double share)
    {
        for (
            int count = 0, before = int.MaxValue;
            count < MostRounds && problem.Size < (1 - share) * before && problem.Size > 0 && problem.MayGoOn;
            count++
        )
        {
            before = problem.Size;
            round();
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
        (long since, rowsSeenAt) = (rowsSeenAt, problem.Changes);
        for (int row = 0; row < problem.RowIsGone.Length; row++)
        {
            if (problem.RowChangedAt[row] > since && !problem.RowIsGone[row] && problem.MayGoOn)
            {
                rows.Apply(row);
                if (!problem.RowIsGone[row] && !problem.IsInfeasible)
                {
                    integerRules?.Apply(row);
                }
            }
        }

        List<int> columns = problem.ColumnsChangedSince(columnsSeenAt);
        columnsSeenAt = problem.Changes;
        for (int k = 0; k < columns.Count && problem.MayGoOn; k++)
        {
            dualFixing.Apply(columns[k], mayTighten: integerRules is not null);
        }

        long passStart = problem.Changes;
        for (int k = 0; k < columns.Count && problem.MayGoOn; k++)
        {
            if (!problem.ColumnIsGone[columns[k]])
            {
                substitutions.Eliminate(columns[k], passStart, makesSlacks);
            }
        }
    }
}
