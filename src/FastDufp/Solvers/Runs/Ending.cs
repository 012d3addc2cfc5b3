namespace FastDufp.Solvers.Runs;

/// <summary>How a method ended. Its plan and its bound are with the run's incumbent.</summary>
/// <param name="Reason">Why it stopped.</param>
/// <param name="Prices">
/// By cell: those that a later window or forecast should start from; null when it has none.
/// </param>
internal readonly record struct Ending(StopReason Reason, double[]? Prices = null);

/// <summary>Plans all the steps of a run's problem at once.</summary>
internal delegate Ending Method(SolveRun run, WarmStart? warm);
