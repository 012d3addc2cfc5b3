using System.CommandLine;
using FastDufp.Cli.Commands;
using FastDufp.Formats;
using FastDufp.Linear;

namespace FastDufp.Cli.Tests;

public sealed class MethodCommandTests : IDisposable
{
    // At step 2 one unit must leave the direct arc. The LP moves a third of a commodity, and a plan a whole one.
    private const string TwoRoads = """
        {"format": "dufp-instance/1", "steps": 2, "overflowAllowance": 0, "overflowPrice": 2,
         "arcs": [{"from": "A", "to": "C", "capacity": [6, 5]}, {"from": "A", "to": "B", "capacity": 9}, {"from": "B", "to": "C", "capacity": 9}],
         "commodities": [{"origin": "A", "destination": "C", "demand": 3, "initialPath": ["A", "C"]},
                         {"origin": "A", "destination": "C", "demand": 3, "initialPath": ["A", "C"]}]}
        """;

    private readonly ScratchFolder folder = new();
    private readonly string instance;

    public MethodCommandTests() => instance = folder.Write("roads.json", TwoRoads);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1 / 3.0, "path-sequence")]
    [InlineData(1 / 3.0, "path-sequence", "--pricing", "shortest-paths")]
    [InlineData(1 / 3.0, "path-sequence", "--pricing", "k-shortest")]
    [InlineData(1 / 3.0, "arc-path")]
    [InlineData(1 / 3.0, "arc-node")]
    [InlineData(0, "arc-path", "--steps", "1")]
    [InlineData(0, "aggregated-arc-node")]
    public void Bound_gives_the_LP_of_the_first_steps(double expected, params string[] flags)
    {
        var json = CliRun.Of(["bound", instance, "--json", "--formulation", .. flags]).AssertDone().Json;
        Assert.Equal(expected, json.GetProperty("bound").GetDouble(), 1e-9);
        Assert.True(json.GetProperty("converged").GetBoolean());
        Assert.True(json.GetProperty("seconds").GetDouble() > 0);
    }

    [Fact]
    public void Bound_says_what_held_it_back()
    {
        CliRun capped = CliRun
            .Of(
                "bound",
                instance,
                "--formulation",
                "path-sequence",
                "--pricing",
                "k-shortest",
                "--path-cap",
                "1",
                "--json"
            )
            .AssertDone();
        Assert.True(capped.Json.GetProperty("capReached").GetBoolean());
        Assert.Contains("reached its cap of 1 path", capped.Error, StringComparison.Ordinal);
        CliRun stopped = CliRun
            .Of("bound", instance, "--formulation", "path-sequence", "--time-limit", "0")
            .AssertDone();
        Assert.Matches(@"Converged +no\s+Stopped +time limit", stopped.Out);
    }

    [Theory]
    [InlineData("arc-node", "model.mps", 1)]
    [InlineData("arc-path", "model.mps.gz", 1)]
    [InlineData("arc-node", "model.lp", 1)]
    [InlineData("arc-path", "model.lp.gz", 1)]
    [InlineData("aggregated-arc-node", "model.mps", 0)]
    public void Export_writes_a_model_with_the_optimum(string formulation, string name, double optimum)
    {
        var json = CliRun
            .Of("export", instance, "--formulation", formulation, "-o", folder.PathOf(name), "--json")
            .AssertDone()
            .Json;
        var model = LinearModel.Load(folder.PathOf(name));
        Assert.Equal(json.GetProperty("columns").GetInt32(), model.ColumnCount);
        Assert.Equal(optimum, MipSolver.Solve(model).Objective, 1e-9);
    }

    [Fact]
    public void Export_cuts_the_names_of_long_paths_and_keeps_them_apart()
    {
        // Two paths of 71 arcs, which differ only in the last.
        IEnumerable<string> arcs = Enumerable
            .Range(0, 71)
            .Append(70)
            .Select(node => $$"""{"from": {{node}}, "to": {{node + 1}}, "capacity": 1}""");
        string path = folder.Write(
            "line.json",
            $$"""
            {"format": "dufp-instance/1", "steps": 1, "arcs": [{{string.Join(',', arcs)}}],
             "commodities": [{"origin": 0, "destination": 71, "demand": 1}]}
            """
        );
        CliRun.Of("export", path, "--formulation", "arc-path", "-o", folder.PathOf("line.mps")).AssertDone();
        var model = LinearModel.Load(folder.PathOf("line.mps"));
        Assert.Equal(100, File.ReadAllText(folder.PathOf("line.mps")).Split(' ', '\n').Max(word => word.Length));
        Assert.Equal(2, Enumerable.Range(0, model.ColumnCount).Count(column => model.GetColumn(column).IsInteger));
    }

    [Fact]
    public void Bad_requests_are_refused_with_a_way_out()
    {
        CliRun.Of("bound", instance).AssertRefused("--formulation");
        CliRun.Of("bound", instance, "--formulation", "arcs").AssertRefused("path-sequence, arc-path");
        CliRun
            .Of("bound", instance, "--formulation", "arc-path", "--steps", "3")
            .AssertRefused("roads.json", "2 steps");
        CliRun.Of("bound", instance, "--formulation", "aggregated-arc-node", "--steps", "2").AssertRefused("--steps 1");
        CliRun
            .Of("export", instance, "--formulation", "path-sequence", "-o", folder.PathOf("model.mps"))
            .AssertRefused("export arc-path");
        CliRun.Of("export", instance, "--formulation", "arc-path", "-o", instance).AssertRefused("replace an input");
        CliRun.Of("solve", instance, "--drop-probability", "2").AssertRefused("--drop-probability", "from 0 to 1");
        Assert.Equal([instance], Directory.GetFiles(folder.Root));
    }

    [DataFact]
    public void A_compact_model_that_is_too_large_is_refused()
    {
        string large = ReferenceData.PathOf("paper", "hard-42-0.json.gz");
        CliRun.Of("solve", large, "--solver", "exact-arc-node").AssertRefused("hard-42-0", "nonzeros", "auto");
        CliRun
            .Of("export", large, "--formulation", "arc-node", "-o", folder.PathOf("model.mps"))
            .AssertRefused("nonzeros", "arc-path");
    }

    [Fact]
    public void Every_solver_is_in_the_help_and_runs_by_name()
    {
        string help = CliRun.Of("solve", "--help").AssertDone().Out;
        foreach (string name in EnumNames.All<SolverKind>())
        {
            Assert.Contains($"{name}: ", help, StringComparison.Ordinal);
            Assert.Equal(
                name,
                CliRun
                    .Of("solve", instance, "--solver", name, "--work-limit", "100", "--json")
                    .AssertDone()
                    .Json.GetProperty("solver")
                    .GetString()
            );
        }
    }

    [Theory]
    [InlineData("--solver srr-arc-path --as-published", true)]
    [InlineData("--solver srr-arc-path", false)]
    [InlineData("--solver exact", null)]
    public void The_solution_file_says_which_form_made_it(string flags, bool? expected)
    {
        CliRun run = CliRun.Of(folder.Words($"solve @roads.json {flags} -o @plan.json")).AssertDone();
        var plan = Solution.Load(folder.PathOf("plan.json"));
        Assert.Equal(expected, plan.AsPublished);
        Assert.Empty(plan.Warnings);
        Assert.Equal(expected is true, run.Out.Contains("as published", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("solve @roads.json", "paper's solvers")]
    [InlineData("batch @roads.json --solver auto,exact -o @runs", "paper's solvers")]
    [InlineData("solve @roads.json --solver srr-path-sequence --guide-rounds 5", "--guide-rounds")]
    public void The_published_form_is_refused_where_it_cannot_hold(string line, string cause) =>
        CliRun.Of(folder.Words($"{line} --as-published")).AssertRefused("--as-published", cause);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_batch_folder_holds_one_form_of_the_solvers_of_the_paper(bool isPublished)
    {
        CliRun Batch(string solvers, bool asPublished) =>
            CliRun.Of(
                folder.Words($"batch @roads.json --solver {solvers} -o @runs{(asPublished ? " --as-published" : "")}")
            );

        Batch("auto,srr-arc-path", isPublished).AssertDone();
        Batch("srr-arc-path", !isPublished).AssertRefused("roads.srr-arc-path.0.json", "--as-published");
        Batch("srr-arc-node", !isPublished).AssertRefused("roads.srr-arc-path.0.json", "--as-published");
        Batch("srr-arc-node", isPublished).AssertDone();
        Batch("exact", asPublished: false).AssertDone();
        Assert.Equal(isPublished, Solution.Load(folder.PathOf("runs/roads.srr-arc-path.0.json")).AsPublished);
    }

    [Fact]
    public void Each_flag_sets_its_option()
    {
        var command = new Command("solve");
        var flags = new SolveFlags(command);
        const string Line =
            "--resolve-after 7 --resolve-count split --rounding-order step --demand-order as-listed --hop-cost 0.5 --first-rounds 8 --later-rounds 9 "
            + "--step-time-factor 2 --step-gap 0.25 --pricing k-shortest --path-cap 10 --drop-probability 0.75 --restricted-paths 11 --guide-rounds 12 --direct-arc-path";
        var expected = new PaperOptions
        {
            ResolveAfter = 7,
            ResolveCount = ResolveCount.Split,
            RoundingOrder = RoundingOrder.Step,
            DemandOrder = DemandOrder.AsListed,
            HopCost = 0.5,
            FirstRounds = 8,
            LaterRounds = 9,
            StepTimeFactor = 2,
            StepGap = 0.25,
            Pricing = PricingScheme.KShortest,
            PathCap = 10,
            DropProbability = 0.75,
            RestrictedPaths = 11,
            GuideRounds = 12,
            DirectArcPath = true,
        };
        Assert.Equal(expected, flags.Read(command.Parse(Line)).Paper);
        Assert.Equal(new PaperOptions(), flags.Read(command.Parse("")).Paper);
    }
}
