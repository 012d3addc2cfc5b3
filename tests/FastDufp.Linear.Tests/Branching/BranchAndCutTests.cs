using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Tests.Branching;

public class BranchAndCutTests
{
    private static readonly MipOptions TwoThreads = new() { RelativeGap = 0, Threads = 2 };

    public static TheoryData<Family> AllFamilies => [.. Enum.GetValues<Family>()];

    [Theory]
    [MemberData(nameof(AllFamilies))]
    public void Any_number_of_threads_proves_what_plain_branching_does(Family family)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            LinearModel model = Families.Of(family, seed, family is Family.SharedCapacity ? 4 : 7);
            double optimum = PlainSearch.Solve(model.Problem).Objective;
            MipResult result = MipSolver.Solve(model, TwoThreads with { Threads = 1 + (seed % 3) });
            Assert.Equal(double.IsFinite(optimum) ? LinearStatus.Optimal : LinearStatus.Infeasible, result.Status);
            Assert.Equal(optimum, result.Objective, 1e-5);
        }
    }

    [Fact]
    public void Threads_that_share_a_tree_reach_the_optimum_of_one()
    {
        long nodes = 0;
        for (int seed = 0; seed < 6; seed++)
        {
            LinearModel model = Families.Of(Family.MixedKnapsacks, seed, 18);
            MipResult alone = MipSolver.Solve(model, TwoThreads with { Threads = 1 }),
                shared = MipSolver.Solve(model, TwoThreads with { Threads = 2 + (seed % 2) });
            Assert.Equal((LinearStatus.Optimal, LinearStatus.Optimal), (alone.Status, shared.Status));
            Assert.Equal(alone.Objective, shared.Objective, 1e-5);
            Assert.Equal(shared.Objective, shared.Bound, 1e-4);
            nodes += shared.Nodes;
        }

        Assert.True(nodes > 300, $"only {nodes} nodes");
    }

    [Theory]
    [InlineData(2, 10)]
    [InlineData(2, 200)]
    [InlineData(3, 120)]
    public void Threads_repeat_under_a_work_limit_and_report_on_the_calling_thread(int threads, double work)
    {
        LinearModel model = Families.Of(Family.MixedKnapsacks, 1, 40);
        int caller = Environment.CurrentManagedThreadId;
        string Run()
        {
            var seen = new List<(double Objective, int Thread)>();
            MipOptions options = TwoThreads with
            {
                Threads = threads,
                OnIncumbent = found => seen.Add((found.Objective, Environment.CurrentManagedThreadId)),
            };
            MipResult result = MipSolver.Solve(model, options, new SolveLimit(work: work));
            Assert.Equal((LinearStatus.Feasible, LinearStopReason.WorkLimit), (result.Status, result.StopReason));
            Assert.All(seen, found => Assert.Equal(caller, found.Thread));
            return $"{string.Join(' ', seen)} {result.Bound} {result.Nodes} {result.Iterations}";
        }

        string first = Run();
        Assert.Equal([first, first], [Run(), Run()]);
    }

    [Fact]
    public void A_thread_that_fails_ends_the_others_at_their_next_turn()
    {
        MipState run = Families.SearchOf(new LinearModel()).Run;
        var team = new Team([new SolveLimit(), new SolveLimit()]);
        team.Fail(new TimeoutException());
        team.Leave(1);
        Assert.Throws<TimeoutException>(() => team.Meet(run));
    }

    [Fact]
    public void Cancelling_or_a_failing_callback_ends_all_threads()
    {
        LinearModel model = Families.Of(Family.MixedKnapsacks, 1, 60);
        using var stop = new CancellationTokenSource();
        MipResult result = MipSolver.Solve(
            model,
            TwoThreads with
            {
                OnIncumbent = _ => stop.Cancel(),
            },
            new SolveLimit(cancellation: stop.Token)
        );
        Assert.Equal((LinearStatus.Feasible, LinearStopReason.Cancelled), (result.Status, result.StopReason));
        Assert.Throws<TimeoutException>(() =>
            MipSolver.Solve(model, TwoThreads with { OnIncumbent = _ => throw new TimeoutException() })
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => new MipOptions { Threads = 0 });
    }
}
