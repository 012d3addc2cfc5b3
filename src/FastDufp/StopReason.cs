namespace FastDufp;

/// <summary>Why a solve ended.</summary>
public enum StopReason
{
    /// <summary>The solver had nothing left to do.</summary>
    Finished,

    /// <summary>The gap closed, or fell to <see cref="SolveOptions.Gap"/>.</summary>
    Gap,

    /// <summary>The time limit was reached.</summary>
    TimeLimit,

    /// <summary>The work limit was reached.</summary>
    WorkLimit,

    /// <summary>The caller cancelled.</summary>
    Cancelled,
}
