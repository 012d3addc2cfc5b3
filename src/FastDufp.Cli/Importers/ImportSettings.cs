using FastDufp.Tables;

namespace FastDufp.Cli.Importers;

/// <summary>The files to import, and the user's choices. Each is a flag of the import command, which describes it.</summary>
internal sealed record ImportSettings(string Network)
{
    public IReadOnlyList<string> Demands { get; init; } = [];

    public string? Nodes { get; init; }

    public string? Routes { get; init; }

    public bool ShortestRoutes { get; init; }

    public double? Capacity { get; init; }

    public double? DefaultCapacity { get; init; }

    public bool Undirected { get; init; }

    public bool Duplex { get; init; }

    public bool SumRepeated { get; init; }

    public double? DemandScale { get; init; }

    public int? Steps { get; init; }

    public GravitySettings? Gravity { get; init; }

    public double ChangePenalty { get; init; } = 1;

    public double OverflowPrice { get; init; } = 1;

    public double? OverflowAllowance { get; init; }

    public TableOptions Tables { get; init; } = new();

    public CancellationToken Cancellation { get; init; }
}

/// <param name="Load">The busiest arc's load over its capacity at the busiest step, when all traffic takes the fewest hops.</param>
/// <param name="Seed">Seeds the nodes' weights and the noise.</param>
/// <param name="StepMinutes">Null when the steps span one day.</param>
/// <param name="Pairs">How many of the heaviest pairs to keep; null for all.</param>
internal sealed record GravitySettings(double Load = 1, int Seed = 0, double? StepMinutes = null, int? Pairs = null);
