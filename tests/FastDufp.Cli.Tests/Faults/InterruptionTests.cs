using System.Diagnostics;

namespace FastDufp.Cli.Tests.Faults;

/// <summary>An unfinished result costs no earlier work.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const string LongSolve = "solve @grid.json --time-limit 600 --threads 1 -o @plan.json";

    private readonly ScratchFolder folder = new();

    public InterruptionTests()
    {
        Run("generate grid --side 6 -o @grid.json").AssertDone();
        folder.Write("other.json", Examples.Detour);
    }

    private string Plan => folder.PathOf("plan.json");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(" --save-every 0")]
    public void A_better_plan_of_the_same_instance_stays(string more)
    {
        CliRun finished = Run("solve @grid.json --work-limit 100 -o @plan.json --json").AssertDone();
        string before = File.ReadAllText(Plan);

        CliRun run = Interrupted($"{LongSolve} --json{more}");

        Assert.Equal(before, File.ReadAllText(Plan));
        Assert.Contains("is kept as it was", run.Error, StringComparison.Ordinal);
        Assert.Equal(finished.Json.GetProperty("objective").GetDouble(), run.Json.GetProperty("objective").GetDouble());
    }

    [Fact]
    public void The_plan_of_another_instance_is_set_aside_but_an_unfinished_one_is_not()
    {
        Run("solve @other.json -o @plan.json").AssertDone();
        string before = File.ReadAllText(Plan);
        folder.Write("plan.json.previous", "older");

        Assert.Contains("plan.json.previous-2", Interrupted(LongSolve).Error, StringComparison.Ordinal);
        Run("check @grid.json @plan.json").AssertDone();
        Run("generate grid --side 5 -o @grid.json").AssertDone();
        Interrupted(LongSolve);

        Run("check @grid.json @plan.json").AssertDone();
        string[] copies = Directory.GetFiles(folder.Root, "*.previous*");
        Assert.Equal(["older", before], copies.Order().Select(File.ReadAllText));
    }

    [Fact]
    public void What_checkpoints_set_aside_goes_once_the_solve_has_finished()
    {
        folder.Write("plan.json", "old");
        CliRun run = Run("solve @grid.json --work-limit 20 --save-every 0 -o @plan.json").AssertDone();

        Assert.Contains("plan.json.previous", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Root, "*.previous*"));
        Assert.Equal(StopReason.WorkLimit, Solution.Load(Plan).StopReason);
    }

    [Fact]
    public void A_solve_that_fails_leaves_the_reduced_instance_of_the_earlier_plan()
    {
        Run("solve @other.json --skip-unroutable -o @plan.json").AssertDone();
        Run("solve @grid.json --skip-unroutable --start @plan.json -o @plan.json").AssertRefused("plan.json");
        Run("check @plan.instance.json @plan.json").AssertDone();
    }

    [Fact]
    public void With_the_terminal_gone_the_plan_is_saved_and_the_exit_code_says_interrupted()
    {
        using var terminal = new Interrupter(isGoneAfterwards: true);
        var context = new CommandContext(terminal, terminal, IsTerminal: false, terminal.Token);

        Assert.Equal(130, App.Run(folder.Words($"{LongSolve} --profile"), context));
        Run("check @grid.json @plan.json").AssertDone();
    }

    [LinuxFact]
    public void Under_nohup_a_hang_up_does_not_end_the_solve()
    {
        string[] solve = folder.Words("solve @grid.json --time-limit 2 --threads 1 -o @plan.json");
        var start = new ProcessStartInfo("nohup", ["dotnet", typeof(App).Assembly.Location, .. solve])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        Assert.Contains("best", process.StandardError.ReadLine(), StringComparison.Ordinal);
        ChildProcess.Run("sh", "-c", $"kill -HUP {process.Id}");
        process.WaitForExit();

        Assert.Equal((0, StopReason.TimeLimit), (process.ExitCode, Solution.Load(Plan).StopReason));
    }

    private CliRun Run(string line) => CliRun.Of(folder.Words(line));

    private CliRun Interrupted(string line)
    {
        using var output = new StringWriter();
        using var error = new Interrupter(isGoneAfterwards: false);
        var context = new CommandContext(output, error, IsTerminal: false, error.Token);
        Assert.Equal(130, App.Run(folder.Words(line), context));
        return new CliRun(130, output.ToString(), error.ToString());
    }

    /// <summary>Cancels when the first plan is shown.</summary>
    private sealed class Interrupter(bool isGoneAfterwards) : StringWriter
    {
        private readonly CancellationTokenSource source = new();

        public CancellationToken Token => source.Token;

        public override void Write(string value)
        {
            if (isGoneAfterwards && source.IsCancellationRequested)
            {
                throw new IOException("Input/output error");
            }

            base.Write(value);
            if (value.Contains("best", StringComparison.Ordinal))
            {
                source.Cancel();
            }
        }

        protected override void Dispose(bool disposing)
        {
            source.Dispose();
            base.Dispose(disposing);
        }
    }
}
