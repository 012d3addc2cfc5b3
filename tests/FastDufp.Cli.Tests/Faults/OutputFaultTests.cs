using System.Diagnostics;

namespace FastDufp.Cli.Tests.Faults;

public sealed class OutputFaultTests : IDisposable
{
    private const string KeptIn = "The result is kept in ";

    private static readonly string Program = typeof(App).Assembly.Location;

    private readonly ScratchFolder folder = new();

    public OutputFaultTests()
    {
        CliRun.Of("solve", folder.Write("a.json", Examples.Detour), "-o", folder.PathOf("a.plan")).AssertDone();
        folder.Write("links.csv", "from,to,capacity\nA,B,1\n");
        folder.Write("results.csv", "instance,solver,objective\na,auto,1\n");
        folder.Write("model.mps", "ROWS\n N z\nCOLUMNS\n x z 1\nENDATA\n");
    }

    /// <summary>Every way to write one file. @ stands for the scratch folder.</summary>
    public static TheoryData<string> Writers =>
        [
            "solve @a.json -o",
            "solve @a.json --report",
            "solve @a.json --skip-unroutable --reduced-instance",
            "demo --work-limit 1 --save-instance",
            "lp @model.mps -o",
            "import --network @links.csv -o",
            "generate grid --side 2 -o",
            "generate random --nodes 10 -o",
            "generate constellation --steps 1 --commodities 1 -o",
            "export @a.json --formulation arc-node -o",
            "report @a.json @a.plan -o",
            "report @a.json @a.plan --routes",
            "report @a.json @a.plan --loads",
            "compare @results.csv -o",
        ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Writers))]
    public void An_output_that_cannot_be_made_is_refused_before_any_solve(string command)
    {
        (string Name, string Cause)[] outputs =
        [
            ("none/out", "folder does not exist"),
            ("a.json/out", "cannot be written"),
            (".", "is a folder"),
            (new string('x', 300), "cannot be written"),
        ];
        foreach ((string name, string cause) in outputs)
        {
            CliRun run = CliRun.Of([.. folder.Words(command), folder.PathOf(name)]);
            run.AssertRefused(folder.PathOf(name), cause);
            Assert.StartsWith("error", run.Error, StringComparison.Ordinal);
            Assert.DoesNotContain(KeptIn, run.Error, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("batch @a.json --solver auto -o")]
    [InlineData("generate dataset grid-easy --values 12 --repetitions 1 -o")]
    public void A_file_in_place_of_an_output_folder_is_refused_and_left_whole(string command)
    {
        CliRun.Of([.. folder.Words(command), folder.Write("out", "old")]).AssertRefused("out", "it is a file");
        Assert.Equal("old", File.ReadAllText(folder.PathOf("out")));
    }

    [UnixTheory]
    [MemberData(nameof(Writers))]
    public void A_read_only_file_is_refused_before_any_solve(string command)
    {
        var file = new FileInfo(folder.Write("out", "old")) { IsReadOnly = true };
        CliRun run = CliRun.Of([.. folder.Words(command), file.FullName]);

        run.AssertRefused(file.FullName, "read-only");
        Assert.StartsWith("error", run.Error, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(file.FullName));
    }

    [UnixTheory]
    [MemberData(nameof(Writers))]
    public async Task A_named_pipe_gets_the_output_and_stays_a_pipe(string command)
    {
        string pipe = folder.PathOf("pipe");
        Assert.Equal(0, ChildProcess.Run("mkfifo", pipe).ExitCode);
        Task<ChildProcess> reader = Task.Factory.StartNew(
            () => ChildProcess.Run("cat", pipe),
            TaskCreationOptions.LongRunning
        );

        CliRun.Of([.. folder.Words(command), pipe]).AssertDone();

        Assert.Equal(0, ChildProcess.Run("test", "-p", pipe).ExitCode);
        Assert.NotEmpty((await reader).Out);
        Assert.Equal([pipe], Directory.GetFileSystemEntries(folder.Root, "pipe*"));
    }

    [UnixTheory]
    [MemberData(nameof(Writers))]
    public void Standard_output_gets_the_file_in_its_place_and_no_summary(string command)
    {
        string log = folder.PathOf("log"),
            file = folder.PathOf("file");
        CliRun.Of([.. folder.Words(command), file]).AssertDone();

        const string Script = "{ echo before; \"$@\" /dev/stdout; echo after; } >\"$0\"";
        var run = ChildProcess.Run("sh", ["-c", Script, log, "dotnet", Program, .. folder.Words(command)]);

        string[] alone = File.ReadAllLines(file),
            logged = File.ReadAllLines(log);
        Assert.Equal(("before", alone[0], "after"), (logged[0], logged[1], logged[^1]));
        Assert.Equal(alone[^1], logged[^2]);
        Assert.NotEmpty(run.Error);
    }

    [LinuxFact]
    public void Every_command_reports_a_full_disk_and_a_finished_plan_is_kept()
    {
        string full = File.CreateSymbolicLink(folder.PathOf("full"), "/dev/full").FullName;
        foreach (string command in Writers.Cast<object[]>().Select(row => (string)row[0]))
        {
            CliRun run = CliRun.Of([.. folder.Words(command), full]);
            run.AssertRefused(full, "No space left");
            if (run.Error.Split(KeptIn) is [_, var kept])
            {
                Assert.NotEqual(0, new FileInfo(kept.Trim()).Length);
                Assert.True(
                    !command.StartsWith("solve", StringComparison.Ordinal)
                        || Solution.Load(kept.Trim()).Check(Instance.Load(folder.PathOf("a.json"))).IsValid
                );
                Directory.Delete(Path.GetDirectoryName(kept.Trim())!, recursive: true);
            }
            else
            {
                Assert.DoesNotMatch("^solve.*(-o|--report)$", command);
            }
        }
    }

    [LinuxFact]
    public void A_write_that_fails_halfway_leaves_the_old_file_whole()
    {
        string plan = folder.Write("plan.json", "old");
        CliRun run = RunWithSmallFiles(kilobytes: 40, "demo", "--work-limit", "1", "-o", plan);
        run.AssertRefused(plan, "larger than the system lets a file be", KeptIn + folder.Root);
        Assert.Equal("old", File.ReadAllText(plan));
        Assert.Empty(Directory.GetFiles(folder.Root, "*.tmp"));
        Assert.NotEmpty(Solution.Load(run.Error.Split(KeptIn)[1].Trim()).Routes);
    }

    [LinuxFact]
    public void A_lack_of_room_for_the_plan_is_reported_before_the_solve()
    {
        CliRun run = RunWithSmallFiles(kilobytes: 1, "demo", "-o", folder.PathOf("plan.json"));
        run.AssertRefused("plan.json: cannot be written");
        Assert.StartsWith("error", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_log_that_cannot_be_written_does_not_cost_the_plan()
    {
        using var log = new FullWriter();
        var context = new CommandContext(TextWriter.Null, log, IsTerminal: false, default);
        Assert.Equal(0, App.Run(folder.Words("solve @a.json -o @plan.json"), context));
        Assert.Equal(1, Solution.Load(folder.PathOf("plan.json")).Objective);
    }

    [Fact]
    public void A_log_that_cannot_be_written_does_not_end_a_batch()
    {
        using var log = new FullWriter();
        var context = new CommandContext(TextWriter.Null, log, IsTerminal: false, default);
        Assert.Equal(0, App.Run(folder.Words("batch @a.json --seed 0-2 --jobs 1 -o @batch"), context));
        Assert.Equal(1 + 3, File.ReadAllLines(folder.PathOf("batch/results.csv")).Length);
    }

    [Fact]
    public void A_log_that_cannot_be_written_does_not_cost_the_verdict_of_lp()
    {
        using var log = new FullWriter();
        using var output = new StringWriter();
        folder.Write("infeasible.mps", "ROWS\n N z\n L r\nCOLUMNS\n x r 1\nRHS\n b r -1\nENDATA\n");
        var context = new CommandContext(output, log, IsTerminal: false, default);
        Assert.Equal(0, App.Run(folder.Words("lp @infeasible.mps -o @values.tsv"), context));
        Assert.Contains("infeasible (finished)", output.ToString(), StringComparison.Ordinal);
    }

    [LinuxFact]
    public void A_killed_solve_leaves_a_plan_to_start_from()
    {
        string instance = folder.PathOf("demo.json"),
            plan = folder.PathOf("plan.json");
        string[] arguments =
        [
            Program,
            "demo",
            "--time-limit",
            "60",
            "--threads",
            "1",
            "--save-instance",
            instance,
            "-o",
            plan,
            "--save-every",
            "0",
        ];
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true, RedirectStandardOutput = true }
        )!;
        for (var seen = new HashSet<double>(); seen.Count < 2 && !process.HasExited; Thread.Sleep(10))
        {
            // Whenever the file is there, it is whole.
            seen.UnionWith(File.Exists(plan) ? [Solution.Load(plan).Objective] : []);
        }

        process.Kill();
        process.WaitForExit();

        Solution saved = Solution.Load(plan);
        Assert.Equal(StopReason.Cancelled, saved.StopReason);
        CliRun.Of("check", instance, plan).AssertDone();
        CliRun.Of("solve", instance, "--start", plan, "--work-limit", "0", "-o", plan).AssertDone();
        Assert.True(Solution.Load(plan).Objective <= saved.Objective);
    }

    [Fact]
    public void Saving_as_it_goes_needs_a_file() =>
        CliRun.Of(folder.Words("solve @a.json --save-every 1")).AssertRefused("--save-every needs -o");

    [LinuxFact]
    public void Saving_as_it_goes_is_refused_for_a_stream() =>
        CliRun.Of(folder.Words("solve @a.json --save-every 1 -o /dev/full")).AssertRefused("--save-every", "a device");

    private CliRun RunWithSmallFiles(int kilobytes, params string[] arguments)
    {
        // The runtime keeps its code in a file that the limit would hit too, unless write-xor-execute is off.
        var run = ChildProcess.Run(
            new ProcessStartInfo(
                "sh",
                ["-c", $"ulimit -f {2 * kilobytes}; exec \"$@\"", "sh", "dotnet", Program, .. arguments]
            )
            {
                Environment = { ["DOTNET_EnableWriteXorExecute"] = "0", ["TMPDIR"] = folder.Root },
            }
        );
        return new CliRun(run.ExitCode, run.Out, run.Error);
    }

    private sealed class FullWriter : StringWriter
    {
        public override void Write(string? value) => throw new IOException("No space left on device");

        public override void WriteLine(string? value) => Write(value);
    }
}
