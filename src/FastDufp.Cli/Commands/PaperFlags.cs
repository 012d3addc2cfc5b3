using System.CommandLine;

namespace FastDufp.Cli.Commands;

/// <summary>
/// The flags of <see cref="PaperOptions"/>. A command takes those that it has a use for; the others keep their
/// defaults.
/// </summary>
internal sealed class PaperFlags
{
    private readonly Option<bool> asPublished = new("--as-published")
    {
        Description = "srr, bb, exact-arc-node: run the paper's method with nothing added, its corrections aside.",
    };

    private readonly Option<int?> resolveAfter = Flags.Number(
        "--resolve-after",
        "N",
        "srr: solve the LP again after N rounding decisions. Default: nodes/10; for path-sequence nodes, or a tenth of all decisions if less.",
        1,
        int.MaxValue
    );

    private readonly Option<ResolveCount?> resolveCount = Flags.Choice<ResolveCount>(
        "--resolve-count",
        "srr: count the decisions on split commodities, on moved ones too, or all. Default: all for path-sequence, moved for arc-node, otherwise split."
    );

    private readonly Option<RoundingOrder?> roundingOrder = Flags.Choice<RoundingOrder>(
        "--rounding-order",
        "srr-path-sequence: fix a whole sequence at once (sequence, the default), or one path at a time, by commodity or by step."
    );

    private readonly Option<DemandOrder?> demandOrder = Flags.Choice<DemandOrder>(
        "--demand-order",
        "srr: round largest-first (the default), smallest-first or as-listed."
    );
    private readonly Option<double?> hopCost = Flags.Number(
        "--hop-cost",
        "X",
        "srr, bb: what a mean demand pays for each arc and step, in typical penalties. It steers, and is never reported. Default: 0.0001.",
        0.0,
        1000.0
    );

    private readonly Option<int?> firstRounds = Flags.Number(
        "--first-rounds",
        "N",
        "srr-path-sequence: rounds of column generation before rounding. Default: 20.",
        0,
        int.MaxValue
    );
    private readonly Option<int?> laterRounds = Flags.Number(
        "--later-rounds",
        "N",
        "srr-path-sequence: rounds of column generation between roundings. Default: 3.",
        0,
        int.MaxValue
    );
    private readonly Option<bool> directArcPath = new("--direct-arc-path")
    {
        Description =
            "srr: solve the arc-path LP as it is written, not through the equal and quicker path-sequence master.",
    };
    private readonly Option<double?> stepTimeFactor = Flags.Number(
        "--step-time-factor",
        "BETA",
        "bb: take up to BETA * 1.7^sqrt(nodes) seconds a step. Default: 0.02 (short), 0.1 (medium), 0.5 (long).",
        0.0,
        1e6
    );

    private readonly Option<double?> stepGap = Flags.Number(
        "--step-gap",
        "FRACTION",
        "bb: leave a step at this relative gap. Default: 0.01.",
        0.0,
        1.0
    );
    private readonly Option<PricingScheme?> pricing = Flags.Choice<PricingScheme>(
        "--pricing",
        "How column generation over sequences finds them: all-in-one (the default), shortest-paths, k-shortest or restricted."
    );

    private readonly Option<int?> guideRounds = Flags.Number(
        "--guide-rounds",
        "N",
        "Rounds of a first-order method that suggest columns before the LP is solved; 0 for plain column generation. Default: 200.",
        0,
        int.MaxValue
    );

    private readonly Option<int?> pathCap = Flags.Number(
        "--path-cap",
        "N",
        "The most paths that k-shortest pricing lists for a commodity at a step. Default: 100.",
        1,
        100_000
    );
    private readonly Option<double?> dropProbability = Flags.Number(
        "--drop-probability",
        "P",
        "The chance that column generation forgets a column outside the basis. Default: 0.3.",
        0.0,
        1.0
    );

    private readonly Option<int?> restrictedPaths = Flags.Number(
        "--restricted-paths",
        "N",
        "The shortest paths by hops that each step adds to a restricted set. Default: 4.",
        1,
        10_000
    );

    public IEnumerable<Option> ForExport => [restrictedPaths];

    public IEnumerable<Option> ForBound => [pricing, guideRounds, pathCap, dropProbability, .. ForExport];

    public IEnumerable<Option> ForSolve =>
        [
            asPublished,
            resolveAfter,
            resolveCount,
            roundingOrder,
            demandOrder,
            hopCost,
            firstRounds,
            laterRounds,
            directArcPath,
            stepTimeFactor,
            stepGap,
            .. ForBound,
        ];

    /// <exception cref="UsageException">The published form is asked for, and none of the solvers has one.</exception>
    public static void RequireFit(PaperOptions options, params IEnumerable<SolverKind> solvers)
    {
        if (options.AsPublished && !solvers.Any(SolverKinds.IsOfPaper))
        {
            throw new UsageException(
                "--as-published needs one of the paper's solvers, such as --solver srr-path-sequence; "
                    + "auto and exact are not from the paper"
            );
        }
    }

    public PaperOptions Read(ParseResult parsed)
    {
        if (parsed.GetValue(asPublished) && parsed.GetValue(guideRounds) > 0)
        {
            throw new UsageException("--as-published runs without a guide; leave out --guide-rounds");
        }

        var defaults = new PaperOptions();
        return new PaperOptions
        {
            AsPublished = parsed.GetValue(asPublished),
            ResolveAfter = parsed.GetValue(resolveAfter),
            ResolveCount = parsed.GetValue(resolveCount),
            RoundingOrder = parsed.GetValue(roundingOrder) ?? defaults.RoundingOrder,
            DemandOrder = parsed.GetValue(demandOrder) ?? defaults.DemandOrder,
            HopCost = parsed.GetValue(hopCost) ?? defaults.HopCost,
            FirstRounds = parsed.GetValue(firstRounds) ?? defaults.FirstRounds,
            LaterRounds = parsed.GetValue(laterRounds) ?? defaults.LaterRounds,
            StepTimeFactor = parsed.GetValue(stepTimeFactor),
            StepGap = parsed.GetValue(stepGap) ?? defaults.StepGap,
            Pricing = parsed.GetValue(pricing) ?? defaults.Pricing,
            GuideRounds = parsed.GetValue(guideRounds) ?? defaults.GuideRounds,
            DirectArcPath = parsed.GetValue(directArcPath),
            PathCap = parsed.GetValue(pathCap) ?? defaults.PathCap,
            DropProbability = parsed.GetValue(dropProbability) ?? defaults.DropProbability,
            RestrictedPaths = parsed.GetValue(restrictedPaths) ?? defaults.RestrictedPaths,
        };
    }
}
