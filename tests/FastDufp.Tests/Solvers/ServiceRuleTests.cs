using FastDufp.Model;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class ServiceRuleTests
{
    // Its one arc both leaves the origin and enters the destination, and must pay for its delay only once.
    private const int ArcBetweenTerminals = 1724;

    private static readonly SolveOptions Brief = new() { WorkLimit = 20, Threads = 2 };

    [Theory]
    [InlineData(SolverKind.Exact)]
    [InlineData(SolverKind.Auto)]
    public void The_optimum_of_enumeration_is_proven_and_no_bound_is_above_it(SolverKind solver)
    {
        int dropped = 0;
        foreach (int seed in Enumerable.Range(0, 400).Append(ArcBetweenTerminals))
        {
            Instance instance = RandomRules.Tiny(seed);
            var all = new RuledEnumeration(instance);
            if (all.MostAssignments() > 150)
            {
                continue;
            }

            double optimum = all.Optimum();
            Solution solution = Solver.Solve(
                instance,
                new SolveOptions
                {
                    Solver = solver,
                    WorkLimit = 2000,
                    Threads = 1,
                }
            );

            Assert.True(
                Math.Abs(optimum - solution.Objective) <= 1e-6 * (1 + optimum),
                $"seed {seed}: {solution.Objective}, not {optimum}"
            );
            Assert.True(solution.Status == SolutionStatus.Optimal, $"seed {seed} is not proven");
            Assert.All(solution.Trace, point => Assert.False(point.LowerBound > optimum + 1e-6, $"seed {seed}"));
            Assert.Equal(all.MinimumChanges(), solution.MinimumChanges);
            Assert.Null(solution.Check(instance).Fault);
            dropped += solution.DroppedDemand > 0 ? 1 : 0;
        }

        Assert.True(dropped > 50, $"only {dropped} plans drop anything");
    }

    [Fact]
    public void The_check_finds_exactly_what_any_prices_prove()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            Instance instance = RandomRules
                .Over(RandomInstances.Sized(seed, steps: 1 + (seed % 12), nodes: 7, arcs: 10, commodities: 5), seed)
                .WithoutUnroutable(out _);
            double[] prices = RandomInstances.Prices(instance, seed);
            ArcPrice[] listed =
            [
                .. prices.Select(
                    (price, cell) => new ArcPrice(cell / instance.Steps, (cell % instance.Steps) + 1, price)
                ),
            ];
            double earned = listed.Sum(cell =>
                cell.Price * instance.MaxUtilization * instance.Arcs[cell.Arc].Capacity[cell.Step] ?? 0
            );
            earned += instance
                .OverflowCosts()
                .Select(
                    (cost, step) => cost.Conjugate(listed.Where(cell => cell.Step == step + 1).Max(cell => cell.Price))
                )
                .Sum();
            double paid = new RuledEnumeration(instance).PricedCost(
                (arc, step) => prices[(arc * instance.Steps) + step - 1]
            );
            Solution plan = Solver.Solve(instance, Brief with { WorkLimit = 0 });

            CheckResult check = new Solution(plan) { Certificate = new Certificate(-1e9, listed) }.Check(instance);

            Assert.True(Math.Abs(paid - earned - check.CertifiedBound!.Value) < 1e-8, $"seed {seed}");
        }
    }

    [Fact]
    public void Just_the_steps_without_an_allowed_path_are_left_out()
    {
        int leftOutByRule = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            Instance instance = RandomRules.Over(RandomInstances.Tiny(seed), seed);
            var all = new RuledEnumeration(instance);
            instance.WithoutUnroutable(out IReadOnlyList<UnroutableSteps> leftOut);

            Assert.Equal(
                from flow in instance.Commodities
                from step in Enumerable.Range(1, instance.Steps)
                where !all.IsRoutable(flow, step)
                select (flow.Id, step),
                leftOut.SelectMany(
                    steps => Enumerable.Range(steps.From, steps.To - steps.From + 1),
                    (steps, step) => (steps.Commodity, step)
                )
            );
            Assert.All(leftOut, steps => Assert.NotNull(steps.Rule));
            leftOutByRule += leftOut.Count;
        }

        Assert.True(leftOutByRule > 20, $"only {leftOutByRule}");
    }

    [DataFact]
    public void The_reference_checker_accepts_plans_and_certificates() =>
        IndependentCheck.AssertAccepts([
            .. Enumerable
                .Range(0, 150)
                .Select(seed => seed < 120 ? RandomRules.Tiny(seed) : RandomRules.Sized(seed, steps: 6))
                .Select(instance => (instance, Solver.Solve(instance, Brief))),
        ]);

    [Fact]
    public void Windows_give_valid_plans_that_are_nearly_as_good()
    {
        (double whole, double inWindows) = (0, 0);
        for (int seed = 0; seed < 24; seed++)
        {
            Instance instance = RandomRules.Sized(seed, steps: 14);
            Solution plan = Solver.Solve(instance, Brief with { Window = 1 + (seed % 6) });
            Solution other = Solver.Solve(instance, Brief);

            Assert.Null(plan.Check(instance).Fault);
            Assert.InRange(plan.LowerBound!.Value, 0, other.Objective * (1 + 1e-7));
            (whole, inWindows) = (whole + other.Objective, inWindows + plan.Objective);
        }

        Assert.InRange(inWindows / whole, 0.95, 1.05);
    }

    [Fact]
    public void A_planner_goes_on_from_dropped_and_pinned_flows()
    {
        int carriedUnserved = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            Instance day = RandomRules.Sized(seed, steps: 9);
            var planner = new Planner(Brief with { WorkLimit = 3 });
            Solution last = null;
            for (int first = 0; first + 4 <= day.Steps; first++)
            {
                Solution plan = planner.Plan(InstanceWindow.Cut(day, first, first + 4, _ => null));
                Assert.Null(plan.Check(planner.Instance).Fault);
                foreach ((Route route, CommodityInfo flow) in last?.Routes.Zip(planner.Instance.Commodities) ?? [])
                {
                    Assert.Equal(route.Segments.SingleOrDefault(segment => segment.From == 1)?.Nodes, flow.InitialPath);
                    carriedUnserved += flow.InitialPath is [] ? 1 : 0;
                }

                last = plan;
            }
        }

        Assert.True(carriedUnserved > 10);
    }

    [Theory]
    [InlineData("maxDelay", "maxDelay: the least delay is 41.2, the limit 40")]
    [InlineData("maxHops", "maxHops: the fewest hops are 2, the limit 1")]
    [InlineData("avoidGroups", "avoidGroups: every path uses \"sea\"")]
    [InlineData("avoidNodes", "avoidNodes: every path crosses \"b\"")]
    public void A_rule_that_leaves_no_path_is_named_with_the_value_that_would_work(string rule, string words)
    {
        var fault = Assert.Throws<InvalidInputException>(() => Solver.Solve(TwoHops(rule)));
        Assert.Contains(
            $"\"call\" from \"a\" to \"z\" at steps 1-2, by {words}",
            fault.Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("maxDelay", "at step 1: the path's delay is 41, and maxDelay is 40")]
    [InlineData("maxHops", "at step 1: the path has 2 hops, and maxHops is 1")]
    [InlineData("avoidGroups", "at step 1: the path uses an arc of a group in avoidGroups")]
    [InlineData("avoidNodes", "at step 1: the path crosses a node in avoidNodes")]
    [InlineData("pinned", "at step 1: the commodity is pinned, but leaves its initial path")]
    public void A_plan_that_breaks_a_rule_is_refused(string rule, string words)
    {
        Instance instance = TwoHops(rule).ToBuilder().AddArc("a", "z", 9).Build();
        Route route = new("call", [new RouteSegment(1, 2, ["a", "b", "z"])]);
        var fault = Assert.Throws<InvalidInputException>(() => Solution.FromRoutes(instance, [route]));
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("maxDelay")]
    [InlineData("maxHops")]
    [InlineData("avoidGroups")]
    [InlineData("avoidNodes")]
    [InlineData("pinned")]
    [InlineData("dropPenalty")]
    [InlineData("delayPrice")]
    public void The_papers_methods_refuse_a_rule_by_name(string rule)
    {
        Instance instance = TwoHops(rule);
        Action[] methods =
        [
            () => Solver.Solve(instance, new SolveOptions { Solver = SolverKind.SrrPathSequence }),
            () => Solver.Solve(instance, new SolveOptions { Solver = SolverKind.ExactArcNode, Window = 1 }),
            () => Formulator.Bound(instance, Formulation.PathSequence),
            () => Formulator.Build(instance, Formulation.ArcNode),
        ];
        Assert.All(methods, method =>
            Assert.Contains(rule, Assert.Throws<InvalidInputException>(method).Place, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Every_solver_and_formulation_honours_a_ceiling()
    {
        Instance instance = new InstanceBuilder(1) { MaxUtilization = 0.001, OverflowAllowance = 0 }
            .AddArc("a", "z", 8)
            .AddArc("a", "z", 8000)
            .AddCommodity("x", "a", "z", 8, ["a", "z"], [0])
            .Build();

        Assert.All(Enum.GetValues<SolverKind>(), solver =>
            Assert.Equal(1, Solver.Solve(instance, Brief with { Solver = solver }).Objective)
        );
        Assert.All(Enum.GetValues<Formulation>(), model =>
            Assert.Equal(0.999, Formulator.Bound(instance, model).Bound, 1e-6)
        );
    }

    private static Instance TwoHops(string rule) =>
        new InstanceBuilder(2) { DelayPrice = rule == "delayPrice" ? 1 : 0 }
            .AddArc(
                new ArcInfo
                {
                    From = "a",
                    To = "b",
                    Capacity = 9,
                    Delay = 40,
                    Groups = ["sea"],
                }
            )
            .AddArc(
                new ArcInfo
                {
                    From = "b",
                    To = "z",
                    Capacity = 9,
                    Delay = Series.ByStep(1, 1.2),
                }
            )
            .AddCommodity(
                new CommodityInfo
                {
                    Id = "call",
                    Origin = "a",
                    Destination = "z",
                    Demand = 1,
                    InitialPath = ["a", "z"],
                    MaxDelay = rule == "maxDelay" ? 40 : default(Series?),
                    MaxHops = rule == "maxHops" ? 1 : null,
                    AvoidGroups = rule == "avoidGroups" ? ["sea"] : [],
                    AvoidNodes = rule == "avoidNodes" ? ["b"] : [],
                    IsPinned = rule == "pinned",
                    DropPenalty = rule == "dropPenalty" ? 1 : default(Series?),
                }
            )
            .Build();
}
