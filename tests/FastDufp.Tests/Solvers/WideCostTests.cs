using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Paper;

namespace FastDufp.Tests.Solvers;

/// <summary>People pin a commodity to its path with a huge penalty, and forbid overflow with a huge price.</summary>
public class WideCostTests
{
    private static readonly SolverKind[] Solvers =
    [
        SolverKind.Auto,
        SolverKind.Exact,
        SolverKind.ExactArcNode,
        SolverKind.SrrPathSequence,
    ];

    [Theory]
    [InlineData(1e9, 3)]
    [InlineData(1e9, 1e9)]
    [InlineData(1e18, 1e18)]
    public void No_bound_exceeds_a_known_plan(double penalty, double overflowPrice)
    {
        // The same capacities and demands, with an ordinary penalty in place of the huge one, give a good plan to
        // compare with.
        Instance instance = Pinned(penalty, overflowPrice);
        Solution known = Solver.Solve(
            Pinned(100, Math.Min(100, overflowPrice)),
            new SolveOptions { Solver = SolverKind.Exact, Threads = 1 }
        );
        CheckResult rescored = known.Check(instance);
        double best = rescored.Objective.Value;
        Assert.Equal(2, best);

        foreach (SolverKind solver in Solvers)
        {
            Solution solution = Solver.Solve(
                instance,
                new SolveOptions
                {
                    Solver = solver,
                    Threads = 1,
                    WorkLimit = 25,
                }
            );
            Assert.Null(solution.Check(instance).Fault);
            Assert.True(
                solution.LowerBound <= best && solution.Certificate.Bound <= best,
                $"{solver}: {solution.LowerBound}, {solution.Certificate.Bound}"
            );
        }

        using var team = new WorkerTeam(1);
        var problem = new Problem(instance, team, VectorWidths.Widest);
        Assert.InRange(
            LpBound
                .Of(problem, Formulation.ArcNode, new PaperOptions(), team, Budget.Until(CancellationToken.None))
                .Bound,
            0,
            best
        );
    }

    private static Instance Pinned(double penalty, double overflowPrice) =>
        new InstanceBuilder(3)
        {
            Directed = false,
            OverflowAllowance = 2,
            OverflowPrice = overflowPrice,
        }
            .AddArc("a", "b", Series.ByStep(3, 2, 1))
            .AddArc("a", "c", Series.ByStep(3, 3, 2))
            .AddArc("a", "d", Series.ByStep(1, 2, 3))
            .AddArc("b", "c", Series.ByStep(3, 1, 3))
            .AddArc("b", "d", Series.ByStep(2, 2, 1))
            .AddArc("c", "d", Series.ByStep(2, 3, 2))
            .AddCommodity(null, "b", "c", 1, ["b", "c"], changePenalty: penalty)
            .AddCommodity(null, "b", "d", 1, ["b", "d"])
            .AddCommodity(null, "b", "d", 2, ["b", "d"])
            .AddCommodity(null, "b", "d", 2, ["b", "d"])
            .AddCommodity(null, "b", "c", 1, ["b", "c"])
            .Build();
}
