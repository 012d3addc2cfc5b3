using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Timing;

namespace FastDufp.Solvers.Rolling;

/// <summary>One pass of the windows over the horizon.</summary>
/// <param name="run">The whole problem and its limits.</param>
/// <param name="method">Plans all the steps of a window at once.</param>
/// <param name="draft">Each window overwrites its steps of this.</param>
/// <param name="timing">Gives each window its time.</param>
internal sealed class Sweep(SolveRun run, Method method, Draft draft, Sweeps timing)
{
    private readonly Plan plan = draft.Plan;
    private readonly Problem problem = run.Problem;
    private readonly Budget budget = run.Budget;
    private readonly List<Leg> active = [];
    private readonly Queue<Leg> waiting = new(run.Problem.Legs.OrderBy(leg => leg.First));
    private readonly StitchedPrices stitched = new(run);

    /// <summary>The limit that ended a window, if any did.</summary>
    public StopReason? CutShortBy { get; private set; }

    /// <summary>Solves the windows in turn, then mends and offers the plan, and the certificate.</summary>
    /// <param name="windows">Their length and overlap.</param>
    /// <param name="options">For each window's solver.</param>
    /// <param name="deadline">Cancelled when the caller cancels, and at the time limit.</param>
    public void Run(Windows windows, SolveOptions options, CancellationToken deadline)
    {
        (int First, int End)[] ranges = windows.Over(problem.Steps);
        timing.BeginNext(ranges);
        bool isOffered = true;
        for (int i = 0; i < ranges.Length && run.MustStop is null; i++)
        {
            int keptUntil = i + 1 < ranges.Length ? ranges[i + 1].First : problem.Steps;
            if (!TrySolve(ranges[i], keptUntil, timing.ForWindow(ranges[i], deadline), options))
            {
                break;
            }

            isOffered = timing.TakeOffer();
            if (isOffered)
            {
                OfferPlan();
            }
        }

        // No window can see that a path which it leaves will be wanted again, or that the one which it takes would have
        // done all along.
        bool isMended = options.CanStartWarm && run.MustStop is null;
        if (isMended)
        {
            Budget own = timing.ForMending;
            run.Descender.Descend(plan, own);
            budget.Charge(own.TicksUsed);
        }

        if (isMended || !isOffered)
        {
            OfferPlan();
        }

        stitched.Certify(timing.Sweep);
    }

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
            bool isWarm = options.CanStartWarm && (draft.PlannedUntil > steps.First || draft.PricedUntil > 0);
            int pricedUntil = Math.Min(draft.PricedUntil, problem.Steps);
            Ending ending = method(
                own,
                isWarm ? window.StartFrom(plan, draft.PlannedUntil, draft.Prices ?? [], pricedUntil) : null
            );
            bool isSolved = ending.Reason is StopReason.Gap or StopReason.Finished;
            timing.Note(steps, isSolved);
            CutShortBy = isSolved ? CutShortBy : budget.Exhausted ?? ending.Reason;
            Keep(window, own, ending.Prices, steps.End, keptUntil);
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

    private void Keep(Window window, SolveRun own, double[]? prices, int end, int keptUntil)
    {
        window.WritePaths(own.Incumbent.Plan!, plan);
        draft.PlannedUntil = Math.Max(draft.PlannedUntil, end);
        if (prices is not null)
        {
            window.WritePrices(prices, draft.Prices ??= new double[problem.Capacity.Length]);
            draft.PricedUntil = Math.Max(draft.PricedUntil, end);
        }

        if (own.Incumbent.Certificate is { } certificate)
        {
            stitched.Add(window.PricesBefore(keptUntil, certificate));
        }

        run.Warnings.AddRange([.. own.Warnings.Except(run.Warnings)]);
    }

    /// <summary>
    /// Where the windows have not yet been, each leg first holds its last path until its next scheduled change.
    /// </summary>
    private void OfferPlan()
    {
        problem.CancellationIfLarge.ThrowIfCancellationRequested();
        active.ForEach(leg => problem.Schedule.HoldOn(plan, leg, draft.PlannedUntil));
        run.Incumbent.Offer(plan);
        budget.Charge(Scorer.TicksFor(problem));
        run.ReportProgress();
    }
}
