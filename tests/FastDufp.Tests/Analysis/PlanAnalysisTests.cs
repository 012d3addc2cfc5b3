using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Analysis;

public class PlanAnalysisTests
{
    private static readonly SolveOptions Brief = new() { WorkLimit = 5, Threads = 1 };

    [Theory]
    [InlineData("<!--video", 2, null, null, null)]
    [InlineData("<!--video", 3, ChangeCause.PathLost, 0, 3)]
    [InlineData("@backup", 3, ChangeCause.Congestion, 0, 2)]
    [InlineData("early", 2, ChangeCause.AheadOfLoss, 0, 3)]
    [InlineData("mobile", 1, ChangeCause.EndpointMoved, null, null)]
    [InlineData("mobile", 3, null, null, null)]
    [InlineData("restless", 1, ChangeCause.Other, null, null)]
    public void Each_change_has_its_cause_and_place(string commodity, int step, ChangeCause? cause, int? arc, int? at)
    {
        PathChange change = Sample().PathAt(commodity, step).Change;

        Assert.Equal((cause, arc, at), (change?.Cause, change?.Arc, change?.Step));
    }

    [Fact]
    public void It_tells_a_path_and_an_arc_at_a_step()
    {
        PlanAnalysis analysis = Sample();
        HeldPath path = analysis.PathAt("@backup", step: 2);

        Assert.Equal((2, 3), (path.From, path.To));
        Assert.Equal(["<script>", "Zürich", "</script>"], path.Nodes);
        Assert.Equal([3, 4], path.Arcs);
        Assert.Null(analysis.PathAt("mobile", step: 2));
        Assert.Equal((12, 2, 0.0025), (analysis.LoadAt(1, 3), analysis.OverflowAt(1, 3), analysis.PriceAt(1, 3)));
    }

    [Fact]
    public void The_shortest_path_must_last_as_long_as_the_one_that_is_held()
    {
        PlanAnalysis analysis = Sample();
        HeldPath untilTheLinkFails = analysis.PathAt("restless", 2),
            beyond = analysis.PathAt("early", 2);

        Assert.Equal(LengthUnit.Hops, analysis.LengthUnit);
        Assert.Equal((2, 1), (untilTheLinkFails.Length, untilTheLinkFails.ShortestLength));
        Assert.Equal((2, 2), (beyond.Length, beyond.ShortestLength));
    }

    [Fact]
    public void With_positions_lengths_are_kilometres()
    {
        Instance instance = new InstanceBuilder(1)
            .AddArc("equator", "pole", 1)
            .SetPosition("equator", (0, 0))
            .SetPosition("pole", (0, 90))
            .AddCommodity("f", "equator", "pole", 1)
            .Build();

        PlanAnalysis analysis = Solver.Solve(instance, Brief).Analyze(instance);

        Assert.Equal(LengthUnit.Kilometres, analysis.LengthUnit);
        Assert.Equal(10_007.6, analysis.PathAt("f", 1).Length, tolerance: 0.1);
    }

    [Fact]
    public void On_random_instances_its_answers_add_up_to_the_plans_figures()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            Solution plan = Solver.Solve(instance, Brief);
            PlanAnalysis analysis = plan.Analyze(instance);
            HeldPath[] paths = [.. instance.Commodities.SelectMany(commodity => analysis.PathsOf(commodity.Id))];
            for (int step = 1; step <= instance.Steps; step++)
            {
                double overflow = instance.Arcs.Sum(arc => analysis.OverflowAt(arc.Index, step));
                Assert.Equal(plan.OverflowByStep[step - 1], overflow, tolerance: 1e-9);
                Assert.Equal(
                    plan.ChangesByStep[step - 1],
                    paths.Count(path => path.From == step && path.Change is not null)
                );
                Assert.All(instance.Arcs, arc =>
                    Assert.Equal(LoadOf(analysis, arc.Index, step), analysis.LoadAt(arc.Index, step), 1e-9)
                );
            }
        }
    }

    [Fact]
    public void A_link_that_decimals_would_fill_exactly_is_no_reason_to_leave()
    {
        Instance instance = new InstanceBuilder(1)
            .AddArc("a", "b", 0.3)
            .AddArc("a", "c", 1)
            .AddArc("c", "b", 1)
            .AddCommodity("stays", "a", "b", 0.1)
            .AddCommodity("leaves", "a", "b", 0.2, initialPath: ["a", "b"])
            .Build();
        Route[] routes = [new("stays", [new(1, 1, ["a", "b"])]), new("leaves", [new(1, 1, ["a", "c", "b"])])];

        PlanAnalysis analysis = Solution.FromRoutes(instance, routes).Analyze(instance);

        Assert.Equal(ChangeCause.Other, analysis.PathAt("leaves", 1).Change.Cause);
    }

    [Fact]
    public void A_plan_whose_bound_does_not_hold_for_the_instance_is_refused()
    {
        Instance instance = InstanceText.Parse(Examples.Detour);
        Solution plan = Solver.Solve(instance, Brief);
        Instance busier = instance
            .ToBuilder()
            .EditCommodities(flow => flow with { Demand = flow.Demand.Times(3) })
            .Build();

        var fault = Assert.Throws<InvalidInputException>(() => plan.Analyze(busier));

        Assert.StartsWith(
            "the solution: is no valid plan for the instance: objective",
            fault.Message,
            StringComparison.Ordinal
        );
        Assert.Null(Solution.FromRoutes(busier, plan.Routes).Analyze(busier).Solution.LowerBound);
    }

    [Fact]
    public void A_question_outside_the_instance_is_refused()
    {
        PlanAnalysis analysis = Sample();

        Assert.Throws<ArgumentException>("commodity", () => analysis.PathsOf("nobody"));
        Assert.Throws<ArgumentOutOfRangeException>("step", () => analysis.PathAt("early", 0));
        Assert.Throws<ArgumentOutOfRangeException>("step", () => analysis.LoadAt(0, 4));
        Assert.Throws<ArgumentOutOfRangeException>("arc", () => analysis.PriceAt(5, 1));
    }

    private static double LoadOf(PlanAnalysis analysis, int arc, int step) =>
        analysis
            .Instance.Commodities.Where(commodity => analysis.PathAt(commodity.Id, step)?.Arcs.Contains(arc) == true)
            .Sum(commodity => commodity.Demand[step].Value);

    private static PlanAnalysis Sample()
    {
        using var sample = new SamplePlan();
        return Solution.Load(sample.SolutionPath).Analyze(Instance.Load(sample.InstancePath));
    }
}
