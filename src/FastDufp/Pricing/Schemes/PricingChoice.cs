using FastDufp.Paths;
using FastDufp.Pricing.Selective;
using FastDufp.Running;

namespace FastDufp.Pricing.Schemes;

/// <summary>
/// Chooses between the two exact ways to price. All-in-one pricing searches every interval, but in vectors and once for
/// all legs that share their trees. Selective pricing searches few, but one at a time. Only it knows service rules.
/// </summary>
internal static class PricingChoice
{
    // So many intervals in the lanes of a tree take as long as the searches for one step of one unsettled leg.
    private const double IntervalsPerLegStep = 8;

    // Intervals times arcs, which all-in-one pricing holds in memory to trace routes.
    private const double MostWeights = 1e8;

    /// <param name="problem">What is priced.</param>
    /// <param name="unsettledShare">The share of the legs that selective pricing would have to search.</param>
    public static bool IsAllInOneFaster(Problem problem, double unsettledShare)
    {
        double mostGroups =
            IntervalsPerLegStep * unsettledShare * problem.LegSteps / Math.Max(1, problem.HoldingTimes.Intervals);
        return !problem.HasRules
            && mostGroups >= 1
            && TreeGroup.Of(problem, new double[problem.Legs.Length]).Count <= mostGroups;
    }

    /// <summary>A pricer for many rounds on a crowded network, where hardly a leg is settled at sight.</summary>
    public static Pricer ForCrowded(Problem problem, WorkerTeam team, Plan start) =>
        (double)problem.HoldingTimes.Intervals * problem.ArcCount <= MostWeights && IsAllInOneFaster(problem, 2)
            ? Pricer.ForRoutes<float>(problem, team)
            : new SelectivePricer(problem, team, start);
}
