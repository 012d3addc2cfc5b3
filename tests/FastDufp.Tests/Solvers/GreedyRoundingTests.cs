namespace FastDufp.Tests.Solvers;

public class GreedyRoundingTests
{
    [Fact]
    public void A_change_that_only_has_to_come_sooner_needs_no_search_and_no_LP()
    {
        // The LP moves just the fraction of the larger flow that does not fit, so its main sequence changes too late.
        Instance instance = new InstanceBuilder(steps: 3) { OverflowAllowance = 0 }
            .AddArc("Oslo", "Rome", Series.ByStep(20, 17, null))
            .AddArc("Oslo", "Zürich", 15)
            .AddArc("Zürich", "Rome", 15)
            .AddCommodity("voice", "Oslo", "Rome", Series.ByStep(9, 12, 12), initialPath: ["Oslo", "Rome"])
            .AddCommodity("mail", "Oslo", "Rome", Series.ByStep(8, 8, null), initialPath: ["Oslo", "Rome"])
            .Build();

        Solution plan = Solver.Solve(instance, new SolveOptions { WorkLimit = 100, CollectProfile = true });

        Assert.Equal((SolutionStatus.Optimal, 1.0), (plan.Status, plan.Objective));
        Assert.Contains(plan.Profile.Phases, used => used.Name == "balancing");
        Assert.DoesNotContain(plan.Profile.Phases, used => used.Name is "search" or "engine-other");
    }
}
