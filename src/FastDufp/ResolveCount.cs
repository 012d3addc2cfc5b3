namespace FastDufp;

/// <summary>
/// Which rounding decisions bring the next solve of the LP nearer. It is never solved again while none has changed its
/// solution.
/// </summary>
public enum ResolveCount
{
    /// <summary>Those that fix a commodity which the LP splits over several paths.</summary>
    Split,

    /// <summary>Those too that take a commodity off its initial path.</summary>
    Moved,

    /// <summary>Every one.</summary>
    All,
}
