using FastDufp.Linear.Presolve;
using FastDufp.Linear.Simplex;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

public class LpTests
{
    [Theory]
    [InlineData(true, 0, 8)]
    [InlineData(false, 0, 8)]
    [InlineData(true, 0, 60)]
    [InlineData(false, 0, 60)]
    [InlineData(true, 3, 30)]
    [InlineData(false, 3, 30)]
    public void Random_models_are_optimal_or_have_a_ray(bool presolve, double decades, int size)
    {
        var seen = new HashSet<LinearStatus>();
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            LinearModel plain = Lp(random, random.Next(size), random.Next(1, size), feasible: seed % 4 != 0);
            LinearModel model = Disguise(plain, random, decades);
            LpResult result = new LpSolver(model) { Presolve = presolve }.Solve(),
                expected = new LpSolver(plain).Solve();
            Assert.True(LinearCheck.Fault(model, result) is null, $"seed {seed}: {LinearCheck.Fault(model, result)}");
            Assert.True(
                result.Status == expected.Status,
                $"seed {seed}: {result.Status}, but {expected.Status} undisguised"
            );
            Assert.True(
                result.Status != LinearStatus.Optimal || LinearCheck.AreClose(expected.Objective, result.Objective),
                $"seed {seed}"
            );
            seen.Add(result.Status);
        }

        Assert.Equal([LinearStatus.Optimal, LinearStatus.Infeasible, LinearStatus.Unbounded], seen.Order());
    }

    // The simplex would hide a wrong postsolve by cleaning up after it, so this looks at the step alone.
    [Fact]
    public void Postsolve_alone_gives_an_optimal_basic_solution()
    {
        int shrunk = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Lp(random, random.Next(25), random.Next(1, 25), feasible: true);
            model.Maximize = false;
            var presolver = new Presolver(model.Problem, integers: false, new SolveLimit());
            LpResult reduced = new LpRun(presolver.Reduced, new SolveLimit()).SolveCold(presolve: false);
            if (reduced.Status == LinearStatus.Optimal)
            {
                LpResult restored = presolver.Restore(reduced);
                restored.Status = LinearStatus.Optimal;
                Assert.True(
                    LinearCheck.Fault(model, restored) is null,
                    $"seed {seed}: {LinearCheck.Fault(model, restored)}"
                );
                shrunk += presolver.Reduced.RowCount < model.RowCount ? 1 : 0;
            }
        }

        Assert.True(shrunk > 1000);
    }

    [Fact]
    public void An_empty_model_is_optimal_at_its_constant()
    {
        LpResult result = new LpSolver(new LinearModel { ObjectiveConstant = 4 }).Solve();
        Assert.Equal((LinearStatus.Optimal, 4), (result.Status, result.Objective));
    }

    [Fact]
    public void An_empty_row_is_feasible_only_around_zero()
    {
        var model = new LinearModel();
        model.AddRow(-1, 1);
        var solver = new LpSolver(model);
        Assert.Equal(LinearStatus.Optimal, solver.Solve().Status);
        model.SetRowBounds(0, 1, 2);
        Assert.Equal(LinearStatus.Infeasible, solver.Solve().Status);
        Assert.Equal([1.0], new LpSolver(model).Solve().Ray.ToArray());
    }

    [Fact]
    public void Free_and_fixed_columns_get_their_values_and_duals()
    {
        var model = new LinearModel { Maximize = true };
        int free = model.AddColumn(2, -Infinity, Infinity),
            held = model.AddColumn(1, 3, 3);
        model.AddRow(-Infinity, 1, [free, held], [1, 1]);
        LpResult result = new LpSolver(model).Solve();
        Assert.Equal([-2.0, 3], result.Values.ToArray());
        Assert.Equal([2.0], result.Duals.ToArray());
        Assert.Equal([0.0, -1], result.ReducedCosts.ToArray());
        Assert.Equal((-1, -1, BasisStatus.AtUpper), (result.Objective, result.Bound, result.Basis.Rows[0]));
    }

    [Fact]
    public void Crossed_bounds_are_infeasible()
    {
        var model = new LinearModel();
        model.AddColumn(1, 2, 1);
        Assert.Equal(LinearStatus.Infeasible, new LpSolver(model).Solve().Status);
    }

    [Fact]
    public void A_refused_edit_changes_nothing()
    {
        var model = new LinearModel();
        model.AddRow(0, 1);
        Assert.Throws<ArgumentOutOfRangeException>(() => model.AddColumn(1, 0, 1, [1], [1]));
        Assert.Throws<ArgumentException>(() => model.AddColumn(1, 0, 1, [0, 0], [1, 1]));
        Assert.Throws<ArgumentException>(() => model.AddColumn(1, double.NaN, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.AddColumn(1, 0, 1, [0], [Infinity]));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.RemoveRows([0, 1]));
        Assert.Equal((1, 0, 0), (model.RowCount, model.ColumnCount, model.NonzeroCount));
    }

    [Fact]
    public void An_infinite_time_span_is_no_limit()
    {
        Assert.False(new SolveLimit(Timeout.InfiniteTimeSpan).IsReached);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveLimit(TimeSpan.FromMilliseconds(-2)));
    }

    [Fact]
    public void Each_limit_stops_a_solve_with_its_own_reason()
    {
        LinearModel model = Lp(new Random(1), 300, 400, feasible: true);
        LinearStopReason StopOf(SolveLimit limit)
        {
            LpResult result = new LpSolver(model).Solve(limit);
            Assert.Equal(LinearStatus.Unknown, result.Status);
            return result.StopReason;
        }

        Assert.Equal(LinearStopReason.TimeLimit, StopOf(new SolveLimit(TimeSpan.Zero)));
        Assert.Equal(LinearStopReason.WorkLimit, StopOf(new SolveLimit(work: 0.01)));
        Assert.Equal(
            LinearStopReason.Cancelled,
            StopOf(new SolveLimit(cancellation: new CancellationToken(true)).Nested(work: 1e9))
        );
    }
}
