namespace FastDufp;

/// <summary>What <see cref="Solution.Check"/> found. Immutable.</summary>
public sealed class CheckResult
{
    internal CheckResult() { }

    /// <summary>
    /// Whether the routes are valid, the stated figures are true, and the certificate proves what it claims.
    /// </summary>
    public bool IsValid => Fault is null;

    /// <summary>The first fault, with its place and cause; null when there is none.</summary>
    public string? Fault { get; internal init; }

    /// <summary>The objective of the routes; null when they are not valid.</summary>
    public double? Objective => Score?.Objective;

    /// <summary>The path changes of the routes; null when they are not valid.</summary>
    public int? PathChanges => Score?.PathChanges;

    /// <summary>Their overflow above the allowance, summed over the steps; null when they are not valid.</summary>
    public double? ExcessOverflow => Score?.ExcessOverflow;

    /// <summary>What they pay for delay; null when they are not valid, or the instance has no service rules.</summary>
    public double? DelayCost => Service?.DelayCost;

    /// <summary>Their drop penalties; null like <see cref="DelayCost"/>.</summary>
    public double? DropCost => Service?.DropCost;

    /// <summary>Their unserved demand, summed over the steps; null like <see cref="DelayCost"/>.</summary>
    public double? DroppedDemand => Service?.DroppedDemand;

    /// <summary>What the certificate proves, with its levels if it has any; null without a valid certificate.</summary>
    public double? CertifiedBound { get; internal init; }

    /// <summary>
    /// Whether the stated lower bound follows from the certificate, by rounding up at most.
    /// A bound that was raised by branching is no fault, but a certificate cannot confirm it.
    /// </summary>
    public bool IsLowerBoundCertified { get; internal init; }

    /// <summary>
    /// The highest lower bound that follows from the certificate, by rounding up; zero without a certificate, and null
    /// after a fault. What the solution states beyond this is the solver's word.
    /// </summary>
    public double? VerifiedLowerBound { get; internal init; }

    internal Paths.Score? Score { get; init; }

    internal bool HasRules { get; init; }

    private Paths.ServiceFigures? Service => HasRules ? Score?.Service : null;
}
