namespace FastDufp;

/// <summary>How much the path-sequence solvers fix at once, and in which order.</summary>
public enum RoundingOrder
{
    /// <summary>A commodity's whole sequence of paths at once.</summary>
    Sequence,

    /// <summary>One path at a time: all the steps of one commodity, then the next commodity.</summary>
    Commodity,

    /// <summary>One path at a time: all the commodities at one step, then the next step.</summary>
    Step,
}
