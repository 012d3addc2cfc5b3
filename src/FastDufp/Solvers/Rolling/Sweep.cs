using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers.Rolling;

/// <summary>One pass of the windows over the horizon. Each overwrites its steps of a whole plan, which is therefore valid at any moment.</summary>
/// <param name="run">The whole problem and its limits. Its prices, if it has any, are overwritten too.</param>
/// <param name="method">Plans all the steps of a window at once.</param>
/// <param name="plan">The plan to overwrite.</param>
/// <param name="plannedUntil">Before this step the plan heeds the capacities, and so is worth starting from.</param>
internal sealed class Sweep(SolveRun run, Func<SolveRun, WarmStart?, StopReason> method, Plan plan, int plannedUntil)
{
    // Offering the plan scores all of it, which must stay a small part of the work.
    private const int ScoringsBetweenOffers = 10;

    // With less than this a window achieves nothing, so it is better to leave the last ones out.
    private const double LeastTicksPerLegStep = 1500;

    // How much more time a window gets when the last sweep left it unsolved.
    private const double NeedOfUnsolved = 10;

    // The part of the sweep that is kept for best responses and for certificates.
    private const double ShareReserved = 0.15;

    private readonly Problem problem = run.Problem;
    private readonly Budget budget = run.Budget;
    private readonly List<Leg> active = [];
    private readonly Queue<Leg> waiting = new(run.Problem.Legs.OrderBy(leg => leg.First));
    private readonly StitchedPrices stitched = new(run);
    private int pricedUntil = run.Prices is null ? 0 : run.Problem.Steps;

    /// <summary>By step: whether its window was solved to the end.</summary>
    public bool[] IsSolved { get; } = new bool[run.Problem.Steps];

    /// <summary>By step, from the sweep before, which tells where the time is needed.</summary>
    public bool[]? WasSolved { get; init; }

    /// <summary>The limit that ended a window, if any did.</summary>
    public StopReason? CutShortBy { get; private set; }

    /// <summary>Solves the windows in turn, then mends and offers the plan, and the certificate.</summary>
    /// <param name="windows">Their length and overlap.</param>
    /// <param name="length">On the budget's clock; infinite lets each window run to its end.</param>
    /// <param name="options">For each window's solver.</param>
    /// <param name="deadline">Cancelled when the caller cancels, and at the time limit.</param>
    public void Run(Windows windows, double length, SolveOptions options, CancellationToken deadline)
    {
        (int First, int End)[] ranges = windows.Over(problem.Steps);
        (double Now, double Ticks) began = (budget.Now, budget.TicksUsed);
        double finish = began.Now + length, offeredAt = began.Ticks, needLeft = ranges.Sum(NeedOf);
        bool isOffered = true;
        for (int i = 0; i < ranges.Length && run.MustStop is null; i++)
        {
            double pace = Math.Clamp((budget.Now - began.Now) / Math.Max(1, budget.TicksUsed - began.Ticks), 1, i == 0 ? 1 : Budget.SlowestPace);
            double fair = (finish - budget.Now - (double.IsFinite(length) ? ShareReserved * length : 0)) * NeedOf(ranges[i]) / needLeft;
            double least = options.CanStartWarm ? pace * LeastTicksOf(ranges[i].End - ranges[i].First) : 1;
            needLeft -= NeedOf(ranges[i]);
            int keptUntil = i + 1 < ranges.Length ? ranges[i + 1].First : problem.Steps;
            if (!TrySolve(ranges[i], keptUntil, budget.Share(Math.Max(least, fair), deadline), options))
            {
                break;
            }

            isOffered = budget.TicksUsed - offeredAt >= ScoringsBetweenOffers * Scorer.TicksFor(problem);
            if (isOffered)
            {
                OfferPlan();
                offeredAt = budget.TicksUsed;
            }
        }

        // No window can see that a path which it leaves will be wanted again, or that the one which it takes would have done all along.
        bool isMended = options.CanStartWarm && run.MustStop is null;
        if (isMended)
        {
            run.Descender.Descend(plan, budget);
        }

        if (isMended || !isOffered)
        {
            OfferPlan();
        }

        stitched.Certify(finish);
    }

    private double LeastTicksOf(int steps) => 1 + (LeastTicksPerLegStep * problem.LegSteps * steps / problem.Steps);

    private double NeedOf((int First, int End) steps) =>
        (steps.End - steps.First) * (WasSolved?.AsSpan(steps.First..steps.End).Contains(false) == false ? 1 : NeedOfUnsolved);

    private bool TrySolve((int First, int End) steps, int keptUntil, Budget share, SolveOptions options)
    {
        active.RemoveAll(leg => leg.End <= steps.First);
        while (waiting.TryPeek(out Leg? leg) && leg.First < steps.End)
        {
            active.Add(waiting.Dequeue());
        }

        try
        {
            var window = new Window(run, steps, active, plan, share.Cancellation);
            share.Charge(window.Ticks);
            var own = new SolveRun(window.Problem, options, share, run.Team);
            bool isWarm = options.CanStartWarm && (plannedUntil > steps.First || pricedUntil > 0);
            StopReason reason = method(own, isWarm ? window.StartFrom(plan, plannedUntil, run.Prices ?? [], pricedUntil) : null);
            bool isSolved = reason is StopReason.Gap or StopReason.Finished;
            IsSolved.AsSpan(steps.First..steps.End).Fill(isSolved);
            CutShortBy = isSolved ? CutShortBy : budget.Exhausted ?? reason;
            Keep(window, own, steps.End, keptUntil);
            return true;
        }
        catch (OperationCanceledException) when (share.Cancellation.IsCancellationRequested)
        {
            CutShortBy = budget.Exhausted ?? StopReason.TimeLimit;
            return false;
        }
        finally
        {
            budget.Charge(share.TicksUsed);
        }
    }

    private void Keep(Window window, SolveRun own, int end, int keptUntil)
    {
        window.WritePaths(own.Incumbent.Plan!, plan);
        plannedUntil = Math.Max(plannedUntil, end);
        if (own.Prices is { } prices)
        {
            window.WritePrices(prices, run.Prices ??= new double[problem.Capacity.Length]);
            pricedUntil = Math.Max(pricedUntil, end);
        }

        if (own.Incumbent.Certificate is { } certificate)
        {
            stitched.Add(window.PricesBefore(keptUntil, certificate));
        }

        run.Warnings.AddRange([.. own.Warnings.Except(run.Warnings)]);
    }

    /// <summary>Where the windows have not yet been, each leg first holds its last path until its next scheduled change.</summary>
    private void OfferPlan()
    {
        active.ForEach(leg => problem.Schedule.HoldOn(plan, leg, plannedUntil));
        run.Incumbent.Offer(plan);
        budget.Charge(Scorer.TicksFor(problem));
        run.ReportProgress();
    }
}
