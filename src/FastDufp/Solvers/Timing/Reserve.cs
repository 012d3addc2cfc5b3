using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Timing;

/// <summary>
/// What the first and the last step of <c>auto</c> and <c>exact</c> get, whatever happens between them.
/// </summary>
internal static class Reserve
{
    // The first plan gets this much relief whatever the limits. On a crowded network prices soon do better.
    private const double FirstReliefTicks = 3e7;
    private const double FirstReliefTicksIfCrowded = 2e6;

    private const double MostShare = 0.1;

    // For all passes of polish together: a search for each new segment, and a look at each leg.
    private const double TicksPerSegment = 5000;
    private const double TicksPerSegmentAndArc = 60;
    private const double TicksPerLeg = 1000;
    private const double Descents = 2;
    private const double Scorings = 4;

    // A small plan can take many more passes than that reckons with, and the code must be compiled first.
    private const double LeastTicks = 2e7;

    // Beyond a little, breaking ties over whole sequences gets this share of the solve's work.
    private const double LeastTieTicks = 2e6;
    private const double TieShare = 0.01;

    // A cancelled solve still gets this long, where that is enough to get anywhere.
    private const double SecondsAfterCancelling = 0.05;

    /// <summary>
    /// Null when counting the loads would take all of it. Charge its work to the run afterwards.
    /// </summary>
    public static Budget? ForFirstRelief(SolveRun run, bool isCrowded)
    {
        double ticks = isCrowded ? FirstReliefTicksIfCrowded : FirstReliefTicks;
        return Scorer.TicksFor(run.Problem) < Scorings * ticks
            ? new(double.PositiveInfinity, ticks, run.Budget.Cancellation)
            : null;
    }

    /// <summary>
    /// Brings the limits forward by what polishing the best plan would take. Call it again when that may have grown.
    /// </summary>
    public static void HoldBack(SolveRun run)
    {
        if (!run.IsPolished)
        {
            return;
        }

        Problem problem = run.Problem;
        double segments =
            run.Incumbent.Score!.PathChanges
            + problem.Legs.Count(leg => leg.InitialPath == PathStore.NoPath && !leg.BeginsWithChange);
        double searches = segments * (TicksPerSegment + (TicksPerSegmentAndArc * problem.Network.RelayArcs.Length));
        double looks =
            (TicksPerLeg * problem.Legs.Length)
            + (Descents * run.LongestDescent)
            + (Scorings * Scorer.TicksFor(problem));
        double ticks = LeastTicks + searches + looks;
        run.Budget.HoldBack(ticks, SecondsOf(ticks), MostShare);
    }

    /// <summary>
    /// Null when there is too little time to copy the plan, count its loads and score it again. Charge its work to the
    /// run afterwards.
    /// </summary>
    public static Budget? ForPolish(SolveRun run)
    {
        Budget own =
            run.Budget.Exhausted == StopReason.Cancelled
                ? new Budget(SecondsAfterCancelling, double.PositiveInfinity, default)
                : run.Budget.AtMost(double.PositiveInfinity);
        double scoring = SecondsOf(Scorer.TicksFor(run.Problem));
        if (own.Exhausted is not null || own.SecondsLeft <= Scorings * scoring)
        {
            return null;
        }

        own.HoldBack(0, scoring, 1);
        return own;
    }

    /// <summary>
    /// The most work for moving the times of changes towards less overflow, which takes long and gains least.
    /// </summary>
    public static double TicksForTies(SolveRun run) => LeastTieTicks + (TieShare * run.Budget.TicksUsed);

    private static double SecondsOf(double ticks) => Budget.UsualPace * ticks / Budget.TicksPerSecond;
}
