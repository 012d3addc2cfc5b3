namespace FastDufp;

/// <summary>The four linear models of the paper, for <see cref="Formulator"/>.</summary>
public enum Formulation
{
    /// <summary>A column for each sequence of paths. Its bound is strong, and the quickest to compute.</summary>
    PathSequence,

    /// <summary>A column for each path at each step. Its bound is that of <see cref="PathSequence"/>.</summary>
    ArcPath,

    /// <summary>A flow for each origin. It models one step only.</summary>
    AggregatedArcNode,

    /// <summary>
    /// A flow for each commodity at each step. Its integer model is exact but large, and its bound weak.
    /// </summary>
    ArcNode,
}
