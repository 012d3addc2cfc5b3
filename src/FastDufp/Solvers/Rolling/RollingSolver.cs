using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// Plans a horizon in overlapping windows: a first plan for all of it, then a sweep of the windows.
/// The default solver can use any amount of time, so it sweeps again and again, each time for longer.
/// </summary>
/// <param name="run">The whole problem and its limits.</param>
/// <param name="windows">Their length and overlap.</param>
/// <param name="method">Plans all the steps of a window at once.</param>
internal sealed class RollingSolver(SolveRun run, Windows windows, Func<SolveRun, WarmStart?, StopReason> method)
{
    private const double Growth = 6;

    // The length of the first sweep.
    private const double TicksPerLegStep = 3000;
    private const double TicksPerStep = 3e5;

    // Timers keep to the millisecond, and cannot wait for ever.
    private const double TimerSlack = 0.005;
    private const double LongestTimer = 1e6;

    private readonly Problem problem = run.Problem;
    private readonly SolveOptions options = run.Options;
    private readonly Budget budget = run.Budget;

    /// <exception cref="OperationCanceledException">The caller cancelled before the first plan was made.</exception>
    public StopReason Solve(WarmStart? warm)
    {
        Plan plan = FirstPlan.Of(run);
        run.Incumbent.Offer(plan);
        Finish.HoldBack(run);
        run.ReportProgress();
        if (options.Start is not null)
        {
            return run.MustStop ?? SweepOn(CopyOfBest(), problem.Steps);
        }

        if (warm is not null)
        {
            warm.Overlay(plan);
            run.Prices = warm.Prices;
            run.Incumbent.Offer(plan);
        }

        return run.MustStop ?? SweepOn(plan, warm?.PlannedUntil ?? 0);
    }

    /// <param name="plan">A whole plan, which the windows overwrite.</param>
    /// <param name="plannedUntil">Before this step it heeds the capacities, and so is worth starting from.</param>
    /// <param name="untilStopped">Goes on even when every window is solved, with longer ones.</param>
    public StopReason SweepOn(Plan plan, int plannedUntil, bool untilStopped = false)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        if (budget.SecondsLeft < LongestTimer)
        {
            // A window's first plan heeds no limit, but here there is a plan without it.
            deadline.CancelAfter(TimeSpan.FromSeconds(budget.SecondsLeft + TimerSlack));
        }

        bool isAuto = options.Solver == SolverKind.Auto;
        SolveOptions own = options with { Start = null, Progress = null, Checkpoint = null, KnownPlan = null, Window = problem.Steps };
        bool[]? wasSolved = null;
        for (double wanted = (TicksPerLegStep * problem.LegSteps) + (TicksPerStep * problem.Steps); ; wanted *= Growth)
        {
            var sweep = new Sweep(run, method, plan, plannedUntil) { WasSolved = wasSolved };
            run.Windows = windows;
            sweep.Run(windows, isAuto && Growth * wanted < budget.Left ? wanted : budget.Left, own, deadline.Token);

            // Windows that were all solved to the end would only give the same plan again.
            bool isSettled = sweep.CutShortBy is null && own.Gap == 0;
            if (run.MustStop is not null || !isAuto || (isSettled && (!untilStopped || windows.Length >= problem.Steps)))
            {
                return run.MustStop ?? sweep.CutShortBy ?? StopReason.Finished;
            }

            (plan, plannedUntil, wasSolved) = (CopyOfBest(), problem.Steps, sweep.IsSolved);
            windows = isSettled ? Windows.Of(Math.Min(2 * windows.Length, problem.Steps), null) : windows;
            own = own with { Gap = 0, Seed = unchecked(own.Seed + 1) };
        }
    }

    private Plan CopyOfBest() => run.Incumbent.Plan!.Copy();
}
