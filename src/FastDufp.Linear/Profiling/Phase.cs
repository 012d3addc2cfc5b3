namespace FastDufp.Linear.Profiling;

/// <summary>The kinds of work that a profile tells apart. The engine's callers have theirs here too, since phases nest across the two.</summary>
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

    /// <summary>The rest of the LP and MIP engine: solves with the factors, updates, presolve, cuts and branching.</summary>
    EngineOther,

    /// <summary>A thread has nothing to do, or waits for the others.</summary>
    Waiting,
    Other,
}
