namespace FastDufp.Linear.Profiling;

/// <summary>The kinds of work that a profile of the engine tells apart.</summary>
internal enum EnginePhase
{
    Factorization,
    Pricing,
    RatioTest,

    /// <summary>Solves with the factors, updates, presolve, cuts and branching.</summary>
    Other,
}
