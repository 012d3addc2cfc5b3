namespace FastDufp.Cli.Compare;

internal enum Outcome
{
    Finished,
    TimedOut,
    Failed,
}

/// <summary>A measure of an instance, to plot against.</summary>
internal enum Dimension
{
    Nodes,
    Steps,
    Commodities,
    Arcs,
}

/// <summary>What one curve stands for.</summary>
/// <param name="Label">Its name in legends and tables.</param>
/// <param name="Solver">The product's solver that it is, or that it corresponds to. It decides the colour.</param>
/// <param name="IsPublished">Whether the paper's authors ran it.</param>
internal sealed record Method(string Label, string Solver, bool IsPublished = false);

/// <summary>An instance as results files know it. Two of one name are told apart by their size, as those of two generator seeds must be.</summary>
internal sealed record Subject(string Name, double? Nodes = null, double? Steps = null, double? Commodities = null, double? Arcs = null)
{
    public bool HasSize => (Nodes ?? Steps ?? Commodities ?? Arcs) is not null;

    public double? this[Dimension dimension] => dimension switch
    {
        Dimension.Nodes => Nodes,
        Dimension.Steps => Steps,
        Dimension.Commodities => Commodities,
        _ => Arcs,
    };
}

/// <summary>One row of a results file. A figure is null when the file does not give it.</summary>
internal sealed record Run(Subject Subject, Method Method, Outcome Outcome)
{
    public string Seed { get; init; } = "";

    public string Settings { get; init; } = "";

    public string Version { get; init; } = "";

    public double? Objective { get; init; }

    public double? PathChanges { get; init; }

    public double? MinimumChanges { get; init; }

    public double? ExcessOverflow { get; init; }

    /// <summary>The allowance of all steps together, for a file that gives no overflow ratio.</summary>
    public double? Allowance { get; init; }

    public double? StatedChangeRatio { get; init; }

    public double? StatedOverflowRatio { get; init; }

    public double? Seconds { get; init; }

    public double? ChangeRatio => StatedChangeRatio ?? (MinimumChanges > 0 ? PathChanges / MinimumChanges : null);

    public double? OverflowRatio => StatedOverflowRatio ?? (Allowance > 0 ? ExcessOverflow / Allowance : ExcessOverflow == 0 ? 0 : null);
}
