using FastDufp.Formats;
using FastDufp.Formulations;
using FastDufp.Graphs.Lanes;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Paper;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Formulations;

public sealed class FormulationTests : IDisposable
{
    private static readonly PaperOptions EveryPath = new() { RestrictedPaths = 10_000, PathCap = 10_000 };

    private readonly WorkerTeam team = new(1);
    private readonly Budget unlimited = Budget.Until(CancellationToken.None);

    public void Dispose() => team.Dispose();

    [Fact]
    public void The_arc_path_and_path_sequence_LPs_agree_with_the_arc_path_LP_over_every_path()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            Problem problem = Compile(
                RandomInstances.Sized(seed, steps: 1 + (seed % 5), nodes: 6, arcs: 7, commodities: 10)
            );
            LinearModel whole = WholeModel
                .Of(problem, Formulation.ArcPath, EveryPath, unlimited, isForExport: true)
                .Linear;
            double expected = new LpSolver(whole).Solve().Objective;
            AssertBound(expected, problem, Formulation.ArcPath, isGuided: seed % 3 == 0);
            AssertBound(
                expected,
                problem,
                Formulation.PathSequence,
                (PricingScheme)(seed % 4),
                isGuided: seed % 3 == 0
            );
        }
    }

    [DataTheory]
    [InlineData("arc-path", PricingScheme.AllInOne)]
    [InlineData("path-sequence", PricingScheme.AllInOne)]
    [InlineData("path-sequence", PricingScheme.ShortestPaths)]
    [InlineData("path-sequence", PricingScheme.KShortest)]
    public void Both_LPs_have_the_known_value_on_hard_6_0(string formulation, PricingScheme pricing) =>
        AssertBound(
            46.270258,
            Compile(Instance.Load(ReferenceData.PathOf("paper", "hard-6-0.json.gz"))),
            EnumNames.Parse<Formulation>(formulation).Value,
            pricing
        );

    [Fact]
    public void The_aggregated_LP_of_a_step_is_its_arc_path_LP()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            Problem problem = Compile(InstanceWindow.Cut(RandomInstances.Sized(seed, steps: 2, commodities: 25), 0, 1));
            AssertBound(Bound(problem, Formulation.ArcPath).Bound, problem, Formulation.AggregatedArcNode);
        }
    }

    [Fact]
    public void Decomposed_flow_costs_what_the_aggregated_LP_does()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            Problem problem = Compile(RandomInstances.Sized(seed, steps: 1, commodities: 25));
            var routing = new Routing(problem, problem.NewPathStore(), hopCost: 0);
            var model = AggregatedArcNodeModel.Of(routing, unlimited);
            Assert.True(model.Solve(unlimited));
            var loads = new double[problem.ArcCount];
            double cost = problem.ForcedCost;
            for (int leg = 0; leg < problem.Legs.Length; leg++)
            {
                List<Share> shares = model.SharesOf(leg);
                Assert.Equal(1, shares.Sum(share => share.Weight), 1e-6);
                shares.ForEach(share => routing.AddLoads(problem.Legs[leg], share.Paths, share.Weight, loads));
                cost += shares.Sum(share => share.Weight * routing.CostOf(problem.Legs[leg], share.Paths));
            }

            cost += problem
                .OverflowCosts[0]
                .Of(loads.Select((load, arc) => Math.Max(0, load - problem.Capacity[arc])).Sum());
            Assert.Equal(Bound(problem, Formulation.AggregatedArcNode).Bound, cost, 1e-5);
        }
    }

    [Fact]
    public void The_compact_LP_is_no_stronger_than_the_path_sequence_LP_and_neither_exceeds_the_optimum()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            Problem problem = Compile(instance);
            Assert.InRange(
                Bound(problem, Formulation.PathSequence).Bound,
                Bound(problem, Formulation.ArcNode).Bound - 1e-6,
                Enumeration.Optimum(instance) + 1e-6
            );
        }
    }

    [Theory]
    [InlineData(PricingScheme.Restricted)]
    [InlineData(PricingScheme.KShortest)]
    public void A_scheme_that_leaves_out_paths_still_gives_a_valid_bound_and_owns_up(PricingScheme pricing)
    {
        int fellShort = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            Problem problem = Compile(RandomInstances.Sized(seed, steps: 3, commodities: 20));
            double optimum = Bound(problem, Formulation.PathSequence).Bound;
            var found = LpBound.Of(
                problem,
                Formulation.PathSequence,
                new PaperOptions
                {
                    Pricing = pricing,
                    RestrictedPaths = 1,
                    PathCap = 1,
                },
                team,
                unlimited
            );
            Assert.InRange(optimum, found.Bound - 1e-6, (found.IsConverged ? found.Bound : found.Value.Value) + 1e-5);
            Assert.True(found.IsConverged || pricing == PricingScheme.Restricted || found.Warning is not null);
            fellShort += found.IsConverged ? 0 : 1;
        }

        Assert.NotEqual(0, fellShort);
    }

    [Fact]
    public void A_stopped_solve_gives_a_valid_bound()
    {
        Problem problem = Compile(RandomInstances.Sized(3, steps: 6, commodities: 60));
        double optimum = Bound(problem, Formulation.PathSequence).Bound;
        List<LpBound> found =
        [
            .. Enumerable
                .Range(0, 16)
                .Select(power =>
                    LpBound.Of(
                        problem,
                        Formulation.PathSequence,
                        new PaperOptions(),
                        team,
                        new Budget(double.PositiveInfinity, 1e4 * (1 << power), CancellationToken.None)
                    )
                ),
        ];
        Assert.All(found, result =>
            Assert.InRange(optimum, result.Bound - 1e-6, (result.Value ?? double.MaxValue) + 1e-6)
        );
        Assert.False(found[0].IsConverged);
        Assert.True(found[^1].IsConverged);
    }

    [Theory]
    [InlineData("arc-node")]
    [InlineData("arc-path")]
    public void An_exported_model_read_back_has_the_optimum_of_enumeration(string formulation)
    {
        using var folder = new ScratchFolder();
        for (int seed = 0; seed < 60; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            WholeModel
                .Of(
                    Compile(instance),
                    EnumNames.Parse<Formulation>(formulation).Value,
                    EveryPath,
                    unlimited,
                    isForExport: true
                )
                .Linear.Save(folder.PathOf("model.mps"));
            MipResult result = MipSolver.Solve(
                LinearModel.Load(folder.PathOf("model.mps")),
                new MipOptions { RelativeGap = 0 }
            );
            Assert.Equal(LinearStatus.Optimal, result.Status);
            Assert.Equal(Enumeration.Optimum(instance), result.Objective, 1e-5);
        }
    }

    private Problem Compile(Instance instance) => new(instance, team, VectorWidths.Widest);

    private LpBound Bound(
        Problem problem,
        Formulation formulation,
        PricingScheme pricing = PricingScheme.AllInOne,
        bool isGuided = false
    )
    {
        var found = LpBound.Of(
            problem,
            formulation,
            EveryPath with
            {
                Pricing = pricing,
                GuideRounds = isGuided ? 30 : 0,
            },
            team,
            unlimited
        );
        Assert.True(found.IsConverged, $"{formulation}, {pricing}: {found}");
        return found;
    }

    private void AssertBound(
        double expected,
        Problem problem,
        Formulation formulation,
        PricingScheme pricing = PricingScheme.AllInOne,
        bool isGuided = false
    ) => Assert.Equal(expected, Bound(problem, formulation, pricing, isGuided).Bound, 1e-6 * Math.Max(1, expected));
}
