using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class TradeoffTests
{
    private const double Rounding = 1e-9;

    private static readonly TradeoffOptions Ample = new() { WorkLimit = 1000, Threads = 1 };

    [Theory]
    [InlineData("plain", 1000)]
    [InlineData("plain", 0)]
    [InlineData("costs", 1000)]
    [InlineData("costs", 1)]
    [InlineData("rules", 1000)]
    public void Nothing_that_is_proven_is_contradicted_by_any_plan(string kind, int work)
    {
        int binding = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            Instance instance = Tiny(kind, seed);
            if (new RuledEnumeration(instance).MostAssignments() > 200)
            {
                continue;
            }

            (int Changes, double Cost, double Overflow)[] all = Frontier(instance);
            Tradeoff tradeoff = TradeoffSolver.Solve(instance, Ample with { WorkLimit = work });

            AssertWellFormed(tradeoff);
            foreach (TradeoffPoint point in tradeoff.Points)
            {
                double least = all.Where(plan =>
                        tradeoff.OnlyChangesCost
                            ? plan.Changes <= point.Plan.PathChanges
                            : plan.Cost <= point.OtherCost + Rounding
                    )
                    .Min(plan => plan.Overflow);
                int fewest = all.Where(plan => plan.Overflow <= point.Plan.ExcessOverflow + Rounding)
                    .Min(plan => plan.Changes);
                Assert.True(point.OverflowBound <= least + Rounding, $"seed {seed}: {point.OverflowBound} > {least}");
                Assert.True(point.ChangesBound <= fewest, $"seed {seed}: {point.ChangesBound} > {fewest}");
                binding += least > 0 && point.OverflowBound > 0.999 * least ? 1 : 0;
            }
        }

        Assert.True(work < 1000 || binding > 20, $"only {binding} bounds are tight");
    }

    [Fact]
    public void A_finished_search_has_both_ends_and_the_best_plan_of_each_price()
    {
        int curves = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            Instance instance = Tiny("plain", seed);
            (int Changes, double Cost, double Overflow)[] all = Frontier(instance);

            Tradeoff tradeoff = TradeoffSolver.Solve(instance, Ample);

            Assert.Equal(StopReason.Finished, tradeoff.StopReason);
            Assert.Equal(all[0].Changes, tradeoff.Points[0].Plan.PathChanges);
            Assert.Equal(all[0].Overflow, tradeoff.Points[0].Plan.ExcessOverflow, 1e-6);
            Assert.Equal(all.Min(plan => plan.Overflow), tradeoff.Points[^1].Plan.ExcessOverflow, 1e-6);
            foreach (TradeoffPoint point in tradeoff.Points.Where(point => point.OverflowPrices is not null))
            {
                (double from, double to) = point.OverflowPrices.Value;
                double price = Math.Min(from + 1, (from + to) / 2);
                Assert.Equal(
                    all.Min(plan => plan.Cost + (price * plan.Overflow)),
                    point.OtherCost + (price * point.Plan.ExcessOverflow),
                    1e-6
                );
            }

            curves += tradeoff.Points.Count > 1 ? 1 : 0;
        }

        Assert.True(curves > 10, $"only {curves} have a trade-off");
    }

    [Fact]
    public void Each_plan_has_its_prices_and_the_knee_is_where_changes_stop_paying()
    {
        Tradeoff tradeoff = TradeoffSolver.Solve(Ladder.Of(16, 8, 2, 1), Ample);

        Assert.Equal(
            [
                (0, 27, (0, 0.0625)),
                (1, 11, (0.0625, 0.125)),
                (2, 3, (0.125, 0.5)),
                (3, 1, (0.5, 1)),
                (4, 0, (1, double.PositiveInfinity)),
            ],
            tradeoff.Points.Select(point => (point.ChangesBound, point.Plan.ExcessOverflow, point.OverflowPrices.Value))
        );
        Assert.Same(tradeoff.Points[2], tradeoff.Knee);
    }

    [Fact]
    public void A_straight_curve_gets_ten_plans_though_only_its_ends_have_prices()
    {
        Tradeoff tradeoff = TradeoffSolver.Solve(Ladder.Of([.. Enumerable.Repeat(1.0, 40)]), Ample);

        AssertWellFormed(tradeoff);
        Assert.Equal(10, tradeoff.Points.Count);
        Assert.Equal(
            [0, 40],
            tradeoff.Points.Where(point => point.OverflowPrices is not null).Select(point => point.Plan.PathChanges)
        );
        Assert.Null(tradeoff.Knee);
    }

    [Fact]
    public void A_tier_does_not_hide_the_fewest_changes()
    {
        InstanceBuilder builder = Ladder.Of(16, 8, 2, 1).ToBuilder();
        builder.AddOverflowTier(5, 100);

        Tradeoff tradeoff = TradeoffSolver.Solve(builder.Build(), Ample);

        Assert.False(tradeoff.OnlyChangesCost);
        Assert.Equal(
            (0, 2200, null),
            (tradeoff.Points[0].Plan.PathChanges, tradeoff.Points[0].OtherCost, tradeoff.Points[0].OverflowPrices)
        );
        Assert.Equal(0, tradeoff.Points[^1].Plan.ExcessOverflow);
    }

    [Fact]
    public void Cancelling_keeps_the_plans_so_far()
    {
        using var stop = new CancellationTokenSource();
        var progress = new StopAtPlans(3, stop);

        Tradeoff tradeoff = TradeoffSolver.Solve(
            Ladder.Of(16, 8, 2, 1),
            Ample with
            {
                Progress = progress,
            },
            stop.Token
        );

        Assert.Equal(StopReason.Cancelled, tradeoff.StopReason);
        Assert.InRange(tradeoff.Points.Count, 3, 10);
        AssertWellFormed(tradeoff);
        Assert.ThrowsAny<OperationCanceledException>(() => TradeoffSolver.Solve(tradeoff.Instance, Ample, stop.Token));
    }

    [Fact]
    public void A_work_limit_gives_the_same_plans_every_time()
    {
        Instance instance = RandomInstances.Sized(2, 8, commodities: 30);
        (int, double)[] Figures() =>
            [
                .. TradeoffSolver
                    .Solve(instance, new TradeoffOptions { WorkLimit = 200, Threads = 2 })
                    .Points.Select(point => (point.Plan.PathChanges, point.Plan.ExcessOverflow)),
            ];

        Assert.Equal(Figures(), Figures());
    }

    [DataFact]
    public void The_independent_checker_accepts_each_plan_for_the_instance_as_given() =>
        IndependentCheck.AssertAccepts(
            from seed in Enumerable.Range(0, 20)
            let instance = Tiny(seed % 2 == 0 ? "costs" : "rules", seed)
            from point in TradeoffSolver.Solve(instance, Ample).Points
            select (instance, point.Plan)
        );

    private static void AssertWellFormed(Tradeoff tradeoff)
    {
        Assert.All(tradeoff.Points, point => Assert.Null(point.Plan.Check(tradeoff.Instance).Fault));
        Assert.All(
            tradeoff.Points.Zip(tradeoff.Points.Skip(1), (one, next) => (One: one.Plan, Next: next.Plan)),
            pair =>
                Assert.True(
                    pair.One.PathChanges < pair.Next.PathChanges && pair.One.ExcessOverflow > pair.Next.ExcessOverflow
                )
        );
    }

    private static (int Changes, double Cost, double Overflow)[] Frontier(Instance instance)
    {
        InstanceBuilder builder = instance.ToBuilder();
        builder.OverflowPrice = 0;
        return new RuledEnumeration(builder.Build()).Frontier();
    }

    private static Instance Tiny(string kind, int seed)
    {
        Instance instance = kind == "rules" ? RandomRules.Tiny(seed) : RandomInstances.Tiny(seed);
        return kind == "plain"
            ? FastDufp.Solvers.Tradeoffs.PriceScale.CountingChanges(instance, 1 + (seed % 3 / 2.0))
            : instance;
    }

    private sealed class StopAtPlans(int plans, CancellationTokenSource stop) : IProgress<TradeoffProgress>
    {
        public void Report(TradeoffProgress value)
        {
            if (value.Plans >= plans)
            {
                stop.Cancel();
            }
        }
    }
}
