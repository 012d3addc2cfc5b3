using FastDufp.Linear.Branching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Conflicts;

/// <summary>A model without costs, cut down to some conditions, on which parts of those are tried in turn.</summary>
internal sealed class PartialModel
{
    private readonly LinearModel model;
    private readonly SparseProblem problem;
    private readonly int[] newRow;
    private readonly int[] newColumn;
    private SimplexEngine? engine;

    public PartialModel(LinearModel model, List<Condition> conditions)
    {
        this.model = model;
        Size = conditions.Count;
        bool[] rowIsGone = new bool[model.RowCount],
            columnIsGone = new bool[model.ColumnCount];
        Array.Fill(rowIsGone, true);
        conditions.FindAll(condition => condition.IsOnRow).ForEach(condition => rowIsGone[condition.Index] = false);
        for (int column = 0; column < model.ColumnCount; column++)
        {
            columnIsGone[column] = true;
            foreach (int row in model.GetColumnRows(column))
            {
                columnIsGone[column] &= rowIsGone[row];
            }
        }

        conditions.FindAll(condition => !condition.IsOnRow).ForEach(condition => columnIsGone[condition.Index] = false);
        problem = model.Problem.Without(rowIsGone, columnIsGone);
        Array.Clear(problem.Cost);
        (newRow, newColumn) = (Renumbered(rowIsGone), Renumbered(columnIsGone));
    }

    /// <summary>The number of conditions that it was cut down to.</summary>
    public int Size { get; }

    /// <summary>
    /// Solves under the given conditions alone. If they are infeasible, <paramref name="needed"/> holds those of them
    /// that the proof uses.
    /// </summary>
    public LinearStatus Try(List<Condition> conditions, SolveLimit limit, out List<Condition> needed)
    {
        Impose(conditions);
        limit.Charge(20L * (Size + problem.ColumnCount));
        if (conditions.Exists(condition => condition.Kind == ConditionKind.Whole))
        {
            needed = WithoutIdleColumns(conditions);
            return new MipRun(model, problem, new MipOptions(), limit).Solve().Status;
        }

        var lp = new ConfirmedLp(problem, limit);
        engine?.State.LoadBoundsAndCosts(problem);
        LpResult result = engine is null ? lp.SolveCold(presolve: true) : lp.SolveWarm(engine, confirm: true);
        engine = lp.Engine;
        needed = result.Status == LinearStatus.Infeasible ? UsedBy(result.RayArray, conditions) : conditions;
        return result.Status;
    }

    private static int[] Renumbered(bool[] isGone)
    {
        int count = 0;
        return Array.ConvertAll(isGone, gone => gone ? -1 : count++);
    }

    private int IndexOf(Condition condition) => (condition.IsOnRow ? newRow : newColumn)[condition.Index];

    private double[] BoundsOf(ConditionKind kind) =>
        kind switch
        {
            ConditionKind.RowLower => problem.RowLower,
            ConditionKind.RowUpper => problem.RowUpper,
            ConditionKind.ColumnLower => problem.Lower,
            _ => problem.Upper,
        };

    private void Impose(List<Condition> conditions)
    {
        Array.Fill(problem.RowLower, double.NegativeInfinity);
        Array.Fill(problem.RowUpper, double.PositiveInfinity);
        Array.Fill(problem.Lower, double.NegativeInfinity);
        Array.Fill(problem.Upper, double.PositiveInfinity);
        Array.Clear(problem.IsInteger);
        foreach (Condition condition in conditions)
        {
            if (condition.Kind == ConditionKind.Whole)
            {
                problem.IsInteger[IndexOf(condition)] = true;
            }
            else
            {
                BoundsOf(condition.Kind)[IndexOf(condition)] = condition.Bound;
            }
        }
    }

    // A column that is in none of the rows cannot matter, unless its own conditions leave it no value.
    private List<Condition> WithoutIdleColumns(List<Condition> conditions) =>
        conditions.FindAll(condition =>
        {
            int column = IndexOf(condition);
            bool Binds(int row) => double.IsFinite(problem.RowLower[row]) || double.IsFinite(problem.RowUpper[row]);
            return condition.IsOnRow
                || Math.Ceiling(problem.Lower[column]) > problem.Upper[column]
                || problem.Columns.Indexes(column).ToArray().Any(Binds);
        });

    // Without a ray, a pair of bounds is crossed.
    private List<Condition> UsedBy(double[] ray, List<Condition> conditions) =>
        conditions.FindAll(condition =>
        {
            int index = IndexOf(condition);
            if (ray.Length == 0)
            {
                return condition.IsOnRow
                    ? problem.RowLower[index] > problem.RowUpper[index]
                    : problem.Lower[index] > problem.Upper[index];
            }

            double weight = condition.IsOnRow ? ray[index] : -problem.Columns.Dot(index, ray);
            return condition.Kind is ConditionKind.RowLower or ConditionKind.ColumnLower ? weight > 0 : weight < 0;
        });
}
