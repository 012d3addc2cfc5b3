namespace FastDufp.Bench.Methods;

/// <summary>One of the 14 algorithms of the authors' result files, as a solver and its settings.</summary>
internal sealed record Variant(string Name, string PublishedName, SolverKind Solver, PaperOptions Settings)
{
    private static readonly PaperOptions Defaults = new(),
        NoHopCost = new() { HopCost = 0 };

    private static readonly Variant[] WithAdditions =
    [
        new("srr-arc-node", "SRR arc node", SolverKind.SrrArcNode, Defaults),
        new("srr-arc-path", "SRR arc path", SolverKind.SrrArcPath, Defaults),
        new("srr-restricted", "SRR restricted", SolverKind.SrrRestricted, Defaults),
        new("srr-restricted-multi-step", "SRR restricted multi-time-step", SolverKind.SrrRestrictedMultiStep, Defaults),
        new("srr-path-sequence", "SRR path-combination", SolverKind.SrrPathSequence, Defaults),
        new(
            "srr-path-sequence/commodity",
            "SRR path-combination commodity",
            SolverKind.SrrPathSequence,
            new() { RoundingOrder = RoundingOrder.Commodity }
        ),
        new(
            "srr-path-sequence/step",
            "SRR path-combination timestep",
            SolverKind.SrrPathSequence,
            new() { RoundingOrder = RoundingOrder.Step }
        ),
        new(
            "srr-path-sequence-restricted",
            "SRR path-combination restricted",
            SolverKind.SrrPathSequenceRestricted,
            Defaults
        ),
        new("srr-arc-node/no-hop-cost", "SRR arc node no penalization", SolverKind.SrrArcNode, NoHopCost),
        new("srr-arc-path/no-hop-cost", "SRR arc path no penalization", SolverKind.SrrArcPath, NoHopCost),
        new(
            "srr-path-sequence/no-hop-cost",
            "SRR path-combination no penalization",
            SolverKind.SrrPathSequence,
            NoHopCost
        ),
        new("bb-restricted-short", "B&B restricted short", SolverKind.BbRestrictedShort, Defaults),
        new("bb-restricted-medium", "B&B restricted medium", SolverKind.BbRestrictedMedium, Defaults),
        new("bb-restricted-long", "B&B restricted long", SolverKind.BbRestrictedLong, Defaults),
    ];

    /// <summary>Each algorithm in its default form, and then as published.</summary>
    public static IReadOnlyList<Variant> All { get; } =
    [
        .. WithAdditions.SelectMany(variant =>
            (Variant[])[variant, variant with { Settings = variant.Settings with { AsPublished = true } }]
        ),
    ];

    /// <summary>
    /// Branch and bound runs to the paper's time limits, and the published form is not built for speed.
    /// </summary>
    public bool HasSpeedTarget => Name.StartsWith("srr", StringComparison.Ordinal) && !Settings.AsPublished;

    /// <summary>The name with its form, as in the results.</summary>
    public string Label => Settings.AsPublished ? $"{Name} as published" : Name;
}
