using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Timing;

/// <summary>
/// Shares the time on a sparsely contested network, between the master, joint moves and the tree. It goes by how long
/// the run has been, never by how long it may be, so a longer run only goes on from a shorter one.
/// </summary>
internal sealed class Alternation(SolveRun run)
{
    // Once one solve of the master takes this long, the network is crowded after all.
    private const double MostRoundTicks = 3e8;

    // The first solve has no basis to start from.
    private const double RoundsForFirst = 4;

    // While the LP is being solved, a plan is made from it whenever the run has become this many times longer, and
    // whenever what is in doubt about its value has become this many times less.
    private const double GrowthBetweenPlans = 2;
    private const double NarrowingBetweenPlans = 8;
    private const double ShortestWait = 3e8;
    private const double ShareWhileWaiting = 0.2;

    // A turn takes this share of the run so far, within these limits.
    private const double TurnShare = 0.3;
    private const double ShortestTurn = 2e5;
    private const double LongestTurn = 1e9;

    // The method that narrowed the gap last gets this many times the turn of the other.
    private const double Favour = 2;
    private const double FavourOfProof = 4;

    private readonly Budget budget = run.Budget;
    private readonly Turn whole = new(run.Budget, double.PositiveInfinity);
    private double nextPlan = ShortestWait;
    private double doubtAtPlan = double.PositiveInfinity;
    private double treeOverExchange = 1;

    /// <summary>For one solve of the master. Charge its work to the run afterwards.</summary>
    public Budget ForMaster(bool isFirst) => budget.AtMost((isFirst ? RoundsForFirst : 1) * MostRoundTicks);

    /// <summary>Whether it is time for a plan, though the LP is not yet solved.</summary>
    public bool IsPlanDue => whole.Elapsed > nextPlan;

    /// <summary>For joint moves on such a plan.</summary>
    public Turn ForWaiting => new(budget, ShareWhileWaiting * whole.Elapsed);

    /// <summary>
    /// Whether the LP has come so near its bound that a plan from it should be far better than the last.
    /// </summary>
    /// <param name="doubt">The LP's value less its bound.</param>
    public bool IsPlanPromising(double doubt) =>
        NarrowingBetweenPlans * doubt < Math.Min(doubtAtPlan, run.Incumbent.Gap);

    /// <param name="doubt">As for <see cref="IsPlanPromising"/>, if the plan was made from the LP.</param>
    public void NotePlan(double? doubt)
    {
        doubtAtPlan = doubt ?? doubtAtPlan;
        nextPlan = GrowthBetweenPlans * whole.Elapsed;
        Reserve.HoldBack(run);
    }

    /// <summary>Gives each of the two a turn, and favours the one that narrowed the gap more in the next.</summary>
    public void Alternate(Action<Turn> exchange, Action<Turn> tree)
    {
        double length = Math.Clamp(TurnShare * whole.Elapsed, ShortestTurn, LongestTurn);
        double byExchange = GainOf(exchange, length);
        double byTree = GainOf(
            tree,
            length * (run.Options.Solver == SolverKind.Exact ? FavourOfProof : treeOverExchange)
        );
        treeOverExchange = byExchange > byTree ? 1 / Favour : Favour;
    }

    private double GainOf(Action<Turn> method, double length)
    {
        double gap = run.Incumbent.Gap;
        method(new Turn(budget, length));
        return gap - run.Incumbent.Gap;
    }
}
