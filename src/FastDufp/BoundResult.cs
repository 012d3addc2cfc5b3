namespace FastDufp;

/// <summary>What <see cref="Formulator.Bound"/> found. Immutable.</summary>
public sealed class BoundResult
{
    internal BoundResult() { }

    /// <summary>No plan for the modelled steps has a lower objective. This holds even after an early stop.</summary>
    public double Bound { get; internal init; }

    /// <summary>
    /// The cost of the best fractional plan, or null when none was found.
    /// The LP's optimum lies between <see cref="Bound"/> and this.
    /// </summary>
    public double? FractionalObjective { get; internal init; }

    /// <summary>Whether the bound is proven to be the LP's optimum.</summary>
    public bool IsConverged { get; internal init; }

    /// <summary>How many steps were modelled, from the first.</summary>
    public int Steps { get; internal init; }

    /// <summary>The rounds of column generation; 0 for a model that is solved whole.</summary>
    public int Rounds { get; internal init; }

    /// <summary>Whether k-shortest pricing reached <see cref="PaperOptions.PathCap"/>, and so left out paths.</summary>
    public bool IsPathCapReached { get; internal init; }

    /// <summary>Why the work ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The time that it took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>What held the bound back, such as a cap that was reached.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
