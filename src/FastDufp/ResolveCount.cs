namespace FastDufp;

/// <summary>Which rounding decisions bring the next solve of the LP nearer.</summary>
public enum ResolveCount
{
    /// <summary>Those that fix a commodity which the LP splits over several paths.</summary>
    Split,

    /// <summary>Every one, though the LP is not solved again while none has changed its solution.</summary>
    All,
}
