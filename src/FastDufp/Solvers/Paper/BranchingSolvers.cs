using FastDufp.Formulations;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Paper;

/// <summary>
/// The paper's solvers that hand a whole integer model to branch and bound. Each overwrites a valid plan.
/// </summary>
internal sealed class BranchingSolvers(SolveRun run)
{
    private const double SearchShare = 0.5;

    private readonly SeededRandom random = new(run.Options.Seed);
    private readonly PaperOptions options = run.Options.Paper;

    /// <summary>One step of the restricted arc-path model. By default it starts from a search of that model.</summary>
    public void Restricted(Problem step, Plan plan, double defaultTimeFactor)
    {
        if (RestrictedSets.Find(step, options, run.Budget) is not { } sets)
        {
            return;
        }

        double seconds =
            (options.StepTimeFactor ?? defaultTimeFactor) * Math.Pow(1.7, Math.Sqrt(step.Network.NodeCount));
        Budget budget = run.Budget.Part(seconds);
        var routing = new Routing(step, plan.Paths, options.HopCost);
        if (!options.AsPublished)
        {
            Budget searchBudget = budget.Part(SearchShare * seconds);
            new RestrictedSearch(routing, sets, plan, random).Improve(plan, searchBudget);
            budget.Charge(searchBudget.TicksUsed);
        }

        if (budget.Exhausted is null && ArcPathModel.Over(sets, routing, budget) is { } model)
        {
            Branch(model, plan, new MipOptions { RelativeGap = options.StepGap, FavorSolutions = true }, budget);
        }

        run.Budget.Charge(budget.TicksUsed);
    }

    /// <summary>
    /// The compact model of the whole instance, without hop cost, so that its bound is the instance's.
    /// </summary>
    public void ExactArcNode(Plan plan)
    {
        if (ArcNodeModel.Of(run.Problem, run.Budget) is not { } model)
        {
            return;
        }

        if (!options.AsPublished)
        {
            run.Incumbent.Offer(plan);
            run.ReportProgress();
            plan.CopyFrom(run.Incumbent.Plan!);
        }

        Report(Branch(model, plan, new MipOptions { RelativeGap = run.Options.Gap, OnIncumbent = Report }, run.Budget));

        void Report(MipResult result)
        {
            if (!result.Values.IsEmpty)
            {
                model.ReadPlan(result.Values, plan);
                run.Incumbent.Offer(plan);
            }

            if (double.IsFinite(result.Bound))
            {
                double bound = model.Model.BoundFrom(result.Bound);
                run.Incumbent.Offer(new PriceBound(bound, bound));
            }

            run.ReportProgress();
        }
    }

    private MipResult Branch(IIntegerModel model, Plan plan, MipOptions settings, Budget budget)
    {
        settings = settings with { Start = options.AsPublished ? null : model.ValuesOf(plan) };
        MipResult result = budget.Spend(limit => MipSolver.Solve(model.Model.Linear, settings, limit));
        if (!result.Values.IsEmpty)
        {
            model.ReadPlan(result.Values, plan);
        }

        return result;
    }
}
