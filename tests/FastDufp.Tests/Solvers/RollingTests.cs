using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Rolling;
using FastDufp.Solvers.Runs;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class RollingTests
{
    private static readonly SolveOptions Brief = new() { WorkLimit = 20, Threads = 1 };
    private static readonly Instance Crowded = RandomInstances.Sized(
        seed: 4,
        steps: 60,
        nodes: 20,
        arcs: 80,
        commodities: 60
    );

    [Theory]
    [InlineData(10, 4, null, "0-4 3-7 6-10")]
    [InlineData(11, 4, 0, "0-4 4-8 8-11")]
    [InlineData(3, 1, null, "0-1 1-2 2-3")]
    [InlineData(4, 2, null, "0-2 1-3 2-4")]
    public void Windows_cover_the_horizon(int steps, int length, int? overlap, string expected) =>
        Assert.Equal(
            expected,
            string.Join(' ', Windows.Of(length, overlap).Over(steps).Select(range => $"{range.First}-{range.End}"))
        );

    [Fact]
    public void The_optimum_of_tiny_instances_lies_between_bound_and_plan()
    {
        int improved = 0,
            priced = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            SolveOptions options = Brief with { Window = 1 + (seed % 2), WorkLimit = 5 };
            Solution first = Solver.Solve(instance, options with { WorkLimit = 0 }),
                solution = Solver.Solve(instance, options);
            Assert.InRange(
                Enumeration.Optimum(instance),
                solution.LowerBound!.Value * (1 - 1e-7),
                solution.Objective + 1e-9
            );
            Assert.Null(solution.Check(instance).Fault);
            improved += solution.Window is not null && solution.Objective < first.Objective ? 1 : 0;
            priced += solution.Window is not null && solution.LowerBound > first.LowerBound ? 1 : 0;
        }

        Assert.True(improved > 30 && priced > 30, $"windows improved {improved} plans and {priced} bounds");
    }

    [Fact]
    public void The_first_plan_has_the_least_penalties_on_every_width()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 2 + seed);
            double least = Solver
                .Solve(instance, Brief with { WorkLimit = 0, Window = instance.Steps })
                .Certificate!.Bound;
            Solution first = Solver.Solve(
                instance,
                new SolveOptions
                {
                    WorkLimit = 0,
                    Window = 1,
                    Threads = 1 + (seed % 3),
                    Width = Enum.GetValues<VectorWidth>()[seed % 4],
                }
            );
            Assert.Null(first.Check(instance).Fault);
            Assert.Equal(least, first.Certificate!.Bound, 1e-8);
            Assert.Equal(
                least,
                first.Objective
                    - instance.OverflowCosts().Select((cost, step) => cost.Of(first.OverflowByStep[step])).Sum(),
                1e-7
            );
        }
    }

    [Fact]
    public void Every_solver_plans_in_windows()
    {
        // All would crowd on one of the roads, each of which is closed at one step.
        var builder = new InstanceBuilder(7) { OverflowPrice = 10 };
        for (int road = 0; road < 4; road++)
        {
            builder
                .AddArc(
                    "a",
                    $"{road}",
                    Series.ByStep(Enumerable.Range(0, 7).Select(step => step == 2 * road ? default(double?) : 2))
                )
                .AddArc($"{road}", "z", 2);
            builder.AddCommodity(null, "a", "z", 1);
        }

        Instance instance = builder.Build();
        double first = Solver.Solve(instance, Brief with { WorkLimit = 0, Window = 3 }).Objective;
        foreach (SolverKind kind in Enum.GetValues<SolverKind>())
        {
            Solution solution = Solver.Solve(instance, Brief with { Solver = kind, Window = 3, WorkLimit = 200 });
            Assert.Null(solution.Check(instance).Fault);
            Assert.True(
                solution.Window == 3 && solution.Objective < first,
                $"{kind}: {solution.Objective} after {first}"
            );
        }
    }

    [DataFact]
    public void The_reference_checker_accepts_every_plan_and_certificate() =>
        IndependentCheck.AssertAccepts(
            Enumerable
                .Range(0, 20)
                .Select(seed =>
                    (
                        Seed: seed,
                        Instance: RandomInstances.Sized(seed, steps: 3 + (2 * seed), nodes: 7, arcs: 14, commodities: 8)
                    )
                )
                .Select(item =>
                    (item.Instance, Solver.Solve(item.Instance, Brief with { Window = 1 + (item.Seed % 7) }))
                )
        );

    [Theory]
    [InlineData(4)]
    [InlineData(12)]
    public void A_window_sees_which_path_will_outlast_the_others(int window)
    {
        // The second commodity must leave the direct arc at once. Only the longest way round lasts, and the others fail
        // beyond the window.
        var builder = new InstanceBuilder(40) { OverflowAllowance = 0 };
        builder
            .AddArc("a", "z", 1)
            .AddArc("a", "b", Until(20))
            .AddArc("b", "z", 1)
            .AddArc("a", "c", Until(30))
            .AddArc("c", "z", 1);
        builder.AddArc("a", "d", 1).AddArc("d", "e", 1).AddArc("e", "z", 1);
        builder.AddCommodity("one", "a", "z", 1, ["a", "z"]).AddCommodity("two", "a", "z", 1, ["a", "z"]);
        Assert.Equal(1, Solver.Solve(builder.Build(), Brief with { Window = window }).Objective);

        static Series Until(int end) =>
            Series.ByStep(Enumerable.Range(0, 40).Select(step => step < end ? 1 : default(double?)));
    }

    [Fact]
    public void Windows_add_hardly_a_handover_to_a_constellation()
    {
        Instance instance = Shell();
        Solution first = Solver.Solve(instance, Brief with { Window = 8, WorkLimit = 0 });
        Solution solution = Solver.Solve(instance, Brief with { Window = 8, WorkLimit = 300 });
        Assert.True(first.ExcessOverflow > 0);
        Assert.InRange(solution.Objective / solution.MinimumChanges!.Value, 1, 1.03);
    }

    [Fact]
    public void A_window_has_only_its_own_arcs_and_starts_from_the_paths_and_prices_before_it()
    {
        using var team = new WorkerTeam(1);
        var run = new SolveRun(new Problem(Shell(), team, VectorWidths.Widest), Brief, Budget.Until(default), team);
        Problem whole = run.Problem;
        Plan plan = ScheduleRouter.Route(run);
        Leg[] legs = [.. whole.Legs.Where(leg => leg.First < 16 && leg.End > 8)];
        var window = new Window(run, (8, 16), legs, plan, default);
        Assert.Equal(
            whole.Instance.Topology.Arcs.Count(arc => Enumerable.Range(8, 8).Any(arc.IsPresent)),
            window.Problem.ArcCount
        );
        Assert.True(window.Problem.ArcCount < whole.ArcCount);

        double[] stepAsPrice =
        [
            .. Enumerable.Range(0, whole.Capacity.Length).Select(cell => (double)(cell % whole.Steps)),
        ];
        WarmStart start = window.StartFrom(plan, plannedUntil: 10, stepAsPrice, pricedUntil: 10);
        Assert.Equal([8, 9, 9, 9, 9, 9, 9, 9], start.Prices[..8]);
        int index = Array.FindIndex(legs, leg => leg.First == 0 && leg.End > 10);
        Assert.Equal(
            plan[legs[index]]
                [8..10]
                .ToArray()
                .Select(path => whole.Instance.Topology.NodesOf(legs[index].Origin, plan.Paths[path])),
            start
                .PathsOf(window.Problem.Legs[index])
                .ToArray()
                .Select(path => window.Problem.Instance.Topology.NodesOf(legs[index].Origin, start.Plan.Paths[path]))
        );
    }

    [Fact]
    public void Only_a_crowded_constellation_gets_windows_unasked()
    {
        Assert.Null(Solver.Solve(Crowded, Brief).Window);
        Assert.Null(Solver.Solve(Shell(meanDemand: 10), Brief).Window);
        Instance shell = Shell(meanDemand: 1000, stations: 30, commodities: 1500);
        Assert.Equal(
            (16, 4),
            Solver.Solve(shell, Brief with { WorkLimit = 100 }) is var solution
                ? (solution.Window, solution.Overlap)
                : default
        );
        Assert.Null(Solver.Solve(shell, Brief with { Window = shell.Steps }).Window);
    }

    [Fact]
    public void One_work_limit_covers_all_windows_and_gives_the_same_plan()
    {
        var options = new SolveOptions
        {
            WorkLimit = 100,
            Threads = 2,
            Window = 6,
        };
        Budget budget = Solver.BudgetOf(options, default);
        Solution solution = Solver.Run(Crowded, options, budget, null).Solution;
        Assert.Equal(StopReason.WorkLimit, solution.StopReason);
        Assert.InRange(budget.TicksUsed / Budget.TicksPerWorkUnit, 100, 110);
        Assert.Equal(solution.OverflowByStep, Solver.Solve(Crowded, options).OverflowByStep);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void A_time_limit_leaves_a_valid_plan(int milliseconds)
    {
        Solution solution = Solver.Solve(
            Crowded,
            new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(milliseconds), Window = 6 }
        );
        Assert.Equal((StopReason.TimeLimit, null), (solution.StopReason, solution.Check(Crowded).Fault));
    }

    [Fact]
    public void Cancelling_between_windows_returns_the_best_whole_plan()
    {
        using var cancellation = new CancellationTokenSource();
        double first = Solver.Solve(Crowded, Brief with { WorkLimit = 0 }).Objective,
            reported = double.NaN;
        var progress = new Callback(report =>
            cancellation.CancelAfter((reported = report.Objective) < first ? 0 : Timeout.Infinite)
        );

        Solution solution = Solver.Solve(
            Crowded,
            new SolveOptions
            {
                TimeLimit = Timeout.InfiniteTimeSpan,
                Threads = 1,
                Window = 6,
                Progress = progress,
            },
            cancellation.Token
        );

        Assert.Equal((StopReason.Cancelled, null), (solution.StopReason, solution.Check(Crowded).Fault));
        Assert.True(solution.Objective < first && solution.Objective == reported);
    }

    [Fact]
    public void The_result_is_never_worse_than_the_start()
    {
        Solution good = Solver.Solve(Crowded, Brief with { WorkLimit = 150 });
        SolveOptions poor = Brief with { Window = 1, WorkLimit = 5 };
        Assert.True(Solver.Solve(Crowded, poor).Objective > good.Objective);
        Assert.True(Solver.Solve(Crowded, poor with { Start = good }).Objective <= good.Objective);
    }

    [Fact]
    public void Windows_out_of_range_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Window = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Overlap = -1 });
        Assert.Throws<ArgumentException>(() => Solver.Solve(Crowded, Brief with { Window = 3, Overlap = 3 }));
        Assert.Throws<ArgumentException>(() => Solver.Solve(Crowded, Brief with { Overlap = 3 }));
    }

    private static Instance Shell(double meanDemand = 300, int stations = 8, int commodities = 100) =>
        Generator
            .Constellation(
                new ConstellationOptions
                {
                    Shell = WalkerShell.Telesat,
                    RandomStations = stations,
                    Commodities = commodities,
                    MeanDemand = meanDemand,
                    Steps = 40,
                    StepSeconds = 60,
                    Seed = 1,
                }
            )
            .Instance;
}
