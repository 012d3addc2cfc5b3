using FastDufp.Formats;

namespace FastDufp.Cli.Commands;

/// <summary>When to choose each solver, for <c>--help</c>.</summary>
internal static class SolverHelp
{
    /// <summary>One line for each.</summary>
    public static string Lines =>
        string.Concat(
            Enum.GetValues<SolverKind>().Select(kind => $"{Environment.NewLine}{EnumNames.Of(kind)}: {AdviceOn(kind)}")
        );

    private static string AdviceOn(SolverKind kind) =>
        kind switch
        {
            SolverKind.Auto => "the best plans, with a bound; use it unless you study a method",
            SolverKind.SrrArcNode => "rounding step by step; quick when there are few origins",
            SolverKind.SrrArcPath => "rounding step by step; for many origins",
            SolverKind.SrrRestricted => "rounding step by step on a few paths; quick, most changes",
            SolverKind.SrrRestrictedMultiStep => "looks ahead on a few paths; to study the arc-path model",
            SolverKind.SrrPathSequence => "looks ahead on all paths; the paper's best plans, slowly",
            SolverKind.SrrPathSequenceRestricted => "looks ahead on a few paths; quicker, more changes",
            SolverKind.BbRestrictedShort => "branch and bound step by step; little overflow, soon",
            SolverKind.BbRestrictedMedium => "the same with 5 times as long; for tighter networks",
            SolverKind.BbRestrictedLong => "the same with 25 times as long; when time is no object",
            SolverKind.ExactArcNode => "proves the optimum on the compact model; tiny instances only",
            SolverKind.Exact => "auto, then branch and price until the optimum is proven; small instances",
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "The solver has no help."),
        };
}
