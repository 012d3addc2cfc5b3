namespace FastDufp.Cli.Batch;

/// <summary>What all jobs of a batch share.</summary>
/// <param name="Options">For every solve, but for the solver, the seed, the start and the profile.</param>
/// <param name="Text">The flags that bear on a result.</param>
internal sealed record BatchSettings(SolveOptions Options, string Text)
{
    public StartingPlans? Starts { get; init; }

    public bool SkipsUnroutable { get; init; }

    public bool WantsProfile { get; init; }

    public bool WantsReport { get; init; }
}
