using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Auto.Search;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// Plans a long horizon in overlapping windows: a first plan for all of it, then a sweep of the windows. The default solver can use any
/// amount of time, so it sweeps again and again, each time for longer and, unless the caller fixed them, with longer windows.
/// </summary>
/// <param name="run">The whole problem and its limits.</param>
/// <param name="method">Plans all the steps of a window at once.</param>
internal sealed class RollingSolver(SolveRun run, Func<SolveRun, WarmStart?, StopReason> method)
{
    // Up to this many steps, the default solver plans them all at once.
    private const int ShortHorizon = 32;

    private const double Growth = 6;
    private const double RoundsOfFirstSweep = 30;
    private const double LeastTicksPerStep = 3e5;

    // After the time limit the last window is wound up, the plan scored and its routes named. That takes less than this share
    // of the time to the first plan, and less than this for each step of a leg, which matters where start-up took most of that time.
    private const double FinishOverFirstPlan = 0.6;
    private const double MostFinishSeconds = 1e-6;

    // Timers keep to the millisecond, and cannot wait for ever.
    private const double TimerSlack = 0.005;
    private const double LongestTimer = 1e6;

    private readonly Problem problem = run.Problem;
    private readonly SolveOptions options = run.Options;
    private readonly Budget budget = run.Budget;
    private readonly ChangeSchedule schedule = new(run.Problem);

    public static bool IsWanted(SolveRun run) =>
        run.Options.Window is { } window ? window < run.Problem.Steps : run.Options.Solver == SolverKind.Auto && run.Problem.Steps > ShortHorizon;

    /// <exception cref="OperationCanceledException">The caller cancelled before the first plan was made.</exception>
    public StopReason Solve(WarmStart? warm)
    {
        int plannedUntil = options.Start is null ? 0 : problem.Steps;
        Plan plan = FirstPlan();
        if (warm is not null && options.Start is null)
        {
            plannedUntil = Overlay(warm, plan);
        }

        return run.MustStop ?? SweepOn(options.Start is null ? plan : CopyOfBest(), plannedUntil);
    }

    private Plan FirstPlan()
    {
        Plan plan = ScheduleRouter.Route(run, schedule);
        run.Incumbent.Offer(plan);
        budget.HoldBack(Math.Min(FinishOverFirstPlan * budget.Elapsed.TotalSeconds, MostFinishSeconds * problem.LegSteps));
        run.Incumbent.Offer([], PriceBound.Of(problem, [], schedule.Costs));
        run.ReportProgress();
        return plan;
    }

    /// <summary>Returns the step before which the warm start has paths.</summary>
    private int Overlay(WarmStart warm, Plan plan)
    {
        int until = 0;
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> known = warm.PathsOf(leg);
            until = Math.Max(until, known.IsEmpty ? 0 : leg.First + known.Length);
            for (int i = 0; i < known.Length; i++)
            {
                plan[leg][i] = i > 0 && known[i] == known[i - 1] ? plan[leg][i - 1] : plan.Paths.Intern(warm.Plan.Paths[known[i]]);
            }
        }

        run.Prices = warm.Prices;
        run.Incumbent.Offer(plan);
        return until;
    }

    private StopReason SweepOn(Plan plan, int plannedUntil)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        if (budget.SecondsLeft < LongestTimer)
        {
            // A window's first plan heeds no limit, but here there is a plan without it.
            deadline.CancelAfter(TimeSpan.FromSeconds(budget.SecondsLeft + TimerSlack));
        }

        var effort = new PricingEffort(problem, run.Team.Threads);
        bool isAuto = options.Solver == SolverKind.Auto;
        if (isAuto && options.Window is null && Relief.Offer(run, effort.OfWindows(PricingEffort.ShortestWindow)))
        {
            (plan, plannedUntil) = (CopyOfBest(), problem.Steps);
        }

        double wanted = (RoundsOfFirstSweep * effort.OfWindows(options.Window ?? PricingEffort.ShortestWindow)) + (LeastTicksPerStep * problem.Steps);
        SolveOptions own = options with { Start = null, Progress = null, Checkpoint = null, KnownPlan = null };
        (bool[], double?)? last = null;
        for (int leastWindow = 0; run.MustStop is null; wanted *= Growth)
        {
            double length = isAuto && Growth * wanted < budget.Left ? wanted : budget.Left;
            int window = options.Window ?? Math.Max(leastWindow, effort.WindowFor(length));
            if (options.Window is null && Math.Max(window, double.IsFinite(budget.Left) ? effort.WindowFor(budget.Left) : 0) >= problem.Steps)
            {
                run.Windows = null;
                return method(run, null);
            }

            var sweep = new Sweep(run, method, schedule, effort, plan, plannedUntil) { Last = last };
            run.Windows = Windows.Of(window, options.Overlap);
            sweep.Run(run.Windows.Value, length, own, deadline.Token);

            // Windows that were all solved to the end would only give the same plan again.
            bool isSettled = sweep.CutShortBy is null && own.Gap == 0;
            if (run.MustStop is not null || !isAuto || (isSettled && (options.Window is not null || effort.Longer(window) == window)))
            {
                return run.MustStop ?? sweep.CutShortBy ?? StopReason.Finished;
            }

            last = (sweep.IsSolved, sweep.CertificateTicks);
            leastWindow = isSettled ? effort.Longer(window) : leastWindow;
            (plan, plannedUntil, own) = (CopyOfBest(), problem.Steps, own with { Gap = 0, Seed = unchecked(own.Seed + 1) });
        }

        return run.MustStop!.Value;
    }

    private Plan CopyOfBest() => run.Incumbent.Plan!.Copy();
}
