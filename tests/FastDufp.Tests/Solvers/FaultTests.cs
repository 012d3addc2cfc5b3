using System.Runtime.CompilerServices;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

/// <summary>What an application that runs solves unattended relies on, for every solver.</summary>
public class FaultTests
{
    private static readonly Instance Crowded = RandomInstances.Sized(
        seed: 4,
        steps: 6,
        nodes: 10,
        arcs: 20,
        commodities: 25
    );

    public static TheoryData<SolverKind, int?> Ways
    {
        get
        {
            var ways = new TheoryData<SolverKind, int?> { { SolverKind.Auto, 3 }, { SolverKind.SrrPathSequence, 3 } };
            Array.ForEach(Enum.GetValues<SolverKind>(), solver => ways.Add(solver, null));
            return ways;
        }
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Cancelling_throws_before_the_first_plan_and_returns_a_valid_one_after_it(SolverKind solver, int? window)
    {
        using var cancellation = new CancellationTokenSource();
        SolveOptions options = Brief(solver, window) with
        {
            WorkLimit = null,
            TimeLimit = Timeout.InfiniteTimeSpan,
            Checkpoint = _ => cancellation.Cancel(),
        };

        Solution plan = Solver.Solve(Crowded, options, cancellation.Token);

        Assert.Equal(StopReason.Cancelled, plan.StopReason);
        Assert.Null(plan.Check(Crowded).Fault);
        Assert.ThrowsAny<OperationCanceledException>(() => Solver.Solve(Crowded, options, cancellation.Token));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Cancelling_at_any_moment_after_the_first_plan_returns_a_valid_one(SolverKind solver, int? window)
    {
        for (int milliseconds = 1; milliseconds < 40; milliseconds *= 2)
        {
            using var cancellation = new CancellationTokenSource();
            var canceller = new Thread(() =>
            {
                Thread.Sleep(milliseconds);
                cancellation.Cancel();
            });
            SolveOptions options = Brief(solver, window) with
            {
                WorkLimit = null,
                Checkpoint = _ => canceller.Start(),
                CheckpointInterval = TimeSpan.MaxValue,
            };
            Assert.Null(Solver.Solve(Crowded, options, cancellation.Token).Check(Crowded).Fault);
            canceller.Join();
        }
    }

    [Fact]
    public void A_planner_goes_on_after_a_cancelled_forecast()
    {
        CancellationTokenSource? cancellation = null;
        var planner = new Planner(
            Brief(SolverKind.Auto, null) with
            {
                Progress = new Callback(_ => cancellation?.Cancel()),
            }
        );
        planner.Plan(Crowded);
        Instance before = planner.Instance;

        Assert.ThrowsAny<OperationCanceledException>(() =>
            planner.Plan(Crowded, 1, new CancellationToken(canceled: true))
        );
        Assert.Same(before, planner.Instance);
        using (cancellation = new CancellationTokenSource())
        {
            Solution cut = planner.Plan(Crowded, 1, cancellation.Token);
            Assert.Equal((StopReason.Cancelled, null), (cut.StopReason, cut.Check(planner.Instance).Fault));
        }

        cancellation = null;
        Assert.Null(planner.Plan(Crowded).Check(planner.Instance).Fault);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Checkpoints_are_valid_and_improve_and_leave_the_result_as_it_is(SolverKind solver, int? window)
    {
        var saved = new List<Solution>();
        SolveOptions options = Brief(solver, window);

        Solution plan = Solver.Solve(
            Crowded,
            options with
            {
                Checkpoint = saved.Add,
                CheckpointInterval = TimeSpan.Zero,
            }
        );

        Assert.NotEmpty(saved);
        Assert.All(saved, each => Assert.Null(each.Check(Crowded).Fault));
        Assert.All(saved.Zip(saved.Skip(1)), pair => Assert.True(pair.Second.Objective < pair.First.Objective));
        Assert.Equal(RoutesOf(Solver.Solve(Crowded, options)), RoutesOf(plan));
    }

    [Fact]
    public void Checkpoints_keep_their_interval()
    {
        int CountAt(TimeSpan interval)
        {
            int count = 0;
            Solver.Solve(
                Crowded,
                Brief(SolverKind.Auto, null) with
                {
                    Checkpoint = _ => count++,
                    CheckpointInterval = interval,
                }
            );
            return count;
        }

        Assert.Equal(1, CountAt(TimeSpan.FromDays(1)));
        Assert.True(CountAt(TimeSpan.Zero) > 1);
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new SolveOptions { CheckpointInterval = TimeSpan.FromSeconds(-1) }
        );
    }

    [Fact]
    public void Running_out_of_memory_keeps_the_best_plan()
    {
        Solution plan = Solver.Solve(
            Crowded,
            Brief(SolverKind.Auto, null) with
            {
                Checkpoint = _ => GC.KeepAlive(new byte[int.MaxValue]),
            }
        );
        Assert.Contains("ran out of memory", Assert.Single(plan.Warnings), StringComparison.Ordinal);
        Assert.Null(plan.Check(Crowded).Fault);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void An_exception_in_a_callback_reaches_the_caller_and_harms_no_later_solve(SolverKind solver, int? window)
    {
        SolveOptions options = Brief(solver, window);
        string[] before = RoutesOf(Solver.Solve(Crowded, options));

        // Of all exceptions, this is the one that a solver might take for its own.
        var fault = new OperationCanceledException("the user's own");
        Assert.Same(
            fault,
            Record.Exception(() => Solver.Solve(Crowded, options with { Progress = new Callback(_ => throw fault) }))
        );
        Assert.Same(
            fault,
            Record.Exception(() => Solver.Solve(Crowded, options with { Checkpoint = _ => throw fault }))
        );

        Assert.Equal(before, RoutesOf(Solver.Solve(Crowded, options)));
    }

    [Fact]
    public async Task Eight_solves_at_once_give_the_plans_that_each_gives_alone()
    {
        SolveOptions[] options =
        [
            Brief(SolverKind.Auto, null),
            Brief(SolverKind.Auto, null) with
            {
                Seed = 1,
            },
            Brief(SolverKind.Auto, 3),
            Brief(SolverKind.Exact, null),
            Brief(SolverKind.SrrPathSequence, null),
            Brief(SolverKind.SrrArcNode, null),
            Brief(SolverKind.BbRestrictedShort, null),
            Brief(SolverKind.ExactArcNode, null),
        ];
        using var start = new Barrier(options.Length);

        Solution[] together = await Task.WhenAll(
            options.Select(each =>
                Task.Factory.StartNew(
                    () =>
                    {
                        start.SignalAndWait();
                        return Solver.Solve(Crowded, each with { WorkLimit = 100 });
                    },
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
        );

        Assert.Equal(
            options.Select(each => RoutesOf(Solver.Solve(Crowded, each with { WorkLimit = 100 }))),
            together.Select(RoutesOf)
        );
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Nothing_of_a_solve_outlives_it(SolverKind solver, int? window)
    {
        using var lasting = new CancellationTokenSource();
        WeakReference[] parts = SolveAndForget(Brief(solver, window), lasting.Token);
        GC.Collect();
        Assert.All(parts, part => Assert.False(part.IsAlive));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference[] SolveAndForget(SolveOptions options, CancellationToken cancellation)
    {
        Instance instance = RandomInstances.Sized(seed: 1, steps: 6);
        options = options with { WorkLimit = 3 };
        return [new(Solver.Solve(instance, options, cancellation)), new(instance.Topology), new(options)];
    }

    private static SolveOptions Brief(SolverKind solver, int? window) =>
        new()
        {
            Solver = solver,
            Window = window,
            WorkLimit = 20,
            Threads = 2,
        };

    private static string[] RoutesOf(Solution plan) =>
        [
            $"{plan.Objective} {plan.LowerBound}",
            .. plan.Routes.SelectMany(
                route => route.Segments,
                (route, segment) =>
                    $"{route.Commodity} {segment.From} {string.Join(' ', segment.Nodes)} {string.Join(' ', segment.Arcs ?? [])}"
            ),
        ];
}
