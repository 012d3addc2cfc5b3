using FastDufp.Paths;

namespace FastDufp.Solvers.Runs;

/// <summary>
/// A solution of the path-sequence LP, or one on its way there: each leg's shares of a few sequences, and the prices.
/// </summary>
internal interface IRelaxedPlan
{
    /// <summary>The run's problem, or one that gives every plan the same objective.</summary>
    Problem Problem { get; }

    /// <summary>By cell.</summary>
    double[] Prices { get; }

    /// <summary>By step: what a unit of overflow is worth.</summary>
    double[] Levels { get; }

    /// <summary>Whether the legs have had the time to collect the paths that are worth having.</summary>
    bool IsMature { get; }

    PathStore Paths { get; }

    int CountOf(int leg);

    double ShareOf(int leg, int sequence);

    ReadOnlySpan<int> Sequence(int leg, int sequence);
}
