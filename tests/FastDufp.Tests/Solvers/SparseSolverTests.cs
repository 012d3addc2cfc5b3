using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Auto;
using FastDufp.Solvers.Runs;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class SparseSolverTests
{
    private static readonly SolveOptions Brief = new() { WorkLimit = 300, Threads = 1 };

    [Fact]
    public void It_proves_the_optimum_of_enumeration_and_no_bound_on_the_way_is_above_it()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            double optimum = Enumeration.Optimum(instance);
            Solution solution = SolvedSparsely(instance);
            Assert.True(solution.Status == SolutionStatus.Optimal, $"seed {seed} is not proven");
            Assert.Equal(optimum, solution.Objective, 1e-6 * (1 + optimum));
            Assert.InRange(solution.Certificate!.Proves, 0, optimum + 1e-9);
            Assert.Null(solution.Check(instance).Fault);
        }
    }

    [Fact]
    public void It_proves_the_optimum_under_service_rules_too()
    {
        for (int seed = 1000; seed < 1300; seed++)
        {
            Instance instance = RandomRules.Tiny(seed);
            if (new RuledEnumeration(instance) is var all && all.MostAssignments() <= 150)
            {
                Solution solution = SolvedSparsely(instance);
                Assert.True(solution.Status == SolutionStatus.Optimal, $"seed {seed} is not proven");
                Assert.Equal(all.Optimum(), solution.Objective, 1e-6 * (1 + solution.Objective));
            }
        }
    }

    [Fact]
    public void Whole_days_of_a_few_flows_end_at_the_optimum_of_enumeration()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Instance day = Days.Of(seed, steps: 40, nodes: 4, flows: 3, allowance: seed % 2 == 0 ? 0 : null, load: 1.5);
            double optimum = Enumeration.Optimum(day);
            Solution solution = Solver.Solve(day, Brief);
            Assert.Equal(optimum, solution.Objective, 1e-6 * (1 + optimum));
            Assert.InRange(solution.LowerBound!.Value, 0, optimum * (1 + 1e-7));
        }
    }

    [Fact]
    public void Levels_see_a_flow_that_is_larger_than_every_link()
    {
        Instance instance = new InstanceBuilder(3) { OverflowAllowance = 0 }
            .AddArc("a", "z", 6)
            .AddArc("a", "z", 6)
            .AddCommodity("x", "a", "z", 10)
            .Build();

        Solution solution = Solver.Solve(instance, Brief);

        Assert.Equal((12.0, SolutionStatus.Optimal), (solution.Objective, solution.Status));
        Assert.InRange(solution.Certificate!.Bound, double.MinValue, 0);
        Assert.Equal(12, solution.Certificate.BoundWithLevels!.Value, 1e-9);
        Assert.True(solution.Check(instance).IsLowerBoundCertified);
    }

    [Fact]
    public void Levels_see_it_beyond_an_allowance_too_where_split_flows_would_fit()
    {
        InstanceBuilder builder = new InstanceBuilder(3) { OverflowAllowance = 1 }.AddCommodity("x", "a", "z", 10);
        for (int other = 0; other < 60; other++)
        {
            builder.AddArc("a", "z", 6).AddCommodity(null, "a", "z", 0.01);
        }

        Solution solution = Solver.Solve(builder.Build(), Brief);

        Assert.Equal(9, solution.Objective, 1e-9);
        Assert.Equal(9, solution.Certificate!.BoundWithLevels!.Value, 1e-2);
    }

    [DataFact]
    public void The_reference_checker_accepts_certificates_with_levels()
    {
        (Instance Instance, Solution Solution)[] cases =
        [
            .. Enumerable
                .Range(0, 120)
                .Select(RandomInstances.Tiny)
                .Select(instance => (instance, SolvedSparsely(instance))),
        ];
        Assert.True(cases.Count(solved => solved.Solution.Certificate!.Levels is not null) > 20);
        IndependentCheck.AssertAccepts(cases);
    }

    [Fact]
    public void A_certificate_over_a_long_day_proves_exactly_what_it_says()
    {
        Instance day = Days.Of(seed: 3, steps: 200, nodes: 6, flows: 12);
        Solution solution = Solver.Solve(day, Brief);
        var prices = new double[day.ArcCount * day.Steps];
        double earned = 0;
        foreach (ArcPrice price in solution.Certificate!.Prices)
        {
            prices[(price.Arc * day.Steps) + price.Step - 1] = price.Price;
            earned += price.Price * day.Topology.Arcs[price.Arc].Capacity[price.Step - 1];
        }

        Assert.True(earned > 0);
        Assert.Equal(Enumeration.PricedCost(day, prices) - earned, solution.Certificate.Bound, 1e-7);
        Assert.Equal(solution.Certificate.Proves, solution.Check(day).CertifiedBound!.Value, 1e-7);
    }

    [Fact]
    public void A_work_limit_repeats_the_plan_and_a_longer_one_is_no_worse()
    {
        Instance day = Days.Of(seed: 5, steps: 48, nodes: 12, flows: 90, load: 1.7);
        Solution[] solutions =
        [
            .. ((int[])[30, 30, 100, 300]).Select(work =>
                Solver.Solve(day, new SolveOptions { WorkLimit = work, Threads = 2 })
            ),
        ];
        Assert.Equal(solutions[0].OverflowByStep, solutions[1].OverflowByStep);
        Assert.Equal(
            solutions.Select(solution => solution.Objective).OrderDescending(),
            solutions.Select(solution => solution.Objective)
        );
        Assert.True(solutions[^1].Gap < solutions[0].Gap);
    }

    private static Solution SolvedSparsely(Instance instance)
    {
        using var team = new WorkerTeam(1);
        var run = new SolveRun(
            new Problem(instance, team, VectorWidths.Widest),
            Brief,
            Solver.BudgetOf(Brief, default),
            team
        );
        Plan blind = FirstPlan.Of(run);
        run.Incumbent.Offer(blind);
        new SparseSolver(run, blind).Solve();
        return run.ToSolution(StopReason.Gap).Solution;
    }
}
