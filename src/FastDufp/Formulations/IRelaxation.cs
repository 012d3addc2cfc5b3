using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// A formulation's linear relaxation, as rounding sees it. Paths are named by the store that it was made with.
/// </summary>
internal interface IRelaxation
{
    /// <summary>
    /// Solves it as it is now. False when the budget or rounding errors stop that, and an older solution stays.
    /// </summary>
    bool Solve(Budget budget);

    /// <summary>
    /// How the last solution spreads the leg, as far as that agrees with what is fixed. Empty before there is any
    /// solution.
    /// </summary>
    List<Share> SharesOf(int leg);

    /// <summary>
    /// Holds the leg to <paramref name="paths"/> over its first steps. They come from one of its shares.
    /// </summary>
    void Fix(int leg, ReadOnlySpan<int> paths);
}
