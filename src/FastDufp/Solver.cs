using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers;
using FastDufp.Solvers.Auto;
using FastDufp.Solvers.Paper;

namespace FastDufp;

/// <summary>Makes plans. Any number of solves may run at once.</summary>
public static class Solver
{
    private const double DefaultSeconds = 10;

    /// <summary>Plans the routes of every commodity at every step. Blocks until the gap closes or a limit is reached.</summary>
    /// <param name="instance">What to plan.</param>
    /// <param name="options">Null for the defaults: <see cref="SolverKind.Auto"/>, 10 s, all cores.</param>
    /// <param name="cancellationToken">Cancelling returns the best plan so far.</param>
    /// <exception cref="InvalidInputException">A commodity has no route at some step, the starting solution does not fit the instance, or the solver's model would be too large.</exception>
    /// <exception cref="OperationCanceledException">Cancelled before there was any plan.</exception>
    public static Solution Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        var budget = new Budget(SecondsOf(options), options.WorkLimit * Budget.TicksPerWorkUnit ?? double.PositiveInfinity, cancellationToken);
        using var team = new WorkerTeam(options.Threads ?? Environment.ProcessorCount);
        var problem = new Problem(instance, team, options.Width, cancellationToken);
        problem.HoldingTimes.RequireRoutes();
        var run = new SolveRun(problem, options, budget, team);
        if (options.Start is { } start)
        {
            run.Incumbent.Offer(InvalidInputException.Blaming(start.File ?? "the starting solution", () => PlanRoutes.ToPlan(problem, start.Routes)));
        }

        StopReason stopReason = options.Solver is SolverKind.Auto or SolverKind.Exact ? AutoSolver.Solve(run) : PaperSolver.Solve(run);
        run.ReportProgress(evenIfRecent: true);
        return run.ToSolution(stopReason);
    }

    private static double SecondsOf(SolveOptions options) => options.TimeLimit switch
    {
        null when options is { Solver: SolverKind.Auto, WorkLimit: null } => DefaultSeconds,
        { } limit when limit != Timeout.InfiniteTimeSpan => limit.TotalSeconds,
        _ => double.PositiveInfinity,
    };
}
