using System.Reflection;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Analysis;

public class OwnRoutesTests
{
    private static readonly Instance Detour = InstanceText.Parse(Examples.Detour);
    private static readonly string[] Direct = ["Oslo", "Rome"],
        Round = ["Oslo", "Zürich", "Rome"];

    // Both move at once, and overload the two arcs of the way round by 2 at step 1 and by 5 at step 2.
    private static readonly Route[] AllRound = [new("mail", [new(1, 2, Round)]), new("voice", [new(1, 3, Round)])];

    [Fact]
    public void Routes_get_every_figure_and_no_bound()
    {
        var plan = Solution.FromRoutes(Detour, AllRound);

        Assert.Equal((16, 2, 14, 1), (plan.Objective, plan.PathChanges, plan.ExcessOverflow, plan.MinimumChanges));
        Assert.Equal([4, 10, 0], plan.OverflowByStep);
        Assert.Equal(["voice", "mail"], plan.Routes.Select(route => route.Commodity));
        Assert.Equal((SolutionStatus.Feasible, null), (plan.Status, plan.LowerBound));
    }

    [DataFact]
    public void The_independent_checker_accepts_their_file() =>
        IndependentCheck.AssertAccepts((Detour, Solution.FromRoutes(Detour, AllRound)));

    [Fact]
    public void A_solve_starts_from_them()
    {
        Instance instance = RandomInstances.Sized(seed: 3, steps: 6, commodities: 40);
        var noWork = new SolveOptions { WorkLimit = 0, Threads = 1 };
        Solution good = Solver.Solve(instance, noWork with { WorkLimit = 100 });

        Solution started = Solver.Solve(instance, noWork with { Start = Solution.FromRoutes(instance, good.Routes) });

        Assert.True(good.Objective < Solver.Solve(instance, noWork).Objective);
        Assert.True(started.Objective <= good.Objective);
    }

    [Theory]
    [InlineData(1, 3, "route of commodity \"voice\" at step 3: the path uses an arc that is absent")]
    [InlineData(1, 2, "route of commodity \"voice\" at step 3: has no path")]
    [InlineData(0, 2, "does not lie within steps 1 to 3")]
    public void Bad_routes_are_refused_with_their_place(int from, int to, string message)
    {
        Route[] routes = [AllRound[0], new("voice", [new(from, to, Direct)])];

        var fault = Assert.Throws<InvalidInputException>(() => Solution.FromRoutes(Detour, routes));

        Assert.EndsWith(message, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_path_says_which_parallel_arc_it_takes()
    {
        Instance twin = new InstanceBuilder(1) { OverflowAllowance = 0 }
            .AddArc("a", "b", 1)
            .AddArc("a", "b", 4)
            .AddCommodity("f", "a", "b", 5)
            .Build();
        double ObjectiveOver(int[] arcs) =>
            Solution.FromRoutes(twin, [new("f", [new(1, 1, ["a", "b"]) { Arcs = arcs }])]).Objective;

        Assert.Equal((4, 1), (ObjectiveOver([0]), ObjectiveOver([1])));
        Assert.Throws<InvalidInputException>(() => ObjectiveOver(null));
    }

    [Fact]
    public void A_route_keeps_none_of_the_callers_lists()
    {
        string[] nodes = ["a", "b"];
        int[] arcs = [0];
        RouteSegment[] segments = [new(1, 1, nodes) { Arcs = arcs }];
        var route = new Route("f", segments);

        (nodes[0], arcs[0], segments[0]) = ("x", 9, null);

        Assert.Equal(("a", 0), (route.Segments[0].Nodes[0], route.Segments[0].Arcs[0]));
        Assert.Throws<ArgumentNullException>("segments", () => new Route("f", segments));
    }

    [Fact]
    public void Noting_what_was_left_out_makes_a_copy()
    {
        var plan = Solution.FromRoutes(Detour, AllRound);

        Solution noted = plan.WithLeftOut([new("far", "Oslo", "Lima", 1, 2)]);

        Assert.Empty(plan.LeftOut);
        Assert.Contains("\"Lima\"", InstanceText.Written(noted.Save), StringComparison.Ordinal);
    }

    [Fact]
    public void A_copy_of_a_solution_forgets_no_member()
    {
        Solution solved = Solver.Solve(
            Detour,
            new SolveOptions
            {
                WorkLimit = 5,
                Seed = 7,
                CollectProfile = true,
            }
        );
        var full = new Solution(solved)
        {
            Status = SolutionStatus.Optimal,
            StopReason = StopReason.Gap,
            Elapsed = TimeSpan.FromSeconds(1),
            Seed = 7,
            Objective = 1,
            PathChanges = 1,
            ExcessOverflow = 1,
            DelayCost = 1,
            DropCost = 2,
            DroppedDemand = 3,
            OverflowRatio = 1,
            Warnings = ["warning"],
            AsPublished = true,
            Window = 2,
            Overlap = 1,
            LeftOut = [default],
            StatedGap = 1,
            StatedChangeRatio = 1,
            File = "plan.json",
        };

        var copy = new Solution(full);

        Assert.All(typeof(Solution).GetFields(BindingFlags.Instance | BindingFlags.NonPublic), field =>
        {
            Assert.True(field.IsInitOnly);
            Assert.False(Equals(field.GetValue(new Solution()), field.GetValue(copy)), field.Name);
            Assert.Equal(field.GetValue(full), field.GetValue(copy));
        });
    }
}
