using System.Diagnostics;
using System.Text.Json;
using FastDufp.Tables;

namespace FastDufp.Cli.Tests.Batch;

public sealed class BatchTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public BatchTests() =>
        CliRun.Of("generate", "dataset", "grid-hard", "--values", "6", "--repetitions", "4", "-o", Inputs).AssertDone();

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
            CliRun alone = CliRun
                .Of("solve", instance, "--seed", row["seed"], "--work-limit", "3", "--threads", "1", "--json")
                .AssertDone();
            Assert.Equal(alone.Json.GetProperty("objective").GetRawText(), row["objective"]);
            Assert.Empty(row["error"]);
        });
    }

    [Fact]
    public void A_bad_file_or_a_failed_solve_is_a_row_and_the_rest_go_on()
    {
        folder.Write("in/=cut.json", "{\"format\": \"dufp-instance/1\", \"ste");
        folder.Write(
            "in/apart.json",
            """
            {"format": "dufp-instance/1", "steps": 1, "arcs": [{"from": "A", "to": "B", "capacity": 1}], "commodities": [{"origin": "B", "destination": "A", "demand": 1}]}
            """
        );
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
        Assert.Equal(
            Enumerable.Repeat("gap=0.5 work-limit=3 threads=1", 4),
            Rows("out").Select(row => row["settings"])
        );
    }

    [Fact]
    public void Unroutable_commodities_are_left_out_when_asked_and_the_row_says_so()
    {
        folder.Write(
            "in/apart.json",
            """
            {"format": "dufp-instance/1", "steps": 1, "arcs": [{"from": "A", "to": "B", "capacity": 1}],
             "commodities": [{"origin": "B", "destination": "A", "demand": 1}, {"origin": "A", "destination": "B", "demand": 1}]}
            """
        );
        string reduced = folder.PathOf("in/apart.auto.0.instance.json");

        CliRun run = Batch("in", "--skip-unroutable", "--profile");

        Assert.Equal((5, 0), Counts(run));
        Assert.Contains("left out", run.Error, StringComparison.Ordinal);
        Assert.Equal(["1", "0", "0", "0", "0"], Rows("in").Select(row => row["leftOut"]));
        CliRun.Of("check", reduced, folder.PathOf("in/apart.auto.0.json")).AssertDone();
        Assert.Equal((0, 5), Counts(Batch("in", "--skip-unroutable", "--profile", "--report")));
        File.Delete(reduced);
        Assert.Equal((1, 4), Counts(Batch("in", "--skip-unroutable", "--profile")));
        Assert.Equal(1, Batch("in").ExitCode);
        CliRun.Of("check", reduced, folder.PathOf("in/apart.auto.0.json")).AssertDone();
    }

    [Fact]
    public void Reports_are_added_without_solving_again_and_go_with_their_plans()
    {
        Batch("out").AssertDone();
        Assert.Equal((0, 4), Counts(Batch("out", "--report")));
        Assert.Equal((4, 4), Counts(Batch("out", "--report", "--seed", "0,1")));
        Assert.Equal(8, Directory.GetFiles(folder.PathOf("out"), "*.html").Length);
        Assert.Contains(
            "FastDufp plan",
            File.ReadAllText(folder.PathOf("out/hard-6-2.auto.0.html")),
            StringComparison.Ordinal
        );

        Batch("out", "--seed", "2").AssertDone();
        folder.Write("out/hard-6-0.auto.2.html", "my own");
        Batch("out", "--seed", "0-2", "--gap", "0.5").AssertDone();
        Assert.Equal(
            ["hard-6-0.auto.2.html"],
            Directory.GetFiles(folder.PathOf("out"), "*.html").Select(Path.GetFileName)
        );
    }

    [Fact]
    public void Each_job_gets_its_own_profile()
    {
        Batch("out").AssertDone();
        Assert.Equal((4, 0), Counts(Batch("out", "--profile", "--jobs", "2")));

        Assert.All(Rows("out"), row =>
        {
            using var file = JsonDocument.Parse(
                File.ReadAllText(folder.PathOf($"out/{row["instance"]}.auto.0.profile.json"))
            );
            Assert.NotEmpty(file.RootElement.GetProperty("profile").GetProperty("phases").EnumerateArray());
        });
    }

    [Fact]
    public void A_batch_starts_from_the_best_plans_of_another_and_notices_when_they_change()
    {
        Batch("first", "--solver", "srr-restricted").AssertDone();
        CliRun.Of("batch", Inputs, "--work-limit", "50", "-o", folder.PathOf("first")).AssertDone();
        string[] fromFirst = ["--solver", "srr-restricted", "--start", folder.PathOf("first")];

        Assert.Equal((4, 0), Counts(Batch("out", fromFirst)));

        Assert.Equal(Objectives("first", "auto"), Objectives("out", "srr-restricted"));
        Assert.NotEqual(Objectives("first", "auto"), Objectives("first", "srr-restricted"));
        Assert.Equal((0, 4), Counts(Batch("out", fromFirst)));
        Array.ForEach(Directory.GetFiles(folder.PathOf("first"), "hard-6-1.*"), File.Delete);
        CliRun again = Batch("out", fromFirst);
        Assert.Equal((1, 3), Counts(again));
        Assert.Contains("without a start", again.Error, StringComparison.Ordinal);

        string[] Objectives(string output, string solver) =>
            [.. Rows(output).Where(row => row["solver"] == solver).Select(row => row["objective"])];
    }

    [Fact]
    public void A_start_that_is_missing_or_would_be_replaced_is_refused_and_one_that_does_not_fit_is_a_row()
    {
        Batch("out").AssertDone();
        string plan = folder.PathOf("out/hard-6-0.auto.0.json");

        Batch("out", "--start", folder.PathOf("absent")).AssertRefused("--start", "no such file");
        Batch("out", "--start", folder.PathOf("out/")).AssertRefused("--start", "would replace");
        Batch("out", "--start", plan).AssertRefused("--start", "would replace");
        Assert.Equal(1, Batch("other", "--start", plan).ExitCode);
        Assert.Equal(
            [false, true, true, true],
            Rows("other").Select(row => row["error"].Contains("hard-6-0.auto.0.json", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_table_keeps_each_row_until_its_job_has_a_new_result()
    {
        Batch("out", "--seed", "7").AssertDone();
        Batch("out").AssertDone();
        Batch("out", "--gap", "0.5", "--shard", "1/2").AssertDone();

        Assert.Equal(4, Rows("out").Count(row => row["seed"] == "7"));
        Assert.Equal(
            ["gap", "gap", "wor", "wor"],
            Rows("out").Where(row => row["seed"] == "0").Select(row => row["settings"][..3]).Order()
        );
    }

    [Theory]
    [InlineData(3)]
    [InlineData(11)]
    public void Shards_that_share_a_folder_give_the_rows_of_one_run(int shards)
    {
        Batch("whole", "--seed", "0,1").AssertDone();

        int[] solved =
        [
            .. Enumerable
                .Range(1, shards)
                .AsParallel()
                .WithDegreeOfParallelism(3)
                .Select(shard => Counts(Batch("parts", "--seed", "1,0", "--shard", $"{shard}/{shards}")).Solved),
        ];

        Assert.Equal(8, solved.Sum());
        Assert.InRange(solved.Max() - solved.Min(), 0, 1);
        Assert.Equal(Timeless("whole"), Timeless("parts"));
    }

    [Fact]
    public void After_a_kill_the_same_command_loses_and_doubles_no_row()
    {
        string[] seeds = ["--seed", "0-14"];
        var start = new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, .. Arguments("killed", seeds)])
        {
            RedirectStandardError = true,
        };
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

        CliRun run = CliRun.Of(
            [
                "batch",
                folder.PathOf("large.json"),
                "--time-limit",
                "600",
                "--seed",
                "0-99",
                "--jobs",
                "1",
                "-o",
                folder.PathOf("out"),
            ],
            cancellation.Token
        );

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
        Assert.Equal(
            ["hard-6-0", "hard-6-2", "hard-6-3", "in_hard-6-1", "other_hard-6-1"],
            Rows("in").Select(row => row["instance"])
        );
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

    private static (int Solved, int Reused) Counts(CliRun run) =>
        (run.AssertDone().Json.GetProperty("solved").GetInt32(), run.Json.GetProperty("reused").GetInt32());

    private string[] Arguments(string output, string[] more) =>
        ["batch", Inputs, .. more, "--work-limit", "3", "--json", "-o", folder.PathOf(output)];

    private CliRun Batch(string output, params string[] more) => CliRun.Of(Arguments(output, more));

    private Dictionary<string, string>[] Rows(string output)
    {
        CsvRecord[] records =
        [
            .. new CsvSplitter(
                TextFile.Read(folder.PathOf($"{output}/results.csv"), new TableOptions()),
                ','
            ).Records(),
        ];
        return [.. records.Skip(1).Select(record => records[0].Cells.Zip(record.Cells).ToDictionary())];
    }

    private string[] Timeless(string output) =>
        [.. Rows(output).Select(row => string.Join(',', row.Where(cell => cell.Key != "seconds")))];
}
