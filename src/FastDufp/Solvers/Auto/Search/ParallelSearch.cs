using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Auto.Prices;

namespace FastDufp.Solvers.Auto.Search;

/// <summary>
/// One annealer for each thread. They meet between slices, where their plans are offered in a fixed order, so the result does not
/// depend on which thread was faster.
/// </summary>
internal sealed class ParallelSearch
{
    private const double UsualSliceTicks = 15e6;
    private const int LeastSlices = 8;

    private readonly SolveRun run;
    private readonly SearchSpace space;
    private readonly Annealer?[] annealers;

    public ParallelSearch(SolveRun run)
    {
        this.run = run;
        space = new SearchSpace(run.Problem);
        annealers = new Annealer[run.Team.Threads];
    }

    /// <summary>Anneals once on every thread, taking <paramref name="length"/> on the budget's clock.</summary>
    public void Anneal(Relaxation relaxation, double length)
    {
        Problem problem = run.Problem;
        Budget budget = run.Budget;
        double began = budget.Now;
        run.Team.For(annealers.Length, thread =>
            (annealers[thread] ??= Annealer.Create(problem, space, new SeededRandom(run.Options.Seed, thread))).Restart(relaxation, new Schedule()));

        // A slice begins by recounting all loads, which must stay a small part of it.
        double ticks = Math.Min(length / LeastSlices, Math.Max(UsualSliceTicks, 20 * Scorer.TicksFor(problem)));
        (double From, double To) progress = default;
        Action<int> runSlice = thread => annealers[thread]!.Run(progress.From, progress.To, ticks, run.Incumbent.Objective, budget);
        double lastSlice = ticks;
        do
        {
            double now = budget.Now;
            progress = (progress.To, Math.Clamp((now + lastSlice - began) / length, progress.To, 1));
            run.Team.For(annealers.Length, runSlice);
            budget.Charge(Math.Max(ticks, 50_000 + Scorer.TicksFor(problem)));
            foreach (Annealer? annealer in annealers)
            {
                if (annealer!.NewBest is { } plan)
                {
                    run.Incumbent.Offer(plan);
                }
            }

            run.ReportProgress();
            lastSlice = budget.Now - now;
        }
        while (budget.Now < began + length && run.MustStop is null);
    }
}
