using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Timing;

/// <summary>
/// Shares the time on a crowded network. Each pass is several times longer than the one before, and the last ends at
/// the limit. So good plans come early, easy instances end early, and most of the time goes into one slow cooling.
/// </summary>
internal sealed class Passes(SolveRun run)
{
    private const double Growth = 6;
    private const double FirstPassTicksPerLeg = 30_000;
    private const double ShareForPrices = 0.25;

    // In a shorter run the search gains more from a moment than the bound does, once that is within a part of the gap.
    private const double AmpleTicksPerLeg = 5e5;
    private const double ShareOfGapInDoubt = 0.15;
    private const double WidestGap = 0.1;

    private const double RootTicksPerLegAndCell = 300;
    private const int FewLegs = 40;

    // In typical costs: a gap that a tree can hope to close.
    private const double NearGap = 1.5;

    private const double ShareForCuts = 0.15;
    private const double CutTicksPerLegAndPrice = 1200;

    // In typical costs.
    private const double WidestGapForCuts = 12;

    private const double ReliefTicksPerSegment = 40_000;
    private const double MostShareForRelief = 0.25;
    private const double MostShareForReliefAtOnce = 0.4;

    // Prices get only a part of the time, and a round or two say nothing.
    private const double FewestRounds = 8;
    private const double RoundsToSettle = 25;
    private const double LongRound = 0.1 * Budget.TicksPerSecond;

    // The least that a round of prices takes on the clock, for each step of each leg.
    private const double RoundTicksPerLegStep = 300;

    // As a share of all demand.
    private const double LightOverflow = 0.25;

    private readonly Budget budget = run.Budget;
    private double wanted = FirstPassTicksPerLeg * (50 + run.Problem.Legs.Length);
    private Turn? pass;
    private bool isRelieved;

    /// <summary>
    /// Whether the problem is so small that trying each leg's sequences in turn costs next to nothing.
    /// </summary>
    public bool IsTiny => run.Problem.Legs.Length <= FewLegs;

    // Before the first pass, the rest of the run counts as one.
    private double PassLength => pass?.Length ?? budget.Left;

    public Turn ForPrices => new(budget, ShareForPrices * PassLength);

    /// <summary>The share of the LP's value within which its bound is not worth more time.</summary>
    public double LeastTolerance =>
        run.Options.Solver == SolverKind.Auto && budget.Span < AmpleTicksPerLeg * run.Problem.Legs.Length
            ? ShareOfGapInDoubt * Math.Min(WidestGap, run.Incumbent.Gap / run.Incumbent.Objective)
            : 0;

    /// <summary>All that is left of the pass.</summary>
    public Turn ForSearch => new(budget, Math.Max(1, pass!.Value.Left));

    /// <summary>
    /// Null until a pass has the time for many nodes and, unless a proof is what was asked for, until the gap is small
    /// enough for a tree to close.
    /// </summary>
    public Turn? ForProof
    {
        get
        {
            Problem problem = run.Problem;
            double roots = PassLength / (RootTicksPerLegAndCell * problem.Legs.Length * problem.Capacity.Length);
            if (run.Options.Solver == SolverKind.Exact)
            {
                return roots >= 5 ? new Turn(budget, 0.8 * PassLength) : null;
            }

            bool isNear = IsTiny || run.Incumbent.Gap <= NearGap * problem.TypicalCost;
            return isNear && roots >= 20 ? new Turn(budget, 0.5 * PassLength) : null;
        }
    }

    /// <summary>
    /// Cuts raise the LP by less than a change, which often lifts the rounded bound by a whole one. Null unless that is
    /// a telling part of the gap, and the master is small enough to be cut in a small part of the pass.
    /// </summary>
    public Turn? ForCuts
    {
        get
        {
            double gap = run.Incumbent.Gap / run.Problem.TypicalCost,
                priced = run.Incumbent.Certificate?.Prices.Count ?? 0,
                length = ShareForCuts * PassLength;
            bool isAffordable = CutTicksPerLegAndPrice * run.Problem.Legs.Length * priced < length;
            return run.Problem.HasAllowance && priced > 0 && gap <= WidestGapForCuts && isAffordable
                ? new Turn(budget, length)
                : null;
        }
    }

    /// <summary>
    /// The turn of a thrifty search without prices, where the size alone shows that they will be long in coming. It may
    /// make them needless, which saves their memory too. It gets all the time only where the overflow is light, since
    /// heavy overflow may need changes from the start.
    /// </summary>
    public Turn? ForReliefAtOnce()
    {
        double round = RoundTicksPerLegStep * run.Problem.LegSteps,
            overflow = run.Incumbent.Score!.ExcessOverflow;
        bool isSafe = HasTimeForPrices(round) || overflow < LightOverflow * run.Problem.TotalDemand;
        return round > LongRound && overflow > 0 && isSafe ? ForRelief(round, MostShareForReliefAtOnce) : null;
    }

    /// <summary>
    /// Times a first round of prices, and gives the turn of a search without them: until the limit where there is no
    /// time for prices; brief where they will be long in coming, or where the user gave a plan to go on from; otherwise
    /// none.
    /// </summary>
    public Turn? ForReliefAfter(Func<bool> firstRound)
    {
        (double now, double ticks) = (budget.Now, budget.TicksUsed);
        firstRound();

        // The clock also counts compiling the code, and the ticks leave out cache misses.
        return ForRelief(
            Math.Min(budget.Now - now, Budget.SlowestPace * (budget.TicksUsed - ticks)),
            MostShareForRelief
        );
    }

    /// <summary>Begins a pass of such a length that it and the longer ones after it just fill what is left.</summary>
    public void BeginNext()
    {
        Reserve.HoldBack(run);
        double left = budget.Left;
        double count = Math.Max(1, Math.Round(Math.Log(1 + (left * (Growth - 1) / wanted), Growth)));
        pass = new Turn(budget, double.IsFinite(left) ? left * (Growth - 1) / (Math.Pow(Growth, count) - 1) : wanted);
        wanted *= Growth;
    }

    private bool HasTimeForPrices(double round) => budget.Left >= FewestRounds * round;

    private Turn? ForRelief(double round, double mostShare)
    {
        if (!HasTimeForPrices(round))
        {
            return new Turn(budget, budget.Left);
        }

        double segments = run.Problem.Legs.Length + run.Incumbent.Score!.PathChanges;
        double relief = ReliefTicksPerSegment * segments;
        if (isRelieved || !(round > LongRound || RoundsToSettle * round > relief || run.Options.Start is not null))
        {
            return null;
        }

        isRelieved = true;
        return new Turn(budget, Math.Min(mostShare * budget.Left, relief));
    }
}
