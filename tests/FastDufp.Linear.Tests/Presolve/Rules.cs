using FastDufp.Linear.Presolve;

namespace FastDufp.Linear.Tests.Presolve;

/// <summary>Each family of rules on its own, so that no other gets to a model first.</summary>
internal static class Rules
{
    public static readonly Dictionary<string, Action<ShrinkingProblem>> ForAll = new()
    {
        ["all"] = problem => new Schedule(problem).Run(hasty: false),
        ["rows"] = problem => EachRow(problem, new RowRules(problem, new Substitutions(problem)).Apply),
        ["substitutions"] = problem =>
            EachColumn(problem, column => new Substitutions(problem).Eliminate(column, problem.Changes, true)),
        ["dual fixing"] = problem =>
            EachColumn(problem, column => new DualFixing(problem).Apply(column, problem.IsMip)),
        ["dual bounds"] = problem => new DualBounds(problem).Apply(),
        ["implied sides"] = ImpliedSides.Apply,
        ["dependent equations"] = problem => new DependentEquations(problem).Apply(),
        ["parallel rows"] = ParallelRows.Apply,
        ["parallel columns"] = ParallelColumns.Apply,
        ["dominated columns"] = problem => new DominatedColumns(problem).Apply(1_000_000),
    };

    public static readonly Dictionary<string, Action<ShrinkingProblem>> ForMips = new(ForAll)
    {
        ["integer rows"] = problem => EachRow(problem, new IntegerRules(problem).Apply),
        ["gates"] = problem => EachRow(problem, new Gates(problem, new Substitutions(problem)).Apply),
        ["implied integers"] = ImpliedIntegers.Apply,
        ["probing"] = problem => new ProbingRules(problem, new Substitutions(problem)).Apply(1_000_000, 1_000_000),
        ["cliques"] = problem => CliqueMerging.Apply(problem, 1_000_000),
        ["sparsifier"] = problem => new Sparsifier(problem).Apply(1_000_000),
    };

    /// <summary>The first fault on so many seeds, and on how many of them the rules changed something.</summary>
    public static (string? Fault, int Hits) Check(string name, bool integers, int first, int count)
    {
        int hits = 0;
        for (int seed = first; seed < first + count; seed++)
        {
            LinearModel model = StructuredModels.Of(seed, integers);
            bool isHit = false;
            var presolver = new Presolver(model.Problem, integers, new SolveLimit(), problem =>
            {
                long before = problem.Changes;
                ForMips[name](problem);
                isHit = problem.Changes > before || problem.IsInfeasible;
            });
            hits += isHit ? 1 : 0;
            if (
                isHit
                && (integers ? PresolveCheck.MipFault(model, presolver) : PresolveCheck.LpFault(model, presolver))
                    is { } fault
            )
            {
                return ($"seed {seed}: {fault}", hits);
            }
        }

        return (null, hits);
    }

    private static void EachRow(ShrinkingProblem problem, Action<int> apply) => Each(problem, problem.RowIsGone, apply);

    private static void EachColumn(ShrinkingProblem problem, Action<int> apply) =>
        Each(problem, problem.ColumnIsGone, apply);

    private static void Each(ShrinkingProblem problem, bool[] isGone, Action<int> apply)
    {
        for (int index = 0; index < isGone.Length && problem.MayGoOn; index++)
        {
            if (!isGone[index])
            {
                apply(index);
            }
        }
    }
}
