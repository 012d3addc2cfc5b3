namespace FastDufp.Linear;

/// <summary>What a solve found out about a model.</summary>
public enum LinearStatus
{
    /// <summary>No solution was found, and none was ruled out.</summary>
    Unknown,

    /// <summary>The solution is feasible, but not proven best.</summary>
    Feasible,

    /// <summary>The solution is proven best; for a MIP, within the relative gap.</summary>
    Optimal,

    /// <summary>No solution exists.</summary>
    Infeasible,

    /// <summary>Solutions exist, and the objective improves without end.</summary>
    Unbounded,
}

/// <summary>Why a solve ended.</summary>
public enum LinearStopReason
{
    /// <summary>It ran to its end.</summary>
    Finished,

    /// <summary>The time was used up.</summary>
    TimeLimit,

    /// <summary>The work was used up.</summary>
    WorkLimit,

    /// <summary>The token was cancelled.</summary>
    Cancelled,

    /// <summary>Rounding errors stood in the way of a proof, and no recovery helped.</summary>
    NumericalTrouble,
}

/// <summary>What became of a starting basis or a starting solution.</summary>
public enum StartUse
{
    /// <summary>There was none.</summary>
    None,

    /// <summary>It was used as it stood.</summary>
    Used,

    /// <summary>
    /// It was used after a repair: a basis was singular or of the wrong size, or a solution needed other values for
    /// its continuous columns.
    /// </summary>
    Repaired,

    /// <summary>It could not be used, and the solve went on without it.</summary>
    Rejected,
}
