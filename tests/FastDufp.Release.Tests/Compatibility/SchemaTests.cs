using System.Text.Json;
using System.Text.Json.Nodes;
using FastDufp.Cli.Tests;
using Json.Schema;
using static FastDufp.Release.Tests.Compatibility.Version1Files;

namespace FastDufp.Release.Tests.Compatibility;

/// <summary>The schemas agree with the readers and the writers.</summary>
public class SchemaTests
{
    private const string InstanceFile = "every-feature.json",
        SolutionFile = "every-feature.plan.json",
        RuledFile = "../Version2/every-rule.json",
        Removed = "(removed)";

    private static readonly JsonSchema InstanceSchema = Schema("instance-1"),
        SolutionSchema = Schema("solution-1");

    // Closed to unknown fields, these show that the schemas describe all that is written.
    private static readonly JsonSchema WholeInstance = Schema("instance-1", closed: true),
        WholeSolution = Schema("solution-1", closed: true);

    [Theory]
    [InlineData("instance-1")]
    [InlineData("instance-2")]
    [InlineData("solution-1")]
    [InlineData("solution-2")]
    public void A_schema_is_valid_JSON_Schema(string format) =>
        Assert.True(Accepts(MetaSchemas.Draft202012, SchemaText(format)));

    [Theory]
    [InlineData(InstanceFile, SolutionFile)]
    [InlineData("defaults.json", "defaults.plan.json")]
    [InlineData("windows.instance.json", "windows.json")]
    public void Stored_files_are_described_whole(string instance, string solution)
    {
        Assert.True(Accepts(WholeInstance, Stored(instance)));
        Assert.True(Accepts(WholeSolution, Stored(solution)));
        Assert.False(Accepts(SolutionSchema, Stored(instance)));
        Assert.False(Accepts(InstanceSchema, Stored(solution)));
    }

    [Theory]
    [InlineData("--solver", "auto")]
    [InlineData("--solver", "srr-restricted")]
    [InlineData("--window", "2")]
    public void What_is_written_today_is_described_whole(string flag, string value)
    {
        using var scratch = new ScratchFolder();
        CliRun
            .Of("solve", PathOf(InstanceFile), "--work-limit", "5", flag, value, "-o", scratch.PathOf("plan.json"))
            .AssertDone();

        Assert.True(Accepts(WholeSolution, JsonAt(scratch.PathOf("plan.json"))));
        Assert.True(Accepts(WholeInstance, Saved(Instance.Load(PathOf(InstanceFile)).Save)));
    }

    [Fact]
    public void Files_with_rules_are_described_whole_by_the_second_schemas_alone()
    {
        Instance instance = Instance.Load(Version2Tests.InstancePath);
        JsonNode saved = Saved(instance.Save),
            plan = Saved(Solver.Solve(instance, new SolveOptions { WorkLimit = 5 }).Save);

        Assert.All([Stored(RuledFile), saved], file => Assert.True(Accepts(Schema("instance-2", closed: true), file)));
        Assert.All([JsonAt(Version2Tests.PlanPath), plan], file =>
            Assert.True(Accepts(Schema("solution-2", closed: true), file))
        );
        Assert.False(Accepts(InstanceSchema, saved) || Accepts(SolutionSchema, plan));
    }

    [Theory]
    [InlineData("instance", InstanceFile)]
    [InlineData("solution", SolutionFile)]
    public void The_second_schemas_describe_all_of_the_first_formats(string kind, string file) =>
        Assert.True(Accepts(Schema($"{kind}-2", closed: true), Edited(file, "format", $"\"dufp-{kind}/2\"")));

    [Theory]
    [InlineData(false, "stepLabels/0", "null")]
    [InlineData(false, "delayPrice", "-1")]
    [InlineData(false, "maxUtilization", "0")]
    [InlineData(false, "arcs/0/delay", "[1, -1, 1]")]
    [InlineData(false, "arcs/0/groups", "\"sea\"")]
    [InlineData(false, "commodities/0/maxDelay", "-1")]
    [InlineData(false, "commodities/0/maxHops", "1.5")]
    [InlineData(false, "commodities/0/avoidNodes", "[null]")]
    [InlineData(false, "commodities/0/dropPenalty", "true")]
    [InlineData(false, "commodities/4/initialPath", Removed)]
    [InlineData(false, "commodities/4/initialPath", "null")]
    [InlineData(true, "commodities/4/initialPath", "[]")]
    [InlineData(true, "maxUtilization", "1.5")]
    [InlineData(true, "arcs/0/delay", "null")]
    [InlineData(true, "commodities/0/maxHops", "0")]
    public void The_schema_and_the_reader_agree_on_an_edited_rule(bool isValid, string place, string value) =>
        AssertAgreed(isValid, Schema("instance-2"), Edited(RuledFile, place, value));

    [DataTheory]
    [InlineData("hard-6-0")]
    [InlineData("random-20-2")]
    public void The_published_instances_are_accepted(string name) =>
        Assert.True(Accepts(InstanceSchema, JsonAt(ReferenceData.PathOf("paper", $"{name}.json.gz"))));

    [Theory]
    [InlineData(false, "format", "\"dufp-instance/3\"")]
    [InlineData(false, "steps", Removed)]
    [InlineData(false, "steps", "0")]
    [InlineData(false, "steps", "2.5")]
    [InlineData(false, "directed", "\"no\"")]
    [InlineData(false, "changePenalty", "[1, null, 1, 1]")]
    [InlineData(false, "overflowPrice", "-1")]
    [InlineData(false, "overflowTiers/0/price", Removed)]
    [InlineData(false, "nodes/1", "\"Oslo\"")]
    [InlineData(false, "positions/Oslo", "[10]")]
    [InlineData(false, "arcs", "{}")]
    [InlineData(false, "arcs/0/capacity", Removed)]
    [InlineData(false, "arcs/0/capacity", "[1, 1, -1, 1]")]
    [InlineData(false, "arcs/0/capacity", "[]")]
    [InlineData(false, "arcs/0/from", "1.5")]
    [InlineData(false, "commodities/0/demand", "\"9\"")]
    [InlineData(false, "commodities/0/origin", Removed)]
    [InlineData(false, "commodities/0/initialPath", "[]")]
    [InlineData(false, "commodities/0/initialArcs", "[-1]")]
    [InlineData(true, "format", Removed)]
    [InlineData(true, "overflowTiers", "null")]
    [InlineData(true, "arcs/0/capacity", "null")]
    [InlineData(true, "commodities/0/id", "13")]
    [InlineData(true, "commodities/0/owner", "\"an unknown field\"")]
    public void The_schema_and_the_reader_agree_on_an_edited_instance(bool isValid, string place, string value) =>
        AssertAgreed(isValid, InstanceSchema, Edited(InstanceFile, place, value));

    [Theory]
    [InlineData(false, "format", "\"dufp-instance/1\"")]
    [InlineData(false, "objective", Removed)]
    [InlineData(false, "pathChanges", "1.5")]
    [InlineData(false, "status", "\"good\"")]
    [InlineData(false, "stopReason", "\"tired\"")]
    [InlineData(false, "seconds", "-1")]
    [InlineData(false, "routes", "null")]
    [InlineData(false, "routes/0/commodity", Removed)]
    [InlineData(false, "routes/0/segments/0/from", "0")]
    [InlineData(false, "routes/0/segments/0/nodes", "[]")]
    [InlineData(false, "certificate/prices", Removed)]
    [InlineData(false, "certificate/prices/0/price", "-1")]
    [InlineData(false, "certificate/prices/0/step", "0")]
    [InlineData(true, "lowerBound", "null", "gap", "null", "status", "\"feasible\"")]
    [InlineData(true, "certificate", Removed)]
    [InlineData(true, "comment", "\"an unknown field\"")]
    public void The_schema_and_check_agree_on_an_edited_solution(bool isValid, params string[] edits)
    {
        using var scratch = new ScratchFolder();
        JsonNode edited = Edited(SolutionFile, edits);

        Assert.Equal(isValid, Accepts(SolutionSchema, edited));
        Assert.Equal(
            isValid,
            CliRun.Of("check", PathOf(InstanceFile), scratch.Write("edited.json", edited.ToJsonString())).ExitCode == 0
        );
    }

    private static void AssertAgreed(bool isValid, JsonSchema schema, JsonNode instance)
    {
        Assert.Equal(isValid, Accepts(schema, instance));
        Assert.Equal(
            isValid ? null : typeof(InvalidInputException),
            Record.Exception(() => Instance.Parse(JsonSerializer.SerializeToUtf8Bytes(instance)))?.GetType()
        );
    }

    private static JsonNode SchemaText(string format) =>
        JsonAt(Checkout.PathOf("schemas", $"dufp-{format}.schema.json"));

    private static JsonSchema Schema(string format, bool closed = false)
    {
        static void Close(JsonNode node)
        {
            // A condition speaks of a few fields only.
            var parts = node.AsObject().Where(field => field.Key is not ("if" or "then"));
            foreach (JsonObject child in parts.Select(field => field.Value).OfType<JsonObject>())
            {
                Close(child);
            }

            if (node["properties"] is not null)
            {
                node["additionalProperties"] = false;
            }
        }

        JsonNode schema = SchemaText(format);
        if (closed)
        {
            Close(schema);
        }

        return JsonSchema.FromText(schema.ToJsonString());
    }

    private static bool Accepts(JsonSchema schema, JsonNode document) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(document)).IsValid;

    /// <summary>A stored file after edits, each a place such as <c>arcs/0/from</c> and its new value as JSON.</summary>
    private static JsonNode Edited(string name, params string[] edits)
    {
        JsonNode root = Stored(name);
        foreach (string[] edit in edits.Chunk(2))
        {
            string[] keys = edit[0].Split('/');
            JsonNode parent = keys[..^1]
                .Aggregate(root, (node, key) => int.TryParse(key, out int index) ? node[index] : node[key]);
            if (edit[1] == Removed)
            {
                Assert.True(parent.AsObject().Remove(keys[^1]));
            }
            else if (int.TryParse(keys[^1], out int index))
            {
                parent[index] = JsonNode.Parse(edit[1]);
            }
            else
            {
                parent[keys[^1]] = JsonNode.Parse(edit[1]);
            }
        }

        return root;
    }
}
