using FastDufp.Paths;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>Turns the chosen plans into what users see.</summary>
/// <param name="problem">The instance as it was given, whose own price the plans are scored at.</param>
/// <param name="lines">What the solves proved.</param>
/// <param name="onlyCost">See <see cref="PriceScale.OnlyCost"/>.</param>
internal sealed class TradeoffResult(Problem problem, BoundLines lines, double? onlyCost)
{
    private const string SolverName = "tradeoff";

    public Tradeoff Of(List<Candidate> shown, StopReason reason, TimeSpan elapsed, int seed)
    {
        var scorer = new Scorer(problem);
        var common = new Solution
        {
            Solver = SolverName,
            Version = Solution.OwnVersion,
            Status = SolutionStatus.Feasible,
            StopReason = reason,
            Elapsed = elapsed,
            Seed = seed,
        };
        List<Candidate> hull = Curve.Hull(shown);
        TradeoffPoint[] points =
        [
            .. shown.Select(plan => new TradeoffPoint(
                common.WithPlan(problem, new FinalPlan(problem, plan.Plan), scorer.Score(plan.Plan))
            )
            {
                OtherCost = plan.OtherCost,
                OverflowBound = Math.Min(plan.Overflow, lines.LeastOverflow(plan.OtherCost)),
                ChangesBound = ChangesBoundOf(plan),
                OverflowPrices = PricesOf(plan, hull),
            }),
        ];
        return new Tradeoff(problem.Instance, points)
        {
            Knee = Curve.Knee(shown) is { } knee ? points[shown.IndexOf(knee)] : null,
            OnlyChangesCost = onlyCost is not null,
            StopReason = reason,
            Elapsed = elapsed,
        };
    }

    private static (double From, double To)? PricesOf(Candidate plan, List<Candidate> hull) =>
        hull.IndexOf(plan) is >= 0 and int place
            ? (
                place == 0 ? 0 : hull[place - 1].TieWith(plan),
                place == hull.Count - 1 ? double.PositiveInfinity : plan.TieWith(hull[place + 1])
            )
            : null;

    private int ChangesBoundOf(Candidate plan) =>
        Math.Max(
            problem.HoldingTimes.MinimumChanges(),
            onlyCost is { } penalty ? (int)Math.Ceiling(lines.LeastOtherCost(plan.Overflow) / penalty) : 0
        );
}
