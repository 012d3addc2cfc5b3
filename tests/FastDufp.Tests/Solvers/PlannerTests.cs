using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Rolling;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class PlannerTests
{
    private static readonly SolveOptions Brief = new() { WorkLimit = 20, Threads = 1 };

    [Fact]
    public void Paths_are_carried_over_by_name_whatever_the_order()
    {
        var planner = new Planner(Brief);
        var first = new InstanceBuilder(2)
            .AddArc("a", "z", Series.ByStep(null, 9))
            .AddArc("a", "b", 9)
            .AddArc("b", "z", 9);
        planner.Plan(first.AddCommodity("video", "a", "z", 1).AddCommodity("ends", "a", "b", 1).Build());

        var next = new InstanceBuilder(2).AddArc("b", "z", 9).AddArc("a", "z", 9).AddArc("a", "b", 9);
        Solution solution = planner.Plan(
            next.AddCommodity("new", "a", "z", 1, ["a", "z"]).AddCommodity("video", "a", "z", 1, ["a", "z"]).Build()
        );

        Assert.Equal(
            ["a z", "a b z"],
            solution.Routes.Select(route => string.Join(' ', route.Segments.Single().Nodes))
        );
        Assert.Equal((0, null), (solution.PathChanges, solution.Check(planner.Instance!).Fault));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    [InlineData(int.MaxValue, 1)]
    public void The_path_in_use_is_that_of_the_last_step_carried_out(int stepsElapsed, int? arc)
    {
        var planner = new Planner(Brief);
        Instance forecast = new InstanceBuilder(2) { Directed = false }
            .AddArc("a", "z", Series.ByStep(1, null))
            .AddArc("z", "a", Series.ByStep(null, 1))
            .AddCommodity("video", "a", "z", 1)
            .Build();
        planner.Plan(forecast);
        Solution solution = planner.Plan(forecast, stepsElapsed);
        Assert.Equal(arc, planner.Instance!.Flows[0].InitialArcs?.Single());
        Assert.Equal(arc == 1 ? 2 : 1, solution.PathChanges);
    }

    [Fact]
    public void A_path_over_an_arc_that_has_gone_costs_a_change_and_a_failed_call_loses_nothing()
    {
        var planner = new Planner(Brief);
        planner.Plan(
            new InstanceBuilder(1).AddArc("a", "b", 1).AddArc("b", "z", 1).AddCommodity("video", "a", "z", 1).Build()
        );
        Assert.Throws<InvalidInputException>(() =>
            planner.Plan(new InstanceBuilder(1).AddArc("z", "a", 1).AddCommodity("video", "a", "z", 1).Build())
        );
        Assert.Equal(
            1,
            planner
                .Plan(new InstanceBuilder(1).AddArc("a", "z", 1).AddCommodity("video", "a", "z", 1).Build())
                .PathChanges
        );
    }

    [Fact]
    public void A_network_that_left_its_planned_paths_is_planned_from_where_it_is()
    {
        static Instance On(params string[] path) =>
            new InstanceBuilder(2) { OverflowAllowance = 0 }
                .AddArc("a", "z", 1)
                .AddArc("a", "b", 9)
                .AddArc("b", "z", 9)
                .AddCommodity("video", "a", "z", 5, path)
                .Build();
        var planner = new Planner(Brief);
        Assert.Equal(1, planner.Plan(On("a", "z")).PathChanges);

        Assert.Equal(1, planner.PlanFromStatedPaths(On("a", "z")).PathChanges);
        Assert.Equal(["a", "z"], planner.Instance!.Commodities[0].InitialPath);
        Assert.Equal(0, planner.Plan(On("a", "z")).PathChanges);
        Assert.Equal(["a", "b", "z"], planner.Instance!.Commodities[0].InitialPath);
    }

    [Fact]
    public void Prices_move_with_the_steps_and_follow_their_arcs()
    {
        SolvedForecast solved = Solver
            .Run(
                new InstanceBuilder(3).AddArc("a", "b", 1).AddArc("b", "c", 1).Build(),
                Brief,
                Budget.Until(default),
                null
            )
            .Forecast;
        Instance forecast = new InstanceBuilder(3)
            .AddArc("c", "d", 1)
            .AddArc("b", "c", Series.ByStep(1, 1, null))
            .AddArc("a", "b", 1)
            .Build();
        var carried = new CarryOver(solved with { Prices = [1, 2, 3, 4, 5, 6] }, forecast, shift: 1);
        using var team = new WorkerTeam(1);
        Assert.Equal(
            [0, 0, 0, 5, 6, 0, 2, 3, 3],
            carried.StartOf(new Problem(carried.OnPlannedPaths(), team, Brief.Width)).Prices
        );
    }

    [Theory]
    [InlineData(8)]
    [InlineData(40)]
    public void Planning_the_same_steps_again_builds_on_the_last_plan(int steps)
    {
        Instance instance = RandomInstances.Sized(seed: 4, steps, nodes: 20, arcs: 80, commodities: 60);
        var planner = new Planner(Brief with { WorkLimit = 5 });
        double[] objectives =
        [
            .. Enumerable.Range(0, 4).Select(_ => planner.Plan(instance, stepsElapsed: 0).Objective),
        ];
        Assert.Equal(objectives.OrderDescending(), objectives);
        Assert.True(objectives[^1] < objectives[0]);
    }

    [Fact]
    public void Any_forecast_may_follow_any_other()
    {
        var planner = new Planner(Brief with { WorkLimit = 3, Window = 5 });
        for (int seed = 0; seed < 120; seed++)
        {
            Solution solution = planner.Plan(
                RandomInstances.Sized(seed / 2, steps: 1 + (seed / 2 % 9), nodes: 6, arcs: 20),
                stepsElapsed: seed % 3
            );
            Assert.Null(solution.Check(InstanceText.Parse(InstanceText.Written(planner.Instance!.Save))).Fault);
        }
    }
}
