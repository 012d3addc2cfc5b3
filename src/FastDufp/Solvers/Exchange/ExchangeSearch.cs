using System.Diagnostics;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Exchange;

/// <summary>
/// One exchanger for each thread. They meet after fixed amounts of work, where their plans are offered in a fixed
/// order, so the result does not depend on which thread was faster.
/// </summary>
internal sealed class ExchangeSearch(SolveRun run)
{
    private const double SliceTicks = 3e7;

    private readonly Exchanger[] exchangers =
    [
        .. Enumerable
            .Range(0, run.Team.Threads)
            .Select(thread => new Exchanger(run.Problem, new SeededRandom(run.Options.Seed, thread))),
    ];

    public void Learn(IRelaxedPlan relaxed) =>
        run.Team.For(exchangers.Length, (index, _) => exchangers[index].Learn(relaxed));

    /// <summary>Improves the best plan for a turn.</summary>
    public void Search(Turn turn)
    {
        using Activity? activity = Telemetry.Start("exchange");
        Budget budget = run.Budget;
        while (!turn.IsOver && run.MustStop is null)
        {
            (Plan best, double objective) = (run.Incumbent.Plan!, run.Incumbent.Objective);
            double ticks = Math.Min(SliceTicks, turn.Left);
            long before = exchangers.Sum(exchanger => exchanger.Ticks);
            int searches = run.Team.Searches;
            run.Team.For(searches, (index, _) =>
            {
                if (exchangers[index].BestObjective > objective * (1 + 1e-12))
                {
                    exchangers[index].StartFrom(best, objective);
                }

                exchangers[index].Run(ticks, budget);
            });
            budget.Charge(Math.Max(ticks, (exchangers.Sum(exchanger => exchanger.Ticks) - before) / searches));
            foreach (
                Exchanger exchanger in exchangers.Where(exchanger => exchanger.BestObjective < run.Incumbent.Objective)
            )
            {
                run.Incumbent.Offer(exchanger.Best);
            }

            run.ReportProgress();
        }
    }
}
