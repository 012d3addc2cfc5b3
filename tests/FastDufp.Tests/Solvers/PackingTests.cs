using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Annealing;
using FastDufp.Solvers.Runs;

namespace FastDufp.Tests.Solvers;

public class PackingTests
{
    [Fact]
    public void A_trade_leaves_the_least_overflow_of_any_subset()
    {
        var random = new Random(1);
        var choice = new SubsetChoice();
        for (int round = 0; round < 300; round++)
        {
            (double Load, double Cost)[] items =
            [
                .. Enumerable.Range(0, 1 + (round % 11)).Select(_ => ((double)random.Next(-99, 100), 0.0)),
            ];
            (double From, double To) excess = (random.Next(1, 30), random.Next(-30, 5));
            double OverflowAfter(int bits)
            {
                double moved = items.Where((_, item) => (bits & (1 << item)) != 0).Sum(item => item.Load);
                return Math.Max(0, excess.From - moved) + Math.Max(0, excess.To + moved);
            }

            int chosen = choice.Choose(items, excess, price: 1);

            Assert.NotEqual(0, chosen);
            Assert.Equal(Enumerable.Range(1, (1 << items.Length) - 1).Min(OverflowAfter), OverflowAfter(chosen));
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 3)]
    public void Links_that_the_flows_fill_exactly_end_without_overflow(int threads, int steps)
    {
        Instance instance = FullLinks(steps);
        var options = new SolveOptions { WorkLimit = 300, Threads = threads };

        Solution solution = Solver.Solve(instance, options);

        Assert.Null(solution.Check(instance).Fault);
        Assert.Equal(0, solution.ExcessOverflow);
    }

    [Fact]
    public void Repacking_repeats_and_does_nothing_once_cancelled()
    {
        using var team = new WorkerTeam(1);
        var problem = new Problem(FullLinks(steps: 1), team, VectorWidths.Widest);
        Plan start = FirstPlan.Of(new SolveRun(problem, new SolveOptions(), Budget.Until(default), team));
        double GainOf(bool isCancelled)
        {
            var repacker = new Repacker(problem, new SearchSpace(problem), new SeededRandom(1));
            repacker.StartFrom(start);
            repacker.Run(1e5, Budget.Until(new CancellationToken(isCancelled)));
            return repacker.Gain;
        }

        Assert.True(GainOf(isCancelled: false) > 0);
        Assert.Equal(GainOf(isCancelled: false), GainOf(isCancelled: false));
        Assert.Equal(0, GainOf(isCancelled: true));
    }

    /// <summary>Twelve ways out of one node, each made just wide enough for fifteen of the flows.</summary>
    private static Instance FullLinks(int steps)
    {
        var random = new Random(1);
        var builder = new InstanceBuilder(steps) { OverflowAllowance = 0 };
        for (int way = 0; way < 12; way++)
        {
            int[] demands = [.. Enumerable.Range(0, 15).Select(_ => random.Next(100, 2000))];
            builder.AddArc("a", $"via{way}", demands.Sum()).AddArc($"via{way}", "z", 1e6);
            foreach (int demand in demands)
            {
                builder.AddCommodity(null, "a", "z", demand);
            }
        }

        return builder.Build();
    }
}
