using FastDufp.Cli.Batch;
using FastDufp.Cli.Tests.Faults;

namespace FastDufp.Cli.Tests.Batch;

/// <summary>A finished result gives way only to a finished result of the same job.</summary>
public sealed class KeptResultTests : IDisposable
{
    private const string PlanName = "out/net.auto.0.json";

    private readonly ScratchFolder folder = new();

    public KeptResultTests()
    {
        Directory.CreateDirectory(folder.PathOf("monday"));
        Directory.CreateDirectory(folder.PathOf("tuesday"));
        folder.Write("monday/net.json", Examples.Detour);
        folder.Write("tuesday/net.json", Examples.Detour.Replace("voice", "video", StringComparison.Ordinal));
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("@mondya/net.json", "no such file")]
    [InlineData("@monday --start @tuesday/net.json", "tuesday")]
    public void A_job_that_fails_leaves_its_earlier_result(string again, string cause)
    {
        Batch("@monday --report --profile").AssertDone();
        string[] before = Contents();

        CliRun run = Batch(again);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches($"{cause}.*are kept", run.Error);
        Assert.Equal(before, Contents());
        Assert.Equal(1, Batch("@monday --report --profile").AssertDone().Json.GetProperty("reused").GetInt32());
    }

    [Theory]
    [InlineData("--report", "html")]
    [InlineData("--profile", "profile.json")]
    public void A_file_beside_the_plan_that_cannot_be_written_costs_neither_plan_nor_row(string flag, string ending)
    {
        string blocked = Directory.CreateDirectory(folder.PathOf($"out/net.auto.0.{ending}")).FullName;
        for (int round = 0; round < 2; round++)
        {
            CliRun run = Batch($"@monday {flag}");
            Assert.Equal((1, 1), (run.ExitCode, run.Json.GetProperty("failed").GetInt32()));
            Assert.Contains(blocked, run.Error, StringComparison.Ordinal);
            Assert.Equal(1, Solution.Load(folder.PathOf(PlanName)).Objective);
            Assert.Matches("\nnet,auto,0,1,", File.ReadAllText(folder.PathOf("out/results.csv")));
        }

        Directory.Delete(blocked);
        Batch($"@monday {flag}").AssertDone();
        Assert.True(File.Exists(blocked));
    }

    [Theory]
    [InlineData("@tuesday")]
    [InlineData("@tuesday --seed 1")]
    public void Another_instance_of_the_same_name_is_refused(string again)
    {
        Batch("@monday").AssertDone();
        string[] before = Contents();

        Batch(again).AssertRefused("monday", "tuesday", "another output folder");

        Assert.Equal(before, Contents());
        File.Delete(folder.PathOf(PlanName));
        Batch(again).AssertDone();
    }

    [Fact]
    public void A_name_that_was_taken_during_the_solve_stays_taken_and_the_plan_is_rescued()
    {
        Batch("@monday").AssertDone();
        string[] before = Contents();
        string tuesday = folder.PathOf("tuesday/net.json");
        var row = new ResultRow("net", "auto", 0, tuesday, new ResultOrigin(FileHash.Of(tuesday), "", ""));

        IOException fault = Assert.Throws<IOException>(() =>
            new ResultFolder(folder.PathOf("out")).SavePlan(row, Solver.Solve(Instance.Load(tuesday)))
        );

        Assert.Equal(before, Contents());
        string rescued = fault.Message.Split("kept in ")[1];
        CliRun.Of("check", tuesday, rescued).AssertDone();
        Directory.Delete(Path.GetDirectoryName(rescued)!, recursive: true);
    }

    [Fact]
    public void An_instance_that_has_moved_keeps_its_result()
    {
        Batch("@monday").AssertDone();
        Directory.Move(folder.PathOf("monday"), folder.PathOf("moved"));
        Assert.Equal(1, Batch("@moved").AssertDone().Json.GetProperty("reused").GetInt32());
    }

    [Fact]
    public void An_interrupted_run_with_new_settings_leaves_every_plan_and_row()
    {
        CliRun.Of(folder.Words("generate grid --side 8 -o @grid.json")).AssertDone();
        Batch("@grid.json --seed 0-2 --work-limit 5 --report").AssertDone();
        string[] before = Contents();
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));

        string[] again = folder.Words("batch @grid.json --seed 0-2 --time-limit 600 --jobs 1 -o @out");

        Assert.Equal(130, CliRun.Of(again, cancellation.Token).ExitCode);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_file_that_no_batch_made_gives_way_only_if_it_is_a_plan_for_the_instance()
    {
        Directory.CreateDirectory(folder.PathOf("out"));
        CliRun.Of(folder.Words($"solve @monday/net.json -o @{PlanName}")).AssertDone();

        CliRun run = Batch("@tuesday");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("would be replaced", run.Error, StringComparison.Ordinal);
        CliRun.Of(folder.Words($"check @monday/net.json @{PlanName}")).AssertDone();
        Batch("@monday").AssertDone();
    }

    [Fact]
    public void A_read_only_plan_stays_with_its_row()
    {
        Batch("@monday").AssertDone();
        string[] before = Contents();
        var plan = new FileInfo(folder.PathOf(PlanName)) { IsReadOnly = true };

        CliRun run = Batch("@monday --gap 0.5");
        plan.IsReadOnly = false;

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("read-only", run.Error, StringComparison.Ordinal);
        Assert.Equal(before, Contents());
    }

    [LinuxFact]
    public void A_link_that_is_pointed_at_another_instance_does_not_make_it_the_same()
    {
        Directory.CreateSymbolicLink(folder.PathOf("latest"), "monday");
        Batch("@latest").AssertDone();
        Directory.Delete(folder.PathOf("latest"));
        Directory.CreateSymbolicLink(folder.PathOf("latest"), "tuesday");

        Batch("@latest").AssertRefused("monday", "another instance");
    }

    [LinuxFact]
    public void A_linked_output_folder_is_known_for_what_it_is()
    {
        Directory.CreateSymbolicLink(folder.PathOf("out"), "monday");
        Batch("@monday").AssertDone();

        Assert.Equal(1, Batch("@monday").AssertDone().Json.GetProperty("jobs").GetInt32());
        Batch("@monday --start @monday").AssertRefused("--start", "would replace");
    }

    [UnixTheory]
    [InlineData(PlanName)]
    [InlineData("out/net.auto.0.html")]
    [InlineData("out/net.auto.0.profile.json")]
    [InlineData("out/results.csv")]
    public void A_link_from_the_output_folder_to_an_input_is_refused(string link)
    {
        Directory.CreateDirectory(folder.PathOf("out/.rows"));
        File.CreateSymbolicLink(folder.PathOf(link), "../monday/net.json");

        Batch("@monday --report --profile").AssertRefused(folder.PathOf(link), "leads to an input");
        Assert.Equal(Examples.Detour, File.ReadAllText(folder.PathOf("monday/net.json")));
    }

    private CliRun Batch(string words) => CliRun.Of(folder.Words($"batch {words} --json -o @out"));

    private string[] Contents() =>
        [
            .. Directory
                .GetFiles(folder.PathOf("out"), "*", SearchOption.AllDirectories)
                .Order()
                .Select(File.ReadAllText),
        ];
}
