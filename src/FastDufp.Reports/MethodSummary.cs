namespace FastDufp.Reports;

/// <summary>One method's line in a <see cref="Comparison"/>. Immutable.</summary>
public sealed class MethodSummary
{
    internal MethodSummary() { }

    /// <summary>The label of its runs.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>Its runs that came to their own end.</summary>
    public int Finished { get; internal init; }

    /// <summary>Its runs that a limit ended.</summary>
    public int TimedOut { get; internal init; }

    /// <summary>Its runs with an error.</summary>
    public int Failed { get; internal init; }

    /// <summary>The instances on which no method had a lower objective.</summary>
    public int TimesBest { get; internal init; }

    /// <summary>
    /// Its objective over the best, as a geometric mean over the instances that it finished; or null.
    /// </summary>
    public double? ObjectiveRatio { get; internal init; }

    /// <summary>Its time over the shortest, as a geometric mean over the instances that it finished; or null.</summary>
    public double? TimeRatio { get; internal init; }
}
