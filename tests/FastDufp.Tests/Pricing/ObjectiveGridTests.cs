using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;

namespace FastDufp.Tests.Pricing;

public class ObjectiveGridTests
{
    [Theory]
    [InlineData(1, 3, 2, 1, 10.25, 11)]
    [InlineData(1, 3, 0.6, 1, 10.25, 10.4)]
    [InlineData(1, 3e-4, 2e-4, 1e4, 10.25, 11)]
    [InlineData(4, 6, 2, 1, 10.25, 12)]
    [InlineData(1, 3, 2, 1, 10.0000001, 10.0000001)]
    [InlineData(1, 3.0000001, 2, 1, 10.25, 10.25)]
    [InlineData(1, 3, 2, Math.PI, 10.25, 10.25)]
    public void Rounds_up_only_to_objectives_that_a_plan_can_have(
        double penalty,
        double demand,
        double allowance,
        double price,
        double bound,
        double rounded
    )
    {
        Instance instance = new InstanceBuilder(2)
        {
            ChangePenalty = penalty,
            OverflowAllowance = allowance,
            OverflowPrice = price,
        }
            .AddArc("A", "B", 2 * demand)
            .AddCommodity("x", "A", "B", demand)
            .Build();
        using var team = new WorkerTeam(1);
        Assert.Equal(
            rounded,
            new ObjectiveGrid(new Problem(instance, team, VectorWidths.Widest)).RoundUp(new PriceBound(bound, bound)),
            1e-12
        );
    }

    [Theory]
    [InlineData(10.25, 0.1, 11)] // Ten changes would need overflow worth 2.5.
    [InlineData(10.25, 0.5, 10.4998)]
    [InlineData(10.25, 1, 10.25)]
    [InlineData(10.00001, 0.001, 10.00001)]
    public void Rounds_towards_the_next_change_where_the_bound_owes_little_to_overflow(
        double bound,
        double overflowWeight,
        double rounded
    )
    {
        Instance instance = new InstanceBuilder(2) { OverflowAllowance = 0 }
            .AddArc("A", "B", Math.E)
            .AddCommodity("x", "A", "B", Math.PI)
            .Build();
        using var team = new WorkerTeam(1);
        var grid = new ObjectiveGrid(new Problem(instance, team, VectorWidths.Widest));
        Assert.Equal(rounded, grid.RoundUp(new PriceBound(bound, bound, overflowWeight)), 1e-8);
    }
}
