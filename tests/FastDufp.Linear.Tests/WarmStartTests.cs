using FastDufp.Linear.Simplex;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

public class WarmStartTests
{
    [Fact]
    public void A_long_series_of_edits_matches_cold_solves()
    {
        int optimal = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Lp(random, 20, 40, feasible: true);
            var solver = new LpSolver(model);
            for (int step = 0; step < 300; step++)
            {
                LpResult warm = solver.Solve(),
                    cold = new LpSolver(model).Solve();
                Assert.True(
                    LinearCheck.Fault(model, warm) is null,
                    $"seed {seed}, step {step}: {LinearCheck.Fault(model, warm)}"
                );
                Assert.Equal(cold.Status, warm.Status);
                Assert.True(
                    warm.Status != LinearStatus.Optimal || LinearCheck.AreClose(cold.Objective, warm.Objective)
                );
                Assert.InRange(warm.Iterations, 0, 10 * (model.RowCount + model.ColumnCount));
                optimal += warm.Status == LinearStatus.Optimal ? 1 : 0;
                MendOrEdit(model, warm, random);
            }
        }

        Assert.InRange(optimal, 1500, 3500);
    }

    [Fact]
    public void Appended_columns_keep_the_factors_and_appended_rows_the_weights()
    {
        LinearModel model = Assignment(12);
        var limit = new SolveLimit();
        SimplexEngine engine = new SimplexEngine().Load(model.Problem, null, limit);
        engine.Solve(limit);
        SimplexState state = engine.State;
        double[] Weights() => [.. state.Basic.Order().Select(variable => state.EdgeWeights[variable])];
        double[] weights = Weights();
        Assert.True(weights.Max() > 1);

        model.AddColumn(-5, rows: [0, 12], values: [1, 1]);
        engine.Follow(model.Problem, null, null, limit);
        Assert.True(state.IsFactored);
        Assert.Equal(weights, Weights());

        model.AddRow(0, 0.5, [model.ColumnCount - 1], [1]);
        engine.Follow(model.Problem, null, null, limit);
        state.Refactor();
        Assert.Equal([.. weights, 1], Weights());
        Assert.Equal(SimplexOutcome.Optimal, engine.Solve(limit));
        Assert.Equal(new LpSolver(model).Solve().Objective, state.Objective, 1e-9);
    }

    [Fact]
    public void A_solve_from_the_optimal_basis_takes_no_iteration()
    {
        LinearModel model = Assignment(12);
        LpResult first = new LpSolver(model).Solve();
        var solver = new LpSolver(model);
        solver.SetBasis(first.Basis);
        LpResult second = solver.Solve();
        Assert.Equal((StartUse.None, StartUse.Used, 0), (first.Start, second.Start, second.Iterations));
    }

    [Theory]
    [InlineData(BasisStatus.Basic)]
    [InlineData(BasisStatus.AtLower)]
    public void A_basis_that_is_none_is_repaired_and_reported(BasisStatus everywhere)
    {
        LinearModel model = Assignment(6);
        var solver = new LpSolver(model);
        solver.SetBasis(new LpBasis([.. Enumerable.Repeat(everywhere, 36)], new BasisStatus[12]));
        LpResult result = solver.Solve();
        Assert.Equal(StartUse.Repaired, result.Start);
        Assert.Null(LinearCheck.Fault(model, result));
        Assert.Throws<ArgumentException>(() => solver.SetBasis(new LpBasis([], [])));
    }

    [Fact]
    public void A_stopped_solve_carries_on_and_its_bounds_hold()
    {
        LinearModel model = Assignment(40);
        double optimum = new LpSolver(model).Solve().Objective;
        var solver = new LpSolver(model);
        int stops = 0;
        for (
            LpResult result;
            (result = solver.Solve(new SolveLimit(work: 0.1))).Status != LinearStatus.Optimal;
            stops++
        )
        {
            Assert.Equal(LinearStopReason.WorkLimit, result.StopReason);
            Assert.True(result.Bound <= optimum + 1e-6 && stops < 1000);
        }

        Assert.True(stops > 1);
        Assert.Equal(optimum, solver.Solve().Objective, 1e-6);
    }

    private static LinearModel Assignment(int size)
    {
        var random = new Random(size);
        var model = new LinearModel();
        for (int row = 0; row < 2 * size; row++)
        {
            model.AddRow(1, 1);
        }

        for (int pair = 0; pair < size * size; pair++)
        {
            model.AddColumn(random.Next(20), rows: [pair / size, size + (pair % size)], values: [1, 1]);
        }

        return model;
    }

    // Following each ray with an edit against it keeps the series from staying infeasible or unbounded.
    private static void MendOrEdit(LinearModel model, LpResult last, Random random)
    {
        int culprit = Array.FindIndex(last.Ray.ToArray(), entry => Math.Abs(entry) == 1);
        if (last.Status == LinearStatus.Infeasible)
        {
            model.RemoveRows([culprit]);
        }
        else if (last.Status == LinearStatus.Unbounded)
        {
            model.SetColumnBounds(culprit, -3, 3);
        }

        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            Edit(model, random);
        }
    }

    private static void Edit(LinearModel model, Random random)
    {
        (double lower, double upper) = Bounds(random, random.Next(-1, 2), 0.3);
        int column = random.Next(model.ColumnCount),
            row = random.Next(model.RowCount);
        switch (random.Next(8))
        {
            case 0:
                (int[] rows, double[] inRows) = Entries(random, model.RowCount, 0.2);
                model.AddColumn(random.Next(-5, 6), lower, upper, rows, inRows);
                break;
            case 1 or 2:
                (int[] columns, double[] inColumns) = Entries(random, model.ColumnCount, 0.15);
                model.AddRow(lower, upper, columns, inColumns);
                break;
            case 3 when model.ColumnCount > 30:
                model.RemoveColumns([column]);
                break;
            case 4 when model.RowCount > 20:
                model.RemoveRows([row]);
                break;
            case 5:
                model.SetColumnBounds(column, lower, upper);
                break;
            case 6 when model.RowCount > 0:
                model.SetRowBounds(row, lower, upper);
                break;
            default:
                model.SetCost(column, random.Next(-5, 6));
                break;
        }
    }
}
