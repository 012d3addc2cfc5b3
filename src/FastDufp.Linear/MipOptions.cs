namespace FastDufp.Linear;

/// <summary>Settings of a MIP solve. Immutable.</summary>
public sealed record MipOptions
{
    /// <summary>
    /// The solve ends as optimal once the bound is within this share of the objective. 1e-4 by default.
    /// </summary>
    public double RelativeGap
    {
        get;
        init =>
            field =
                value >= 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), value, "The gap must be zero or more.");
    } = 1e-4;

    /// <summary>
    /// The threads that search, the calling one among them. 1 by default, and at most 64 are used. A work limit counts
    /// the calling thread's work, and with the same number of threads the result repeats.
    /// </summary>
    public int Threads
    {
        get;
        init =>
            field =
                value >= 1
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), value, "There must be a thread or more.");
    } = 1;

    /// <summary>
    /// Spends more of the effort on finding good solutions, and less on the bound. It suits solves that a limit will
    /// cut short. False by default.
    /// </summary>
    public bool FavorSolutions { get; init; }

    /// <summary>
    /// A solution to start from, with a value for each column, or null (the default). If only its integer columns are
    /// right, the others are worked out. <see cref="MipResult.Start"/> tells what became of it.
    /// </summary>
    public IReadOnlyList<double>? Start { get; init; }

    /// <summary>
    /// Called on the calling thread with each solution that is better than all before it. Null by default.
    /// </summary>
    public Action<MipResult>? OnIncumbent { get; init; }
}
