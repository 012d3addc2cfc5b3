using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Pricing;

public sealed class PricerTests : IDisposable
{
    private static readonly Budget Unlimited = Budget.Until(CancellationToken.None);

    private readonly WorkerTeam team = new(3);

    public void Dispose() => team.Dispose();

    [Fact]
    public void Costs_and_minimum_changes_match_enumeration()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            var problem = new Problem(instance, team, VectorWidths.Widest);
            double[] prices = RandomInstances.Prices(instance, seed);
            Assert.Equal(Enumeration.MinimumChanges(instance), problem.HoldingTimes.MinimumChanges());
            Assert.Equal(
                Enumeration.PricedCost(instance, prices),
                Total(problem, Pricer.ForBounds(problem, team), prices),
                1e-9
            );
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(100)]
    public void Every_width_matches_enumeration_on_any_horizon(int steps)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps, nodes: 6, arcs: 6, commodities: 6);
            double[] prices = RandomInstances.Prices(instance, seed);
            double expected = Enumeration.PricedCost(instance, prices);
            int minimumChanges = Enumeration.MinimumChanges(instance);
            foreach (VectorWidth width in Enum.GetValues<VectorWidth>())
            {
                var problem = new Problem(instance, team, width);
                Assert.Equal(minimumChanges, problem.HoldingTimes.MinimumChanges());
                Assert.Equal(expected, Total(problem, Pricer.ForBounds(problem, team), prices), 1e-9);
                Assert.Equal(
                    expected,
                    Total(problem, Pricer.ForRoutes<float>(problem, team), prices),
                    1e-5 * (1 + expected)
                );
            }
        }
    }

    [Fact]
    public void Routes_are_valid_and_cost_what_is_said()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 1 + seed, nodes: 30, arcs: 120, commodities: 60);
            var problem = new Problem(instance, team, VectorWidths.Widest);
            double[] prices = RandomInstances.Prices(instance, seed);
            using var pricer = Pricer.ForRoutes<double>(problem, team);
            Assert.True(pricer.Price(prices, Unlimited));
            var plan = new Plan(problem);
            Assert.All(Enumerable.Range(0, problem.Legs.Length), leg =>
                Assert.True(pricer.TryGetRoute(leg, plan.Paths, plan[problem.Legs[leg]]))
            );

            var scorer = new Scorer(problem);
            scorer.Score(PlanRoutes.ToPlan(problem, PlanRoutes.ToRoutes(new FinalPlan(problem, plan))));
            double paid =
                problem.Legs.Sum(leg => leg.PenaltiesOf(plan[leg]))
                + scorer.Loads.Zip(prices, (load, price) => load * price).Sum();
            Assert.Equal(paid, pricer.Costs.Sum(), 1e-8);
        }
    }

    [Theory]
    [InlineData(6, 300)] // Each thread has its own weights.
    [InlineData(30, 1500)] // The threads share them.
    public void Every_thread_follows_new_prices(int steps, int arcs)
    {
        Instance instance = RandomInstances.Sized(1, steps, nodes: 40, arcs, commodities: 40);
        var problem = new Problem(instance, team, VectorWidths.Widest);
        using var pricer = Pricer.ForRoutes<double>(problem, team);
        for (int round = 0; round < 4; round++)
        {
            double[] prices = RandomInstances.Prices(instance, round);
            Assert.True(pricer.Price(prices, Unlimited));
            Assert.Equal(
                Total(problem, ShortestPathsPricer.For(problem), prices),
                problem.ForcedCost + pricer.Costs.Sum(),
                1e-8
            );
        }
    }

    [Fact]
    public void A_cancelled_round_gives_no_result()
    {
        Instance instance = RandomInstances.Sized(0, steps: 5);
        using var pricer = Pricer.ForRoutes<float>(new Problem(instance, team, VectorWidths.Widest), team);
        Assert.False(
            pricer.Price(RandomInstances.Prices(instance, 0), Budget.Until(new CancellationToken(canceled: true)))
        );
    }

    private static double Total(Problem problem, Pricer pricer, double[] prices)
    {
        using (pricer)
        {
            Assert.True(pricer.Price(prices, Unlimited));
            return problem.ForcedCost + pricer.Costs.Sum();
        }
    }
}
