using FastDufp.Solvers.Tradeoffs;

namespace FastDufp;

/// <summary>Shows what a path change buys in overflow, so that nobody has to guess an overflow price.</summary>
public static class TradeoffSolver
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Plans the instance at many overflow prices, with all its other costs and rules as stated. Blocks until a limit
    /// is reached or no price is left to try.
    /// </summary>
    /// <param name="instance">What to plan.</param>
    /// <param name="options">Null for the defaults: 30 s, all cores.</param>
    /// <param name="cancellationToken">Cancelling returns the plans so far.</param>
    /// <exception cref="InvalidInputException">A commodity has no route at some step.</exception>
    /// <exception cref="OperationCanceledException">Cancelled before there was any plan.</exception>
    public static Tradeoff Solve(
        Instance instance,
        TradeoffOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new TradeoffOptions();
        var each = new SolveOptions
        {
            TimeLimit = options.TimeLimit ?? (options.WorkLimit is null ? DefaultTimeLimit : null),
            WorkLimit = options.WorkLimit,
            Threads = options.Threads,
            Seed = options.Seed,
        };
        return Exploration.Run(instance, each, Solver.BudgetOf(each, cancellationToken), Solver.Run, options.Progress);
    }
}
