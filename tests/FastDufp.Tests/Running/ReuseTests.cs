using FastDufp.Running;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Running;

public class ReuseTests
{
    [Fact]
    public void Arrays_are_zero_of_the_length_asked_for_and_never_lent_twice()
    {
        for (int solve = 0; solve < 3; solve++)
        {
            using var workspace = Workspace.For(size: 10);
            int[][] arrays = [workspace.Take<int>(7), workspace.Take<int>(7), workspace.Integers.Rent(9)];
            Assert.Equal([7, 7, 9], arrays.Select(array => array.Length));
            Assert.All(arrays, array => Assert.All(array, value => Assert.Equal(0, value)));
            Assert.NotSame(arrays[0], arrays[1]);
            Array.ForEach(arrays, array => Array.Fill(array, 1));
        }
    }

    [Fact]
    public void A_large_problem_is_lent_nothing() => Assert.Same(Workspace.None, Workspace.For(size: 10_000_000));

    [Fact]
    public void Solutions_and_checkpoints_are_untouched_by_the_solves_after_them()
    {
        var kept = new List<(Instance Instance, Solution Solution)>();
        for (int seed = 0; seed < 12; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 6, nodes: 12, arcs: 50, commodities: 30);
            var options = new SolveOptions
            {
                WorkLimit = 2,
                CheckpointInterval = TimeSpan.Zero,
                Checkpoint = plan => kept.Add((instance, plan)),
            };
            Solution solution = Solver.Solve(instance, options);
            kept.Add((instance, solution));
        }

        Assert.True(kept.Count > 12);
        Assert.All(kept, entry => Assert.Null(entry.Solution.Check(entry.Instance).Fault));
    }

    [Fact]
    public void A_worker_finishes_its_job_and_keeps_nothing_of_its_caller()
    {
        var ambient = new AsyncLocal<string> { Value = "a request" };
        (string Seen, int Thread) found = default;

        Worker.Start(() => found = (ambient.Value ?? "nothing", Environment.CurrentManagedThreadId)).Join();

        Assert.Equal("nothing", found.Seen);
        Assert.NotEqual(Environment.CurrentManagedThreadId, found.Thread);
    }

    [Fact]
    public void A_team_takes_one_thread_while_as_many_solves_run_as_there_are_cores()
    {
        WorkerTeam[] others = [.. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new WorkerTeam(1))];
        using var byClock = new WorkerTeam(threads: null);
        using var byWork = new WorkerTeam(threads: null, mustRepeat: true);
        var threads = new int[1000];

        byWork.For(threads.Length, (item, thread) => threads[item] = thread);
        (int, int) searches = (byClock.Searches, byWork.Searches);
        Array.ForEach(others, team => team.Dispose());

        Assert.Equal((1, Environment.ProcessorCount), searches);
        Assert.Equal(0, threads.Max());
    }
}
