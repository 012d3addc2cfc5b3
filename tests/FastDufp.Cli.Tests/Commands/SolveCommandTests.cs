using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace FastDufp.Cli.Tests.Commands;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Program = typeof(App).Assembly.Location;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Json_is_the_solution_without_routes_and_prices()
    {
        JsonElement json = CliRun
            .Of("solve", folder.Write("a.json", Examples.Detour), "--json", "--seed", "5")
            .AssertDone()
            .Json;
        Assert.Equal(
            ("optimal", "gap", 1, 5),
            (
                json.GetProperty("status").GetString(),
                json.GetProperty("stopReason").GetString(),
                json.GetProperty("objective").GetInt32(),
                json.GetProperty("seed").GetInt32()
            )
        );
        Assert.False(json.TryGetProperty("routes", out _));
        Assert.False(json.GetProperty("certificate").TryGetProperty("prices", out _));
    }

    [Fact]
    public void The_demo_shows_progress_and_a_summary_and_its_plan_checks()
    {
        CliRun demo = CliRun
            .Of(
                "demo",
                "--work-limit",
                "200",
                "--save-instance",
                folder.PathOf("demo.json"),
                "-o",
                folder.PathOf("plan.json")
            )
            .AssertDone();
        Assert.Matches("best .* bound .* gap", demo.Error);
        Assert.DoesNotContain('\u001b', demo.Error);
        Assert.Matches("Objective .* (of the optimum|proven optimal)", demo.Out);
        Assert.Contains(
            "confirmed by the certificate",
            CliRun.Of("check", folder.PathOf("demo.json"), folder.PathOf("plan.json")).AssertDone().Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_profile_names_the_phases_of_the_method_that_ran()
    {
        string file = folder.PathOf("grid.json");
        CliRun.Of("generate", "grid", "--side", "3", "--steps", "4", "-o", file).AssertDone();
        JsonElement profile = CliRun
            .Of("solve", file, "--solver", "srr-path-sequence", "--profile", "--json")
            .AssertDone()
            .Json.GetProperty("profile");
        Assert.Superset(
            new HashSet<string?>
            {
                "shortest-paths",
                "dynamic-program",
                "factorization",
                "simplex-pricing",
                "ratio-test",
                "rounding",
            },
            profile
                .GetProperty("phases")
                .EnumerateArray()
                .Where(phase => phase.GetProperty("calls").GetInt64() > 0)
                .Select(phase => phase.GetProperty("phase").GetString())
                .ToHashSet()
        );
        Assert.NotEqual(0, profile.GetProperty("trace").GetArrayLength());
        Assert.Matches(
            @"(?s)Vector width: \d+ bits.*search +\d.*best +bound",
            CliRun.Of("demo", "--work-limit", "100", "--profile").AssertDone().Out
        );
    }

    [Theory]
    [InlineData("\"steps\": 3,", "\"steps\": 3", "line 5", "not valid JSON")]
    [InlineData("  ]\n}", "", "commodities", "cut short")]
    [InlineData("\"capacity\": 15}\n", "\"capacity\": -15}\n", "arcs[2].capacity", "negative")]
    [InlineData("[9, 12, 12]", "[9, 1e999, 12]", "commodities[0].demand[1]", "finite")]
    [InlineData("[9, 12, 12]", "[9, NaN, 12]", "commodities[0].demand[1]", "finite")]
    [InlineData("[9, 12, 12]", "[9, \"12\", 12]", "commodities[0].demand[1]", "must be a number")]
    [InlineData("[9, 12, 12]", "[9, 12]", "commodities[0].demand", "has 2 values, but the instance has 3 steps")]
    [InlineData("\"to\": \"Zürich\"", "\"to\": \"Zurich\"", "arcs[1].to", "unknown node \"Zurich\"")]
    [InlineData("\"mail\"", "\"voice\"", "commodities[1].id", "repeated")]
    [InlineData("\"capacity\": 15}\n", "\"capacity\": [15, 15, null]}\n", "\"voice\"", "step 3")]
    [InlineData("\"steps\": 3", "\"steps\": 0", "steps", "must be from 1")]
    [InlineData("\"steps\": 3", "\"step\": 3", "\"steps\" is missing", "\"step\"")]
    [InlineData("\"steps\": 3", "\"steps\": 3, \"steps\": 4", "steps", "repeated")]
    [InlineData("instance/1", "solution/1", "format", "this is a solution")]
    [InlineData(
        "{\"from\": \"Oslo\", \"to\": \"Zürich\"",
        "{\"from\": \"Oslo\", \"to\": \"Rome\"",
        "commodities[0].initialArcs",
        "parallel"
    )]
    public void Bad_input_names_the_file_the_place_and_the_cause(string good, string bad, string place, string cause)
    {
        Assert.Contains(good, Examples.Detour, StringComparison.Ordinal);
        string file = folder.Write("bad.json", Examples.Detour.Replace(good, bad, StringComparison.Ordinal)),
            output = folder.Write("plan.json", "old");
        CliRun.Of("solve", file, "-o", output).AssertRefused(file, place, cause);
        Assert.Equal("old", File.ReadAllText(output));
    }

    [Theory]
    [InlineData("--time-limit", "-1")]
    [InlineData("--time-limit", "NaN")]
    [InlineData("--gap", "2")]
    [InlineData("--threads", "1.5")]
    [InlineData("--solver", "best")]
    [InlineData("--speed", "9")]
    public void Bad_usage_names_the_flag(string flag, string value) =>
        CliRun.Of("solve", folder.Write("a.json", Examples.Detour), flag, value).AssertRefused(flag);

    [Fact]
    public void Files_that_cannot_be_used_are_refused_before_solving()
    {
        string file = folder.Write("a.json", Examples.Detour);
        CliRun.Of("solve", folder.PathOf("none.json")).AssertRefused("none.json", "no such file");
        CliRun.Of("solve", folder.Root).AssertRefused("folder");
        CliRun
            .Of("solve", file, "-o", folder.PathOf("none/plan.json"))
            .AssertRefused("plan.json", "folder does not exist");
        CliRun.Of("solve", file, "-o", file).AssertRefused("would replace an input");
        CliRun
            .Of("solve", file, "--start", folder.Write("start.json", "{\"routes\": []}"))
            .AssertRefused("start.json", "\"voice\" at step 1", "has no path");
    }

    [Fact]
    public void Solves_with_no_vector_hardware()
    {
        var start = new ProcessStartInfo("dotnet", [Program, "demo", "--work-limit", "50"])
        {
            Environment = { ["DOTNET_EnableHWIntrinsic"] = "0" },
        };
        Assert.Contains("no vector hardware", ChildProcess.Run(start).Out, StringComparison.Ordinal);
    }

    [UnixTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void A_signal_writes_the_best_plan_so_far(string signal)
    {
        string instance = folder.PathOf("demo.json"),
            plan = folder.PathOf("plan.json");

        // A shell starts background jobs with Ctrl-C ignored, and their children inherit that.
        string[] restoreSignals = OperatingSystem.IsLinux() ? ["--default-signal=INT,HUP"] : [];
        var start = new ProcessStartInfo(
            "env",
            [
                .. restoreSignals,
                "dotnet",
                Program,
                "demo",
                "--time-limit",
                "60",
                "--save-instance",
                instance,
                "-o",
                plan,
            ]
        )
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        Assert.Contains("best", process.StandardError.ReadLine(), StringComparison.Ordinal);
        ChildProcess.Run("sh", "-c", string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {process.Id}"));
        process.WaitForExit();

        Assert.Equal(130, process.ExitCode);
        Assert.Equal(StopReason.Cancelled, Solution.Load(plan).StopReason);
        CliRun.Of("check", instance, plan).AssertDone();
    }
}
