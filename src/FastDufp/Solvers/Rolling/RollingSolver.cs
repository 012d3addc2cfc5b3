using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Timing;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// Plans a horizon in overlapping windows: a first plan for all of it, then a sweep of the windows.
/// The default solver can use any amount of time, so it sweeps again and again, each time for longer.
/// </summary>
/// <param name="run">The whole problem and its limits.</param>
/// <param name="windows">Their length and overlap.</param>
/// <param name="method">Plans all the steps of a window at once.</param>
internal sealed class RollingSolver(SolveRun run, Windows windows, Method method)
{
    // Timers keep to the millisecond, and cannot wait for ever.
    private const double TimerSlack = 0.005;
    private const double LongestTimer = 1e6;

    private readonly Problem problem = run.Problem;
    private readonly SolveOptions options = run.Options;
    private readonly Budget budget = run.Budget;

    /// <exception cref="OperationCanceledException">The caller cancelled before the first plan was made.</exception>
    public Ending Solve(WarmStart? warm)
    {
        Plan plan = FirstPlan.Of(run);
        run.Incumbent.Offer(plan);
        Reserve.HoldBack(run);
        run.ReportProgress();
        if (options.Start is not null)
        {
            return SweepOn(DraftOfBest(prices: null));
        }

        if (warm is not null)
        {
            warm.Overlay(plan);
            run.Incumbent.Offer(plan);
        }

        return SweepOn(new Draft(plan, warm?.Prices) { PlannedUntil = warm?.PlannedUntil ?? 0 });
    }

    /// <param name="draft">The windows overwrite it.</param>
    /// <param name="untilStopped">Goes on even when every window is solved, with longer ones.</param>
    public Ending SweepOn(Draft draft, bool untilStopped = false)
    {
        if (run.MustStop is { } reason)
        {
            return new Ending(reason, draft.Prices);
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        if (budget.SecondsLeft < LongestTimer)
        {
            // A window's first plan heeds no limit, but here there is a plan without it.
            deadline.CancelAfter(TimeSpan.FromSeconds(budget.SecondsLeft + TimerSlack));
        }

        bool isAuto = options.Solver == SolverKind.Auto;
        SolveOptions own = options with
        {
            Start = null,
            Progress = null,
            Checkpoint = null,
            KnownPlan = null,
            Window = problem.Steps,
        };
        var timing = new Sweeps(run);
        while (true)
        {
            var sweep = new Sweep(run, method, draft, timing);
            run.Windows = windows;
            sweep.Run(windows, own, deadline.Token);

            // Windows that were all solved to the end would only give the same plan again.
            bool isSettled = sweep.CutShortBy is null && own.Gap == 0;
            if (
                run.MustStop is not null
                || !isAuto
                || (isSettled && (!untilStopped || windows.Length >= problem.Steps))
            )
            {
                return new Ending(run.MustStop ?? sweep.CutShortBy ?? StopReason.Finished, draft.Prices);
            }

            draft = DraftOfBest(draft.Prices);
            windows = isSettled ? Windows.Of(Math.Min(2 * windows.Length, problem.Steps), null) : windows;
            own = own with { Gap = 0, Seed = unchecked(own.Seed + 1) };
        }
    }

    private Draft DraftOfBest(double[]? prices) =>
        new(run.Incumbent.Plan!.Copy(), prices) { PlannedUntil = problem.Steps };
}
