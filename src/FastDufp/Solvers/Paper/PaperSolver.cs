using FastDufp.Formulations;
using FastDufp.Paths;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Paper;

/// <summary>Runs one of the paper's solvers by name.</summary>
internal static class PaperSolver
{
    // Where a change costs just what the overflow that it avoids does, one step's LP should choose the change: it is
    // paid once, and the overflow comes back at every step. The margin outweighs a detour of a few hops at the default
    // hop cost.
    private const double TieBreakingWeight = 1.001;

    public static StopReason Solve(SolveRun run)
    {
        SolverKind kind = run.Options.Solver;
        if (kind == SolverKind.ExactArcNode)
        {
            ArcNodeModel.RequireFit(run.Problem);
        }

        // This plan only stands in for what a solver has not reached when it is stopped. It is not offered, since the
        // result must be the solver's own.
        Plan plan;
        try
        {
            plan = FirstPlan.Of(run);
        }
        catch (OperationCanceledException) when (run.Incumbent.Plan is not null)
        {
            return StopReason.Cancelled;
        }

        run.Checkpoint(plan);
        if (run.MustStop is null)
        {
            MethodOf(kind, run)(plan);
        }

        StopReason? cutShort = run.Budget.Exhausted;
        run.Incumbent.Offer(plan, evenIfCancelled: true);
        return cutShort ?? (run.MustStop == StopReason.Gap ? StopReason.Gap : StopReason.Finished);
    }

    private static Action<Plan> MethodOf(SolverKind kind, SolveRun run)
    {
        var rounding = new RoundingSolvers(run);
        var branching = new BranchingSolvers(run);
        double tieWeight = run.Options.Paper.AsPublished ? 1 : TieBreakingWeight;
        return kind switch
        {
            SolverKind.SrrArcNode => EachStep(rounding.ArcNode, tieWeight),
            SolverKind.SrrArcPath => EachStep(rounding.ArcPath, tieWeight),
            SolverKind.SrrRestricted => EachStep(rounding.Restricted),
            SolverKind.SrrRestrictedMultiStep => plan => rounding.Restricted(run.Problem, plan),
            SolverKind.SrrPathSequence => plan => rounding.PathSequence(plan, run.Options.Paper.Pricing),
            SolverKind.SrrPathSequenceRestricted => plan => rounding.PathSequence(plan, PricingScheme.Restricted),
            SolverKind.BbRestrictedShort => EachStep(
                (step, plan) => branching.Restricted(step, plan, defaultTimeFactor: 1 / 50.0)
            ),
            SolverKind.BbRestrictedMedium => EachStep(
                (step, plan) => branching.Restricted(step, plan, defaultTimeFactor: 1 / 10.0)
            ),
            SolverKind.BbRestrictedLong => EachStep(
                (step, plan) => branching.Restricted(step, plan, defaultTimeFactor: 1 / 2.0)
            ),
            SolverKind.ExactArcNode => branching.ExactArcNode,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "The paper has no such solver."),
        };

        Action<Plan> EachStep(Action<Problem, Plan> solveStep, double overflowWeight = 1) =>
            plan => StepByStep.Solve(run, plan, solveStep, overflowWeight);
    }
}
