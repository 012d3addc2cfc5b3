using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Pricing;

public sealed class CandidatePricerTests : IDisposable
{
    private const int EveryPath = 10_000;

    private readonly WorkerTeam team = new(1);
    private readonly Budget unlimited = Budget.Until(CancellationToken.None);

    public void Dispose() => team.Dispose();

    [Theory]
    [InlineData("all-in-one")]
    [InlineData("shortest-paths")]
    [InlineData("k-shortest")]
    [InlineData("restricted")]
    public void Each_scheme_finds_the_least_cost_of_enumeration(string scheme)
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 1 + (seed % 5), nodes: 5, arcs: 6, commodities: 5);
            Problem problem = Compile(instance);
            double[] prices = RandomInstances.Prices(instance, seed);
            using Pricer pricer = Make(scheme, problem);
            Assert.True(pricer.Price(prices, unlimited));
            Assert.Equal(Enumeration.PricedCost(instance, prices), problem.ForcedCost + pricer.Costs.Sum(), 1e-9);
            AssertRoutesCostAsStated(problem, pricer, problem.NewPathStore(), prices);
        }
    }

    [Theory]
    [InlineData("all-in-one")]
    [InlineData("shortest-paths")]
    [InlineData("k-shortest")]
    public void After_the_first_steps_are_fixed_the_rest_is_priced_alone(string scheme)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 5, nodes: 5, arcs: 6, commodities: 6);
            Problem problem = Compile(instance);
            using Pricer pricer = Make(scheme, problem),
                overEveryPath = Make("restricted", problem);
            var plan = new Plan(problem);
            pricer.Price(RandomInstances.Prices(instance, ~seed), unlimited);
            for (int leg = 0; leg < problem.Legs.Length; leg++)
            {
                Span<int> paths = plan[problem.Legs[leg]];
                Assert.True(pricer.TryGetRoute(leg, plan.Paths, paths));
                pricer.Fix(leg, plan.Paths, paths[..(1 + (leg % paths.Length))]);
                overEveryPath.Fix(leg, plan.Paths, paths[..(1 + (leg % paths.Length))]);
            }

            double[] prices = RandomInstances.Prices(instance, seed);
            pricer.Price(prices, unlimited);
            overEveryPath.Price(prices, unlimited);
            Assert.Equal(overEveryPath.Costs, pricer.Costs, (a, b) => Math.Abs(a - b) < 1e-9);
            AssertRoutesCostAsStated(problem, pricer, plan.Paths, prices);
        }
    }

    [Fact]
    public void K_shortest_says_when_a_grid_without_prices_reaches_its_cap()
    {
        // Between opposite corners, a 3 by 3 grid has 12 simple paths.
        Problem problem = Compile(Grid(3));
        using KShortestPricer enough = new(problem, 12),
            capped = new(problem, 11);
        enough.Price(new double[problem.Capacity.Length], unlimited);
        capped.Price(new double[problem.Capacity.Length], unlimited);
        Assert.False(enough.ReachedCap);
        Assert.True(capped.ReachedCap);
    }

    [Fact]
    public void Every_simple_path_is_listed_once_by_rising_length()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 1, nodes: 7, arcs: 10, commodities: 1);
            Problem problem = Compile(instance);
            double[] weights =
            [
                .. RandomInstances
                    .Prices(instance, seed)
                    .Select((price, arc) => problem.IsPresent[arc] ? price : double.PositiveInfinity),
            ];
            foreach (Leg leg in problem.Legs)
            {
                var finder = new KShortestPaths(problem.Network);
                finder.SetOrigin(leg.Origin, weights);
                var paths = finder.To(leg.Destination).ToList();
                Assert.Equal(Enumeration.CountAssignments(instance, 0), paths.Count);
                Assert.Distinct(paths.Select(path => string.Join(',', path.Arcs)));
                Assert.All(paths, path =>
                    Assert.Null(
                        instance.Topology.FaultOf(
                            instance.Topology.NodesOf(leg.Origin, path.Arcs),
                            leg.Origin,
                            leg.Destination
                        )
                    )
                );
                Assert.All(paths, path => Assert.Equal(path.Arcs.Sum(arc => weights[arc]), path.Length, 1e-12));
                Assert.All(paths.Zip(paths.Skip(1)), pair =>
                    Assert.True(pair.First.Length <= pair.Second.Length + 1e-12)
                );
            }
        }
    }

    [Fact]
    public void A_restricted_set_holds_the_shortest_paths_of_every_step_and_the_initial_path_where_they_are_usable()
    {
        Instance instance = new InstanceBuilder(3)
            .AddArc("A", "Z", Series.ByStep([1, null, 1]))
            .AddArc("A", "B", 1)
            .AddArc("B", "Z", 1)
            .AddArc("B", "C", Series.ByStep([null, 1, 1]))
            .AddArc("C", "Z", 1)
            .AddArc("B", "D", 1)
            .AddArc("D", "Z", 1)
            .AddCommodity("video", "A", "Z", 1, ["A", "B", "C", "Z"])
            .Build();
        RestrictedSets sets = RestrictedSets.Find(Compile(instance), new() { RestrictedPaths = 1 }, unlimited)!;
        IEnumerable<string> runs = sets[0]
            .ToArray()
            .Select(run =>
                $"{string.Concat(instance.Topology.NodesOf(0, sets.Paths[run.Path]))} {run.First}-{run.End}"
            );
        Assert.Equal(["ABCZ 1-3", "ABZ 0-3", "AZ 0-1", "AZ 2-3"], runs.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Of_equally_short_paths_a_restricted_set_takes_those_that_share_fewest_arcs()
    {
        // Two diamonds in a row: each of the four paths has one partner that it never meets.
        var builder = new InstanceBuilder(1);
        Array.ForEach(["AB", "AC", "BM", "CM", "MX", "MY", "XZ", "YZ"], arc => builder.AddArc(arc[..1], arc[1..], 1));
        RestrictedSets sets = RestrictedSets.Find(
            Compile(builder.AddCommodity(null, "A", "Z", 1).Build()),
            new() { RestrictedPaths = 2 },
            unlimited
        )!;

        Assert.Equal(2, sets[0].Length);
        Assert.Equal(8, sets[0].ToArray().SelectMany(run => sets.Paths[run.Path].ToArray()).Distinct().Count());
    }

    private static Instance Grid(int side)
    {
        var builder = new InstanceBuilder(2) { Directed = false };
        for (int line = 0; line < side; line++)
        {
            for (int place = 1; place < side; place++)
            {
                builder
                    .AddArc($"{line},{place - 1}", $"{line},{place}", 1)
                    .AddArc($"{place - 1},{line}", $"{place},{line}", 1);
            }
        }

        return builder.AddCommodity(null, "0,0", $"{side - 1},{side - 1}", 1).Build();
    }

    private static void AssertRoutesCostAsStated(Problem problem, Pricer pricer, PathStore store, double[] prices)
    {
        for (int index = 0; index < problem.Legs.Length; index++)
        {
            if (pricer.OpenLegs[index] is not { } leg)
            {
                Assert.False(pricer.TryGetRoute(index, store, []));
                continue;
            }

            var paths = new int[leg.Length];
            Assert.True(pricer.TryGetRoute(index, store, paths));
            var cells = paths
                .SelectMany((path, i) => store[path].ToArray().Select(arc => (arc * problem.Steps) + leg.First + i))
                .ToList();
            Assert.All(cells, cell => Assert.True(problem.IsPresent[cell]));
            Assert.Equal(
                pricer.Costs[index],
                leg.PenaltiesOf(paths) + cells.Sum(cell => prices[cell] * leg.Demand[cell % problem.Steps]),
                1e-9
            );
        }
    }

    private Problem Compile(Instance instance) => new(instance, team, VectorWidths.Widest);

    private Pricer Make(string scheme, Problem problem) =>
        scheme switch
        {
            "all-in-one" => Pricer.ForRoutes<double>(problem, team),
            "shortest-paths" => ShortestPathsPricer.For(problem),
            "k-shortest" => new KShortestPricer(problem, EveryPath),
            _ => new RestrictedPricer(
                problem,
                RestrictedSets.Find(problem, new() { RestrictedPaths = EveryPath }, unlimited)!
            ),
        };
}
