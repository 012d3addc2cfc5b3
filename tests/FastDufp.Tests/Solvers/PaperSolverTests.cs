using FastDufp.Formulations;
using FastDufp.Graphs.Lanes;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Solvers;

public class PaperSolverTests
{
    private static readonly SolverKind[] Heuristics =
    [
        SolverKind.SrrArcNode,
        SolverKind.SrrArcPath,
        SolverKind.SrrRestricted,
        SolverKind.SrrRestrictedMultiStep,
        SolverKind.SrrPathSequence,
        SolverKind.SrrPathSequenceRestricted,
        SolverKind.BbRestrictedShort,
        SolverKind.BbRestrictedMedium,
        SolverKind.BbRestrictedLong,
    ];

    public static TheoryData<SolverKind> HeuristicSolvers => [.. Heuristics];

    public static TheoryData<SolverKind> AllSolvers => [.. Heuristics, SolverKind.ExactArcNode];

    [Theory]
    [MemberData(nameof(HeuristicSolvers))]
    public void The_plan_is_valid_and_the_bound_holds_for_the_whole_instance(SolverKind solver)
    {
        for (int seed = 0; seed < 120; seed++)
        {
            // With one path a step, a restricted model's own bound is often above the optimum.
            Instance instance = RandomInstances.Tiny(seed);
            Solution solution = Solve(instance, solver, Varied(seed) with { RestrictedPaths = 1, PathCap = 1 });
            Assert.InRange(Enumeration.Optimum(instance), solution.LowerBound.Value - 1e-7, solution.Objective + 1e-7);
        }
    }

    [DataFact]
    public void The_reference_checker_accepts_every_solver_under_varied_settings() =>
        IndependentCheck.AssertAccepts(
            from solver in Heuristics
            from seed in Enumerable.Range(0, 12)
            let instance = RandomInstances.Sized(seed, steps: 5, commodities: 20)
            select (instance, Solve(instance, solver, Varied(seed)))
        );

    [Theory]
    [MemberData(nameof(AllSolvers))]
    public void A_solver_that_is_stopped_at_any_point_returns_a_valid_plan_and_the_same_each_time(SolverKind solver)
    {
        Instance instance = RandomInstances.Sized(3, steps: 6, commodities: 40);
        foreach (long work in (long[])[0, 1, 2, 4, 8, 16, 32])
        {
            var options = new SolveOptions
            {
                Solver = solver,
                WorkLimit = work,
                Threads = 1,
                Paper = Varied((int)work),
            };
            Solution solution = Solver.Solve(instance, options);
            Assert.Null(solution.Check(instance).Fault);
            Assert.Equal(solution.OverflowByStep, Solver.Solve(instance, options).OverflowByStep);
            Assert.True(work > 0 || solution.StopReason == StopReason.WorkLimit);
        }
    }

    [Theory]
    [MemberData(nameof(AllSolvers))]
    public void An_instance_without_load_or_arcs_is_solved(SolverKind solver)
    {
        Assert.Equal(SolutionStatus.Optimal, Solve(new InstanceBuilder(2).AddNode("A").Build(), solver).Status);
        Assert.Equal(
            SolutionStatus.Optimal,
            Solve(new InstanceBuilder(2).AddNode("A").AddCommodity(null, "A", "A", 1).Build(), solver).Status
        );
        Assert.Equal(
            SolutionStatus.Optimal,
            Solve(new InstanceBuilder(2).AddArc("A", "B", 0).AddCommodity(null, "A", "B", 0).Build(), solver).Status
        );
    }

    [Theory]
    [InlineData(SolverKind.SrrArcNode, 2)]
    [InlineData(SolverKind.SrrArcPath, 2)]
    [InlineData(SolverKind.SrrRestricted, 2)]
    [InlineData(SolverKind.BbRestrictedShort, 2)]
    [InlineData(SolverKind.SrrRestrictedMultiStep, 1)]
    [InlineData(SolverKind.SrrPathSequence, 1)]
    [InlineData(SolverKind.SrrPathSequenceRestricted, 1)]
    public void Only_a_whole_horizon_solver_looks_ahead_and_each_reports_its_own_plan(SolverKind solver, int changes)
    {
        // The initial path is gone. The shortest way lasts one step, and the longer one both.
        Instance instance = new InstanceBuilder(2)
            .AddArc("A", "Z", Series.ByStep([1, null]))
            .AddArc("A", "B", 1)
            .AddArc("B", "Z", 1)
            .AddCommodity(null, "A", "Z", 1, ["A", "gone", "Z"])
            .Build();
        Assert.Equal(changes, Solve(instance, solver).PathChanges);
    }

    [Theory]
    [InlineData(SolverKind.SrrArcNode)]
    [InlineData(SolverKind.SrrArcPath)]
    public void One_step_prefers_a_change_to_an_overflow_of_the_same_cost(SolverKind solver)
    {
        Instance instance = new InstanceBuilder(5) { OverflowAllowance = 0 }
            .AddArc("A", "Z", 1)
            .AddArc("A", "B", 1)
            .AddArc("B", "Z", 1)
            .AddCommodity(null, "A", "Z", 1, ["A", "Z"])
            .AddCommodity(null, "A", "Z", 1, ["A", "Z"])
            .Build();
        Assert.Equal(1, Solve(instance, solver).Objective);
    }

    [Theory]
    [MemberData(nameof(AllSolvers))]
    public void A_crowded_arc_is_relieved_whatever_the_units(SolverKind solver)
    {
        foreach ((double load, double cost) in (ReadOnlySpan<(double, double)>)[(1, 1), (1e9, 1e-9), (1e-9, 1e9)])
        {
            var builder = new InstanceBuilder(3)
            {
                OverflowAllowance = 0,
                ChangePenalty = cost,
                OverflowPrice = 10 * cost / load,
            }
                .AddArc("A", "Z", Series.ByStep([4 * load, 2 * load, 2 * load]))
                .AddArc("A", "B", 4 * load)
                .AddArc("B", "Z", 4 * load);
            for (int commodity = 0; commodity < 4; commodity++)
            {
                builder.AddCommodity(null, "A", "Z", load, ["A", "Z"]);
            }

            Assert.Equal(
                2,
                Solve(builder.Build(), solver, new PaperOptions { ResolveAfter = 1 }).Objective / cost,
                1e-6
            );
        }
    }

    [Fact]
    public void Branch_and_bound_over_every_path_finds_the_optimum_of_one_step()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Instance instance = InstanceWindow.Cut(RandomInstances.Tiny(seed), 0, 1);
            var settings = new PaperOptions
            {
                RestrictedPaths = 1000,
                StepGap = 0,
                HopCost = 0,
                StepTimeFactor = 100,
            };
            Assert.Equal(
                Enumeration.Optimum(instance),
                Solve(instance, SolverKind.BbRestrictedShort, settings).Objective,
                1e-6
            );
        }
    }

    [Fact]
    public void Exact_arc_node_proves_the_optimum_of_enumeration()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            Solution solution = Solve(instance, SolverKind.ExactArcNode, new() { AsPublished = seed % 2 == 1 });
            Assert.Equal(Enumeration.Optimum(instance), solution.Objective, 1e-6);
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
        }
    }

    [Fact]
    public void The_compact_model_takes_a_plan_as_its_start_at_the_same_cost()
    {
        using var team = new WorkerTeam(1);
        for (int seed = 0; seed < 200; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            Solution solution = Solve(instance, SolverKind.SrrRestricted);
            var problem = new Problem(instance, team, VectorWidths.Widest);
            var model = ArcNodeModel.Of(problem, Budget.Until(CancellationToken.None), isForExport: true);
            var options = new MipOptions { Start = model.ValuesOf(PlanRoutes.ToPlan(problem, solution.Routes)) };
            MipResult result = MipSolver.Solve(model.Model.Linear, options, new SolveLimit(work: 0));
            Assert.Equal(StartUse.Used, result.Start);
            Assert.Equal(solution.Objective, result.Objective, 1e-6);
        }
    }

    [Fact]
    public void A_model_whose_solve_was_dropped_can_be_solved_again()
    {
        using var team = new WorkerTeam(1);
        var unlimited = Budget.Until(CancellationToken.None);
        int dropped = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var problem = new Problem(RandomInstances.Tiny(seed), team, VectorWidths.Widest);
            CapacityModel model = ArcNodeModel.Of(problem, unlimited).Model;
            for (
                double ticks = 1;
                model.Solve(new Budget(double.PositiveInfinity, ticks, CancellationToken.None)) is null;
                ticks *= 2
            )
            {
                dropped++;
            }

            Assert.Equal(
                ArcNodeModel.Of(problem, unlimited).Model.Solve(unlimited).Objective,
                model.Solve(unlimited).Objective,
                1e-6
            );
        }

        Assert.True(dropped > 100);
    }

    [Fact]
    public void A_spare_cycle_hides_no_change_from_exact_arc_node()
    {
        // The destination moves from B to C. If only new edges counted as a change, a spare cycle B-C-B at step 1 would
        // hide that one.
        Instance instance = new InstanceBuilder(2) { ChangePenalty = 5 }
            .AddArc("A", "B", 1)
            .AddArc("B", "C", 1)
            .AddArc("C", "B", 1)
            .AddCommodity(null, "A", NodeSeries.ByStep(["B", "C"]), 1)
            .Build();
        Solution solution = Solve(instance, SolverKind.ExactArcNode);
        Assert.Equal((5, 5), (Enumeration.Optimum(instance), solution.LowerBound));
        Assert.Equal(5, new LpSolver(CompactModelOf(instance)).Solve().Objective, 1e-9);
    }

    [Fact]
    public void Dropping_a_spare_cycle_is_a_change_in_the_compact_model()
    {
        // At step 1, the path A-B-C-Z and the cycle B-D-C-B together hold A-B-D-C-Z, the only path of step 2.
        Instance instance = new InstanceBuilder(2) { ChangePenalty = 5 }
            .AddArc("A", "B", 1)
            .AddArc("B", "C", Series.ByStep([1, null]))
            .AddArc("C", "Z", 1)
            .AddArc("B", "D", 1)
            .AddArc("D", "C", 1)
            .AddArc("C", "B", 1)
            .AddCommodity(null, "A", "Z", 1)
            .Build();
        LinearModel model = CompactModelOf(instance);
        Assert.Equal(0, MipSolver.Solve(model).Objective, 1e-9);
        foreach (
            int column in Enumerable
                .Range(0, model.ColumnCount)
                .Where(column => model.GetColumn(column).Name.StartsWith("use_k0_t1", StringComparison.Ordinal))
        )
        {
            model.SetColumnBounds(column, 1, 1);
        }

        Assert.Equal(5, MipSolver.Solve(model).Objective, 1e-9);
    }

    [Fact]
    public void A_compact_model_that_is_too_large_is_refused_with_its_size_and_a_better_choice()
    {
        Instance instance = RandomInstances.Sized(1, steps: 20, nodes: 60, arcs: 300, commodities: 300);
        var fault = Assert.Throws<InvalidInputException>(() => Solve(instance, SolverKind.ExactArcNode));
        Assert.Matches(@"about [\d,]{9,} nonzeros.*solver auto", fault.Message);
    }

    [Fact]
    public void A_horizon_too_long_to_price_is_refused_and_a_one_step_solver_takes_it()
    {
        Instance instance = new InstanceBuilder(12_000) { OverflowAllowance = 0, OverflowPrice = 5 }
            .AddArc("A", "Z", 0)
            .AddArc("A", "B", 2)
            .AddArc("B", "Z", 2)
            .AddCommodity(null, "A", "Z", 2, ["A", "Z"])
            .Build();
        Assert.Contains(
            "srr-arc-path",
            Assert.Throws<InvalidInputException>(() => Solve(instance, SolverKind.SrrPathSequence)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            1,
            Solver.Solve(instance, new SolveOptions { Solver = SolverKind.SrrArcPath, Threads = 1 }).PathChanges
        );
    }

    [Fact]
    public void A_solve_warns_when_k_shortest_pricing_reached_its_cap()
    {
        Instance instance = RandomInstances.Sized(3, steps: 3, nodes: 6, arcs: 8);
        Assert.Contains(
            "cap of 1 path",
            Assert.Single(
                Solve(
                    instance,
                    SolverKind.SrrPathSequence,
                    new PaperOptions { Pricing = PricingScheme.KShortest, PathCap = 1 }
                ).Warnings
            ),
            StringComparison.Ordinal
        );
        Assert.Empty(
            Solve(
                instance,
                SolverKind.SrrPathSequence,
                new PaperOptions { Pricing = PricingScheme.KShortest, PathCap = 10_000 }
            ).Warnings
        );
    }

    [Theory]
    [MemberData(nameof(HeuristicSolvers))]
    public void The_result_is_no_worse_than_a_starting_solution(SolverKind solver)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            Solution best = Solve(instance, SolverKind.ExactArcNode);
            Assert.Equal(
                best.Objective,
                Solver
                    .Solve(
                        instance,
                        new SolveOptions
                        {
                            Solver = solver,
                            Start = best,
                            Threads = 1,
                        }
                    )
                    .Objective,
                1e-9
            );
        }
    }

    [Fact]
    public void Settings_out_of_range_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new PaperOptions { ResolveAfter = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new PaperOptions { HopCost = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new PaperOptions { DropProbability = 1.5 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new PaperOptions { Pricing = (PricingScheme)9 });
        Assert.Throws<ArgumentNullException>(() => new SolveOptions { Paper = null });
    }

    private static LinearModel CompactModelOf(Instance instance)
    {
        using var team = new WorkerTeam(1);
        return ArcNodeModel
            .Of(
                new Problem(instance, team, VectorWidths.Widest),
                Budget.Until(CancellationToken.None),
                isForExport: true
            )
            .Model.Linear;
    }

    private static PaperOptions Varied(int seed) =>
        new()
        {
            RoundingOrder = (RoundingOrder)(seed % 3),
            Pricing = (PricingScheme)(seed % 4),
            DemandOrder = (DemandOrder)(seed / 2 % 3),
            ResolveCount = (ResolveCount)(seed / 4 % 3),
            ResolveAfter = 1 + (seed % 2),
            HopCost = seed % 5 == 0 ? 0 : 1e-4,
            DropProbability = seed % 7 == 0 ? 1 : 0.3,
            LaterRounds = seed % 11 == 1 ? 0 : 3,
            GuideRounds = seed / 3 % 3 * 10,
            DirectArcPath = seed % 4 is 1 or 2,
            AsPublished = seed % 5 is 1 or 4,
            StepTimeFactor = 0.002,
        };

    private static Solution Solve(Instance instance, SolverKind solver, PaperOptions settings = null)
    {
        // A work limit that is never reached makes the time of a step a count too.
        Solution solution = Solver.Solve(
            instance,
            new SolveOptions
            {
                Solver = solver,
                Paper = settings ?? new PaperOptions(),
                Threads = 1,
                WorkLimit = 1_000_000,
            }
        );
        Assert.Null(solution.Check(instance).Fault);
        return solution;
    }
}
