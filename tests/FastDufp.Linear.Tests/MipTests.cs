using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

public class MipTests
{
    private static readonly MipOptions Exact = new() { RelativeGap = 0 };

    [Theory]
    [InlineData(0, 11, 1)]
    [InlineData(0, 5, 3)]
    [InlineData(5, 6, 1)]
    [InlineData(3, 4, 2)]
    public void Small_random_models_match_enumeration(int continuous, int integers, int range)
    {
        int feasible = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            LinearModel model = Mip(new Random(seed), continuous, integers, range);
            double? best = Enumerate(model, integers, range);
            MipResult result = MipSolver.Solve(model, Exact with { FavorSolutions = seed % 3 == 0 });
            Assert.True(
                result.Status == (best is null ? LinearStatus.Infeasible : LinearStatus.Optimal),
                $"seed {seed}: {result.Status}"
            );
            if (best is double optimum)
            {
                feasible++;
                Assert.True(
                    LinearCheck.AreClose(optimum, result.Objective),
                    $"seed {seed}: {result.Objective}, not {optimum}"
                );
                Assert.True(
                    LinearCheck.AreClose(optimum, result.Bound, 1e-5),
                    $"seed {seed}: bound {result.Bound}, not {optimum}"
                );
                Assert.Null(LinearCheck.PrimalFault(model, result.Values.ToArray(), integers: true));
            }
        }

        Assert.InRange(feasible, 100, 249);
    }

    [Fact]
    public void Larger_random_models_keep_their_optimum_in_disguise()
    {
        long nodes = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Mip(random, seed % 2 * 12, 30, 1 + (seed % 3));
            MipResult plain = MipSolver.Solve(model, Exact),
                disguised = MipSolver.Solve(Disguise(model, random, 1), Exact);
            Assert.Equal((plain.Status, LinearStopReason.Finished), (disguised.Status, disguised.StopReason));
            Assert.True(
                plain.Status == LinearStatus.Infeasible || LinearCheck.AreClose(plain.Objective, disguised.Objective),
                $"seed {seed}"
            );
            nodes += plain.Nodes;
        }

        Assert.True(nodes > 100);
    }

    [Fact]
    public void A_stopped_solve_keeps_its_incumbent_and_a_true_bound_and_repeats_exactly()
    {
        LinearModel model = Knapsacks();
        var seen = new List<MipResult>();
        MipResult full = MipSolver.Solve(model, Exact with { OnIncumbent = seen.Add });
        Assert.Equal(full.Objective, seen[^1].Objective);
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.True(pair.First.Objective < pair.Second.Objective));
        Assert.All(seen, step =>
            Assert.True(
                step.Bound >= full.Objective && LinearCheck.PrimalFault(model, step.Values.ToArray(), true) is null
            )
        );
        foreach (double work in new[] { 1.0, 5, 20 })
        {
            MipResult stopped = MipSolver.Solve(model, Exact, new SolveLimit(work: work)),
                again = MipSolver.Solve(model, Exact, new SolveLimit(work: work));
            Assert.Equal((LinearStatus.Feasible, LinearStopReason.WorkLimit), (stopped.Status, stopped.StopReason));
            Assert.InRange(full.Objective, stopped.Objective, stopped.Bound);
            Assert.Equal(
                (stopped.Objective, stopped.Bound, stopped.Iterations),
                (again.Objective, again.Bound, again.Iterations)
            );
        }
    }

    [Fact]
    public void A_wide_gap_ends_the_search_early_with_an_honest_bound()
    {
        MipResult full = MipSolver.Solve(Knapsacks(), Exact),
            rough = MipSolver.Solve(Knapsacks(), new MipOptions { RelativeGap = 0.05 });
        Assert.Equal(LinearStatus.Optimal, rough.Status);
        Assert.True(rough.Nodes < full.Nodes);
        Assert.InRange(rough.Bound, full.Objective, 1.05 * rough.Objective);
    }

    [Theory]
    [InlineData(1, 2.5, StartUse.Used)]
    [InlineData(1, 0, StartUse.Repaired)]
    [InlineData(0.5, 3, StartUse.Rejected)]
    [InlineData(7, 0, StartUse.Rejected)]
    public void What_became_of_a_start_is_reported(double whole, double rest, StartUse expected)
    {
        var model = new LinearModel();
        model.AddRow(3.5, Infinity, [model.AddColumn(1, 0, 5, isInteger: true), model.AddColumn(3)], [1, 1]);
        MipResult result = MipSolver.Solve(model, new MipOptions { Start = [whole, rest] });
        Assert.Equal((expected, 4), (result.Start, result.Objective));
        Assert.Throws<ArgumentException>(() => MipSolver.Solve(model, new MipOptions { Start = [1] }));
    }

    [Fact]
    public void A_start_survives_a_limit_that_is_already_reached()
    {
        LinearModel model = Knapsacks();
        MipResult result = MipSolver.Solve(
            model,
            new MipOptions { Start = new double[model.ColumnCount] },
            new SolveLimit(cancellation: new CancellationToken(true))
        );
        Assert.Equal(
            (LinearStatus.Feasible, LinearStopReason.Cancelled, 0),
            (result.Status, result.StopReason, result.Objective)
        );
    }

    [Theory]
    [InlineData(8, LinearStatus.Unbounded)]
    [InlineData(7, LinearStatus.Infeasible)]
    public void An_unbounded_relaxation_is_unbounded_only_with_a_whole_solution(double side, LinearStatus expected)
    {
        var model = new LinearModel();
        model.AddColumn(-1);
        model.AddRow(
            side,
            side,
            [model.AddColumn(0, 0, 9, isInteger: true), model.AddColumn(0, 0, 9, isInteger: true)],
            [3, 5]
        );
        Assert.Equal(expected, MipSolver.Solve(model).Status);
    }

    [Fact]
    public void A_huge_coefficient_does_not_let_a_nearly_whole_value_pass()
    {
        var model = new LinearModel();
        int flow = model.AddColumn(0),
            open = model.AddColumn(10, 0, 1, isInteger: true),
            bought = model.AddColumn(100);
        model.AddRow(-Infinity, 0, [flow, open], [1, -1e8]);
        model.AddRow(1, Infinity, [flow, bought], [1, 1]);
        MipResult result = MipSolver.Solve(model);
        Assert.Equal((LinearStatus.Optimal, 10), (result.Status, result.Objective));
    }

    [Fact]
    public void A_large_model_has_a_solution_before_its_relaxation_is_solved()
    {
        var random = new Random(1);
        var model = new LinearModel();
        int[] columns =
        [
            .. Enumerable.Range(0, 1500).Select(_ => model.AddColumn(random.Next(1, 100), 0, 1, isInteger: true)),
        ];
        for (int row = 0; row < 1500; row++)
        {
            random.Shuffle(columns);
            model.AddRow(1, Infinity, columns.AsSpan(0, 15), [.. Enumerable.Repeat(1.0, 15)]);
        }

        using var stop = new CancellationTokenSource();
        MipResult result = MipSolver.Solve(
            model,
            new MipOptions { OnIncumbent = _ => stop.Cancel() },
            new SolveLimit(cancellation: stop.Token)
        );
        Assert.Equal(
            (LinearStatus.Feasible, LinearStopReason.Cancelled, 0),
            (result.Status, result.StopReason, result.Iterations)
        );
        Assert.Null(LinearCheck.PrimalFault(model, result.Values.ToArray(), integers: true));
    }

    [Fact]
    public void An_empty_model_is_optimal() =>
        Assert.Equal(LinearStatus.Optimal, MipSolver.Solve(new LinearModel()).Status);

    private static LinearModel Knapsacks()
    {
        var random = new Random(3);
        var model = new LinearModel { Maximize = true };
        int[] rows = [.. Enumerable.Range(0, 5).Select(_ => model.AddRow(-Infinity, 900))];
        for (int item = 0; item < 40; item++)
        {
            double[] weights = [.. rows.Select(_ => (double)random.Next(10, 100))];
            model.AddColumn(weights.Sum() + random.Next(60), 0, 1, rows, weights, isInteger: true);
        }

        return model;
    }

    // Integer columns come first. Some continuous ones are switched by an integer one, as in fixed-charge models.
    private static LinearModel Mip(Random random, int continuous, int integers, int range)
    {
        var model = new LinearModel { Maximize = random.Next(2) == 0 };
        double[] point = new double[integers + continuous];
        double costStep = random.Next(2) == 0 ? 1 : 0.37;
        for (int column = 0; column < point.Length; column++)
        {
            bool isInteger = column < integers;
            point[column] = isInteger ? random.Next(range + 1) : 0;
            model.AddColumn(random.Next(-9, 10) * costStep, 0, isInteger ? range : 20, isInteger: isInteger);
            if (!isInteger && random.Next(2) == 0)
            {
                model.AddRow(-Infinity, 0, [column, random.Next(integers)], [1, -random.Next(2, 30)]);
            }
        }

        for (int rows = random.Next(2, 4 + (integers / 2)); rows > 0; rows--)
        {
            (int[] columns, double[] signs) = Entries(random, point.Length, 0.15 + (0.4 * random.NextDouble()));
            int kind = random.Next(6);
            double[] values =
            [
                .. signs.Select(sign =>
                    kind == 0 ? 1
                    : kind == 1 ? random.Next(1, 30)
                    : sign * random.Next(1, 6)
                ),
            ];
            double sum =
                columns.Zip(values, (column, value) => point[column] * value).Sum() + (random.Next(12) == 0 ? -3.5 : 0);
            model.AddRow(
                kind >= 4 ? sum - random.Next(3) : -Infinity,
                kind == 4 ? Infinity : sum + random.Next(3),
                columns,
                values
            );
        }

        return model;
    }

    private static double? Enumerate(LinearModel model, int integers, int range)
    {
        var rest = new LpSolver(model) { Presolve = false };
        double[] values = new double[integers];
        var objectives = new List<double>();
        for (int code = 0; code < Math.Pow(range + 1, integers); code++)
        {
            for (int column = 0, digits = code; column < integers; column++, digits /= range + 1)
            {
                values[column] = digits % (range + 1);
                model.SetColumnBounds(column, values[column], values[column]);
            }

            if (
                integers == model.ColumnCount
                    ? LinearCheck.PrimalFault(model, values) is null
                    : rest.Solve().Status == LinearStatus.Optimal
            )
            {
                objectives.Add(
                    integers == model.ColumnCount ? LinearCheck.Objective(model, values) : rest.Solve().Objective
                );
            }
        }

        for (int column = 0; column < integers; column++)
        {
            model.SetColumnBounds(column, 0, range);
        }

        return objectives.Count == 0 ? null
            : model.Maximize ? objectives.Max()
            : objectives.Min();
    }
}
