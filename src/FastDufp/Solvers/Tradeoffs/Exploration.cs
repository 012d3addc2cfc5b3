using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>
/// Shares one limit among the prices. A rough curve comes first, in case of an interruption; then the two ends, which
/// are the hardest; then the prices at which two neighbours tie, widest gap first.
/// </summary>
internal sealed class Exploration
{
    // As shares of the whole limit. What a solve leaves goes to the prices between the ends.
    private const double ForRoughEnd = 0.03;
    private const double ForFewestChanges = 0.22;
    private const double ForLeastOverflow = 0.3;
    private const double ForPriceBetween = 0.04;
    private const double ForFilling = 0.04;
    private const double ForFillingBetween = 0.01;

    private readonly Budget budget;
    private readonly IProgress<TradeoffProgress>? progress;
    private readonly Candidates candidates;
    private readonly PriceScale scale;
    private readonly PricedSolves solves;
    private readonly GapFiller filler;

    private Exploration(
        Problem problem,
        Plan blind,
        SolveOptions options,
        Budget budget,
        WholeSolve solve,
        IProgress<TradeoffProgress>? progress
    )
    {
        (this.budget, this.progress) = (budget, progress);
        Problem unpriced = problem.With(PriceScale.At(problem.Instance, 0).OverflowCosts());
        candidates = new Candidates(unpriced, Report);
        scale = new PriceScale(problem, candidates.Offer(blind).ExcessOverflow);
        solves = new PricedSolves(problem, options, solve, candidates);
        filler = new GapFiller(problem, scale, candidates);
    }

    /// <param name="instance">What to plan.</param>
    /// <param name="options">For each solve.</param>
    /// <param name="budget">Must have a limit.</param>
    /// <param name="solve">The solver.</param>
    /// <param name="progress">Told of each better plan.</param>
    public static Tradeoff Run(
        Instance instance,
        SolveOptions options,
        Budget budget,
        WholeSolve solve,
        IProgress<TradeoffProgress>? progress
    )
    {
        (Problem problem, Plan blind) = Begin(instance, options, budget);
        var exploration = new Exploration(problem, blind, options, budget, solve, progress);
        StopReason reason = exploration.ExploreKeepingPlans();
        var result = new TradeoffResult(problem, exploration.solves.Lines, exploration.scale.OnlyCost);
        return result.Of(exploration.candidates.Shown, reason, budget.Elapsed, options.Seed);
    }

    // The team ends here, or the solves would leave it half of the cores.
    private static (Problem Problem, Plan Blind) Begin(Instance instance, SolveOptions options, Budget budget)
    {
        using var team = new WorkerTeam(options.Threads, null, mustRepeat: options.WorkLimit is not null);
        var problem = new Problem(instance, team, options.Width, budget.Cancellation);
        problem.HoldingTimes.RequireRoutes();
        return (problem, FirstPlan.Of(new SolveRun(problem, options, budget, team)));
    }

    private void Report(Candidates kept)
    {
        List<Candidate> shown = kept.Shown;
        progress?.Report(
            new TradeoffProgress
            {
                Elapsed = budget.Elapsed,
                Plans = shown.Count,
                FewestChanges = shown[0].Changes,
                LeastOverflow = shown[^1].Overflow,
            }
        );
    }

    private StopReason ExploreKeepingPlans()
    {
        try
        {
            return Explore();
        }
        catch (OperationCanceledException) when (budget.Cancellation.IsCancellationRequested)
        {
            return StopReason.Cancelled;
        }
    }

    private StopReason Explore()
    {
        Spend(ForRoughEnd, part => solves.SolveAt(scale.Lowest, part));
        Spend(ForRoughEnd, part => solves.SolveAt(scale.Highest, part));
        Spend(ForFilling, filler.Fill);
        Spend(ForLeastOverflow, part => solves.SolveAt(scale.Highest, part));
        Spend(
            ForFewestChanges,
            scale.OnlyCost is null
                ? part => solves.SolveForFewestChanges(scale.Lowest, part)
                : part => solves.SolveAt(scale.Lowest, part)
        );
        Spend(ForFilling, filler.Fill);
        while (budget.Exhausted is null && NextPrice() is { } price)
        {
            Spend(ForPriceBetween, part => solves.SolveAt(price, part));
            Spend(ForFillingBetween, filler.Fill);
        }

        return budget.Exhausted ?? StopReason.Finished;
    }

    /// <summary>Null when the best plan is known at every price from the lowest to the highest.</summary>
    private double? NextPrice()
    {
        List<Candidate> hull = candidates.Hull,
            front = candidates.Front;

        // An end is taken up again when the gaps have had their turns.
        const double WidthOfEnd = 0.05;
        return hull.Zip(hull.Skip(1), (one, next) =>
                (Price: one.TieWith(next), Width: Curve.Distance(front, one, next))
            )
            .Where(gap => gap.Price > scale.Lowest && gap.Price < scale.Highest)
            .Concat([(Price: scale.Lowest, Width: WidthOfEnd), (Price: scale.Highest, Width: WidthOfEnd)])
            .Where(gap => !solves.IsSettled(gap.Price))
            .OrderBy(gap => Math.Pow(1 + solves.TriesNear(gap.Price), 3) / gap.Width)
            .Select(gap => (double?)gap.Price)
            .FirstOrDefault();
    }

    private void Spend(double share, Action<Budget> work)
    {
        Budget part = budget.Share(share * budget.Span, budget.Cancellation);
        work(part);
        budget.Charge(part.TicksUsed);
        Report(candidates);
    }
}
