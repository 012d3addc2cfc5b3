namespace FastDufp;

/// <summary>What is known about a plan.</summary>
public enum SolutionStatus
{
    /// <summary>The plan is valid; a better one may exist.</summary>
    Feasible,

    /// <summary>The lower bound meets the objective, so no better plan exists.</summary>
    Optimal,
}
