using System.Diagnostics;

namespace FastDufp.Cli.Tests.Faults;

/// <summary>
/// Each runs in a process whose heap is capped, so a refusal that came after the memory was taken would not be seen.
/// </summary>
public sealed class LimitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Inputs => [.. OversizedInput.All.Select(input => input.Name)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Inputs))]
    public void Input_past_a_limit_is_refused_before_it_takes_the_memory(string name)
    {
        OversizedInput input = OversizedInput.All.Single(each => each.Name == name);
        RunCapped(input.Prepare(folder)).AssertRefused(input.Refusal);
    }

    [Fact]
    public void The_longest_horizon_is_solved_whole_within_the_memory()
    {
        const string Longest = """
            {"steps": 200000, "arcs": [{"from": 1, "to": 2, "capacity": 1}],
             "commodities": [{"origin": 1, "destination": 2, "demand": 1}]}
            """;

        CliRun run = RunCapped("solve", folder.Write("long.json", Longest), "--solver", "exact", "--json");

        Assert.Equal("optimal", run.AssertDone().Json.GetProperty("status").GetString());
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using (FileStream sparse = File.Create(folder.PathOf("huge")))
        {
            sparse.SetLength((1L << 30) + 1);
        }

        RunCapped("solve", folder.PathOf("huge")).AssertRefused("huge: holds more than the limit of 1024 MiB");
        Assert.Equal(
            0,
            Assert.Throws<Linear.MpsFormatException>(() => Linear.LinearModel.Load(folder.PathOf("huge"))).Line
        );
    }

    [Fact]
    public void Running_out_of_memory_within_the_limits_is_a_clear_error()
    {
        byte[] instance = OversizedInput.Repeated(
            "{\"steps\":200000,\"commodities\":[],\"arcs\":[",
            """{"from":1,"to":2,"capacity":1},""",
            1000,
            "]}"
        );
        RunCapped("solve", folder.Write("wide.json", instance)).AssertRefused("out of memory", "1024 MiB");
    }

    private static CliRun RunCapped(params string[] arguments)
    {
        var run = ChildProcess.Run(
            new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, .. arguments])
            {
                Environment = { [OversizedInput.HeapLimit] = OversizedInput.OneGibibyte },
            }
        );
        return new CliRun(run.ExitCode, run.Out, run.Error);
    }
}
