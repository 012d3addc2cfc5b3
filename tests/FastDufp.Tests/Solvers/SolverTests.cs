using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class SolverTests
{
    private static readonly Instance Crowded = RandomInstances.Sized(
        seed: 4,
        steps: 8,
        nodes: 30,
        arcs: 150,
        commodities: 150
    );
    private static readonly SolveOptions Endless = new() { TimeLimit = Timeout.InfiniteTimeSpan, Threads = 2 };

    [Fact]
    public void Stops_as_soon_as_the_gap_closes()
    {
        Solution solution = Solver.Solve(InstanceText.Parse(Examples.Detour), Endless);
        Assert.Equal(
            (SolutionStatus.Optimal, StopReason.Gap, 1.0, 1.0, 1, 1),
            (
                solution.Status,
                solution.StopReason,
                solution.Objective,
                solution.LowerBound,
                solution.PathChanges,
                solution.MinimumChanges
            )
        );
        Assert.Equal(["Oslo", "Zürich", "Rome"], solution.Routes[0].Segments[^1].Nodes);
    }

    [Fact]
    public void Stops_at_the_gap_that_was_asked_for()
    {
        Solution solution = Solver.Solve(Crowded, Endless with { Gap = 0.5 });
        Assert.Equal((SolutionStatus.Feasible, StopReason.Gap), (solution.Status, solution.StopReason));
        Assert.InRange(solution.Gap!.Value, 1e-6, 0.5);
    }

    [Fact]
    public void No_time_at_all_still_gives_a_valid_plan()
    {
        Solution solution = Solver.Solve(Crowded, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal(StopReason.TimeLimit, solution.StopReason);
        Assert.True(solution.Check(Crowded).IsValid);
    }

    [Fact]
    public void Cancelling_returns_the_best_plan_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var reports = new List<SolveProgress>();
        var progress = new Callback(report =>
        {
            reports.Add(report);
            if (report.Objective < reports[0].Objective)
            {
                cancellation.Cancel();
            }
        });

        Solution solution = Solver.Solve(Crowded, Endless with { Progress = progress }, cancellation.Token);

        Assert.Equal(StopReason.Cancelled, solution.StopReason);
        Assert.True(solution.Check(Crowded).IsValid);
        Assert.Equal(reports[^1].Objective, solution.Objective);
        Assert.All(reports.Zip(reports.Skip(1)), pair =>
            Assert.True(
                pair.Second.Objective <= pair.First.Objective && pair.Second.LowerBound >= pair.First.LowerBound
            )
        );
    }

    [Fact]
    public void Cancelling_before_any_plan_throws() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Solver.Solve(Crowded, Endless, new CancellationToken(canceled: true))
        );

    [Fact]
    public void The_result_is_never_worse_than_the_start()
    {
        Solution good = Solver.Solve(Crowded, new SolveOptions { WorkLimit = 60 });
        Assert.True(Solver.Solve(Crowded, new SolveOptions { WorkLimit = 0 }).Objective > good.Objective);
        Assert.InRange(
            Solver.Solve(Crowded, new SolveOptions { WorkLimit = 0, Start = good }).Objective,
            0,
            good.Objective
        );
    }

    [Fact]
    public async Task An_awaited_solve_gives_the_same_plan_and_cancelling_it_keeps_the_best_so_far()
    {
        var options = new SolveOptions { WorkLimit = 30, Threads = 2 };
        Assert.Equal(
            Solver.Solve(Crowded, options).OverflowByStep,
            (await Solver.SolveAsync(Crowded, options)).OverflowByStep
        );

        using var cancellation = new CancellationTokenSource();
        var cancelling = new SolveOptions { Progress = new Callback(_ => cancellation.Cancel()) };
        Assert.Equal(
            StopReason.Cancelled,
            (await Solver.SolveAsync(Crowded, cancelling, cancellation.Token)).StopReason
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Solver.SolveAsync(Crowded, options, cancellation.Token)
        );
    }

    [Fact]
    public void A_start_for_another_instance_is_refused()
    {
        Solution other = Solver.Solve(InstanceText.Parse(Examples.Detour));
        var fault = Assert.Throws<InvalidInputException>(() =>
            Solver.Solve(Crowded, new SolveOptions { Start = other })
        );
        Assert.Contains("starting solution", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_instance_with_nothing_to_route_is_solved()
    {
        Solution solution = Solver.Solve(new InstanceBuilder(2).Build());
        Assert.Equal((SolutionStatus.Optimal, 0.0, 0.0), (solution.Status, solution.Objective, solution.Gap));
        Assert.Null(solution.PathChangeRatio);
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Gap = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Threads = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { WorkLimit = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-2) });
    }
}
