namespace FastDufp;

/// <summary>
/// How to explore a trade-off. Immutable, and safe to share between threads. A value out of range is refused when it is
/// set.
/// </summary>
public sealed record TradeoffOptions
{
    /// <summary>
    /// The most wall-clock time for all plans together, though a first plan is always completed. Default: 30 s without
    /// a <see cref="WorkLimit"/>, and otherwise none.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = SolveOptions.Checked(value, !(value < TimeSpan.Zero), "must not be negative");
    }

    /// <summary>The most work for all plans together, as <see cref="SolveOptions.WorkLimit"/>. Default: none.</summary>
    public long? WorkLimit
    {
        get;
        init => field = SolveOptions.Checked(value, !(value < 0), "must not be negative");
    }

    /// <inheritdoc cref="SolveOptions.Threads"/>
    public int? Threads
    {
        get;
        init => field = new SolveOptions { Threads = value }.Threads;
    }

    /// <inheritdoc cref="SolveOptions.Seed"/>
    public int Seed { get; init; }

    /// <summary>
    /// Told of the first plan, of each better one, and of the end of each solve. It is called on the thread that called
    /// <see cref="TradeoffSolver.Solve"/>, which waits for it; an exception ends the search. Default: none.
    /// </summary>
    public IProgress<TradeoffProgress>? Progress { get; init; }
}
