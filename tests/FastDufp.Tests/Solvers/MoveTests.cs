using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Annealing;
using FastDufp.Solvers.Descent;
using FastDufp.Solvers.Exchange;
using FastDufp.Solvers.Runs;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

/// <summary>
/// Each kind of move, in the mode that compares its account of the objective with the scorer's and throws.
/// </summary>
public sealed class MoveTests : IDisposable
{
    private readonly WorkerTeam team = new(1);

    public void Dispose() => team.Dispose();

    [Theory]
    [InlineData("descent", false)]
    [InlineData("descent", true)]
    [InlineData("exchange", false)]
    [InlineData("exchange", true)]
    [InlineData("annealing", false)]
    [InlineData("annealing", true)]
    [InlineData("repacking", false)]
    [InlineData("repacking", true)]
    public void Every_move_costs_what_the_scorer_says(string search, bool withRules)
    {
        int improved = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            SolveRun run = CheckedRun(
                withRules ? RandomRules.Sized(seed, steps: 4 + seed)
                : seed % 2 == 0 ? RandomInstances.Sized(seed, steps: 1 + seed)
                : Days.Of(seed, steps: 20, allowance: seed % 4 == 1 ? 0 : null)
            );
            double first = run.Incumbent.Objective;
            Search(search, run);
            Assert.Null(run.ToSolution(StopReason.Finished).Solution.Check(run.Problem.Instance).Fault);
            improved += run.Incumbent.Objective < first ? 1 : 0;
        }

        Assert.True(improved >= 18, $"only {improved} were improved");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_thrifty_search_lowers_the_overflow_and_adds_no_change(bool withRules)
    {
        int relieved = 0,
            changedByOthers = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            SolveRun run = CheckedRun(
                withRules ? RandomRules.Sized(seed, steps: 8) : RandomInstances.Sized(seed, steps: 8)
            );
            Problem problem = run.Problem;
            Plan After(Schedule schedule)
            {
                var annealer = Annealer.Create(problem, new SearchSpace(problem), new SeededRandom(seed));
                annealer.Restart(run.Incumbent.Plan!, schedule, run.Budget);
                annealer.Run(0, 0.5, 2e5, run.Incumbent.Objective, run.Budget);
                return annealer.Current;
            }

            bool AddsChanges(Plan plan) =>
                problem.Legs.Any(leg => leg.PenaltiesOf(plan[leg]) > 1.01 * leg.PenaltiesOf(run.Incumbent.Plan![leg]));

            Plan thrifty = After(Schedule.ThriftyRelief);
            Assert.False(run.Incumbent.Score!.ExcessOverflow > 0 && AddsChanges(thrifty), $"seed {seed}");
            relieved += new Scorer(problem).Score(thrifty).ExcessOverflow < run.Incumbent.Score.ExcessOverflow ? 1 : 0;
            changedByOthers += AddsChanges(After(Schedule.Relief)) ? 1 : 0;
        }

        Assert.True(relieved >= 12 && changedByOthers >= 12, $"{relieved} relieved, {changedByOthers} changed");
    }

    [Fact]
    public void Under_a_ceiling_the_changes_alone_stay_below_the_objective_to_beat()
    {
        int added = 0,
            passedWithout = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            SolveRun run = CheckedRun(RandomInstances.Sized(seed, steps: 8));
            Problem problem = run.Problem;
            double PenaltiesOf(Plan plan) => problem.ForcedCost + problem.Legs.Sum(leg => leg.PenaltiesOf(plan[leg]));
            double first = PenaltiesOf(run.Incumbent.Plan!),
                toBeat = first + (2 * problem.TypicalCost);
            double After(Schedule schedule)
            {
                var annealer = Annealer.Create(problem, new SearchSpace(problem), new SeededRandom(seed));
                annealer.Restart(run.Incumbent.Plan!, schedule, run.Budget);
                annealer.Run(0, 1, 4e5, toBeat, run.Budget);
                return PenaltiesOf(annealer.Current);
            }

            double squeezed = After(Schedule.Squeezing);
            Assert.True(squeezed < toBeat, $"seed {seed}: {squeezed} for {toBeat}");
            added += squeezed > first ? 1 : 0;
            passedWithout += After(Schedule.Squeezing with { HasCeiling = false }) >= toBeat ? 1 : 0;
        }

        Assert.True(added >= 12 && passedWithout >= 12, $"{added} added changes, {passedWithout} passed without it");
    }

    [Fact]
    public void The_checking_mode_notices_a_wrong_account()
    {
        SolveRun run = CheckedRun(Days.Of(seed: 1, steps: 5));
        MoveCheck.Require(run.Problem, run.Incumbent.Plan!, run.Incumbent.Objective);
        Assert.Throws<InvalidOperationException>(() =>
            MoveCheck.Require(run.Problem, run.Incumbent.Plan!, run.Incumbent.Objective + 0.001)
        );
    }

    [Fact]
    public void A_joint_move_finds_the_best_combination_of_its_choices()
    {
        const int Steps = 3,
            Legs = 3;
        for (int seed = 0; seed < 60; seed++)
        {
            SolveRun run = CheckedRun(TwoLinks(new Random(seed), Steps, Legs));
            (Problem problem, Plan plan) = (run.Problem, run.Incumbent.Plan!.Copy());
            var loaded = new LoadedPlan(problem);
            loaded.Load(plan);
            var move = new JointMove(problem, loaded) { Count = Legs };
            for (int leg = 0; leg < Legs; leg++)
            {
                move.Choices[leg].Offer(problem, plan, leg, (0, Steps), plan.Paths.Intern([0]), plan.Paths.Intern([1]));
                move.Choices[leg].PenaltyWeight = 1;
                Assert.All(plan[problem.Legs[leg]].ToArray(), path => Assert.Equal([0], plan.Paths[path].ToArray()));
            }

            double rise = move.Make((0, Steps));

            Assert.Equal(Enumeration.Optimum(problem.Instance), new Scorer(problem).Score(plan).Objective, 1e-9);
            Assert.Equal(Enumeration.Optimum(problem.Instance), run.Incumbent.Objective + rise, 1e-9);
        }
    }

    private static Instance TwoLinks(Random random, int steps, int flows)
    {
        Series Numbers(double most) =>
            Series.ByStep(Enumerable.Range(0, steps).Select(_ => most * random.NextDouble()));
        var builder = new InstanceBuilder(steps) { OverflowAllowance = Numbers(1), ChangePenalty = Numbers(2) };
        builder.AddArc("a", "z", Numbers(9)).AddArc("a", "z", Numbers(9)).AddOverflowTier(2, 1);
        for (int flow = 0; flow < flows; flow++)
        {
            builder.AddCommodity(null, "a", "z", Numbers(6), ["a", "z"], [0]);
        }

        return builder.Build();
    }

    private static void Search(string search, SolveRun run)
    {
        const double Ticks = 3e6;
        if (search == "annealing")
        {
            new ParallelSearch(run, null).Search(new Turn(run.Budget, Ticks / 10));
        }
        else if (search == "repacking")
        {
            var repacker = new Repacker(run.Problem, new SearchSpace(run.Problem), new SeededRandom(1));
            repacker.StartFrom(run.Incumbent.Plan!);
            repacker.Run(Ticks / 10, run.Budget);
            run.Incumbent.Offer(repacker.Plan);
        }
        else if (search == "exchange")
        {
            var exchanger = new Exchanger(run.Problem, new SeededRandom(1));
            exchanger.StartFrom(run.Incumbent.Plan!, run.Incumbent.Objective);
            exchanger.Run(Ticks, run.Budget);
            Assert.Equal(exchanger.BestObjective, run.Incumbent.Offer(exchanger.Best).Objective, 1e-6);
        }
        else
        {
            Plan plan = run.Incumbent.Plan!.Copy();
            Assert.True(
                run.Descender.Descend(plan, run.Budget, mostPasses: 1) && run.Descender.Polish(plan, run.Budget, Ticks)
            );
            run.Incumbent.Offer(plan);
        }
    }

    private SolveRun CheckedRun(Instance instance)
    {
        var problem = new Problem(instance, team, VectorWidths.Widest) { ChecksMoves = true };
        var run = new SolveRun(problem, new SolveOptions(), Budget.Until(CancellationToken.None), team);
        run.Incumbent.Offer(FirstPlan.Of(run));
        return run;
    }
}
