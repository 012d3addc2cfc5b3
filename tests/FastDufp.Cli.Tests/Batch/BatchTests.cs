using System.Diagnostics;
using FastDufp.Cli.Tables;

namespace FastDufp.Cli.Tests.Batch;

public sealed class BatchTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public BatchTests() => CliRun.Of("generate", "dataset", "grid-hard", "--values", "6", "--repetitions", "4", "-o", Inputs).AssertDone();

    private string Inputs => folder.PathOf("in");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_job_gets_a_row_and_the_plan_that_solve_would_make()
    {
        Batch("out", "--seed", "1-2", "--jobs", "2").AssertDone();

        Dictionary<string, string>[] rows = Rows("out");
        Assert.Equal(8, rows.Length);
        Assert.All(rows, row =>
        {
            string instance = Path.Combine(Inputs, $"{row["instance"]}.json.gz");
            CliRun.Of("check", instance, folder.PathOf($"out/{row["instance"]}.auto.{row["seed"]}.json")).AssertDone();
            CliRun alone = CliRun.Of("solve", instance, "--seed", row["seed"], "--work-limit", "3", "--threads", "1", "--json").AssertDone();
            Assert.Equal(alone.Json.GetProperty("objective").GetRawText(), row["objective"]);
            Assert.Empty(row["error"]);
        });
    }

    [Fact]
    public void A_bad_file_or_a_failed_solve_is_a_row_and_the_rest_go_on()
    {
        folder.Write("in/=cut.json", "{\"format\": \"dufp-instance/1\", \"ste");
        folder.Write("in/apart.json", """
            {"format": "dufp-instance/1", "steps": 1, "arcs": [{"from": "A", "to": "B", "capacity": 1}], "commodities": [{"origin": "B", "destination": "A", "demand": 1}]}
            """);
        folder.Write("in/notes.txt", "no instance");

        Assert.Equal(1, Batch("out", folder.PathOf("absent.json")).ExitCode);

        Dictionary<string, string> errors = Rows("out").ToDictionary(row => row["instance"], row => row["error"]);
        Assert.Equal(4, errors.Values.Count(error => error.Length == 0));
        Assert.Contains("=cut.json", errors["'=cut"], StringComparison.Ordinal);
        Assert.Contains("route", errors["apart"], StringComparison.Ordinal);
        Assert.Contains("no such file", errors["absent"], StringComparison.Ordinal);

        File.Delete(folder.PathOf("in/=cut.json"));
        File.Copy(folder.PathOf("in/hard-6-0.json.gz"), folder.PathOf("in/apart.json"), overwrite: true);
        Assert.Equal((1, 4), Counts(Batch("out")));
        Assert.Equal(5, Rows("out").Length);
    }

    [Fact]
    public void A_result_is_reused_only_while_its_instance_settings_and_plan_are_the_same()
    {
        Assert.Equal((4, 0), Counts(Batch("out")));
        Assert.Equal((0, 4), Counts(Batch("out", "--jobs", "2", "--threads", "1")));

        File.Copy(folder.PathOf("in/hard-6-0.json.gz"), folder.PathOf("in/hard-6-1.json.gz"), overwrite: true);
        File.Delete(folder.PathOf("out/hard-6-2.auto.0.json"));
        Assert.Equal((2, 2), Counts(Batch("out")));
        Assert.Equal(Rows("out")[0]["objective"], Rows("out")[1]["objective"]);

        Assert.Equal((4, 0), Counts(Batch("out", "--gap", "0.5")));
        Assert.Equal(Enumerable.Repeat("gap=0.5 work-limit=3 threads=1", 4), Rows("out").Select(row => row["settings"]));
    }

    [Fact]
    public void The_table_keeps_other_jobs_but_no_row_that_is_out_of_date()
    {
        Batch("out", "--seed", "7").AssertDone();
        Batch("out").AssertDone();
        Batch("out", "--gap", "0.5", "--shard", "1/2").AssertDone();

        Assert.Equal(4, Rows("out").Count(row => row["seed"] == "7"));
        Assert.Equal(["gap", "gap"], Rows("out").Where(row => row["seed"] == "0").Select(row => row["settings"][..3]));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(11)]
    public void Shards_that_share_a_folder_give_the_rows_of_one_run(int shards)
    {
        Batch("whole", "--seed", "0,1").AssertDone();

        int[] solved = [.. Enumerable.Range(1, shards).AsParallel().WithDegreeOfParallelism(3)
            .Select(shard => Counts(Batch("parts", "--seed", "1,0", "--shard", $"{shard}/{shards}")).Solved)];

        Assert.Equal(8, solved.Sum());
        Assert.InRange(solved.Max() - solved.Min(), 0, 1);
        Assert.Equal(Timeless("whole"), Timeless("parts"));
    }

    [Fact]
    public void After_a_kill_the_same_command_loses_and_doubles_no_row()
    {
        string[] seeds = ["--seed", "0-14"];
        var start = new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, .. Arguments("killed", seeds)]) { RedirectStandardError = true };
        using (Process process = Process.Start(start))
        {
            for (int line = 0; line < 3; line++)
            {
                Assert.StartsWith("[", process.StandardError.ReadLine(), StringComparison.Ordinal);
            }

            process.Kill();
            process.WaitForExit();
        }

        (int solved, int reused) = Counts(Batch("killed", seeds));
        Batch("whole", seeds).AssertDone();

        Assert.InRange(reused, 3, 60);
        Assert.Equal(60, solved + reused);
        Assert.Equal(Timeless("whole"), Timeless("killed"));
    }

    [Fact]
    public void An_interrupted_job_gets_no_row()
    {
        CliRun.Of("generate", "grid", "--side", "8", "-o", folder.PathOf("large.json")).AssertDone();
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(0.3));

        CliRun run = CliRun.Of(["batch", folder.PathOf("large.json"), "--time-limit", "600", "--seed", "0-99", "--jobs", "1", "-o", folder.PathOf("out")], cancellation.Token);

        Assert.Equal(130, run.ExitCode);
        Assert.DoesNotContain(Rows("out"), row => row["stopReason"] == "cancelled" || row["error"].Length > 0);
    }

    [Fact]
    public void Files_of_one_name_are_told_apart_and_plans_are_never_taken_for_instances()
    {
        Directory.CreateDirectory(folder.PathOf("other"));
        File.Copy(folder.PathOf("in/hard-6-0.json.gz"), folder.PathOf("other/hard-6-1.json.gz"));
        string[] more = [folder.PathOf("other"), folder.PathOf("in/hard-6-2.json.gz")];

        Assert.Equal((5, 0), Counts(Batch("in", more)));
        Assert.Equal((0, 5), Counts(Batch("in", more)));
        Assert.Equal(["hard-6-0", "hard-6-2", "hard-6-3", "in_hard-6-1", "other_hard-6-1"], Rows("in").Select(row => row["instance"]));
    }

    [Fact]
    public void A_table_that_no_batch_made_is_left_alone()
    {
        string table = folder.Write("results.csv", "my own");
        Batch("").AssertRefused("results.csv", "would be replaced");
        Assert.Equal("my own", File.ReadAllText(table));
    }

    [Theory]
    [InlineData("--shard", "0/4")]
    [InlineData("--shard", "5/4")]
    [InlineData("--solver", "auto,gurobi")]
    [InlineData("--seed", "5-2")]
    public void Bad_flags_are_refused(string flag, string value) => Batch("out", flag, value).AssertRefused(flag);

    private static (int Solved, int Reused) Counts(CliRun run) => (run.AssertDone().Json.GetProperty("solved").GetInt32(), run.Json.GetProperty("reused").GetInt32());

    private string[] Arguments(string output, string[] more) => ["batch", Inputs, .. more, "--work-limit", "3", "--json", "-o", folder.PathOf(output)];

    private CliRun Batch(string output, params string[] more) => CliRun.Of(Arguments(output, more));

    private Dictionary<string, string>[] Rows(string output)
    {
        CsvRecord[] records = [.. new CsvSplitter(TextFile.Read(folder.PathOf($"{output}/results.csv"), null), ',').Records()];
        return [.. records.Skip(1).Select(record => records[0].Cells.Zip(record.Cells).ToDictionary())];
    }

    private string[] Timeless(string output) => [.. Rows(output).Select(row => string.Join(',', row.Where(cell => cell.Key != "seconds")))];
}
