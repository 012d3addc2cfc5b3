using System.Text.Json.Nodes;
using FastDufp.Cli.Tests;
using static FastDufp.Release.Tests.Compatibility.Version1Files;

namespace FastDufp.Release.Tests.Compatibility;

/// <summary>What the first release stored and offered must keep working, with nothing lost.</summary>
public class Version1Tests
{
    [Theory]
    [InlineData("every-feature.json")]
    [InlineData("every-feature.json.gz")]
    [InlineData("windows.instance.json")]
    public void An_instance_opens_whole(string name)
    {
        Instance instance = Instance.Load(PathOf(name));
        Assert.Empty(instance.Warnings);
        AssertKept(Stored(name), Saved(instance.Save));
    }

    [Theory]
    [InlineData("every-feature.json", "every-feature.plan.json")]
    [InlineData("every-feature.json.gz", "every-feature.plan.json.gz")]
    [InlineData("windows.instance.json", "windows.json")]
    [InlineData("every-feature.json", "batch/every-feature.auto.0.json")]
    [InlineData("every-feature.json", "batch/every-feature.srr-arc-path.0.json")]
    public void A_solution_opens_whole_and_is_still_true(string instance, string name)
    {
        Solution plan = Solution.Load(PathOf(name));
        Assert.Empty(plan.Warnings);
        AssertKept(Stored(name), Saved(plan.Save));

        CheckResult check = plan.Check(Instance.Load(PathOf(instance)));
        Assert.Null(check.Fault);
        Assert.Equal(plan.Objective, check.Objective!.Value, 1e-9);
        Assert.Equal(plan.Certificate?.Bound ?? 0, check.CertifiedBound ?? 0, 1e-6);
    }

    [Theory]
    [InlineData("every-feature.json", "every-feature.plan.json")]
    [InlineData("defaults.json", "defaults.plan.json")]
    public void An_instance_keeps_its_optimum(string name, string plan)
    {
        Solution solved = Solver.Solve(
            Instance.Load(PathOf(name)),
            new SolveOptions { Solver = SolverKind.Exact, Threads = 1 }
        );
        Assert.Equal(SolutionStatus.Optimal, solved.Status);
        Assert.Equal((double)Stored(plan)["objective"]!, solved.Objective, 1e-6);
        CliRun.Of("check", PathOf(name), PathOf(plan)).AssertDone();
    }

    [Fact]
    public void A_batch_folder_keeps_its_rows_when_another_batch_joins_it()
    {
        using ScratchFolder scratch = CopyOfBatch();
        CliRun.Of("batch", PathOf("defaults.json"), "--work-limit", "5", "-o", scratch.Root).AssertDone();

        Dictionary<string, string>[] stored = Rows(PathOf("batch/results.csv")),
            now = Rows(scratch.PathOf("results.csv"));
        Assert.Equal((2, 3), (stored.Length, now.Length));
        Assert.All(stored, row => Assert.Contains(now, kept => row.All(kept.Contains)));
    }

    [Fact]
    public void A_batch_folder_resumes_though_its_instance_has_moved()
    {
        using ScratchFolder scratch = CopyOfBatch();
        File.Delete(scratch.PathOf("every-feature.auto.0.json"));

        string[] flags = ["--solver", "auto,srr-arc-path", "--work-limit", "50", "-o", scratch.Root];
        CliRun.Of(["batch", PathOf("every-feature.json"), .. flags]).AssertDone();

        Assert.Equal(["auto", "srr-arc-path"], Rows(scratch.PathOf("results.csv")).Select(row => row["solver"]));
        CliRun.Of("check", PathOf("every-feature.json"), scratch.PathOf("every-feature.auto.0.json")).AssertDone();
    }

    [Fact]
    public void A_table_of_results_can_still_be_compared()
    {
        using var scratch = new ScratchFolder();
        CliRun run = CliRun
            .Of("compare", PathOf("batch/results.csv"), "-o", scratch.PathOf("compare.html"), "--json")
            .AssertDone();

        Assert.Equal("", run.Error);
        Assert.Equal(
            [("auto", 1), ("srr-arc-path", 1)],
            run.Json.GetProperty("methods")
                .EnumerateArray()
                .Select(method => (method.GetProperty("method").GetString(), method.GetProperty("finished").GetInt32()))
                .Order()
        );
    }

    [Fact]
    public void Every_command_and_flag_is_still_there()
    {
        HashSet<string> offered =
        [
            .. CommandTree
                .All()
                .SelectMany(each =>
                    each.Command.Options.SelectMany(flag => flag.Aliases.Append(flag.Name))
                        .Select(flag => $"{each.Words} {flag}")
                ),
        ];
        string[] recorded =
        [
            .. File.ReadLines(PathOf("commands.txt"))
                .Select(line => line.Split(": "))
                .SelectMany(parts => parts[1].Split(' ').Select(flag => $"{parts[0]} {flag}")),
        ];

        Assert.NotEmpty(recorded);
        Assert.Empty(recorded.Except(offered));
    }

    private static ScratchFolder CopyOfBatch()
    {
        var scratch = new ScratchFolder();
        foreach (string file in Directory.GetFiles(PathOf("batch"), "*", SearchOption.AllDirectories))
        {
            string copy = scratch.PathOf(Path.GetRelativePath(PathOf("batch"), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }

        return scratch;
    }

    /// <summary>A later release may write more fields, but none fewer and none changed.</summary>
    internal static void AssertKept(JsonNode stored, JsonNode now)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertKept(field.Value, now?[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, Assert.IsType<JsonArray>(now).Count);
                Assert.All(items.Zip(now.AsArray()), pair => AssertKept(pair.First, pair.Second));
                break;
            default:
                Assert.True(
                    JsonNode.DeepEquals(stored, now),
                    $"{stored?.GetPath() ?? now?.GetPath()} was {stored}, but is {now}"
                );
                break;
        }
    }

    // No cell of these tables holds a comma.
    private static Dictionary<string, string>[] Rows(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
