using System.Diagnostics;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// One annealer for each thread. They meet between slices, where their plans are offered in a fixed order, so the
/// result does not depend on which thread was faster.
/// </summary>
internal sealed class ParallelSearch
{
    private const double UsualSliceTicks = 15e6;
    private const int LeastSlices = 8;
    private const double ShortestAnnealingTicks = 5e5;
    private const double UsefulTicksPerLegPair = 5e4;
    private const float FreshPathsForEmptyPools = 0.8f;
    private const float MostHeat = 100;
    private const double OverfullLevel = 10;
    private const double CrowdedShare = 1.0 / 3;

    // A squeeze takes so long for each leg and each typical cost of the gap, and longer after each that fails.
    private const double SqueezeTicks = 1e5;
    private const double PatienceGrowth = 1.15;

    private readonly SolveRun run;
    private readonly IRelaxedPlan? relaxation;
    private readonly SearchSpace space;
    private readonly SeededRandom random;
    private readonly Annealer?[] annealers;
    private readonly Repacking repacking;
    private double patience = 1;

    /// <param name="run">Gets the plans.</param>
    /// <param name="relaxation">
    /// Where each annealing starts. Without one, a single annealer hurries on from the run's best plan.
    /// </param>
    public ParallelSearch(SolveRun run, IRelaxedPlan? relaxation)
    {
        (this.run, this.relaxation) = (run, relaxation);
        space = new SearchSpace(run.Problem);
        random = new SeededRandom(run.Options.Seed, -1);
        annealers = new Annealer[relaxation is null ? 1 : run.Team.Threads];
        repacking = new Repacking(run, space);
    }

    /// <summary>The schedule when there is no relaxation.</summary>
    public Schedule Relief { get; init; } = Schedule.Relief;

    /// <summary>Anneals on every thread for a turn: once, or many times when the problem or its gap is small.</summary>
    public void Search(Turn turn)
    {
        using Activity? activity = Telemetry.Start("search");
        double legs = run.Problem.Legs.Length;
        double longestUseful = Math.Max(ShortestAnnealingTicks, UsefulTicksPerLegPair * legs * legs);
        for (double left = turn.Length; left > 0 && run.MustStop is null; left = turn.Left)
        {
            bool squeezes = SqueezeLength < Math.Min(longestUseful, turn.Length);
            double annealings = Math.Max(1, Math.Round(left / (squeezes ? SqueezeLength : longestUseful)));
            double objective = run.Incumbent.Objective,
                length = left / annealings,
                forRepacking = MustPackExactly ? repacking.PartOf(length) : 0;
            int threads = Anneal(new Turn(run.Budget, length - forRepacking), isRepeat: left < turn.Length, squeezes);
            patience *= squeezes && run.Incumbent.Objective == objective ? PatienceGrowth : 1;
            if (forRepacking > 0 && run.MustStop is null)
            {
                repacking.Repack(
                    [.. annealers.Take(threads).Select(annealer => annealer!.Current)],
                    new Turn(run.Budget, forRepacking)
                );
            }
        }
    }

    /// <summary>
    /// Threads take the two schedules in turn, unless overflow is so dear at some step that only exact packing will do.
    /// The less time each leg gets, the more they hurry; crowded networks need that far sooner, and every other thread
    /// bets that this is one. Repeats of one schedule would end in the same traps, so half of them start hotter, some
    /// by far.
    /// </summary>
    private Schedule NextSchedule(int thread, double length, bool isRepeat)
    {
        (double ampleTicks, double scantTicks) =
            thread % 2 == 1 ? (2e6, 1.2e5)
            : IsOverfull || IsCrowded ? (3e5, 4e4)
            : (4e4, 1e4);
        double haste = Math.Clamp(
            Math.Log(ampleTicks * run.Problem.Legs.Length / length, ampleTicks / scantTicks),
            0,
            1
        );
        Schedule schedule = relaxation is null
            ? Relief
            : (IsOverfull || thread % 2 == 1 ? Schedule.Packing : new Schedule()).Towards(
                Schedule.Hurried,
                (float)haste
            );
        schedule = relaxation?.IsMature == true ? schedule : schedule with { FreshPaths = FreshPathsForEmptyPools };
        float heat = isRepeat ? MathF.Pow(MostHeat, Math.Max(0, (2 * random.NextSingle()) - 1)) : 1;
        return schedule with { Temperature = schedule.Temperature with { From = heat * schedule.Temperature.From } };
    }

    /// <summary>
    /// How long a <see cref="Schedule.Squeezing"/> should take. Infinite where the network is too full for it, and
    /// where a change could lower the costs of service, which the ceiling counts too.
    /// </summary>
    private double SqueezeLength =>
        relaxation is { IsMature: true } && !MustPackExactly && !IsCrowded && run.Problem.Service is null
            ? patience
                * SqueezeTicks
                * run.Problem.Legs.Length
                * Math.Max(1, run.Incumbent.Gap / run.Problem.TypicalCost)
            : double.PositiveInfinity;

    private bool IsOverfull =>
        relaxation?.Levels.Max() * run.Problem.TypicalDemand > OverfullLevel * run.Problem.TypicalCost;

    // An allowance that is not used up takes the slivers that repacking would work on.
    private bool MustPackExactly => relaxation is not null && (IsOverfull || !run.Problem.HasAllowance);

    // By the certificate, since prices that have not settled are spread over many more cells.
    private bool IsCrowded => run.Incumbent.Certificate?.Prices.Count > CrowdedShare * run.Problem.PresentCells;

    /// <summary>Returns how many annealers took part.</summary>
    private int Anneal(Turn cooling, bool isRepeat, bool squeezes)
    {
        Problem problem = run.Problem;
        Budget budget = run.Budget;
        double length = cooling.Length;
        Schedule[] schedules =
        [
            .. annealers
                .Take(run.Team.Searches)
                .Select((_, thread) => squeezes ? Schedule.Squeezing : NextSchedule(thread, length, isRepeat)),
        ];
        run.Team.For(schedules.Length, (index, _) => Restart(index, schedules[index]));
        if (run.MustStop is not null)
        {
            return schedules.Length;
        }

        // A slice begins by recounting all loads, which must stay a small part of it.
        long recount = Scorer.TicksFor(problem);
        double ticks = Math.Clamp(
            length / LeastSlices,
            Math.Min(length, 3 * recount),
            Math.Max(UsualSliceTicks, 20 * recount)
        );
        (double From, double To) progress = default;
        Action<int, int> runSlice = (index, _) =>
            annealers[index]!.Run(progress.From, progress.To, ticks, run.Incumbent.Objective, budget);
        double lastSlice = ticks,
            before = run.Incumbent.Objective;
        do
        {
            double now = cooling.Elapsed;

            // A short annealing that falls behind, as while its code is compiled, runs over rather than skip its
            // cooling.
            double furthest =
                budget.Left > (LeastSlices * lastSlice) + length ? Math.Min(1, progress.To + (1.0 / LeastSlices)) : 1;
            progress = (progress.To, Math.Clamp((now + lastSlice) / length, progress.To, furthest));
            run.Team.For(schedules.Length, runSlice);
            budget.Charge(Math.Max(ticks, 20_000 + recount));
            foreach (Annealer? annealer in annealers.AsSpan(0, schedules.Length))
            {
                if (annealer!.NewBest is { } plan)
                {
                    run.Incumbent.Offer(plan);
                }
            }

            // Where overflow costs millions of changes, single precision cannot see one change, and leaves needless
            // ones. Where none is paid for, only the few legs with a change to spare need a look.
            if (
                progress.To == 1
                && run.Incumbent.Objective < before
                && (IsOverfull || run.Incumbent.Score!.ExcessOverflow == 0)
            )
            {
                run.Descend(run.Incumbent.Plan!, budget, mostPasses: 1);
                before = run.Incumbent.Objective;
            }

            run.ReportProgress();
            lastSlice = cooling.Elapsed - now;
        } while ((progress.To < 1 || !cooling.IsOver) && run.MustStop is null);

        return schedules.Length;
    }

    private void Restart(int thread, Schedule schedule)
    {
        Annealer annealer = annealers[thread] ??= Annealer.Create(
            relaxation?.Problem ?? run.Problem,
            space,
            new SeededRandom(run.Options.Seed, thread)
        );
        if (relaxation is null)
        {
            annealer.Restart(run.Incumbent.Plan!, schedule, run.Budget);
        }
        else
        {
            annealer.Restart(relaxation, schedule, run.Budget);
        }
    }
}
