using FastDufp.Model;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

/// <summary>What holds of a plan when a solve ends, however far it is from the optimum.</summary>
public class DescentTests
{
    private static readonly SolveOptions Brief = new() { WorkLimit = 40, Threads = 1 };

    [Fact]
    public void No_single_flow_can_lower_the_objective()
    {
        int unproven = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            Instance instance =
                seed % 2 == 0
                    ? RandomInstances.Sized(seed, steps: 2 + (seed % 11), nodes: 6, arcs: 6, commodities: 14)
                    : Days.Of(seed, steps: 24, nodes: 6, flows: 14, allowance: seed % 4 == 1 ? 0 : null, load: 2);
            Solution solution = Solver.Solve(instance, Brief with { Window = seed % 3 == 0 ? 2 : null });
            unproven += solution.Status == SolutionStatus.Optimal ? 0 : 1;
            int[][][] arcs = [.. solution.Routes.Select(route => ArcsByStep(instance, route))];
            foreach ((int index, Commodity commodity) in instance.Flows.Index())
            {
                double now = Enumeration.ObjectiveSeenBy(instance, index, (k, step) => arcs[k][step]);
                double best = Enumeration.BestResponse(instance, index, (k, step) => arcs[k][step]);
                Assert.True(best >= now - 1e-8, $"seed {seed}: commodity {commodity.Id} could save {now - best}");
            }
        }

        Assert.True(unproven > 15, $"only {unproven} were left unproven");
    }

    [Fact]
    public void No_new_path_makes_a_needless_detour()
    {
        int newPaths = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            Instance instance =
                seed >= 24 ? RandomRules.Sized(seed, steps: 12)
                : seed % 2 == 0 ? RandomInstances.Sized(seed, steps: 8, nodes: 14, arcs: 50, commodities: 20)
                : Days.Of(seed, steps: 30);
            var detours = new Detours(instance, Solver.Solve(instance, Brief with { WorkLimit = 100 }));
            Assert.True(detours.CountNeedless() == 0, $"seed {seed}");
            newPaths += detours.NewPaths;
        }

        Assert.True(newPaths > 300, $"only {newPaths} new paths");
    }

    [Fact]
    public void A_start_with_a_detour_loses_it_even_though_it_is_optimal()
    {
        static Instance WithDirectLink(double capacity) =>
            new InstanceBuilder(2)
                .AddArc("a", "z", capacity)
                .AddArc("a", "b", 9)
                .AddArc("b", "z", 9)
                .AddCommodity("x", "a", "z", 5)
                .Build();
        Solution detour = Solver.Solve(WithDirectLink(1), Brief);
        Instance roomy = WithDirectLink(9);

        Assert.Equal(1, new Detours(roomy, detour).CountNeedless());
        Assert.Equal(["a", "z"], Solver.Solve(roomy, Brief with { Start = detour }).Routes[0].Segments.Single().Nodes);
    }

    [Fact]
    public void Overflow_within_the_allowance_is_avoided_before_length_counts()
    {
        Instance instance = new InstanceBuilder(2) { OverflowAllowance = 100 }
            .AddArc("a", "z", 4)
            .AddArc("a", "b", 9)
            .AddArc("b", "z", 9)
            .AddCommodity("x", "a", "z", 5)
            .Build();
        Assert.Equal([0, 0], Solver.Solve(instance, Brief).OverflowByStep);
    }

    [Fact]
    public void Length_is_distance_where_every_node_has_a_position()
    {
        var builder = new InstanceBuilder(1)
            .AddArc("a", "far", 9)
            .AddArc("far", "z", 9)
            .AddArc("a", "b", 9)
            .AddArc("b", "c", 9)
            .AddArc("c", "z", 9);
        builder
            .AddCommodity("x", "a", "z", 1)
            .SetPosition("a", (0, 0))
            .SetPosition("b", (1, 0))
            .SetPosition("c", (2, 0))
            .SetPosition("z", (3, 0));
        Assert.Equal(["a", "far", "z"], Solver.Solve(builder.Build(), Brief).Routes[0].Segments[0].Nodes);
        Assert.Equal(
            ["a", "b", "c", "z"],
            Solver.Solve(builder.SetPosition("far", (1, 40)).Build(), Brief).Routes[0].Segments[0].Nodes
        );
    }

    private static int[][] ArcsByStep(Instance instance, Route route) =>
        [
            .. Enumerable
                .Range(1, instance.Steps)
                .Select(step =>
                    route.Segments.FirstOrDefault(segment => segment.From <= step && step <= segment.To) is { } held
                        ? instance.Topology.ArcsOf(held.Nodes, held.Arcs, "")!
                        : []
                ),
        ];
}
