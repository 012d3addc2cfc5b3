using FastDufp.Paths;
using FastDufp.Solvers.Columns;

namespace FastDufp.Solvers.Tree;

/// <summary>
/// The debug mode: follows a known plan through the tree, and throws as soon as a cut, a bound or a branch loses it.
/// </summary>
internal sealed class KnownPlan
{
    private readonly Master master;
    private readonly Problem problem;
    private readonly Sequence[] sequences;
    private readonly double objective;

    public KnownPlan(Master master, Plan plan)
    {
        (this.master, problem) = (master, master.Problem);
        sequences =
        [
            .. problem.Legs.Select((leg, index) => Sequence.Of(problem, index, plan[leg], plan.Paths, master.Paths)),
        ];
        objective = new Scorer(problem).Score(plan).Objective;
    }

    public void CheckCut(CoverCut cut)
    {
        (int arc, int step) = Math.DivRem(cut.Cell, problem.Steps);
        bool IsOn(int leg) => sequences[leg].Uses(cut.Cell, problem, master.Paths);
        double load = problem.Legs.Select((leg, index) => IsOn(index) ? master.Cells.LoadOf(leg, arc, step) : 0).Sum();
        double weight = cut.Legs.Select((leg, i) => IsOn(leg) ? cut.Weights[i] : 0).Sum();
        Require(weight - Math.Max(0, load - problem.Capacity[cut.Cell]) <= cut.Limit + (1e-9 * load), "a cut");
    }

    /// <summary>The bound is infinite for a node that was found empty.</summary>
    public void CheckBound(Node node) =>
        Require(
            !node.AllRestrictions().TrueForAll(Obeys)
                || node.Bound <= objective + (1e-9 * (objective + problem.TypicalCost)),
            "a node's bound"
        );

    public void CheckBranch(Branch branch) => Require(branch.Sides.Any(Obeys), "a branch");

    private static void Require(bool holds, string culprit)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The known plan was lost by {culprit}.");
        }
    }

    private bool Obeys(Restriction restriction) =>
        restriction.Allows(sequences[restriction.Leg], problem, master.Paths);
}
