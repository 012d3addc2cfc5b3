namespace FastDufp.Linear.Simplex;

internal enum SimplexOutcome
{
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>The objective is proven to reach the cutoff.</summary>
    Cutoff,

    /// <summary>The limit, or the cap on iterations, was reached.</summary>
    Stopped,

    /// <summary>No pivot could be trusted.</summary>
    Trouble,
}
