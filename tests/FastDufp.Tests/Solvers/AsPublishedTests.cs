using FastDufp.Formats;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class AsPublishedTests
{
    private static readonly PaperOptions Published = new() { AsPublished = true };

    [Fact]
    public void Branch_and_bound_alone_finds_the_optimum_of_the_restricted_model()
    {
        int aboveTrueOptimum = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Instance instance = InstanceWindow.Cut(RandomInstances.Tiny(seed), 0, 1);
            double optimum = AssertSolvesRestrictedModel(instance, paths: 1 + (seed % 2));
            aboveTrueOptimum += optimum > Enumeration.Optimum(instance) + 1e-6 ? 1 : 0;
        }

        Assert.True(aboveTrueOptimum > 0, "the restriction never mattered");
    }

    [Fact]
    public void Branch_and_bound_alone_packs_roads_that_are_just_full()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            // All start on one road of three. The LP splits flows to fit them, so only branching finds the optimum.
            var random = new Random(seed);
            int[] demands = [.. Enumerable.Range(0, 7).Select(_ => random.Next(3, 30))];
            var builder = new InstanceBuilder(1) { OverflowAllowance = 0, OverflowPrice = 0.7 };
            foreach (string road in (string[])["B", "C", "D"])
            {
                builder.AddArc("A", road, demands.Sum() / 3.0).AddArc(road, "Z", demands.Sum());
            }

            Array.ForEach(demands, demand => builder.AddCommodity(null, "A", "Z", demand, ["A", "B", "Z"]));
            AssertSolvesRestrictedModel(builder.Build(), paths: 3);
        }
    }

    [Fact]
    public void Only_the_default_form_of_branch_and_bound_anneals()
    {
        bool Searches(PaperOptions settings) =>
            Solve(RandomInstances.Sized(3, steps: 2, commodities: 20), SolverKind.BbRestrictedShort, settings)
                .Profile.Phases.Any(phase => phase.Name == EnumNames.Of(Phase.Search));

        Assert.True(Searches(new PaperOptions()));
        Assert.False(Searches(Published));
    }

    [Theory]
    [InlineData(SolverKind.SrrArcPath)]
    [InlineData(SolverKind.SrrPathSequence)]
    [InlineData(SolverKind.SrrPathSequenceRestricted)]
    [InlineData(SolverKind.SrrRestrictedMultiStep)]
    public void Only_the_default_form_is_guided_or_goes_through_the_master(SolverKind solver)
    {
        bool IsHelped(PaperOptions settings) =>
            Enumerable
                .Range(0, 10)
                .Select(seed => RandomInstances.Sized(seed, steps: 4, commodities: 30))
                .Any(instance =>
                    Solve(instance, solver, settings).Objective
                    != Solve(instance, solver, settings with { GuideRounds = 0, DirectArcPath = true }).Objective
                );

        Assert.True(IsHelped(new PaperOptions()));
        Assert.False(IsHelped(Published));
    }

    [Fact]
    public void Plain_column_generation_proves_the_bound_of_the_default_form()
    {
        var toTheEnd = new PaperOptions { FirstRounds = int.MaxValue, HopCost = 0 };
        for (int seed = 0; seed < 40; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 3, commodities: 12);
            double BoundOf(PaperOptions settings) =>
                Solve(instance, SolverKind.SrrPathSequence, settings).Certificate.Bound;

            double expected = BoundOf(toTheEnd);
            Assert.Equal(expected, BoundOf(toTheEnd with { AsPublished = true }), 1e-4 * Math.Max(1, expected));
        }
    }

    /// <summary>Returns the optimum.</summary>
    private static double AssertSolvesRestrictedModel(Instance oneStep, int paths)
    {
        PaperOptions settings = Published with
        {
            RestrictedPaths = paths,
            StepGap = 0,
            HopCost = 0,
            StepTimeFactor = 100,
        };
        using var team = new WorkerTeam(1);
        var problem = new Problem(oneStep, team, VectorWidths.Widest);
        RestrictedSets sets = RestrictedSets.Find(problem, settings, Budget.Until(CancellationToken.None));
        ILookup<Commodity, int[]> allowed = problem
            .Legs.SelectMany((leg, index) => sets[index].ToArray().Select(run => (leg.Commodity, run.Path)))
            .ToLookup(pair => oneStep.Flows[pair.Commodity], pair => sets.Paths[pair.Path].ToArray());
        double optimum = Enumeration.RestrictedOptimum(oneStep, (flow, arcs) =>
            allowed[flow].Any(path => path.SequenceEqual(arcs))
        );

        Assert.Equal(optimum, Solve(oneStep, SolverKind.BbRestrictedShort, settings).Objective, 1e-6);
        return optimum;
    }

    private static Solution Solve(Instance instance, SolverKind solver, PaperOptions settings)
    {
        var options = new SolveOptions
        {
            Solver = solver,
            Paper = settings,
            Threads = 1,
            WorkLimit = 1_000_000,
            CollectProfile = true,
        };
        Solution solution = Solver.Solve(instance, options);
        Assert.Null(solution.Check(instance).Fault);
        return solution;
    }
}
