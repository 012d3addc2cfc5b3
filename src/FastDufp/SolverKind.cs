namespace FastDufp;

/// <summary>
/// The method that makes the plan. Those that begin with Srr (sequential randomized rounding) or Bb (branch and bound)
/// are from the paper by Lamothe, Rachelson, Haït, Baudoin and Dupé, and <see cref="PaperOptions"/> holds their
/// settings.
/// </summary>
public enum SolverKind
{
    /// <summary>
    /// Prices, a certificate, then search. The best choice unless another method is itself the subject of study.
    /// </summary>
    Auto,

    /// <summary>Rounds the aggregated arc-node LP, one step at a time. Quick where there are few origins.</summary>
    SrrArcNode,

    /// <summary>
    /// Rounds the arc-path LP over all paths, one step at a time. For many origins or a long horizon.
    /// </summary>
    SrrArcPath,

    /// <summary>
    /// Rounds the arc-path LP over a few short paths, one step at a time. Quick, but it makes the most changes.
    /// </summary>
    SrrRestricted,

    /// <summary>Rounds the arc-path LP of the whole horizon over a few short paths.</summary>
    SrrRestrictedMultiStep,

    /// <summary>
    /// Rounds the path-sequence LP of the whole horizon. The paper's best plans and its slowest solver; it also proves
    /// a strong bound.
    /// </summary>
    SrrPathSequence,

    /// <summary>Rounds the path-sequence LP over a few short paths. Quicker, with more changes.</summary>
    SrrPathSequenceRestricted,

    /// <summary>
    /// Branch and bound over a few short paths, one step at a time, for up to 1.7^sqrt(nodes) / 50 seconds a step.
    /// </summary>
    BbRestrictedShort,

    /// <summary>As <see cref="BbRestrictedShort"/>, for 5 times as long.</summary>
    BbRestrictedMedium,

    /// <summary>As <see cref="BbRestrictedShort"/>, for 25 times as long.</summary>
    BbRestrictedLong,

    /// <summary>
    /// Branch and bound on the compact arc-node model. It proves the optimum of tiny instances, and refuses large ones.
    /// </summary>
    ExactArcNode,

    /// <summary>
    /// As <see cref="Auto"/>, but most of the time goes into branch and price, which ends with a proof. For small
    /// instances.
    /// </summary>
    Exact,
}
