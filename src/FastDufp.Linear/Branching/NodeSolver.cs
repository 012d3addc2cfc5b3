using FastDufp.Linear.Cuts;
using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Branching;

/// <summary>The work at one node: propagation, the LP, cuts, heuristics, and the choice of a branching.</summary>
internal sealed class NodeSolver(Search search, HeuristicSchedule heuristics, CutRounds cuts)
{
    private const int MostCutRounds = 3;

    private readonly BranchSelector brancher = new(search);
    private readonly ReducedCosts nodeCosts = new(search);
    private readonly NodeLp lp = search.Lp;
    private readonly double started = search.Limit.WorkDone;
    private double cutWork;
    private double usualGain;

    /// <summary>
    /// Raises the bound of the node that the domain stands at. Returns the column to branch on, or -1 if it needs no
    /// children. The mark is the domain's before the node's branch. Only the head of a plunge gets cuts, which then
    /// serve many nodes.
    /// </summary>
    public int Solve(TreeNode node, int mark, bool headsPlunge)
    {
        for (bool isFirst = true; !search.IsGoodEnough(node.Bound); isFirst = false)
        {
            bool isAlive = search.Propagate();
            int inferences = search.Domain.Mark - mark;
            SimplexOutcome outcome = isAlive ? lp.Solve() : SimplexOutcome.Infeasible;
            if (isFirst && node.Parent is not null)
            {
                bool hasObjective = outcome is SimplexOutcome.Optimal or SimplexOutcome.Cutoff;
                usualGain += outcome == SimplexOutcome.Optimal ? 0.05 * (lp.Bound - node.Bound - usualGain) : 0;
                search.History.Record(
                    node.Branch,
                    node.ValueBefore,
                    hasObjective ? lp.State.Objective - node.Bound : double.NaN,
                    inferences,
                    isDeadEnd: outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff
                );
            }

            node.Bound = isAlive ? Math.Max(node.Bound, lp.Bound) : double.PositiveInfinity;
            if (isFirst && outcome == SimplexOutcome.Optimal && headsPlunge && node.Parent is not null)
            {
                outcome = Cut(node);
            }

            if (outcome is not (SimplexOutcome.Optimal or SimplexOutcome.Trouble) || search.IsGoodEnough(node.Bound))
            {
                break;
            }

            if (outcome == SimplexOutcome.Trouble || lp.Fractional.Count == 0)
            {
                return Settle(node, outcome);
            }

            lp.CountSolution();
            nodeCosts.Record();
            heuristics.AtNode();
            if (!nodeCosts.Tighten())
            {
                node.Bound = double.PositiveInfinity;
            }
            else if (SolutionFitsDomain() && brancher.Choose() is >= 0 and int column)
            {
                return column;
            }
        }

        return -1;
    }

    private SimplexOutcome Cut(TreeNode node)
    {
        SimplexOutcome outcome = SimplexOutcome.Optimal;
        for (
            int round = 0;
            round < MostCutRounds
                && outcome == SimplexOutcome.Optimal
                && lp.Fractional.Count > 0
                && !search.IsGoodEnough(node.Bound)
                && cutWork < (cuts.HaveHelped && !search.IsHasty ? 0.12 : 0.015) * (search.Limit.WorkDone - started);
            round++
        )
        {
            double before = search.Limit.WorkDone,
                bound = node.Bound;
            if (cuts.AddAtNode())
            {
                outcome = lp.Solve();
                node.Bound = Math.Max(node.Bound, lp.Bound);
            }

            // A round that gains about as much as a branch does earns most of its work back.
            bool hasPaid = node.Bound - bound > (0.5 * usualGain) + (1e-7 * Math.Abs(bound)) + 1e-9;
            cutWork += (search.Limit.WorkDone - before) * (hasPaid && cuts.HaveHelped ? 0.1 : 1);
            if (!hasPaid)
            {
                break;
            }
        }

        return outcome;
    }

    // If rounding spoils a solution that looks whole, as it can beside a huge entry, the node is not done.
    private int Settle(TreeNode node, SimplexOutcome outcome)
    {
        int column = outcome == SimplexOutcome.Optimal ? OfferOrBranch(node) : -1;
        if (column >= 0 || search.IsGoodEnough(node.Bound) || !search.IsMain)
        {
            return column;
        }

        bool hasValues = lp.SolveConfirmed();
        node.Bound = Math.Max(node.Bound, lp.Bound);
        return hasValues ? OfferOrBranch(node) : -1;
    }

    private int OfferOrBranch(TreeNode node)
    {
        search.Offer(lp.Values);
        return search.IsGoodEnough(node.Bound) ? -1 : brancher.ChooseNearlyWhole();
    }

    private bool SolutionFitsDomain()
    {
        foreach (int column in lp.Fractional)
        {
            if (lp.Values[column] < search.Domain.Lower[column] || lp.Values[column] > search.Domain.Upper[column])
            {
                return false;
            }
        }

        return true;
    }
}
