using FastDufp.Paths;

namespace FastDufp.Solvers.Exact;

/// <summary>The debug mode: follows a known plan through the tree, and throws as soon as a cut, a bound or a branch loses it.</summary>
internal sealed class KnownPlan
{
    private readonly Problem problem;
    private readonly PathStore store;
    private readonly Sequence[] sequences;
    private readonly double[] loads;
    private readonly double objective;

    public KnownPlan(Problem problem, PathStore store, Plan plan)
    {
        (this.problem, this.store) = (problem, store);
        sequences = [.. Sequence.AllOf(problem, plan, store)];
        var scorer = new Scorer(problem);
        (objective, loads) = (scorer.Score(plan).Objective, scorer.Loads);
    }

    public void CheckCut(CoverCut cut)
    {
        double weight = cut.Legs.Select((leg, i) => sequences[leg].Uses(cut.Cell, problem, store) ? cut.Weights[i] : 0).Sum();
        Require(weight - Math.Max(0, loads[cut.Cell] - problem.Capacity[cut.Cell]) <= cut.Limit + (1e-9 * weight), "a cut");
    }

    /// <summary>The bound is infinite for a node that was found empty.</summary>
    public void CheckBound(Rules rules, double bound) => Require(!Obeys(rules) || Admits(bound), "a node's bound");

    public void CheckLimit(Rules rules, Rule limit, double boundBeyond) =>
        Require(!Obeys(rules) || rules.Allow(sequences[limit.Leg], limit) || Admits(boundBeyond), "a limit on changes");

    public void CheckBranch(Rules rules, Branch branch) => Require(branch.Sides.Any(side => rules.Allow(sequences[branch.Leg], side)), "a branch");

    private static void Require(bool holds, string culprit)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The known plan was lost by {culprit}.");
        }
    }

    private bool Obeys(Rules rules) => sequences.All(rules.Allow);

    private bool Admits(double bound) => bound <= objective + (1e-9 * (objective + problem.TypicalCost));
}
