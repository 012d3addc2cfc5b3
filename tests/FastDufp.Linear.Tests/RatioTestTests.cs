using FastDufp.Linear.Simplex;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

public class RatioTestTests
{
    [Theory]
    [InlineData(0.5, 0, 0, false)]
    [InlineData(1.5, 1, 1, false)]
    [InlineData(2.5, 2, 2, false)]
    [InlineData(3.5, 2, 2, true)]
    public void The_dual_test_flips_the_cheapest_columns_until_one_can_fill_the_row(
        double need, int entering, int flips, bool isUnblocked)
    {
        (DualRatioTest test, int chosen) = ChooseDual(need, costs: [1, 2, 3], entries: [1, 1, 1], upper: 1);
        Assert.Equal((entering, flips, isUnblocked), (chosen, test.FlipCount, test.IsUnblocked));
        Assert.Equal(Enumerable.Range(0, flips), Enumerable.Range(0, flips).Select(test.Flipped));
    }

    [Theory]
    [InlineData(1.00000001, 1)]
    [InlineData(1.1, 0)]
    public void The_dual_test_takes_the_larger_pivot_only_in_a_near_tie(double cost, int entering) =>
        Assert.Equal(entering, ChooseDual(1, costs: [0.001, cost], entries: [0.001, 1], Infinity).Chosen);

    [Fact]
    public void The_dual_test_finds_no_column_when_all_lead_away() =>
        Assert.Equal(-1, ChooseDual(1, costs: [1, 1], entries: [-1, -2], Infinity).Chosen);

    [Theory]
    [InlineData(1.00000001, Infinity, BasisStatus.Basic, BasisStatus.AtUpper)]
    [InlineData(1.1, Infinity, BasisStatus.AtUpper, BasisStatus.Basic)]
    [InlineData(1.1, 0.5, BasisStatus.Basic, BasisStatus.Basic)]
    public void The_primal_test_stops_at_the_first_bound_or_at_the_larger_pivot_of_a_near_tie(
        double side, double upper, BasisStatus flat, BasisStatus steep)
    {
        var model = new LinearModel();
        model.AddColumn(-1, 0, upper, [model.AddRow(-Infinity, 0.001), model.AddRow(-Infinity, side)], [0.001, 1]);
        var limit = new SolveLimit();
        SimplexEngine engine = new SimplexEngine().Load(model.Problem, new LpBasis(1, 2), limit, scale: false);
        Assert.Equal((SimplexOutcome.Optimal, true), (engine.Solve(limit), engine.State.Iterations <= 1));
        Assert.Equal([flat, steep], engine.State.GetBasis().Rows.ToArray());
    }

    // One row, which must reach the need, with every column at zero.
    private static (DualRatioTest Test, int Chosen) ChooseDual(double need, double[] costs, double[] entries, double upper)
    {
        var model = new LinearModel();
        model.AddRow(need, Infinity, [.. costs.Select(cost => model.AddColumn(cost, 0, upper))], entries);
        var limit = new SolveLimit();
        SimplexEngine engine = new SimplexEngine().Load(model.Problem, null, limit, scale: false);
        engine.State.Refactor();
        engine.State.ComputeDuals();
        engine.Row.SolveMultipliers(0);
        engine.Row.ComputeEntries();
        var test = new DualRatioTest(engine.State);
        return (test, test.Choose(engine.Row, need, smallestPivot: 1e-9));
    }
}
