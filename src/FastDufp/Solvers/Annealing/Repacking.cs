using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// One <see cref="Repacker"/> for each thread, and the share of the search that they have earned. They meet between
/// slices, where their plans are offered in a fixed order.
/// </summary>
internal sealed class Repacking(SolveRun run, SearchSpace space)
{
    private const double FirstShare = 0.2;
    private const double ShareIfItPays = 0.35;

    // About as fast as the passes grow, so that repacking in vain takes no longer each time.
    private const double Decline = 5;

    // A shorter search leaves more than slivers, and needs all its time.
    private const double LeastTicksPerLeg = 4e4;

    // It pays when it closes this share of the gap.
    private const double Telling = 0.05;

    // A slice also scores its plans, which must stay a small part of it.
    private const double UsualSliceTicks = 5e6;
    private const int ScoringsPerSlice = 20;

    private readonly Repacker?[] repackers = new Repacker[run.Team.Threads];
    private readonly long scoring = Scorer.TicksFor(run.Problem);
    private double share = FirstShare;

    /// <summary>How much of a search to keep for repacking; zero when that would be of no use.</summary>
    public double PartOf(double length) =>
        run.Incumbent.Score!.ExcessOverflow > 0
        && length > LeastTicksPerLeg * run.Problem.Legs.Length
        && share * length > ScoringsPerSlice * scoring
            ? share * length
            : 0;

    /// <summary>Offers what each thread makes of its plan, which itself stays as it is.</summary>
    public void Repack(Plan[] plans, Turn turn)
    {
        (double objective, double gap) = (run.Incumbent.Objective, run.Incumbent.Gap);
        run.Team.For(plans.Length, (index, _) => RepackerOf(index).StartFrom(plans[index]));
        Repacker[] active = [.. plans.Select((_, index) => RepackerOf(index))];
        while (!turn.IsOver && run.MustStop is null && !Array.TrueForAll(active, repacker => repacker.IsDone))
        {
            double ticks = Math.Min(Math.Max(UsualSliceTicks, ScoringsPerSlice * scoring), turn.Left);
            run.Team.For(active.Length, (index, _) => active[index].Run(ticks, run.Budget));
            run.Budget.Charge(ticks + scoring);
            foreach (Repacker repacker in active)
            {
                run.Incumbent.Offer(repacker.Plan);
            }

            run.ReportProgress();
        }

        share = objective - run.Incumbent.Objective > Telling * gap ? ShareIfItPays : share / Decline;
    }

    private Repacker RepackerOf(int thread) =>
        repackers[thread] ??= new Repacker(run.Problem, space, new SeededRandom(run.Options.Seed, -2 - thread));
}
