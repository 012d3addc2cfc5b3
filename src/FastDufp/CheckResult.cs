namespace FastDufp;

/// <summary>What <see cref="Solution.Check"/> found. Immutable.</summary>
public sealed class CheckResult
{
    internal CheckResult()
    {
    }

    /// <summary>Whether the routes are valid, the stated figures are true, and the certificate proves what it claims.</summary>
    public bool IsValid => Fault is null;

    /// <summary>The first fault, with its place and cause; null when there is none.</summary>
    public string? Fault { get; internal set; }

    /// <summary>The objective of the routes; null when they are not valid.</summary>
    public double? Objective => Score?.Objective;

    /// <summary>What the certificate proves, with its levels if it has any; null without a valid certificate.</summary>
    public double? CertifiedBound { get; internal set; }

    /// <summary>
    /// Whether the stated lower bound follows from the certificate, by rounding up at most.
    /// A bound that was raised by branching is no fault, but a certificate cannot confirm it.
    /// </summary>
    public bool IsLowerBoundCertified { get; internal set; }

    /// <summary>The highest lower bound that follows from the certificate, by rounding up; zero without one.</summary>
    internal double VerifiedBound { get; set; }

    internal Paths.Score? Score { get; set; }
}
