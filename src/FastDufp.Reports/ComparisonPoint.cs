namespace FastDufp.Reports;

/// <summary>A point of one of the plots of a <see cref="Comparison"/>. Immutable.</summary>
public sealed class ComparisonPoint
{
    internal ComparisonPoint() { }

    /// <summary>The family of instances, or <c>profiles</c> for a performance profile.</summary>
    public string Family { get; internal init; } = "";

    /// <summary>
    /// The plot: <c>changes</c>, <c>overflow</c>, <c>time</c>, <c>commodities</c> or <c>objective</c>.
    /// </summary>
    public string Measure { get; internal init; } = "";

    /// <summary>The label of its curve.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The family's parameter; in a profile, a factor of the best.</summary>
    public double X { get; internal init; }

    /// <summary>The mean; in a profile, the share of instances within that factor.</summary>
    public double Y { get; internal init; }

    /// <summary>The lower end of the mean's 95% bootstrap interval.</summary>
    public double Low { get; internal init; }

    /// <summary>The upper end of that interval.</summary>
    public double High { get; internal init; }

    /// <summary>How many values it stands for.</summary>
    public int Count { get; internal init; }
}
