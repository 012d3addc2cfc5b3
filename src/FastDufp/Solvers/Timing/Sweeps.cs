using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Timing;

/// <summary>
/// Shares the time among sweeps over the horizon, and within each among its windows. The default solver can use any
/// amount of time, so each of its sweeps is several times longer than the last. Other solvers have one.
/// </summary>
internal sealed class Sweeps(SolveRun run)
{
    private const double Growth = 6;

    // The length of the first sweep.
    private const double TicksPerLegStep = 3000;
    private const double TicksPerStep = 3e5;

    // With less than this a window achieves nothing, so it is better to leave the last ones out.
    private const double LeastTicksPerLegStep = 1500;

    // How much more time a window gets when the last sweep left it unsolved.
    private const double NeedOfUnsolved = 10;

    // The part of a sweep that is kept for best responses and for certificates.
    private const double ShareReserved = 0.15;

    // Offering the plan scores all of it, which must stay a small part of the work.
    private const int ScoringsBetweenOffers = 10;

    private readonly Problem problem = run.Problem;
    private readonly Budget budget = run.Budget;
    private double wanted = (TicksPerLegStep * run.Problem.LegSteps) + (TicksPerStep * run.Problem.Steps);
    private bool[]? wasSolved;
    private bool[]? isSolved;
    private double needLeft;
    private double ticksAtStart;
    private double ticksAtOffer;

    /// <summary>The present sweep.</summary>
    public Turn Sweep { get; private set; }

    /// <summary>For best responses after the windows. Charge its work to the run afterwards.</summary>
    public Budget ForMending => budget.AtMost(ShareReserved * Sweep.Length);

    public void BeginNext((int First, int End)[] windows)
    {
        bool hasTimeForMore = run.Options.Solver == SolverKind.Auto && Growth * wanted < budget.Left;
        Sweep = new Turn(budget, hasTimeForMore ? wanted : budget.Left);
        wanted *= Growth;
        (wasSolved, isSolved) = (isSolved, new bool[problem.Steps]);
        needLeft = windows.Sum(NeedOf);
        ticksAtStart = ticksAtOffer = budget.TicksUsed;
    }

    /// <summary>
    /// The next window's share. What an easy one leaves goes to the rest. Charge its work to the run afterwards.
    /// </summary>
    public Budget ForWindow((int First, int End) steps, CancellationToken deadline)
    {
        double reserved = double.IsFinite(Sweep.Length) ? ShareReserved * Sweep.Length : 0;
        double fair = (Sweep.Left - reserved) * NeedOf(steps) / needLeft;
        needLeft -= NeedOf(steps);

        double pace =
            steps.First == 0
                ? 1
                : Math.Clamp(Sweep.Elapsed / Math.Max(1, budget.TicksUsed - ticksAtStart), 1, Budget.SlowestPace);
        double leastTicks = 1 + (LeastTicksPerLegStep * problem.LegSteps * (steps.End - steps.First) / problem.Steps);
        return budget.Share(Math.Max(run.Options.CanStartWarm ? pace * leastTicks : 1, fair), deadline);
    }

    /// <summary>
    /// Says whether a window was solved to the end, which tells the next sweep where the time is needed.
    /// </summary>
    public void Note((int First, int End) steps, bool wasSolvedToTheEnd) =>
        isSolved.AsSpan(steps.First..steps.End).Fill(wasSolvedToTheEnd);

    /// <summary>Whether the whole plan should be scored now. Saying yes counts as having done so.</summary>
    public bool TakeOffer()
    {
        bool isDue = budget.TicksUsed - ticksAtOffer >= ScoringsBetweenOffers * Scorer.TicksFor(problem);
        ticksAtOffer = isDue ? budget.TicksUsed : ticksAtOffer;
        return isDue;
    }

    private double NeedOf((int First, int End) steps)
    {
        bool wasEasy = wasSolved is not null && !wasSolved.AsSpan(steps.First..steps.End).Contains(false);
        return (steps.End - steps.First) * (wasEasy ? 1 : NeedOfUnsolved);
    }
}
