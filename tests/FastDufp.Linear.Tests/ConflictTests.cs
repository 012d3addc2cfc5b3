using FastDufp.Linear.Tests.Verdicts;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

public class ConflictTests
{
    [Fact]
    public void A_conflict_names_the_sides_and_bounds_that_matter()
    {
        var model = new LinearModel();
        int x = model.AddColumn(1, 0, 2, name: "x"),
            y = model.AddColumn(1, 0, 1.5),
            z = model.AddColumn(-1);
        model.AddRow(0, 9, [x, z], [1, 1], "spare");
        model.AddRow(4, 8, [x, y], [1, 1], "need");
        Assert.Equal(
            ["row need >= 4", "column x <= 2", "column 1 <= 1.5"],
            Conflict.Find(model)!.Conditions.Select(condition => $"{condition}")
        );
    }

    [Theory]
    [InlineData(2, 1, "column x >= 2, column x <= 1")]
    [InlineData(0.2, 0.8, "column x is whole, column x >= 0.2, column x <= 0.8")]
    public void Bounds_can_conflict_by_themselves(double lower, double upper, string expected)
    {
        var model = new LinearModel();
        model.AddRow(0, 1, [model.AddColumn(1)], [1]);
        model.AddColumn(1, lower, upper, isInteger: true, name: "x");
        Assert.Equal(expected, string.Join(", ", Conflict.Find(model)!.Conditions));
        Assert.Equal(lower > upper, Conflict.Find(model, relax: true) is not null);
    }

    [Fact]
    public void Conflicts_of_random_models_are_infeasible_and_minimal()
    {
        int found = 0,
            withIntegers = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Lp(random, random.Next(2, 6), random.Next(2, 6), feasible: seed % 3 == 0);
            model.SetInteger(0, seed % 2 == 1);
            model.SetColumnBounds(0, -20, 20);
            model.AddRow(seed % 4 == 1 ? 1 : -Infinity, 1, [0, 1], [7, 1]);
            Conflict? conflict = Conflict.Find(model);
            Assert.Equal(IsInfeasible(model), conflict is not null);
            if (conflict is { Conditions: var all })
            {
                Assert.True(conflict.IsMinimal && IsInfeasible(Only(model, all)), $"seed {seed}");
                Assert.All(all, dropped => Assert.False(IsInfeasible(Only(model, all.Except([dropped])))));
                found++;
                withIntegers += all.Any(condition => condition.Kind == ConditionKind.Whole) ? 1 : 0;
            }
        }

        Assert.True(found >= 50 && withIntegers >= 5, $"{found} conflicts, {withIntegers} with integers");
    }

    [Fact]
    public void A_search_that_is_cut_short_keeps_a_true_conflict()
    {
        // Five pigeons do not fit in four holes, though halves of them would.
        var model = new LinearModel();
        int[] holes = [.. Enumerable.Range(0, 4).Select(_ => model.AddRow(-Infinity, 1.5))];
        foreach (int pigeon in Enumerable.Range(0, 5).Select(_ => model.AddRow(1, Infinity)))
        {
            Array.ForEach(holes, hole => model.AddColumn(0, 0, 1, [pigeon, hole], [1, 1], isInteger: true));
        }

        var whole = new SolveLimit();
        Assert.True(Conflict.Find(model, limit: whole)!.IsMinimal);
        Conflict cut = Conflict.Find(model, limit: new SolveLimit(work: whole.WorkDone / 2))!;
        Assert.False(cut.IsMinimal);
        Assert.Equal(LinearStatus.Infeasible, MipSolver.Solve(Only(model, cut.Conditions)).Status);
        Assert.Null(Conflict.Find(model, limit: new SolveLimit(TimeSpan.Zero)));
    }

    [DataFact]
    public void Netlib_conflicts_are_infeasible_by_themselves()
    {
        foreach (PublicModel known in PublicModel.InSet("netlib-infeasible"))
        {
            LinearModel model = known.Load();
            Conflict conflict = Conflict.Find(model)!;
            LinearModel part = Only(model, conflict.Conditions);
            LpResult result = new LpSolver(part).Solve();
            Assert.True(conflict.IsMinimal && result.Status == LinearStatus.Infeasible, known.Name);
            Assert.Null(LinearCheck.Fault(part, result));
        }
    }

    private static bool IsInfeasible(LinearModel model) => new Oracle(model).Solve().Status == LinearStatus.Infeasible;

    private static LinearModel Only(LinearModel model, IEnumerable<Condition> conditions)
    {
        var bounds = conditions.ToDictionary(condition => (condition.Kind, condition.Index), item => item.Bound);
        var part = new LinearModel();
        for (int row = 0; row < model.RowCount; row++)
        {
            part.AddRow(
                bounds.GetValueOrDefault((ConditionKind.RowLower, row), -Infinity),
                bounds.GetValueOrDefault((ConditionKind.RowUpper, row), Infinity)
            );
        }

        for (int column = 0; column < model.ColumnCount; column++)
        {
            part.AddColumn(
                0,
                bounds.GetValueOrDefault((ConditionKind.ColumnLower, column), -Infinity),
                bounds.GetValueOrDefault((ConditionKind.ColumnUpper, column), Infinity),
                model.GetColumnRows(column),
                model.GetColumnValues(column),
                bounds.ContainsKey((ConditionKind.Whole, column))
            );
        }

        return part;
    }
}
