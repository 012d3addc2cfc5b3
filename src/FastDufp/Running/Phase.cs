namespace FastDufp.Running;

/// <summary>The kinds of work that a profile tells apart. The engine's phases nest within the solvers'.</summary>
internal enum Phase
{
    ShortestPaths,
    DynamicProgram,
    Balancing,
    Search,
    Rounding,
    Formulating,
    Factorization,
    SimplexPricing,
    RatioTest,

    /// <summary>
    /// The rest of the LP and MIP engine: solves with the factors, updates, presolve, cuts and branching.
    /// </summary>
    EngineOther,

    /// <summary>A thread has nothing to do, or waits for the others.</summary>
    Waiting,
    Other,
}
