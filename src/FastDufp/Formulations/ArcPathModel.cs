using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// The extended arc-path formulation: a column for each leg, step and path, and a change wherever a path's flow grows.
/// Column generation gives it whole sequences, since a single path cannot be priced before its change rows exist.
/// A leg stays out of the LP while it has only one. One thread at a time.
/// </summary>
internal sealed class ArcPathModel(Routing routing, bool isForExport = false) : IMaster, IIntegerModel
{
    // About 2 GB in the engine.
    private const long MostNonzeros = 20_000_000;

    private readonly Problem problem = routing.Problem;
    private readonly List<Share>[] sharesOf = [.. routing.Problem.Legs.Select(_ => new List<Share>())];
    private readonly bool[] isFixed = new bool[routing.Problem.Legs.Length];

    // By step of each leg; null while the leg is out of the LP.
    private readonly Step?[] steps = new Step[routing.Problem.LegSteps];

    public CapacityModel Model { get; } = new(routing.Problem, isForExport);

    public double? Objective { get; private set; }

    public double[] Prices { get; } = new double[routing.Problem.Capacity.Length];

    public double[] PriceCeilings { get; } = [.. Enumerable.Repeat(double.PositiveInfinity, routing.Problem.Steps)];

    /// <summary>The integer model with every path of the restricted sets; null when the budget ends first.</summary>
    /// <exception cref="InvalidInputException">It is too large.</exception>
    public static ArcPathModel? Over(RestrictedSets sets, Routing routing, Budget budget, bool isForExport = false)
    {
        Leg[] legs = routing.Problem.Legs;
        long nonzeros = Enumerable
            .Range(0, legs.Length)
            .Sum(leg => sets[leg].ToArray().Sum(run => (run.End - run.First) * (sets.Paths[run.Path].Length + 4L)));
        ModelSize.Require(
            "restricted arc-path",
            nonzeros,
            MostNonzeros,
            "Use fewer steps or fewer paths, or the solver srr-path-sequence-restricted."
        );
        var model = new ArcPathModel(routing, isForExport);
        for (int index = 0; index < legs.Length; index++)
        {
            if (index % 64 == 0 && budget.Exhausted is not null)
            {
                return null;
            }

            model.AddConvexityRows(legs[index], BasisStatus.Basic);
            foreach (PathRun run in sets[index])
            {
                int path = routing.Paths.Intern(sets.Paths[run.Path]);
                for (int step = run.First; step < run.End; step++)
                {
                    model.AddChoice(legs[index], path, step, BasisStatus.AtLower, isInteger: true);
                }
            }
        }

        budget.Charge(30.0 * nonzeros);
        return model;
    }

    public int[] MainSequenceOf(int leg) => sharesOf[leg][0].Paths;

    public List<Share> SharesOf(int leg) => sharesOf[leg];

    public bool Add(int leg, ReadOnlySpan<int> paths)
    {
        Leg whole = problem.Legs[leg];
        if (sharesOf[leg].Count == 0)
        {
            sharesOf[leg].Add(new Share(paths.ToArray(), 1));
            HoldOutside(whole, paths, 1);
            return true;
        }

        if (steps[whole.Offset] is null)
        {
            HoldOutside(whole, MainSequenceOf(leg), -1);
            AddConvexityRows(whole, BasisStatus.AtUpper);
            AddChoices(whole, MainSequenceOf(leg), BasisStatus.Basic);
        }

        return AddChoices(whole, paths, BasisStatus.AtLower);
    }

    /// <summary>
    /// Change rows tie a leg's columns together, so they go all at once: a leg that is not split leaves the LP.
    /// </summary>
    public void Drop(double probability, SeededRandom random)
    {
        List<int> rows = [],
            columns = [],
            ownRows = [],
            ownColumns = [];
        for (int index = 0; index < sharesOf.Length; index++)
        {
            Leg leg = problem.Legs[index];
            if (
                steps[leg.Offset] is null
                || sharesOf[index].Count > 1
                || !(isFixed[index] || random.NextDouble() < probability)
            )
            {
                continue;
            }

            ListIndexes(leg, ownRows, ownColumns);
            if (Model.SpareBasics(ownRows, ownColumns) == 0)
            {
                rows.AddRange(ownRows);
                columns.AddRange(ownColumns);
                Array.Clear(steps, leg.Offset, leg.Length);
                HoldOutside(leg, MainSequenceOf(index), 1);
            }
        }

        if (rows.Count > 0)
        {
            (int[] newRows, int[] newColumns) = Model.Remove(rows, columns);
            Array.ForEach(steps, step => step?.Renumber(newRows, newColumns));
        }
    }

    public void Fix(int leg, ReadOnlySpan<int> paths)
    {
        int[] kept = paths.ToArray();
        isFixed[leg] = paths.Length == problem.Legs[leg].Length;
        sharesOf[leg] = sharesOf[leg].FindAll(share => share.Paths.AsSpan().StartsWith(kept));
        for (int i = 0; i < paths.Length; i++)
        {
            foreach (Choice choice in steps[problem.Legs[leg].Offset + i]?.Choices ?? [])
            {
                double value = choice.Path == paths[i] ? 1 : 0;
                Model.Linear.SetColumnBounds(choice.Column, value, value);
            }
        }
    }

    public bool Solve(Budget budget)
    {
        Model.CapPrices(PriceCeilings);
        if (Model.Solve(budget) is not { } result)
        {
            return false;
        }

        Objective = Model.CostOf(result);
        Model.ReadPrices(result, Prices);
        for (int index = 0; index < sharesOf.Length; index++)
        {
            if (ReadFlows(problem.Legs[index], result.Values))
            {
                sharesOf[index] = SequenceConversion.ToSequences([
                    .. StepsOf(problem.Legs[index])
                        .Select(step => step!.Choices.ConvertAll(choice => (choice.Path, choice.Flow))),
                ]);
                sharesOf[index].Sort(static (a, b) => b.Weight.CompareTo(a.Weight));
            }
        }

        budget.Charge(10.0 * Model.Linear.ColumnCount);
        return true;
    }

    public double[] ValuesOf(Plan plan)
    {
        var values = new double[Model.Linear.ColumnCount];
        for (int i = 0; i < steps.Length; i++)
        {
            foreach (Choice choice in steps[i]!.Choices)
            {
                values[choice.Column] = choice.Path == plan.PathAt[i] ? 1 : 0;
            }
        }

        return values;
    }

    public void ReadPlan(ReadOnlySpan<double> values, Plan plan)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            foreach (Choice choice in steps[i]!.Choices)
            {
                plan.PathAt[i] = values[choice.Column] > 0.5 ? choice.Path : plan.PathAt[i];
            }
        }
    }

    private ArraySegment<Step?> StepsOf(Leg leg) => new(steps, leg.Offset, leg.Length);

    private void ListIndexes(Leg leg, List<int> rows, List<int> columns)
    {
        rows.Clear();
        columns.Clear();
        foreach (Step? step in StepsOf(leg))
        {
            rows.Add(step!.ConvexityRow);
            foreach (Choice choice in step.Choices)
            {
                columns.Add(choice.Column);
                if (choice.Change is var (row, column))
                {
                    rows.Add(row);
                    columns.Add(column);
                }
            }
        }
    }

    /// <summary>Returns whether any flow has moved.</summary>
    private bool ReadFlows(Leg leg, ReadOnlySpan<double> values)
    {
        bool hasMoved = false;
        for (int i = leg.Offset; i < leg.Offset + leg.Length && steps[i] is { } step; i++)
        {
            foreach (Choice choice in step.Choices)
            {
                hasMoved |= Math.Abs(choice.Flow - values[choice.Column]) > 1e-11;
                choice.Flow = values[choice.Column];
            }
        }

        return hasMoved;
    }

    private void HoldOutside(Leg leg, ReadOnlySpan<int> paths, int sign)
    {
        Model.AddConstant(sign * routing.CostOf(leg, paths));
        for (int i = 0; i < paths.Length; i++)
        {
            Model.AddFixedLoad(routing.Paths[paths[i]], leg.First + i, sign * leg.Demand[leg.First + i]);
        }
    }

    private void AddConvexityRows(Leg leg, BasisStatus status)
    {
        for (int step = leg.First; step < leg.End; step++)
        {
            steps[leg.Offset + step - leg.First] = new Step(
                Model.AddRow(1, 1, status: status, name: Model.IsNamed ? $"route_k{leg.Commodity}_t{step + 1}" : null)
            );
        }
    }

    private bool AddChoices(Leg leg, ReadOnlySpan<int> paths, BasisStatus status)
    {
        int known = Model.Linear.ColumnCount;
        for (int i = 0; i < paths.Length; i++)
        {
            if (Find(leg, paths[i], leg.First + i) is null)
            {
                AddChoice(leg, paths[i], leg.First + i, status, isInteger: false);
            }
        }

        return Model.Linear.ColumnCount > known;
    }

    /// <summary>
    /// Where the path has no column at the step before, all of its flow is change, and the column itself pays for that.
    /// </summary>
    private void AddChoice(Leg leg, int path, int step, BasisStatus status, bool isInteger)
    {
        Step here = steps[leg.Offset + step - leg.First]!;
        bool isFree = step == leg.First && (leg.InitialPath == PathStore.NoPath || leg.InitialPath == path);
        Model.Stage(here.ConvexityRow, 1);
        Model.StageLoad(routing.Paths[path], step, leg.Demand[step]);
        double cost = routing.HopCostOf(leg, path, step) + (isFree ? 0 : leg.Penalty[step]);
        var choice = new Choice(
            path,
            Model.AddColumn(
                cost,
                isInteger ? 1 : double.PositiveInfinity,
                status,
                isInteger,
                NameOf("path", leg, path, step)
            )
        );
        here.Choices.Add(choice);
        if (Find(leg, path, step - 1) is { } before)
        {
            AddChangeRow(leg, before, choice, step, isChanging: false);
        }

        if (Find(leg, path, step + 1) is { } after)
        {
            AddChangeRow(leg, choice, after, step + 1, isChanging: true);
        }
    }

    /// <summary>
    /// Flow now - flow before &lt;= change. The basis takes the change if the flow now is older than the flow before,
    /// and else the slack.
    /// </summary>
    private void AddChangeRow(Leg leg, Choice before, Choice now, int step, bool isChanging)
    {
        Model.SetCost(now.Column, routing.HopCostOf(leg, now.Path, step));
        int change = Model.AddColumn(
            leg.Penalty[step],
            status: isChanging ? BasisStatus.Basic : BasisStatus.AtLower,
            name: NameOf("change", leg, now.Path, step)
        );
        int row = Model.AddRow(
            double.NegativeInfinity,
            0,
            [now.Column, before.Column, change],
            [1, -1, -1],
            isChanging ? BasisStatus.AtUpper : BasisStatus.Basic,
            NameOf("growth", leg, now.Path, step)
        );
        now.Change = (row, change);
    }

    private Choice? Find(Leg leg, int path, int step) =>
        step < leg.First || step >= leg.End
            ? null
            : steps[leg.Offset + step - leg.First]!.Choices.Find(choice => choice.Path == path);

    // A path is named by its arcs, so that a solution from another solver can be read without a key.
    private string? NameOf(string kind, Leg leg, int path, int step) =>
        Model.IsNamed
            ? $"{kind}_k{leg.Commodity}_t{step + 1}_a{string.Join('.', routing.Paths[path].ToArray())}"
            : null;

    private sealed class Step(int convexityRow)
    {
        public int ConvexityRow { get; private set; } = convexityRow;

        public List<Choice> Choices { get; } = [];

        public void Renumber(int[] rows, int[] columns)
        {
            ConvexityRow = rows[ConvexityRow];
            foreach (Choice choice in Choices)
            {
                choice.Column = columns[choice.Column];
                choice.Change = choice.Change is var (row, column) ? (rows[row], columns[column]) : null;
            }
        }
    }

    private sealed class Choice(int path, int column)
    {
        public int Path => path;

        public int Column { get; set; } = column;

        public (int Row, int Column)? Change { get; set; }

        public double Flow { get; set; }
    }
}
