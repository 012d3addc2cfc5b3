using System.Text;
using System.Text.Json.Nodes;
using FastDufp.Graphs.Lanes;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class AutoSolverTests
{
    private static readonly SolveOptions Brief = new() { WorkLimit = 30, Threads = 1 };

    [Fact]
    public void Finds_the_optimum_of_tiny_instances_and_never_bounds_above_it()
    {
        int proven = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            double optimum = Enumeration.Optimum(instance);
            Solution solution = Solver.Solve(instance, Brief with { Seed = seed });
            Assert.True(
                Math.Abs(solution.Objective - optimum) <= 1e-6 * (1 + optimum),
                $"seed {seed}: {solution.Objective} for {optimum}"
            );
            Assert.True(
                solution.Certificate!.Bound <= optimum + 1e-9,
                $"seed {seed}: certificate {solution.Certificate.Bound} above {optimum}"
            );
            Assert.True(
                solution.LowerBound <= optimum + (1e-7 * optimum),
                $"seed {seed}: bound {solution.LowerBound} above {optimum}"
            );
            Assert.Null(solution.Check(instance).Fault);
            proven += solution.Status == SolutionStatus.Optimal ? 1 : 0;
        }

        Assert.True(proven > 380, $"only {proven} proven");
    }

    [Fact]
    public void Very_many_flows_are_relieved_by_the_changes_that_they_must_make_anyway()
    {
        const int Steps = 100,
            Movers = 2000;
        Series untilHalfway = Series.ByStep(
            Enumerable.Range(0, Steps).Select(step => step < Steps / 2 ? Movers : (double?)null)
        );

        // All that lose their link would take the direct one, which is full of flows that need not change.
        var builder = new InstanceBuilder(Steps) { OverflowAllowance = 1 };
        builder.AddArc("a", "z", Movers).AddArc("a", "setting", untilHalfway).AddArc("setting", "z", Movers);
        builder.AddArc("a", "spare", 2 * Movers).AddArc("spare", "z", 2 * Movers);
        for (int flow = 0; flow < Movers; flow++)
        {
            builder.AddCommodity(null, "a", "z", 1, ["a", "z"]);
        }

        for (int flow = 0; flow < Movers; flow++)
        {
            builder.AddCommodity(null, "a", "z", 1, ["a", "setting", "z"]);
        }

        Solution solution = Solver.Solve(builder.Build(), Brief with { WorkLimit = 2000 });

        Assert.Equal((Movers, SolutionStatus.Optimal), (solution.Objective, solution.Status));
    }

    [Fact]
    public void No_bound_exceeds_the_optimum_when_the_run_is_cut_short()
    {
        for (int seed = 400; seed < 700; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            Solution solution = Solver.Solve(instance, Brief with { WorkLimit = seed % 2 });
            Assert.InRange(Enumeration.Optimum(instance), solution.LowerBound!.Value - 1e-7, solution.Objective + 1e-9);
        }
    }

    [DataFact]
    public void The_reference_checker_accepts_every_plan_and_certificate() =>
        IndependentCheck.AssertAccepts(
            Enumerable
                .Range(0, 150)
                .Select(RandomInstances.Tiny)
                .Concat(Enumerable.Range(0, 24).Select(seed => RandomInstances.Sized(seed, steps: 1 + (2 * seed))))
                .Concat(((string[])["hard-12-0", "random-20-2", "size-1-0"]).Select(Paper))
                .Select(instance => (instance, Solver.Solve(instance, Brief)))
        );

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(100)]
    public void Every_width_improves_on_the_first_plan_on_any_horizon(int steps)
    {
        Instance instance = RandomInstances.Sized(seed: 4, steps, nodes: 20, arcs: 80, commodities: 60);
        double first = Solver.Solve(instance, Brief with { WorkLimit = 0 }).Objective;
        foreach (VectorWidth width in Enum.GetValues<VectorWidth>())
        {
            Solution solution = Solver.Solve(instance, Brief with { Width = width, WorkLimit = 100 });
            Assert.Null(solution.Check(instance).Fault);
            Assert.True(solution.Objective < first);
        }
    }

    [DataTheory]
    [InlineData("hard-12-0", 121.801242)]
    [InlineData("random-20-2", 3862.49072)]
    public void Quality_does_not_depend_on_the_units(string name, double linearBound)
    {
        Solution[] solutions =
        [
            .. ((double[])[1, 1e6, 1e-4]).Select(factor =>
                Solver.Solve(InstanceText.Rescaled(Paper(name), factor), Brief with { WorkLimit = 400 })
            ),
        ];
        Assert.All(solutions, solution =>
        {
            Assert.InRange(solution.Certificate!.Bound, 0.99 * linearBound, linearBound * (1 + 1e-8));
            Assert.InRange(solution.Objective / solutions[0].Objective, 0.98, 1.02);
        });
    }

    [Fact]
    public void The_same_seed_threads_and_work_limit_give_the_same_plan()
    {
        Instance instance = RandomInstances.Sized(seed: 4, steps: 8, nodes: 30, arcs: 150, commodities: 150);
        var options = new SolveOptions
        {
            WorkLimit = 60,
            Threads = 3,
            Seed = 7,
        };
        Solution first = Solver.Solve(instance, options);
        Assert.Equal(StopReason.WorkLimit, first.StopReason);
        Assert.Equal(PathsOf(first), PathsOf(Solver.Solve(instance, options)));
        Assert.NotEqual(PathsOf(first), PathsOf(Solver.Solve(instance, options with { Seed = 8 })));
    }

    [Fact]
    public void Even_the_first_plan_heeds_capacity()
    {
        // Sixty flows share a link that holds one, and each has a detour of its own.
        var builder = new InstanceBuilder(steps: 20) { OverflowAllowance = 0 }.AddArc("west", "east", 1);
        for (int flow = 0; flow < 60; flow++)
        {
            builder
                .AddArc($"from{flow}", "west", 9)
                .AddArc("east", "to", 9)
                .AddArc($"from{flow}", "north", 9)
                .AddArc("north", "pole", 9)
                .AddArc("pole", "east", 9)
                .AddCommodity($"{flow}", $"from{flow}", "to", 1);
        }

        var reports = new List<double>();
        Solver.Solve(
            builder.Build(),
            Brief with
            {
                WorkLimit = 0,
                Progress = new Callback(progress => reports.Add(progress.Objective)),
            }
        );
        Assert.Equal(0, reports[0]);
    }

    [DataFact]
    public void A_commodity_that_a_huge_penalty_pins_does_not_spoil_the_plan()
    {
        Instance plain = Paper("hard-20-0");
        using var text = new MemoryStream();
        plain.Save(text);
        JsonNode json = JsonNode.Parse(text.ToArray());
        JsonNode pinned = json["commodities"][0].DeepClone();
        (pinned["id"], pinned["demand"], pinned["changePenalty"], pinned["destination"], pinned["initialPath"]) = (
            "pinned",
            0,
            1e9,
            pinned["origin"].DeepClone(),
            null
        );
        json["commodities"].AsArray().Add(pinned);
        var options = Brief with { WorkLimit = 100 };
        double objective = Solver
            .Solve(Instance.Load(new MemoryStream(Encoding.UTF8.GetBytes(json.ToJsonString()))), options)
            .Objective;
        Assert.InRange(objective / Solver.Solve(plain, options).Objective, 0.97, 1.03);
    }

    private static Instance Paper(string name) => Instance.Load(ReferenceData.PathOf("paper", name + ".json.gz"));

    private static string[] PathsOf(Solution solution) =>
        [
            .. solution
                .Routes.SelectMany(route => route.Segments)
                .Select(segment => $"{segment.From}-{segment.To}:{string.Join(',', segment.Nodes)}"),
        ];
}
