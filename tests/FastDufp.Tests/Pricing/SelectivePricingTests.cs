using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Selective;
using FastDufp.Running;
using FastDufp.Solvers.Runs;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Pricing;

public sealed class SelectivePricingTests : IDisposable
{
    private static readonly Budget Unlimited = Budget.Until(CancellationToken.None);

    private readonly WorkerTeam team = new(2);

    public void Dispose() => team.Dispose();

    [Theory]
    [InlineData(1, 150)]
    [InlineData(5, 150)]
    [InlineData(37, 20)]
    [InlineData(150, 4)]
    public void Costs_match_enumeration_with_and_without_levels_at_every_width(int steps, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps, nodes: 6, arcs: 6, commodities: 6);
            double[] prices = RandomInstances.Prices(instance, seed);
            var tariff = new Tariff(prices, seed % 2 == 0 ? null : RandomInstances.Levels(instance, prices, seed));
            double expected = Enumeration.PricedCost(instance, prices, tariff.Levels);
            foreach (VectorWidth width in Enum.GetValues<VectorWidth>())
            {
                var problem = new Problem(instance, team, width);
                Assert.Equal(expected, problem.ForcedCost + Priced(problem, tariff).Costs.Sum(), 1e-9);
            }
        }
    }

    [Fact]
    public void Each_leg_costs_what_the_plain_recursion_says_and_its_route_costs_the_same()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Instance instance = RandomInstances.Sized(
                seed,
                steps: 1 + (6 * seed),
                nodes: 25,
                arcs: 90,
                commodities: 40
            );
            var problem = new Problem(instance, team, VectorWidths.Widest);
            double[] prices = RandomInstances.Prices(instance, seed);
            using var plain = Pricer.ForBounds(problem, team);
            Assert.True(plain.Price(prices, Unlimited));

            SelectivePricing selective = Priced(problem, new Tariff(prices));

            Plan plan = FirstPlanOf(problem);
            foreach ((int index, Leg leg) in problem.Legs.Index())
            {
                Assert.Equal(plain.Costs[index], selective.Costs[index], 1e-9);
                selective.Routes[index]?.WriteTo(plan.Paths, plan[leg]);
            }

            var scorer = new Scorer(problem);
            scorer.CountLoads(PlanRoutes.ToPlan(problem, PlanRoutes.ToRoutes(new FinalPlan(problem, plan))));
            double paid =
                problem.Legs.Sum(leg => leg.PenaltiesOf(plan[leg]))
                + scorer.Loads.Zip(prices, (load, price) => load * price).Sum();
            Assert.Equal(paid, selective.Costs.Sum(), 1e-7);
        }
    }

    [Fact]
    public void Limits_on_changes_and_barred_cells_match_enumeration()
    {
        int impossible = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            Instance instance = Days.Of(seed, steps: 1 + (seed % 9), nodes: 6, flows: 1);
            var problem = new Problem(instance, team, VectorWidths.Widest);
            double[] prices = RandomInstances.Prices(instance, seed);
            int fewest = random.Next(3),
                most = random.Next(2) == 0 ? ChangeRange.Unlimited : fewest + random.Next(2);
            int[] barred = [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(prices.Length))];
            var terms = new LegTerms { Changes = new ChangeRange(fewest, most), Overpaid = double.PositiveInfinity };
            terms.Surcharges.AddRange(barred.Select(cell => (cell, double.PositiveInfinity)));
            double expected = Enumeration
                .CheapestByChanges(instance, instance.Flows[0], CostOf)
                .Where((_, changes) => terms.Changes.Contains(changes))
                .Append(double.PositiveInfinity)
                .Min();

            var pricing = new SelectivePricing(problem, team);
            Assert.True(pricing.Screen(new Tariff(prices), FirstPlanOf(problem), Unlimited, [terms]));
            pricing.Search(pricing.Unsearched);

            Assert.Equal(expected, pricing.Costs[0], 1e-9);
            impossible += double.IsFinite(expected) ? 0 : 1;

            double CostOf(int arc, int step) =>
                barred.Contains((arc * instance.Steps) + step)
                    ? double.PositiveInfinity
                    : instance.Flows[0].Demand[step] * prices[(arc * instance.Steps) + step];
        }

        Assert.InRange(impossible, 5, 100);
    }

    [Fact]
    public void Under_the_prices_of_a_real_day_it_searches_under_a_hundredth_of_the_intervals()
    {
        Instance day = Days.Of(seed: 1, steps: 96, nodes: 12, flows: 80);
        var problem = new Problem(day, team, VectorWidths.Widest);
        var prices = new double[problem.Capacity.Length];
        Certificate certificate = Solver.Solve(day, new SolveOptions { WorkLimit = 200, Threads = 1 }).Certificate!;
        certificate.Prices.ToList().ForEach(price => prices[(price.Arc * day.Steps) + price.Step - 1] = price.Price);

        Assert.InRange(
            Priced(problem, new Tariff(prices)).Searches,
            1,
            problem.HoldingTimes.Intervals * problem.Legs.Length / 100
        );
    }

    private Plan FirstPlanOf(Problem problem) =>
        FirstPlan.Of(new SolveRun(problem, new SolveOptions(), Unlimited, team));

    private SelectivePricing Priced(Problem problem, Tariff tariff)
    {
        var pricing = new SelectivePricing(problem, team);
        Assert.True(pricing.Price(tariff, FirstPlanOf(problem), Unlimited));
        return pricing;
    }
}
