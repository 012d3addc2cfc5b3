using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Tests.Simplex;

public class SiftingTests
{
    [Fact]
    public void Its_basis_is_optimal_for_all_columns()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            LinearModel model = Covering(seed, upper: double.PositiveInfinity);
            Assert.True(Sifting.Suits(model.Problem));
            var solver = new LpSolver(model);
            solver.SetBasis(new Sifting(model.Problem, new SolveLimit()).Solve());
            LpResult result = solver.Solve();
            Assert.Equal((LinearStatus.Optimal, StartUse.Used, 0), (result.Status, result.Start, result.Iterations));
            Assert.Null(LinearCheck.Fault(model, result));
        }
    }

    [Fact]
    public void A_first_set_without_a_solution_is_no_verdict()
    {
        LinearModel model = Covering(seed: 1, upper: 0.05);
        Assert.Null(new Sifting(model.Problem, new SolveLimit()).Solve());
        LpResult result = new LpSolver(model).Solve();
        Assert.Equal(LinearStatus.Optimal, result.Status);
        Assert.Null(LinearCheck.Fault(model, result));
    }

    private static LinearModel Covering(int seed, double upper)
    {
        var random = new Random(seed);
        var model = new LinearModel();
        int[] rows =
        [
            .. Enumerable.Range(0, 40).Select(_ => model.AddRow(random.Next(5, 10), double.PositiveInfinity)),
        ];
        for (int column = 0; column < 2000; column++)
        {
            random.Shuffle(rows);
            double[] entries = [.. Enumerable.Range(0, 4).Select(_ => 1 + (3 * random.NextDouble()))];
            model.AddColumn(5 + random.NextDouble(), 0, upper, rows.AsSpan(0, 4), entries);
        }

        return model;
    }
}
