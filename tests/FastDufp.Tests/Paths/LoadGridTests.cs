using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Tests.Paths;

public class LoadGridTests
{
    [Theory]
    [InlineData(4, 6, 10, 2)]
    [InlineData(1, 1, 1, 1)]
    [InlineData(0.75, 1.5, 0, 0.75)]
    public void Tight_costs_are_true_on_the_grid_and_higher_at_a_kink_off_it(
        double demand,
        double otherDemand,
        double capacity,
        double unit
    )
    {
        Problem problem = ProblemOf(demand, otherDemand, capacity);
        (OverflowCost cost, OverflowCost tight) = (problem.OverflowCosts[0], LoadGrid.TightCostsOf(problem)![0]);
        Assert.All(Enumerable.Range(0, 12), units => Assert.Equal(cost.Of(units * unit), tight.Of(units * unit), 12));
        Assert.All((double[])[0.6, 4.1], kink => Assert.True(tight.Of(kink) > cost.Of(kink) + 0.01));
    }

    [Theory]
    [InlineData(4, 6, 10.001)]
    [InlineData(0.1, 0.3, 1)]
    public void One_amount_off_the_grid_leaves_none(double demand, double otherDemand, double capacity) =>
        Assert.Null(LoadGrid.TightCostsOf(ProblemOf(demand, otherDemand, capacity)));

    private static Problem ProblemOf(double demand, double otherDemand, double capacity)
    {
        using var team = new WorkerTeam(1);
        Instance instance = new InstanceBuilder(steps: 2) { OverflowAllowance = 0.6 }
            .AddOverflowTier(4.1, 3)
            .AddArc("a", "b", capacity)
            .AddCommodity("flow", "a", "b", Series.ByStep(demand, otherDemand))
            .Build();
        return new Problem(instance, team, VectorWidths.Widest);
    }
}
