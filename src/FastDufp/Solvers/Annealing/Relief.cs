using FastDufp.Running;

namespace FastDufp.Solvers.Annealing;

/// <summary>A search from the best plan, before any prices are known. It takes most of the overflow out of a first plan, which ignores capacity.</summary>
internal static class Relief
{
    private const double TicksPerSegment = 40_000;
    private const double MostShare = 0.25;

    // Prices get only a quarter of the time, and a round or two say nothing.
    private const double FewestRounds = 8;
    private const double LongRound = 0.1 * Budget.TicksPerSecond;

    /// <summary>
    /// Searches until the limit where there is no time for prices; briefly where they will be long in coming, or where the user gave
    /// a plan to go on from; and otherwise not at all.
    /// </summary>
    /// <param name="run">Must have a plan.</param>
    /// <param name="round">The length of a round of pricing, on the budget's clock.</param>
    /// <returns>Whether it searched.</returns>
    public static bool Offer(SolveRun run, double round)
    {
        double left = run.Budget.Left, segments = run.Problem.Legs.Length + run.Incumbent.Score!.PathChanges;
        double length = left < FewestRounds * round ? left
            : round > LongRound || run.Options.Start is not null ? Math.Min(MostShare * left, TicksPerSegment * segments)
            : 0;
        if (length == 0 || run.MustStop is not null)
        {
            return false;
        }

        new ParallelSearch(run, null).Search(length);
        return true;
    }
}
