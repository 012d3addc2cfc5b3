namespace FastDufp.Linear;

/// <summary>The outcome of a MIP solve, or its state when a better solution was found. Immutable.</summary>
public sealed class MipResult
{
    internal MipResult() { }

    /// <summary>What is known.</summary>
    public LinearStatus Status { get; internal init; }

    /// <summary>Why the solve ended. It means nothing while the solve goes on.</summary>
    public LinearStopReason StopReason { get; internal init; }

    /// <summary>What became of <see cref="MipOptions.Start"/>.</summary>
    public StartUse Start { get; internal init; }

    /// <summary>The objective of the best solution, constant included. Infinitely bad without one.</summary>
    public double Objective { get; internal init; }

    /// <summary>No solution has a better objective than this. Infinite when nothing is proven.</summary>
    public double Bound { get; internal init; }

    /// <summary>The nodes of the search tree that were solved.</summary>
    public long Nodes { get; internal init; }

    /// <summary>All simplex iterations, those of the heuristics included.</summary>
    public long Iterations { get; internal init; }

    /// <summary>
    /// The best solution, checked on the model as given, or empty without one. Integer columns hold exactly whole
    /// values.
    /// </summary>
    public ReadOnlySpan<double> Values => ValueArray;

    internal double[] ValueArray { get; init; } = [];
}
