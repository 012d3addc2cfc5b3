using System.Text.Json;

namespace FastDufp.Cli.Tests.Commands;

public sealed class TradeoffCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public TradeoffCommandTests() => Ladder.Of(16, 8, 2, 1).Save(scratch.PathOf("net.json"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_point_names_a_file_that_passes_the_check()
    {
        JsonElement[] points =
        [
            .. Run("tradeoff @net.json -o @out --json").AssertDone().Json.GetProperty("points").EnumerateArray(),
        ];

        Assert.Equal([27, 11, 3, 1, 0], points.Select(point => point.GetProperty("excessOverflow").GetDouble()));
        Assert.All(points, point =>
        {
            string file = point.GetProperty("file").GetString();
            CliRun.Of("check", scratch.PathOf("net.json"), file).AssertDone();
            Assert.Equal(point.GetProperty("pathChanges").GetInt32(), Solution.Load(file).PathChanges);
        });
    }

    [Fact]
    public void The_page_marks_the_knee_gives_the_prices_and_keeps_a_name_as_text()
    {
        InstanceBuilder builder = Ladder.Of(16, 8, 2, 1).ToBuilder();
        builder.Name = "<b>net";
        builder.Build().Save(scratch.PathOf("net.json"));

        Run("tradeoff @net.json --report @page.html").AssertDone();

        string page = File.ReadAllText(scratch.PathOf("page.html"));
        Assert.All(["3: knee", "0.125 to 0.5", "<h1>&lt;b&gt;net"], text =>
            Assert.Contains(text, page, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_second_run_without_a_trade_off_says_so_and_leaves_no_stale_plan()
    {
        Run("tradeoff @net.json -o @out").AssertDone();
        scratch.Write("net.json", Examples.Detour);

        CliRun run = Run("tradeoff @net.json -o @out --report @page.html").AssertDone();

        Assert.Contains("no trade-off", run.Out, StringComparison.Ordinal);
        Assert.Contains("no trade-off", File.ReadAllText(scratch.PathOf("page.html")), StringComparison.Ordinal);
        Assert.Equal(
            ["plan-01.json", "tradeoff.json"],
            Directory.GetFiles(scratch.PathOf("out")).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void A_search_that_is_cut_short_does_not_deny_the_trade_off() =>
        Assert.Contains(
            "A longer search",
            Run("tradeoff @net.json --work-limit 0").AssertDone().Out,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("solve @net.json -o @plan-07.json", "tradeoff @net.json -o @", "no plan of a trade-off")]
    [InlineData("solve @net.json -o @tradeoff.json", "tradeoff @net.json -o @", "no list of plans")]
    [InlineData("tradeoff @other.json -o @", "tradeoff @net.json -o @", "the trade-off of other")]
    [InlineData("generate grid --side 3 -o @plan-02.json", "tradeoff @plan-02.json -o @", "replace an input")]
    [InlineData("solve @net.json -o @mine.json", "tradeoff @net.json --report @mine.json", "replace a plan")]
    [InlineData("solve @net.json", "tradeoff @net.json --report @net.json", "replace an input")]
    [InlineData("solve @net.json", "tradeoff @net.json -o @ --report @plan-01.json", "two outputs")]
    [InlineData("solve @net.json", "tradeoff @net.json -o @net.json", "it is a file")]
    public void Other_work_is_never_replaced(string earlier, string line, string cause)
    {
        scratch.Write("other.json", Examples.Detour);
        Run(earlier).AssertDone();
        string[] before = Contents();

        Run(line).AssertRefused(cause);

        Assert.Equal(before, Contents());
    }

    [Fact]
    public void An_interruption_saves_the_plans_so_far_and_keeps_the_finished_ones()
    {
        Run("tradeoff @net.json -o @out").AssertDone();
        string finished = File.ReadAllText(scratch.PathOf("out/plan-05.json"));
        using var error = new StopAtProgress();

        int exitCode = App.Run(
            scratch.Words("tradeoff @net.json -o @out"),
            new CommandContext(TextWriter.Null, error, IsTerminal: false, error.Stop.Token)
        );

        Assert.Equal(130, exitCode);
        Run("check @net.json @out/plan-01.json").AssertDone();
        Assert.False(File.Exists(scratch.PathOf("out/plan-05.json")));
        Assert.Equal(finished, File.ReadAllText(scratch.PathOf("out/plan-05.json.previous")));
    }

    private CliRun Run(string line) => CliRun.Of(scratch.Words(line));

    private string[] Contents() => [.. Directory.GetFiles(scratch.Root).Order().Select(File.ReadAllText)];

    private sealed class StopAtProgress : StringWriter
    {
        public CancellationTokenSource Stop { get; } = new();

        public override void Write(string value)
        {
            if (value.Contains("fewest changes", StringComparison.Ordinal))
            {
                Stop.Cancel();
            }
        }
    }
}
