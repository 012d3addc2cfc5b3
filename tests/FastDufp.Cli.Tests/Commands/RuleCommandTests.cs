using System.Text.Json;

namespace FastDufp.Cli.Tests.Commands;

/// <summary>What the commands say of service rules and step labels.</summary>
public sealed class RuleCommandTests : IDisposable
{
    // At noon the one link is too slow for voice.
    private const string TooSlow = """
        {"format": "dufp-instance/2", "steps": 2, "stepLabels": ["dawn", "noon\u001b"],
         "arcs": [{"from": "A", "to": "B", "capacity": 9, "delay": [1, 5]}],
         "commodities": [{"id": "voice", "origin": "A", "destination": "B", "demand": 1, "maxDelay": 2}]}
        """;

    private static readonly string[] ServiceFigures = ["delayCost", "dropCost", "droppedDemand"];

    private readonly ScratchFolder folder = new();

    public RuleCommandTests()
    {
        folder.Write("net.json", RuledPlan.InstanceText);
        folder.Write("slow.json", TooSlow);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_summary_names_the_rules_the_nearest_limit_and_the_dropped()
    {
        string printed = Run("solve @net.json --solver exact").AssertDone().Out;

        Assert.All(
            [
                "1 by maxHops, 1 by avoidGroups, 1 by avoidNodes, 1 by the lack of a dropPenalty",
                "2 met, 1 with less than 5% to spare",
                "nearest: \"voice\", 30 of 31 in steps 2 to 3 (=1+1 to <b>)",
                "40, from 1 commodity, at a cost of 4",
                "\"bulk\" at steps 1 to 2 (09:00 to =1+1)",
            ],
            line => Assert.Contains(line, printed, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Solve_check_and_batch_give_the_same_costs()
    {
        static double[] FiguresOf(JsonElement json) =>
            [.. ServiceFigures.Select(name => json.GetProperty(name).GetDouble())];

        double[] solved = FiguresOf(Run("solve @net.json --solver exact -o @plan.json --json").AssertDone().Json);
        Run("batch @net.json --solver exact -o @out").AssertDone();
        string[][] table = [.. File.ReadLines(folder.PathOf("out/results.csv")).Select(line => line.Split(',')[^3..])];

        Assert.Equal([4, 40], solved[1..]);
        Assert.Equal(solved, FiguresOf(Run("check @net.json @plan.json --json").AssertDone().Json));
        Assert.Equal([ServiceFigures, [.. solved.Select(Model.Wording.Number)]], table);
    }

    [Fact]
    public void A_step_without_a_route_is_named_by_its_label() =>
        Run("solve @slow.json").AssertRefused("\"voice\" from \"A\" to \"B\" at step 2 (noon?)");

    [Fact]
    public void A_plan_keeps_the_rule_that_left_a_commodity_out()
    {
        Run("solve @slow.json --skip-unroutable -o @plan.json").AssertDone();

        UnroutableSteps leftOut = Assert.Single(Solution.Load(folder.PathOf("plan.json")).LeftOut);
        Assert.StartsWith("maxDelay", leftOut.Rule, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fault_of_a_plan_is_placed_by_its_label()
    {
        RuledPlan.Plan.Save(folder.PathOf("plan.json"));
        folder.Write("net.json", RuledPlan.InstanceText.Replace("[2, 2, null]", "null", StringComparison.Ordinal));

        Assert.Contains("\"bulk\" at step 2 (=1+1)", Run("check @net.json @plan.json").Error, StringComparison.Ordinal);
    }

    private CliRun Run(string line) => CliRun.Of(folder.Words(line));
}
