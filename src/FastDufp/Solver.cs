using System.Diagnostics;
using FastDufp.Formats;
using FastDufp.Formulations;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Auto;
using FastDufp.Solvers.Paper;
using FastDufp.Solvers.Rolling;
using FastDufp.Solvers.Runs;

namespace FastDufp;

/// <summary>Makes plans. Any number of solves may run at once.</summary>
public static class Solver
{
    private const double DefaultSeconds = 10;

    /// <summary>
    /// Plans the routes of every commodity at every step. Blocks until the gap closes or a limit is reached.
    /// </summary>
    /// <param name="instance">What to plan.</param>
    /// <param name="options">Null for the defaults: <see cref="SolverKind.Auto"/>, 10 s, all cores.</param>
    /// <param name="cancellationToken">Cancelling returns the best plan so far.</param>
    /// <exception cref="InvalidInputException">
    /// A commodity has no route at some step, the starting solution does not fit the instance, or the solver's model
    /// would be too large.
    /// </exception>
    /// <exception cref="ArgumentException">The overlap is not below the window.</exception>
    /// <exception cref="OperationCanceledException">Cancelled before there was any plan.</exception>
    public static Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        return Run(instance, options, BudgetOf(options, cancellationToken), warmStart: null).Solution;
    }

    /// <summary>
    /// As <see cref="Solve"/>, on a thread of its own, so that no thread of the pool waits for it. The callbacks of the
    /// options run on that thread. Cancelling completes the task with the best plan so far; only before there is any
    /// does it cancel the task.
    /// </summary>
    /// <inheritdoc cref="Solve"/>
    public static Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach;
        return Task.Factory.StartNew(
            () => Solve(instance, options, cancellationToken),
            cancellationToken,
            OwnThread,
            TaskScheduler.Default
        );
    }

    /// <summary>Starts the clock.</summary>
    internal static Budget BudgetOf(SolveOptions options, CancellationToken cancellation) =>
        new(SecondsOf(options), options.WorkLimit * Budget.TicksPerWorkUnit ?? double.PositiveInfinity, cancellation);

    /// <summary>A whole solve; with a warm start, if its solver takes one.</summary>
    internal static (Solution Solution, SolvedForecast Forecast) Run(
        Instance instance,
        SolveOptions options,
        Budget budget,
        Func<Problem, WarmStart>? warmStart
    )
    {
        // The profile is whole only once every thread's clock has stopped.
        Profile? profile = options.CollectProfile || Telemetry.WantsPhases ? new Profile() : null;
        (Solution solution, SolvedForecast forecast) = Run(instance, options, budget, warmStart, profile);
        return (
            options.CollectProfile
                ? new Solution(solution) { Profile = profile!.Summary((int)options.Width) }
                : solution,
            forecast
        );
    }

    private static (Solution Solution, SolvedForecast Forecast) Run(
        Instance instance,
        SolveOptions options,
        Budget budget,
        Func<Problem, WarmStart>? warmStart,
        Profile? profile
    )
    {
        if (options.Overlap is { } overlap && !(overlap < options.Window))
        {
            throw new ArgumentException(
                $"{nameof(options.Overlap)} needs a {nameof(options.Window)} that is longer.",
                nameof(options)
            );
        }

        if (!options.CanStartWarm)
        {
            UnmodelledRules.Refuse(instance, $"the solver {EnumNames.Of(options.Solver)}");
        }

        using Activity? activity = Telemetry
            .Start("solve")
            ?.SetTag("solver", EnumNames.Of(options.Solver))
            .SetTag("vector_width", (int)options.Width);
        using PhaseClock? clock = profile?.StartClock();
        using var workspace = Workspace.For((long)instance.Steps * (instance.ArcCount + instance.CommodityCount));
        using var team = new WorkerTeam(options.Threads, profile, mustRepeat: options.WorkLimit is not null);
        var problem = new Problem(instance, team, options.Width, workspace, budget.Cancellation)
        {
            ChecksMoves = options.ChecksMoves,
        };
        problem.HoldingTimes.RequireRoutes();
        var run = new SolveRun(problem, options, budget, team)
        {
            IsPolished = options.CanStartWarm,
            Publish = progress => Telemetry.Publish(progress, (int)options.Width, activity),
        };
        if (options.Start is { } start)
        {
            run.Incumbent.Offer(
                InvalidInputException.Blaming(start.File ?? "the starting solution", () =>
                    PlanRoutes.ToPlan(problem, start.Routes)
                )
            );
        }

        WarmStart? warm = options.CanStartWarm ? warmStart?.Invoke(problem) : null;
        Ending ending = RunKeepingPlan(run, warm);
        run.ReportResult();
        (Solution solution, FinalPlan plan) = run.ToSolution(ending.Reason);
        return (solution, new SolvedForecast(plan, workspace.Keep(ending.Prices)));
    }

    /// <summary>Once there is a plan, neither cancellation nor a lack of memory loses it.</summary>
    private static Ending RunKeepingPlan(SolveRun run, WarmStart? warm)
    {
        try
        {
            Ending ending =
                run.Options.Window is { } window && window < run.Problem.Steps
                    ? new RollingSolver(run, Windows.Of(window, run.Options.Overlap), RunMethod).Solve(warm)
                    : RunMethod(run, warm);
            if (run.IsPolished)
            {
                Finish.Polish(run);
            }

            bool isCancelled = run.Budget.Cancellation.IsCancellationRequested && ending.Reason != StopReason.Gap;
            return isCancelled ? ending with { Reason = StopReason.Cancelled } : ending;
        }
        catch (OperationCanceledException)
            when (run.Incumbent.Plan is not null && run.Budget.Cancellation.IsCancellationRequested)
        {
            return new Ending(StopReason.Cancelled);
        }
        catch (OutOfMemoryException) when (run.Incumbent.Plan is not null)
        {
            run.Warnings.Add(
                "the solve ran out of memory, so this is the best plan until then; fewer threads or shorter windows need less"
            );
            return new Ending(StopReason.Finished);
        }
    }

    /// <summary>Runs the chosen method on all steps of the run's problem at once.</summary>
    private static Ending RunMethod(SolveRun run, WarmStart? warm) =>
        run.Options.Solver is SolverKind.Auto or SolverKind.Exact
            ? AutoSolver.Solve(run, warm)
            : new Ending(PaperSolver.Solve(run));

    private static double SecondsOf(SolveOptions options) =>
        options.TimeLimit switch
        {
            null when options is { Solver: SolverKind.Auto, WorkLimit: null } => DefaultSeconds,
            { } limit when limit != Timeout.InfiniteTimeSpan => limit.TotalSeconds,
            _ => double.PositiveInfinity,
        };
}
