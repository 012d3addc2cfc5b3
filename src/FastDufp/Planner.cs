using FastDufp.Running;
using FastDufp.Solvers.Rolling;

namespace FastDufp;

/// <summary>
/// Plans forecast after forecast for an application that keeps it alive, each from the paths and prices of the one
/// before. Commodities are matched by id and arcs by the names of their ends, parallel arcs in their order; either may
/// come and go. One call at a time.
/// </summary>
public sealed class Planner
{
    private readonly SolveOptions options;
    private SolvedForecast? last;

    /// <summary>Makes a planner that has no paths or prices yet.</summary>
    /// <param name="options">
    /// For each forecast, limits included; null for the defaults. <see cref="SolveOptions.Start"/> holds for the first
    /// alone.
    /// </param>
    public Planner(SolveOptions? options = null) => this.options = options ?? new SolveOptions();

    /// <summary>
    /// The last forecast as it was planned, with the paths that were carried over as its initial paths: what its
    /// solution is checked against. Null until a forecast is planned.
    /// </summary>
    public Instance? Instance => last?.Plan.Instance;

    /// <summary>Plans the next forecast. When it throws, the planner stays as it was.</summary>
    /// <param name="forecast">
    /// The steps from now on. A commodity of the last forecast starts on the path that the last plan gave it for the
    /// step before, whatever initial path it states here.
    /// </param>
    /// <param name="stepsElapsed">
    /// How many steps of the last plan have been carried out. With 0 the same steps are planned again; past its end,
    /// its last paths are in use.
    /// </param>
    /// <param name="cancellationToken">Cancelling returns the best plan so far.</param>
    /// <exception cref="InvalidInputException">
    /// As for <see cref="Solver.Solve(FastDufp.Instance, SolveOptions?, CancellationToken)"/>.
    /// </exception>
    /// <exception cref="OperationCanceledException">Cancelled before there was any plan.</exception>
    public Solution Plan(Instance forecast, int stepsElapsed = 1, CancellationToken cancellationToken = default) =>
        Plan(forecast, stepsElapsed, isOnPlannedPaths: true, cancellationToken);

    /// <summary>
    /// As <see cref="Plan(FastDufp.Instance, int, CancellationToken)"/>, when the network is not on the paths that were
    /// planned: after a failure, or when a change was not carried out. The last plan and its prices still give the
    /// search its start.
    /// </summary>
    /// <param name="forecast">
    /// The steps from now on, with the paths that are really in use as its initial paths.
    /// </param>
    /// <param name="stepsElapsed">How many steps have passed since the last forecast began.</param>
    /// <param name="cancellationToken">Cancelling returns the best plan so far.</param>
    /// <inheritdoc cref="Plan(FastDufp.Instance, int, CancellationToken)"/>
    public Solution PlanFromStatedPaths(
        Instance forecast,
        int stepsElapsed = 1,
        CancellationToken cancellationToken = default
    ) => Plan(forecast, stepsElapsed, isOnPlannedPaths: false, cancellationToken);

    private Solution Plan(Instance forecast, int stepsElapsed, bool isOnPlannedPaths, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        ArgumentOutOfRangeException.ThrowIfNegative(stepsElapsed);
        Budget budget = Solver.BudgetOf(options, cancellation);
        Solution solution;
        if (last is null)
        {
            (solution, last) = Solver.Run(forecast, options, budget, warmStart: null);
            return solution;
        }

        var carried = new CarryOver(last, forecast, stepsElapsed, cancellation);
        Instance instance = isOnPlannedPaths ? carried.OnPlannedPaths() : forecast;
        (solution, last) = Solver.Run(instance, options with { Start = null }, budget, carried.StartOf);
        return solution;
    }
}
