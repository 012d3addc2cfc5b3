namespace FastDufp;

/// <summary>A generated constellation, and where its coverage falls short. Immutable.</summary>
public sealed class ConstellationResult
{
    internal ConstellationResult(Instance instance) => Instance = instance;

    /// <summary>Its stations are terminals, each linked to every satellite in sight.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// The stations that lose coverage, the worst first, each with its number of steps without a satellite.
    /// </summary>
    public IReadOnlyList<(string Station, int Steps)> CoverageGaps { get; internal init; } = [];

    /// <summary>How many commodities were made inactive at a step where no path joins their stations.</summary>
    public int PausedCommodities { get; internal init; }

    /// <summary>Those steps, summed over the commodities.</summary>
    public long PausedSteps { get; internal init; }

    /// <summary>Of real orbits: the satellites and links that were left out, and elements that are stale.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
