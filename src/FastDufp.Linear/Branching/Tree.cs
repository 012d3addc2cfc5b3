using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Branching;

/// <summary>
/// The branch-and-bound tree. It takes the open node with the best bound, and plunges from there while that looks
/// worthwhile.
/// </summary>
internal sealed class Tree(Search search, HeuristicSchedule heuristics)
{
    // Open nodes keep a basis while these fit, and past a number of open nodes the search goes depth first.
    private const long MostBasisBytes = 100_000_000;
    private const int MostOpenNodes = 500_000;
    private const int HeuristicNodes = 500;
    private const int NodesBeforeLastRestart = 2000;

    private readonly PriorityQueue<TreeNode, double> open = new();
    private readonly Stack<TreeNode> overflow = new();
    private readonly BranchSelector brancher = new(search);
    private readonly ReducedCosts nodeCosts = new(search);
    private readonly Domain domain = search.Domain;
    private readonly NodeLp lp = search.Lp;
    private int rootMark = search.Domain.Mark;
    private double rootCutoff = search.Cutoff;
    private long nodes;

    // The least bound of the nodes that were left unfinished: within the gap, stopped, or beyond the simplex.
    private double setAside = double.PositiveInfinity;

    // The least bound that the overflow stack has held since it was last empty.
    private double overflowBound = double.PositiveInfinity;

    public bool EndedForRestart { get; private set; }

    private double OpenBound =>
        Math.Min(overflowBound, open.TryPeek(out _, out double bound) ? bound : double.PositiveInfinity);

    /// <summary>Returns a bound on the solutions that beat the incumbent. The domain ends at the root.</summary>
    public double Explore(double rootBound)
    {
        Plunge(new TreeNode(null, default, 0, rootBound));
        while (true)
        {
            double bound = Math.Min(setAside, OpenBound);
            if (!ReturnToRoot())
            {
                return double.PositiveInfinity;
            }

            search.Report(bound);
            if (OpenBound == double.PositiveInfinity || search.IsGoodEnough(OpenBound) || MustStop || EndedForRestart)
            {
                return bound;
            }

            TreeNode node = overflow.Count > 0 ? overflow.Pop() : open.Dequeue();
            overflowBound = overflow.Count > 0 ? overflowBound : double.PositiveInfinity;
            Enter(node);
            Plunge(node);
        }
    }

    private bool MustStop => search.Limit.IsReached || (search.Role == SearchRole.Heuristic && nodes >= HeuristicNodes);

    private bool ReturnToRoot()
    {
        domain.Backtrack(rootMark);
        if (!search.IsGoodEnough(OpenBound))
        {
            heuristics.BetweenPlunges();
        }

        if (search.Cutoff < rootCutoff)
        {
            rootCutoff = search.Cutoff;
            if (!search.RootCosts.Tighten())
            {
                return false;
            }

            rootMark = domain.Mark;
            EndedForRestart =
                nodes < NodesBeforeLastRestart
                && search.Role == SearchRole.Main
                && !search.IsGoodEnough(OpenBound)
                && search.WantsRestart;
        }

        return true;
    }

    private void Enter(TreeNode node)
    {
        for (TreeNode? above = node.Parent; above is not null; above = above.Parent)
        {
            foreach (BoundChange change in above.Decisions)
            {
                domain.Tighten(change);
            }
        }

        if (node.Basis is not null)
        {
            lp.SetBasis(node.Basis);
            node.Basis = null;
        }
    }

    private void Plunge(TreeNode node)
    {
        for (int depth = 0; ; depth++)
        {
            int mark = domain.Mark;
            if (node.Parent is not null)
            {
                domain.Tighten(node.Branch);
            }

            int column = Solve(node);
            if (column < 0)
            {
                return;
            }

            node.Decisions = domain.DecisionsSince(mark);
            double value = lp.Values[column];
            BoundChange first = BoundChange.Round(column, value, PrefersUp(column, value));
            VariablePlace[]? basis = (long)open.Count * lp.State.VariableCount < MostBasisBytes ? lp.CopyBasis() : null;
            Postpone(new TreeNode(node, first.Opposite, value, node.Bound) { Basis = basis });
            node = new TreeNode(node, first, value, node.Bound);
            if (MustStop || !IsWorthPlunging(node.Bound, depth))
            {
                node.Basis = basis;
                Postpone(node);
                return;
            }
        }
    }

    private void Postpone(TreeNode node)
    {
        if (open.Count < MostOpenNodes)
        {
            open.Enqueue(node, node.Bound);
        }
        else
        {
            overflow.Push(node);
            overflowBound = Math.Min(overflowBound, node.Bound);
        }
    }

    private bool PrefersUp(int column, double value) =>
        search.Run.Incumbent is not null ? search.IncumbentValue(column) > value : value - Math.Floor(value) > 0.3;

    private bool IsWorthPlunging(double bound, int depth) =>
        depth < 2
        || overflow.Count > 0
        || !(bound > OpenBound + ((search.IsHasty ? 0.8 : 0.5) * (search.Cutoff - OpenBound)));

    // Returns the column to branch on, or -1 if the node needs no children.
    private int Solve(TreeNode node)
    {
        nodes++;
        search.Run.Nodes += search.Role == SearchRole.Main ? 1 : 0;
        for (bool isFirst = true; !search.IsGoodEnough(node.Bound); isFirst = false)
        {
            if (!domain.Propagate())
            {
                return -1;
            }

            SimplexOutcome outcome = lp.Solve();
            if (isFirst && node.Parent is not null && outcome is SimplexOutcome.Optimal or SimplexOutcome.Cutoff)
            {
                search.Pseudocosts.Record(node.Branch, node.ValueBefore, lp.State.Objective - node.Bound);
            }

            node.Bound = Math.Max(node.Bound, lp.Bound);
            if (outcome is not (SimplexOutcome.Optimal or SimplexOutcome.Trouble) || search.IsGoodEnough(node.Bound))
            {
                break;
            }

            if (outcome == SimplexOutcome.Trouble || lp.Fractional.Count == 0)
            {
                int nearlyWhole = Settle(node, outcome);
                if (nearlyWhole >= 0)
                {
                    return nearlyWhole;
                }

                break;
            }

            nodeCosts.Record();
            heuristics.AtNode();
            if (!nodeCosts.Tighten())
            {
                return -1;
            }

            int column = SolutionFitsDomain() ? brancher.Choose() : -1;
            if (column >= 0)
            {
                return column;
            }
        }

        setAside = node.Bound > search.Cutoff ? setAside : Math.Min(setAside, node.Bound);
        return -1;
    }

    // If rounding spoils a solution that looks whole, as it can beside a huge entry, the node is not done.
    // Returns a column to branch on, or -1.
    private int Settle(TreeNode node, SimplexOutcome outcome)
    {
        int column = outcome == SimplexOutcome.Optimal ? OfferOrBranch(node) : -1;
        if (column >= 0 || search.IsGoodEnough(node.Bound) || search.Role != SearchRole.Main)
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
            if (lp.Values[column] < domain.Lower[column] || lp.Values[column] > domain.Upper[column])
            {
                return false;
            }
        }

        return true;
    }

    private sealed class TreeNode(TreeNode? parent, BoundChange branch, double valueBefore, double bound)
    {
        public readonly TreeNode? Parent = parent;
        public readonly BoundChange Branch = branch;
        public readonly double ValueBefore = valueBefore;
        public double Bound = bound;
        public VariablePlace[]? Basis;

        /// <summary>Once solved: its branch, and the fixings that hold for all below it.</summary>
        public BoundChange[] Decisions = [];
    }
}
