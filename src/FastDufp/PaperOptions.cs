using static FastDufp.SolveOptions;

namespace FastDufp;

/// <summary>
/// The settings of the paper's solvers, with the paper's values as defaults where it has any. A solver ignores those
/// that it has no use for. Immutable, and safe to share between threads. A value out of range is refused when it is
/// set.
/// </summary>
public sealed record PaperOptions
{
    /// <summary>
    /// Runs the paper's method with nothing added, its corrections aside: no guide, no smoothing or ceilings of prices,
    /// no annealing or start for branch and bound, no preference among ties, and the arc-path LP as it is written. It
    /// overrides <see cref="GuideRounds"/> and <see cref="DirectArcPath"/>. It has no effect on
    /// <see cref="SolverKind.Auto"/> and <see cref="SolverKind.Exact"/>. Default: false.
    /// </summary>
    public bool AsPublished { get; init; }

    /// <summary>
    /// The LP is solved again after this many rounding decisions (the paper's theta); at least 1. A commodity whose
    /// ends move takes a decision for each run of steps in which they stay.
    /// Default: a tenth of the number of nodes, rounded up; for the path-sequence solvers all of it, but at most a
    /// tenth of their decisions unless <see cref="AsPublished"/> is set.
    /// </summary>
    public int? ResolveAfter
    {
        get;
        init => field = Checked(value, !(value < 1), "must be at least 1");
    }

    /// <summary>
    /// Which decisions count towards <see cref="ResolveAfter"/>. The paper says <see cref="ResolveCount.Split"/>. The
    /// default is as in its authors' code: <see cref="ResolveCount.All"/> for the path-sequence solvers,
    /// <see cref="ResolveCount.Moved"/> for <see cref="SolverKind.SrrArcNode"/>, and <see cref="ResolveCount.Split"/>
    /// for the others.
    /// </summary>
    public ResolveCount? ResolveCount
    {
        get;
        init => field = Checked(value, value is not { } count || Enum.IsDefined(count), "is not a way to count");
    }

    /// <summary>For the path-sequence solvers. Default: <see cref="RoundingOrder.Sequence"/>.</summary>
    public RoundingOrder RoundingOrder
    {
        get;
        init => field = Checked(value, Enum.IsDefined(value), "is not a rounding order");
    }

    /// <summary>Default: <see cref="DemandOrder.LargestFirst"/>.</summary>
    public DemandOrder DemandOrder
    {
        get;
        init => field = Checked(value, Enum.IsDefined(value), "is not a demand order");
    }

    /// <summary>
    /// Steers the solvers towards short paths: what a mean demand pays for each arc at each step, in typical penalties,
    /// from 0 to 1000. It is never part of a reported objective or bound. Default: 1e-4.
    /// </summary>
    public double HopCost
    {
        get;
        init => field = Checked(value, value is >= 0 and <= 1000, "must be from 0 to 1000");
    } = 1e-4;

    /// <summary>
    /// The chance that column generation forgets a column outside the basis after a solve, from 0 to 1. Default: 0.3.
    /// </summary>
    public double DropProbability
    {
        get;
        init => field = Checked(value, value is >= 0 and <= 1, "must be from 0 to 1");
    } = 0.3;

    /// <summary>
    /// The shortest paths by hops that each step adds to a commodity's restricted set (the paper's kappa), from 1 to
    /// 10,000. Default: 4.
    /// </summary>
    public int RestrictedPaths
    {
        get;
        init => field = Checked(value, value is >= 1 and <= 10_000, "must be from 1 to 10000");
    } = 4;

    /// <summary>
    /// The most rounds of column generation before the path-sequence solvers first round. Default: 20.
    /// </summary>
    public int FirstRounds
    {
        get;
        init => field = Checked(value, value >= 0, "must not be negative");
    } = 20;

    /// <summary>The most rounds of column generation each time that they solve the LP again. Default: 3.</summary>
    public int LaterRounds
    {
        get;
        init => field = Checked(value, value >= 0, "must not be negative");
    } = 3;

    /// <summary>
    /// Rounds of a first-order method that suggest columns and prices before the LP of a whole horizon is first solved;
    /// a fifth as many come before later solves, and up to three times as many on large networks. The paper has none: 0
    /// gives plain column generation. Default: 200.
    /// </summary>
    public int GuideRounds
    {
        get;
        init => field = Checked(value, value >= 0, "must not be negative");
    } = 200;

    /// <summary>
    /// Makes the solvers that round the arc-path LP solve it as it is written. Default: false, which reaches the same
    /// optimum through the path-sequence master, several times sooner.
    /// </summary>
    public bool DirectArcPath { get; init; }

    /// <summary>For <see cref="SolverKind.SrrPathSequence"/>. Default: <see cref="PricingScheme.AllInOne"/>.</summary>
    public PricingScheme Pricing
    {
        get;
        init => field = Checked(value, Enum.IsDefined(value), "is not a pricing scheme");
    }

    /// <summary>
    /// The most paths that <see cref="PricingScheme.KShortest"/> lists for a commodity at a step, from 1 to 100,000.
    /// Default: 100.
    /// </summary>
    public int PathCap
    {
        get;
        init => field = Checked(value, value is >= 1 and <= 100_000, "must be from 1 to 100000");
    } = 100;

    /// <summary>
    /// The restricted branch and bound solvers get this times 1.7^sqrt(nodes) seconds a step (the paper's beta), from 0
    /// to a million. Under a work limit, a second is 1,000 units of work. Default: 1/50, 1/10 and 1/2 for short, medium
    /// and long.
    /// </summary>
    public double? StepTimeFactor
    {
        get;
        init => field = Checked(value, value is null or (>= 0 and <= 1e6), "must be from 0 to 1000000");
    }

    /// <summary>
    /// They leave a step once its plan is within this share of the best in its restricted model, from 0 to 1. Default:
    /// 0.01.
    /// </summary>
    public double StepGap
    {
        get;
        init => field = Checked(value, value is >= 0 and <= 1, "must be from 0 to 1");
    } = 0.01;
}
