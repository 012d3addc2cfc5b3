namespace FastDufp;

/// <summary>The method that makes the plan.</summary>
public enum SolverKind
{
    /// <summary>Prices, a certificate, then search. The best choice unless another method is itself the subject of study.</summary>
    Auto,
}
