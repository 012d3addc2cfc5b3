namespace FastDufp.Formulations;

/// <summary>The four models of the paper.</summary>
internal enum Formulation
{
    PathSequence,
    ArcPath,
    AggregatedArcNode,
    ArcNode,
}
