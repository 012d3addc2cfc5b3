namespace FastDufp;

/// <summary>How far a solve has come. Immutable.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(TimeSpan elapsed, double objective, double? lowerBound)
    {
        Elapsed = elapsed;
        Objective = objective;
        LowerBound = lowerBound;
    }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The objective of the best plan so far.</summary>
    public double Objective { get; }

    /// <summary>The best bound so far, or null when there is none.</summary>
    public double? LowerBound { get; }

    /// <summary>The share of the objective that is not proven necessary, from 0 to 1; null without a bound.</summary>
    public double? Gap => Solution.GapBetween(Objective, LowerBound);
}
