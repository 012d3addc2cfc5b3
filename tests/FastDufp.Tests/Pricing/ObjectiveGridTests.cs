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
    public void Rounds_up_only_to_objectives_that_a_plan_can_have(double penalty, double demand, double allowance, double price, double bound, double rounded)
    {
        Instance instance = new InstanceBuilder(2) { ChangePenalty = penalty, OverflowAllowance = allowance, OverflowPrice = price }
            .AddArc("A", "B", 2 * demand)
            .AddCommodity("x", "A", "B", demand)
            .Build();
        using var team = new WorkerTeam(1);
        Assert.Equal(rounded, new ObjectiveGrid(new Problem(instance, team, VectorWidths.Widest)).RoundUp(new PriceBound(bound, bound)), 1e-12);
    }
}
