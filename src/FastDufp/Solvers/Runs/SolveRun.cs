using FastDufp.Formats;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Running;
using FastDufp.Solvers.Descent;

namespace FastDufp.Solvers.Runs;

/// <summary>What every solver is given: the problem, the limits, the threads, and the incumbent to improve.</summary>
internal sealed class SolveRun(Problem problem, SolveOptions options, Budget budget, WorkerTeam team)
{
    private const double SecondsBetweenReports = 0.1;
    private const int LongestTrace = 1000;

    private readonly List<SolveProgress> trace = [];
    private (TimeSpan At, double Objective)? lastCheckpoint;

    public Problem Problem => problem;

    public SolveOptions Options => options;

    public Budget Budget => budget;

    public WorkerTeam Team => team;

    public Incumbent Incumbent { get; } = new(problem);

    public Descender Descender => field ??= new Descender(problem);

    /// <summary>The most work that <see cref="Descend"/> has taken.</summary>
    public double LongestDescent { get; private set; }

    /// <summary>
    /// Whether its plan is polished at the end. A window's plan is polished only as a part of the whole.
    /// </summary>
    public bool IsPolished { get; init; }

    /// <summary>What the user should know about how the solve went.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The last windows that were used; null when the horizon was planned at once.</summary>
    public Windows? Windows { get; set; }

    /// <summary>Tells listeners of progress; null for a window, whose figures are not those of the solve.</summary>
    public Action<SolveProgress>? Publish { get; init; }

    /// <summary>Why the solver must return now, or null while it may go on.</summary>
    public StopReason? MustStop => IsGapClosed ? StopReason.Gap : budget.Exhausted;

    private bool IsGapClosed =>
        Incumbent.IsOptimal
        || (
            Incumbent.Score is not null && Solution.GapBetween(Incumbent.Objective, Incumbent.LowerBound) <= options.Gap
        );

    /// <summary>Offers what best responses make of a plan, which itself stays as it is.</summary>
    public void Descend(Plan start, Budget within, int mostPasses = Descender.MostPasses)
    {
        if (within.Exhausted is null)
        {
            (Plan plan, double began) = (start.Copy(), within.TicksUsed);
            Descender.Descend(plan, within, mostPasses);
            LongestDescent = Math.Max(LongestDescent, within.TicksUsed - began);
            Incumbent.Offer(plan);
            within.Charge(2 * Scorer.TicksFor(problem));
        }
    }

    /// <summary>
    /// Works out what a tariff proves and offers it as the certificate, unless the budget ends first.
    /// </summary>
    /// <param name="tariff">What load pays.</param>
    /// <param name="known">
    /// Sequences that are cheap under it, which saves work; null for those of the best plan.
    /// </param>
    /// <returns>That bound, or null.</returns>
    public double? Certify(Tariff tariff, Plan? known = null)
    {
        if (Prover.Prove(problem, tariff, known ?? Incumbent.Plan!, team, budget) is not { } proof)
        {
            return null;
        }

        Incumbent.Offer(tariff, proof);
        ReportProgress();
        return proof.Best.Value;
    }

    /// <summary>Makes the certificate claim all that it proves, unless the budget ends first.</summary>
    public void TightenCertificate(Plan? known = null)
    {
        if (Incumbent.LooseTariff is { } tariff)
        {
            Certify(tariff, known);
        }
    }

    /// <summary>
    /// Tells the caller of any improvement, unless it was told a moment ago. Cheap enough to call after every offer.
    /// </summary>
    public void ReportProgress()
    {
        Report(evenIfRecent: false);
        Checkpoint();
    }

    public void ReportResult() => Report(evenIfRecent: true);

    /// <summary>The incumbent as users see it. There must be one.</summary>
    public (Solution Solution, FinalPlan Plan) ToSolution(StopReason stopReason) => SolutionOf(Incumbent, stopReason);

    /// <summary>Gives the best plan to the caller's checkpoint, if one is due. Cheap otherwise.</summary>
    /// <param name="inProgress">
    /// A valid plan that the solver does not wish to offer yet, but would return if it were stopped.
    /// </param>
    public void Checkpoint(Plan? inProgress = null)
    {
        if (
            options.Checkpoint is null
            || MustStop is not null
            || budget.Elapsed - lastCheckpoint?.At < options.CheckpointInterval
        )
        {
            return;
        }

        Incumbent best = inProgress is null ? Incumbent : Incumbent.With(inProgress);
        if (best.Objective < (lastCheckpoint?.Objective ?? double.PositiveInfinity))
        {
            options.Checkpoint(SolutionOf(best, StopReason.Cancelled).Solution);
            lastCheckpoint = (budget.Elapsed, best.Objective);
        }
    }

    private void Report(bool evenIfRecent)
    {
        SolveProgress? last = trace.Count == 0 ? null : trace[^1];
        bool isNews =
            Incumbent.Objective < (last?.Objective ?? double.PositiveInfinity)
            || (last is not null && Incumbent.LowerBound != last.LowerBound);
        if (
            evenIfRecent
            || (isNews && (last is null || (budget.Elapsed - last.Elapsed).TotalSeconds >= SecondsBetweenReports))
        )
        {
            if (trace.Count == LongestTrace)
            {
                int position = 0;
                trace.RemoveAll(_ => position++ % 2 == 1);
            }

            trace.Add(new SolveProgress(budget.Elapsed, Incumbent.Objective, Incumbent.LowerBound));
            Publish?.Invoke(trace[^1]);
            options.Progress?.Report(trace[^1]);
        }
    }

    private (Solution Solution, FinalPlan Plan) SolutionOf(Incumbent best, StopReason stopReason)
    {
        var plan = new FinalPlan(problem, best.Plan!);
        var solution = new Solution
        {
            Solver = EnumNames.Of(options.Solver),
            AsPublished = options.CanStartWarm ? null : options.Paper.AsPublished,
            Version = Solution.OwnVersion,
            Seed = options.Seed,
            Window = Windows?.Length,
            Overlap = Windows?.Overlap,
            Status = best.IsOptimal ? SolutionStatus.Optimal : SolutionStatus.Feasible,
            StopReason = stopReason,
            LowerBound = best.LowerBound,
            Certificate = best.Certificate,
            Warnings = [.. Warnings],
            Trace = [.. trace],
            Elapsed = budget.Elapsed,
        };
        return (solution.WithPlan(problem, plan, best.Score!), plan);
    }
}
