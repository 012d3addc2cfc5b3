namespace FastDufp.Cli.Tests.Commands;

public sealed class LongHorizonTests : IDisposable
{
    private const string Broken = """
        {"steps": 3, "overflowAllowance": 0,
         "arcs": [{"from": "a", "to": "b", "capacity": [1, null, 1]}, {"from": "b", "to": "c", "capacity": 1}],
         "commodities": [{"id": "far", "origin": "a", "destination": "c", "demand": 1}, {"id": "near", "origin": "b", "destination": "c", "demand": 1}]}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Windows_are_stated_and_scored_as_one_plan()
    {
        string instance = folder.PathOf("demo.json"),
            plan = folder.PathOf("plan.json");
        CliRun run = CliRun
            .Of(
                "demo",
                "--save-instance",
                instance,
                "-o",
                plan,
                "--window",
                "3",
                "--overlap",
                "2",
                "--work-limit",
                "50"
            )
            .AssertDone();
        Assert.Contains("of 3 steps, overlapping by 2", run.Out, StringComparison.Ordinal);
        Assert.Empty(CliRun.Of("check", instance, plan).AssertDone().Error);
    }

    [Fact]
    public void Windows_that_cannot_be_are_refused()
    {
        CliRun.Of("demo", "--window", "0").AssertRefused("--window");
        CliRun.Of("demo", "--window", "3", "--overlap", "3").AssertRefused("--overlap 3 needs a --window");
        CliRun.Of("demo", "--overlap", "1").AssertRefused("--overlap 1 needs a --window");
    }

    [Fact]
    public void Without_a_route_the_error_names_the_commodity_the_step_and_the_flag() =>
        CliRun
            .Of("solve", folder.Write("in.json", Broken))
            .AssertRefused("in.json", "\"far\" from \"a\" to \"c\" at step 2", "--skip-unroutable");

    [Theory]
    [InlineData("plan.json", "plan.instance.json")]
    [InlineData("plan.json.gz", "plan.instance.json.gz")]
    public void Skipping_lists_what_was_left_out_and_writes_the_reduced_instance(string plan, string reduced)
    {
        CliRun run = CliRun
            .Of(
                "solve",
                folder.Write("in.json", Broken),
                "--skip-unroutable",
                "-o",
                folder.PathOf(plan),
                "--json",
                "--work-limit",
                "20"
            )
            .AssertDone();
        Assert.Contains("\"far\" from \"a\" to \"c\" at step 2", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            "far",
            run.Json.GetProperty("leftOut").EnumerateArray().Single().GetProperty("commodity").GetString()
        );
        Assert.Equal([new("far", "a", "c", 2, 2)], Solution.Load(folder.PathOf(plan)).LeftOut);
        Assert.Empty(CliRun.Of("check", folder.PathOf(reduced), folder.PathOf(plan)).AssertDone().Error);
    }

    [Fact]
    public void The_reduced_instance_replaces_no_other_file_of_the_command()
    {
        string instance = folder.Write("plan.instance.json", Broken),
            plan = folder.PathOf("plan.json");
        CliRun
            .Of("solve", instance, "--skip-unroutable", "-o", plan)
            .AssertRefused("would replace an input", "--reduced-instance");
        CliRun
            .Of("solve", instance, "--skip-unroutable", "-o", plan, "--reduced-instance", plan)
            .AssertRefused("two outputs");
        CliRun.Of("solve", instance, "--reduced-instance", plan).AssertRefused("needs --skip-unroutable");
        Assert.Equal(Broken, File.ReadAllText(instance));
    }
}
