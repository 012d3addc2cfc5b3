using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Tree;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class BranchAndPriceTests
{
    private static readonly SolveOptions Exact = new()
    {
        Solver = SolverKind.Exact,
        Threads = 1,
        WorkLimit = 20_000,
    };

    [Fact]
    public void The_tree_alone_proves_the_optimum_of_enumeration_and_never_loses_an_optimal_plan()
    {
        int branched = 0;
        for (int seed = 0; seed < 1000; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            (SolveRun run, long nodes) = WithoutSearch(instance, known: null);
            Assert.True(run.Incumbent.IsOptimal, $"seed {seed} is not proven");
            Assert.Equal(Enumeration.Optimum(instance), run.Incumbent.Objective, 1e-6 * (1 + run.Incumbent.Objective));
            WithoutSearch(instance, known: run.ToSolution(StopReason.Gap).Solution);
            branched += nodes > 1 ? 1 : 0;
        }

        Assert.True(branched > 20, $"only {branched} needed a branch");
    }

    [Fact]
    public void Cuts_at_the_root_never_pass_the_optimum_and_the_tree_goes_on_wherever_they_stop()
    {
        int raised = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            Instance instance = seed % 3 == 0 ? RandomRules.Tiny(seed) : RandomInstances.Tiny(seed);
            var all = new RuledEnumeration(instance);
            if (all.MostAssignments() > 150)
            {
                continue;
            }

            double optimum = all.Optimum(),
                rounding = 1e-6 * (1 + optimum);
            using var team = new WorkerTeam(1);
            (SolveRun run, BranchAndPrice tree) = NewTree(instance, known: null, team);
            tree.CutRoot(new Turn(run.Budget, seed % 2 == 0 ? Budget.TicksPerSecond : 100 * seed));
            double bound = run.Incumbent.LowerBound!.Value;
            Assert.True(bound <= optimum + rounding, $"seed {seed}: bound {bound} above {optimum}");
            raised += bound > PriceBound.Unpriced(run.Problem).Value + rounding ? 1 : 0;
            tree.Advance(new Turn(run.Budget, 20 * Budget.TicksPerSecond));
            Assert.True(run.Incumbent.IsOptimal, $"seed {seed} is not proven");
            Assert.Equal(optimum, run.Incumbent.Objective, rounding);
        }

        Assert.True(raised > 50, $"only {raised} were raised");
    }

    [Fact]
    public void Agrees_with_the_compact_model_on_instances_too_large_to_enumerate()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            Instance instance = RandomInstances.Sized(seed, steps: 3, nodes: 6, arcs: 8, commodities: 6);
            Solution compact = Solver.Solve(instance, Exact with { Solver = SolverKind.ExactArcNode });
            Incumbent tree = WithoutSearch(instance, known: compact).Run.Incumbent;
            Assert.True(tree.IsOptimal && compact.Status == SolutionStatus.Optimal, $"seed {seed} is not proven");
            Assert.Equal(compact.Objective, tree.Objective, 1e-6 * (1 + tree.Objective));
        }
    }

    [Fact]
    public void The_debug_mode_notices_a_bound_above_the_known_plan()
    {
        Instance instance = InstanceText.Parse(Examples.Detour);
        using var team = new WorkerTeam(1);
        var problem = new Problem(instance, team, VectorWidths.Widest);
        Plan best = PlanRoutes.ToPlan(problem, Solver.Solve(instance).Routes);
        var known = new KnownPlan(new Master(problem, best), best);
        known.CheckBound(new Node(null, 1));
        Assert.Throws<InvalidOperationException>(() => known.CheckBound(new Node(null, 1.5)));
        Assert.Throws<InvalidOperationException>(() =>
            known.CheckCut(new CoverCut(cell: 0, [0, 1], [5, 5], limit: -1))
        );
    }

    [Fact]
    public void A_limit_leaves_a_valid_plan_and_bound()
    {
        Instance instance = RandomInstances.Sized(seed: 4, steps: 4, nodes: 10, arcs: 30, commodities: 30);
        Solution longer = Solver.Solve(instance, Exact with { WorkLimit = 600 });
        Solution brief = Solver.Solve(instance, Exact with { WorkLimit = 60, KnownPlan = longer });
        Assert.Equal(StopReason.WorkLimit, brief.StopReason);
        Assert.True(
            brief.Check(instance).IsValid
                && brief.LowerBound <= longer.Objective
                && longer.LowerBound <= brief.Objective
        );
    }

    private static (SolveRun Run, long Nodes) WithoutSearch(Instance instance, Solution? known)
    {
        using var team = new WorkerTeam(1);
        (SolveRun run, BranchAndPrice tree) = NewTree(instance, known, team);
        tree.Advance(new Turn(run.Budget, 20 * Budget.TicksPerSecond));
        return (run, tree.Nodes);
    }

    private static (SolveRun Run, BranchAndPrice Tree) NewTree(Instance instance, Solution? known, WorkerTeam team)
    {
        var problem = new Problem(instance, team, VectorWidths.Widest);
        var run = new SolveRun(problem, Exact with { KnownPlan = known }, Budget.Until(CancellationToken.None), team);
        run.Incumbent.Offer(FirstPlan.Of(run));
        return (run, new BranchAndPrice(run, new ColumnGenerator(new Master(problem, run.Incumbent.Plan!), team)));
    }
}
