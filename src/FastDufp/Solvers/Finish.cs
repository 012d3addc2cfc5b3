using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers;

/// <summary>The last step of <c>auto</c> and <c>exact</c>: the best plan is polished, in time that was held back for it.</summary>
internal static class Finish
{
    private const double MostShare = 0.1;

    // For all passes together: a search for each new segment, and a look at each leg.
    private const double TicksPerSegment = 5000;
    private const double TicksPerSegmentAndArc = 60;
    private const double TicksPerLeg = 1000;
    private const double Descents = 2;
    private const double Scorings = 4;

    // Beyond a little, breaking ties over whole sequences gets this share of the solve's work.
    private const double LeastTieTicks = 5e6;
    private const double TieShare = 0.01;

    // Before the code is compiled, even the least polish takes this long.
    private const double LeastSeconds = 0.02;

    // A cancelled solve still gets this long, where that is enough to get anywhere.
    private const double SecondsAfterCancelling = 0.05;

    /// <summary>Brings the limits forward by what polishing the present best plan would take. Call it again when that may have grown.</summary>
    public static void HoldBack(SolveRun run)
    {
        Problem problem = run.Problem;
        if (!run.IsPolished)
        {
            return;
        }

        double segments = run.Incumbent.Score!.PathChanges + problem.Legs.Count(leg => leg.InitialPath == PathStore.NoPath && !leg.BeginsWithChange);
        double ticks = (segments * (TicksPerSegment + (TicksPerSegmentAndArc * problem.Network.RelayArcs.Length)))
            + (TicksPerLeg * problem.Legs.Length) + (Descents * run.LongestDescent) + (Scorings * Scorer.TicksFor(problem));
        run.Budget.HoldBack(ticks, LeastSeconds + (Budget.UsualPace * ticks / Budget.TicksPerSecond), MostShare);
    }

    public static void Polish(SolveRun run)
    {
        Budget budget = run.Budget;
        budget.Release();
        run.TightenCertificate();
        double scoring = Budget.UsualPace * Scorer.TicksFor(run.Problem) / Budget.TicksPerSecond;
        Budget own = budget.Exhausted == StopReason.Cancelled
            ? new Budget(SecondsAfterCancelling, double.PositiveInfinity, default)
            : budget.Part(double.PositiveInfinity);

        // The plan must be copied, counted and scored again, and all that within the limit.
        if (own.Exhausted is null && own.SecondsLeft > Scorings * scoring)
        {
            own.HoldBack(0, scoring, 1);
            Plan plan = run.Incumbent.Plan!.Copy();
            run.Descender.Polish(plan, own, LeastTieTicks + (TieShare * budget.TicksUsed));
            run.Incumbent.Replace(plan);
            budget.Charge(own.TicksUsed);
        }
    }
}
