namespace FastDufp.Import;

/// <summary>An imported instance, and how it came about. Immutable.</summary>
public sealed class ImportResult
{
    internal ImportResult(Instance instance) => Instance = instance;

    /// <summary>What the files describe.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// What was assumed, converted or set aside, and what looks like a slip. Show them to the files' owner.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The format that the network's file was found to have, such as <c>table</c> or <c>GML</c>.</summary>
    public string NetworkFormat { get; internal init; } = "";

    /// <summary>The files that gave demands, each with its format and its number of demands.</summary>
    public IReadOnlyList<(string Path, string Format, int Rows)> DemandFiles { get; internal init; } = [];

    /// <summary>The links that were kept. With <see cref="ImportOptions.Duplex"/>, a link may be two arcs.</summary>
    public int Links { get; internal init; }

    /// <summary>The links from a node to itself, which were set aside.</summary>
    public int SelfLoops { get; internal init; }

    /// <summary>The unit of capacities and demands, such as <c>Mbit/s</c>; null when no file states one.</summary>
    public string? Unit { get; internal init; }

    /// <summary>What the files call each step, in order; empty when they name none.</summary>
    public IReadOnlyList<string> StepLabels { get; internal init; } = [];
}
