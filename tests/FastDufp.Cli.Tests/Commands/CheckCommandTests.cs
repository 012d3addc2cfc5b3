namespace FastDufp.Cli.Tests.Commands;

public sealed class CheckCommandTests : IDisposable
{
    private const string Plan = """
        {
          "status": "optimal", "objective": 1, "pathChanges": 1, "excessOverflow": 0, "lowerBound": 1,
          "routes": [
            {"commodity": "voice", "segments": [{"from": 1, "to": 2, "nodes": ["Oslo", "Rome"]}, {"from": 3, "to": 3, "nodes": ["Oslo", "Zürich", "Rome"]}]},
            {"commodity": "mail", "segments": [{"from": 1, "to": 2, "nodes": ["Oslo", "Rome"]}]}
          ],
          "certificate": {"bound": 1, "prices": []}
        }
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Accepts_a_plan_from_another_program()
    {
        var json = Check(Plan).AssertDone().Json;
        Assert.Equal(
            (true, 1, true),
            (
                json.GetProperty("valid").GetBoolean(),
                json.GetProperty("certifiedBound").GetInt32(),
                json.GetProperty("lowerBoundCertified").GetBoolean()
            )
        );
    }

    [Theory]
    [InlineData("\"objective\": 1", "\"objective\": 0.5", "objective: is stated as 0.5 but is 1")]
    [InlineData("\"pathChanges\": 1", "\"pathChanges\": 0", "pathChanges")]
    [InlineData("\"excessOverflow\": 0", "\"excessOverflow\": 3", "excessOverflow")]
    [InlineData("\"lowerBound\": 1", "\"lowerBound\": 2", "above the objective")]
    [InlineData("\"lowerBound\": 1", "\"lowerBound\": 0", "status")]
    [InlineData("\"bound\": 1", "\"bound\": 1.1", "claims 1.1 but proves 1")]
    [InlineData("[]", "[{\"arc\": 1, \"step\": 1, \"price\": 0.01}]", "claims 1 but proves 0.85")]
    [InlineData("[]", "[{\"arc\": 1, \"step\": 1, \"price\": 2}]", "above the overflow price")]
    [InlineData("[]", "[{\"arc\": 3, \"step\": 1, \"price\": 1}]", "no such arc")]
    [InlineData(
        "[\"Oslo\", \"Zürich\", \"Rome\"]",
        "[\"Oslo\", \"Rome\"]",
        "at step 3: the path uses an arc that is absent"
    )]
    [InlineData("[\"Oslo\", \"Zürich\", \"Rome\"]", "[\"Oslo\", \"Zürich\"]", "must lead from")]
    [InlineData("[\"Oslo\", \"Zürich\", \"Rome\"]", "[\"Oslo\", \"Bern\", \"Rome\"]", "lacks the node \"Bern\"")]
    [InlineData(
        "[\"Oslo\", \"Zürich\", \"Rome\"]",
        "[\"Zürich\", \"Oslo\", \"Rome\"]",
        "lacks an arc from \"Zürich\" to \"Oslo\""
    )]
    [InlineData("\"from\": 3", "\"from\": 2", "at step 2: has two paths")]
    [InlineData("\"to\": 3", "\"to\": 4", "does not lie within")]
    [InlineData("\"mail\"", "\"post\"", "\"mail\" at step 1: has no path")]
    public void Exits_1_and_names_the_fault(string good, string bad, string fault)
    {
        CliRun run = Check(Plan.Replace(good, bad, StringComparison.Ordinal));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(fault, run.Error, StringComparison.Ordinal);
        Assert.False(run.Json.GetProperty("valid").GetBoolean());
    }

    [Fact]
    public void A_cut_solution_is_bad_input() => Check(Plan[..200]).AssertRefused("plan.json", "cut short");

    private CliRun Check(string plan) =>
        CliRun.Of("check", folder.Write("instance.json", Examples.Detour), folder.Write("plan.json", plan), "--json");
}
