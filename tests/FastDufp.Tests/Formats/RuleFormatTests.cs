using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Formats;

/// <summary>Service rules and step labels in the JSON formats.</summary>
public sealed class RuleFormatTests
{
    public static TheoryData<string, string, string> EachRule { get; } =
        new()
        {
            { """ "delayPrice": 2,""", "", "" },
            { """ "maxUtilization": 0.5,""", "", "" },
            { "", """ "delay": [1, null],""", "" },
            { "", """ "groups": ["sea"],""", "" },
            { "", "", """ "maxDelay": [null, 1],""" },
            { "", "", """ "maxHops": 0,""" },
            { "", "", """ "avoidNodes": ["A"],""" },
            { "", "", """ "pinned": true, "initialPath": ["A", "B"],""" },
            { "", "", """ "dropPenalty": 0,""" },
        };

    [Theory]
    [MemberData(nameof(EachRule))]
    public void Any_one_rule_is_saved_in_the_second_format(string top, string arc, string commodity)
    {
        string saved = InstanceText.Written(Parse(top, arc, commodity).Save);

        Assert.Contains("dufp-instance/2", saved, StringComparison.Ordinal);
        Assert.Contains(FieldOf(top + arc + commodity), saved, StringComparison.Ordinal);
        Assert.Equal(saved, InstanceText.Written(InstanceText.Parse(saved).Save));
    }

    [Theory]
    [MemberData(nameof(EachRule))]
    public void In_the_first_format_a_rule_is_ignored_with_advice(string top, string arc, string commodity)
    {
        Instance instance = Parse(top, arc, commodity, version: 1);

        Assert.False(instance.HasRules);
        Assert.EndsWith(
            $"unknown field {FieldOf(top + arc + commodity)} is ignored; "
                + "it is a service rule, so change \"format\" to \"dufp-instance/2\"",
            Assert.Single(instance.Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_file_that_says_2_and_states_no_rule_still_gets_the_figures_of_rules()
    {
        var instance = Instance.Parse(
            """{"format": "dufp-instance/2", "steps": 1, "arcs": [], "commodities": []}"""u8.ToArray()
        );
        using var saved = new MemoryStream();
        Solver.Solve(instance).Save(saved);
        Assert.Contains(
            "dufp-solution/2",
            System.Text.Encoding.UTF8.GetString(saved.ToArray()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Labels_and_rules_at_their_defaults_are_saved_in_the_first_format()
    {
        Instance instance = Parse(
            """ "stepLabels": ["09:00", "09:15"], "delayPrice": 0, "maxUtilization": 1,""",
            """ "delay": [0, null], "groups": [],""",
            """ "maxDelay": [null, null], "maxHops": null, "avoidGroups": [], "pinned": false, "dropPenalty": null,"""
        );
        string saved = InstanceText.Written(instance.Save);

        Assert.Contains("dufp-instance/1", saved, StringComparison.Ordinal);
        Assert.Empty(InstanceText.Parse(saved).Warnings);
        Assert.Equal(["09:00", "09:15"], InstanceText.Parse(saved).StepLabels!);
    }

    [Theory]
    [InlineData(""" "maxUtilization": 0,""", "", "", "maxUtilization: must be above 0, but is 0")]
    [InlineData(""" "maxUtilization": 1e100,""", "", "", "maxUtilization: times arcs[0].capacity must be at most")]
    [InlineData(""" "delayPrice": -1,""", "", "", "delayPrice: must not be negative")]
    [InlineData(""" "delayPrice": 1e60,""", """ "delay": 1e60,""", "", "delayPrice: times arcs[0].delay must")]
    [InlineData(""" "stepLabels": ["a"],""", "", "", "stepLabels: has 1 label, but the instance has 2 steps")]
    [InlineData("", """ "delay": [1, -2],""", "", "arcs[0].delay at step 2: must not be negative, but is -2")]
    [InlineData("", """ "delay": [null, 1],""", "", "arcs[0].delay at step 1: must be a number, not null, where")]
    [InlineData(""" "stepLabels": ["a", "b"],""", """ "delay": [1, -2],""", "", "delay at step 2 (b): must not")]
    [InlineData("", """ "delay": [0],""", "", "arcs[0].delay: has 1 value, but the instance has 2 steps")]
    [InlineData("", """ "groups": ["sea"],""", """ "avoidGroups": ["see"],""", "the nearest one is \"sea\"")]
    [InlineData("", "", """ "avoidGroups": ["sea"],""", "commodities[0].avoidGroups: unknown group \"sea\"")]
    [InlineData("", "", """ "avoidNodes": ["C"],""", "commodities[0].avoidNodes: unknown node \"C\"")]
    [InlineData(
        "",
        "",
        """ "id": "x", "pinned": true,""",
        "commodities[0].pinned (commodity \"x\"): needs an initialPath"
    )]
    [InlineData("", "", """ "maxHops": -1,""", "commodities[0].maxHops: must not be negative")]
    [InlineData("", "", """ "maxHops": 1.5,""", "must be a whole number")]
    [InlineData("", "", """ "maxDelay": [1, -1],""", "commodities[0].maxDelay at step 2: must not be negative")]
    [InlineData("", "", """ "dropPenalty": [1, 2, 3],""", "commodities[0].dropPenalty: has 3 values")]
    [InlineData("", "", """ "initialPath": [], "initialArcs": [0],""", "initialArcs: needs an initialPath")]
    public void A_bad_rule_is_refused_with_its_place(string top, string arc, string commodity, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => Parse(top, arc, commodity)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(""" "maxUtilization": 80,""", "", "maxUtilization: is a share")]
    [InlineData(""" "delayPrice": 1,""", "", "delayPrice: has no effect")]
    [InlineData("", """ "maxDelay": 1,""", "commodities[0].maxDelay: has no effect")]
    public void A_likely_slip_draws_a_warning(string top, string commodity, string warning) =>
        Assert.StartsWith(warning, Assert.Single(Parse(top, "", commodity).Warnings), StringComparison.Ordinal);

    [Fact]
    public void Only_the_second_format_can_say_that_a_commodity_was_unserved()
    {
        const string Unserved = """ "initialPath": [],""";

        Assert.True(Parse("", "", Unserved).HasRules);
        Assert.Contains(
            "dufp-instance/2",
            Assert.Throws<InvalidInputException>(() => Parse("", "", Unserved, version: 1)).Cause,
            StringComparison.Ordinal
        );
    }

    private static string FieldOf(string json) => json.Trim().Split(':')[0];

    // The format comes last, as it may where a program sorts its keys.
    private static Instance Parse(string top, string arc, string commodity, int version = 2) =>
        InstanceText.Parse(
            $$"""
            { {{top}} "steps": 2, "arcs": [{ {{arc}} "from": "A", "to": "B", "capacity": [5, null]}],
              "commodities": [{ {{commodity}} "origin": "A", "destination": "B", "demand": [1, null]}],
              "format": "dufp-instance/{{version}}"}
            """
        );
}
