using System.Diagnostics;
using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Scripts;

/// <summary>The script, under the variables that Slurm sets, with <c>echo</c> for the program.</summary>
public class SlurmScriptTests
{
    [UnixTheory]
    [InlineData(new[] { 1, 2, 3 }, 2, "in", "2/3")]
    [InlineData(new[] { 0, 1, 2 }, 2, "in", "3/3")]
    [InlineData(new[] { 7 }, 7, "--shards 16 in", "7/16")]
    [InlineData(new[] { 1 }, 1, "in --shards=1", "1/1")]
    [InlineData(new[] { 2, 9, 16 }, 9, "in --shards 016", "9/16")]
    [InlineData(new[] { 7 }, 7, "--shards 0-15 in", "8/16")]
    public void A_task_is_the_same_shard_whichever_others_run(int[] array, int task, string arguments, string shard)
    {
        ChildProcess run = Submit(array, task, arguments);
        Assert.Equal((0, $"batch in --shard {shard}\n"), (run.ExitCode, run.Out));
    }

    [UnixTheory]
    [InlineData(new[] { 7 }, "in")]
    [InlineData(new[] { 1 }, "in")]
    [InlineData(new[] { 5, 6, 7 }, "in")]
    [InlineData(new[] { 1, 3, 5 }, "in")]
    [InlineData(new[] { 1, 17 }, "in --shards 16")]
    [InlineData(new[] { 0, 1 }, "in --shards 16")]
    [InlineData(new[] { 1, 2 }, "in --shards")]
    [InlineData(new[] { 1, 2 }, "in --shards -o out")]
    [InlineData(new[] { 1, 2 }, "in --shard 1/2")]
    public void A_count_that_is_unknown_or_does_not_fit_is_refused(int[] array, string arguments)
    {
        ChildProcess run = Submit(array, array[0], arguments);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains("--shards", run.Error, StringComparison.Ordinal);
    }

    private static ChildProcess Submit(int[] array, int task, string arguments) =>
        ChildProcess.Run(
            new ProcessStartInfo("bash", [Checkout.PathOf("scripts", "batch.sbatch"), .. arguments.Split(' ')])
            {
                Environment =
                {
                    ["FASTDUFP"] = "echo",
                    ["SLURM_ARRAY_TASK_ID"] = $"{task}",
                    ["SLURM_ARRAY_TASK_MIN"] = $"{array.Min()}",
                    ["SLURM_ARRAY_TASK_MAX"] = $"{array.Max()}",
                    ["SLURM_ARRAY_TASK_COUNT"] = $"{array.Length}",
                },
            }
        );
}
