using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;

namespace FastDufp.Pricing.Schemes;

/// <summary>The pricers of column generation, by name.</summary>
internal static class PricingSchemes
{
    // Intervals times arcs; each takes eight bytes, and the trees about as much again.
    private const long MostWeights = 150_000_000;

    /// <summary>Null when the budget ends first.</summary>
    /// <exception cref="InvalidInputException">The horizon is too long to price at once.</exception>
    public static Pricer? Create(Problem problem, PaperOptions options, WorkerTeam team, Budget budget) =>
        options.Pricing switch
        {
            PricingScheme.AllInOne => Pricer.ForRoutes<double>(RequireFit(problem), team),
            PricingScheme.ShortestPaths => ShortestPathsPricer.For(RequireFit(problem)),
            PricingScheme.KShortest => new KShortestPricer(problem, options.PathCap),
            _ => RestrictedSets.Find(problem, options, budget) is { } sets ? new RestrictedPricer(problem, sets) : null,
        };

    /// <summary>What the user should know about the pricings so far, if anything.</summary>
    public static string? WarningOf(Pricer pricer, PaperOptions options) =>
        pricer is KShortestPricer { ReachedCap: true }
            ? $"k-shortest pricing reached its cap of {Wording.Count(options.PathCap, "path")}, and may have missed columns; all-in-one and shortest-paths need no cap"
            : null;

    private static Problem RequireFit(Problem problem)
    {
        long intervals = problem.HoldingTimes.Intervals;
        return intervals * problem.ArcCount <= MostWeights
            ? problem
            : throw new InvalidInputException(
                null,
                $"pricing the whole horizon would weigh {Wording.Count(problem.ArcCount, "arc")} over {Wording.Count(intervals, "interval")} of steps, which is too many. "
                    + "Use fewer steps or a window, or the solver auto or srr-arc-path."
            );
    }
}
