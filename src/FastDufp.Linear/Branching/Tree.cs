using FastDufp.Linear.Cuts;
using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>
/// One thread's work on a branch-and-bound tree. It takes a good open node, and plunges from there while that looks
/// worthwhile. It has a bulletin if threads share the tree.
/// </summary>
internal sealed class Tree(
    Search search,
    HeuristicSchedule heuristics,
    CutRounds cuts,
    OpenNodes open,
    Bulletin? bulletin
)
{
    private const int HeuristicNodes = 500;
    private const int LongestPlunge = 50;
    private const long IdleTicks = 100_000;

    private readonly NodePath path = new(search);
    private readonly NodeSolver solver = new(search, heuristics, cuts);
    private readonly NodeLp lp = search.Lp;

    // The nodes that the present plunge has passed by.
    private readonly Stack<TreeNode> postponed = new();
    private double setAside = double.PositiveInfinity;
    private bool isRefuted;
    private long nodes;

    // What the last trade with the open nodes gave.
    private TreeNode? next;
    private double openBound;
    private double bound;
    private bool isFull;
    private bool isOver;

    /// <summary>
    /// Returns a bound on the solutions that beat the incumbent. The domain ends at the root. Between plunges
    /// it asks with the bound and its count of nodes whether to restart.
    /// </summary>
    public double Explore(Func<double, long, bool>? wantsRestart)
    {
        bulletin?.Subscribe(search, cuts.Pool);
        for (Trade(); !isOver && !MustStop; Trade())
        {
            search.Report(bound);

            // A further thread looks for solutions until the first nodes come its way.
            bool guesses = nodes > 0 ? heuristics.IsDue : next is null && search.Run.Seat > 0;
            if (guesses || search.RootCosts.HaveNews || search.Domain.Nogoods.HasNewsForRoot)
            {
                isRefuted = !path.ReturnToRoot();
            }

            if (guesses && !isRefuted)
            {
                heuristics.AtRoot();
                isRefuted = !path.ReturnToRoot();
            }

            if (isRefuted || wantsRestart?.Invoke(bound, nodes) == true)
            {
                Postpone(next);
                Trade();
                break;
            }

            if (next is null)
            {
                search.Limit.Charge(IdleTicks);
            }

            Plunge(next);
        }

        return path.ReturnToRoot() ? bound : double.PositiveInfinity;
    }

    private bool MustStop => search.Limit.IsReached || (!search.IsMain && nodes >= HeuristicNodes);

    private void Trade()
    {
        if (bulletin is null)
        {
            TradeInTurn();
        }
        else
        {
            search.Run.Team!.Meet(search.Run, TradeInTurn);
        }

        search.Run.KeepInTouch();
    }

    private void TradeInTurn()
    {
        while (postponed.TryPop(out TreeNode? node))
        {
            open.Add(node);
        }

        bulletin?.Trade(search, cuts.Pool);
        open.SetAsideAt(setAside);
        open.IsRefuted |= isRefuted;
        next = open.Take(search, bulletin is null ? 0 : search.Run.Seat);
        (openBound, isFull) = (open.Bound, open.IsFull);
        bound = open.IsRefuted ? double.PositiveInfinity : Math.Min(openBound, open.SetAside);
        isOver =
            open.IsRefuted
            || open.IsAbandoned
            || openBound == double.PositiveInfinity
            || search.IsGoodEnough(openBound);
    }

    // A node that was taken is marked so for good, so a copy goes back.
    private void Postpone(TreeNode? node)
    {
        if (node is not null)
        {
            postponed.Push(new TreeNode(node.Parent, node.Branch, node.ValueBefore, node.Bound));
        }
    }

    private void Plunge(TreeNode? node)
    {
        for (int count = 0; node is not null; count++)
        {
            int column = Solve(node, headsPlunge: count == 0);
            if (column >= 0)
            {
                Branch(node, column);
            }
            else if (node.Bound <= search.Cutoff)
            {
                setAside = Math.Min(setAside, node.Bound);
            }

            node =
                postponed.Count > 0 && !MustStop && IsWorthPlunging(postponed.Peek(), count, column >= 0)
                    ? postponed.Pop()
                    : null;
        }
    }

    private int Solve(TreeNode node, bool headsPlunge)
    {
        NodeBasis? basis = path.IsNextTo(node) ? null : node.Basis;
        node.Basis = null;
        if (search.IsGoodEnough(node.Bound))
        {
            return -1;
        }

        nodes++;
        search.Run.Nodes += search.IsMain ? 1 : 0;
        if (!path.Enter(node))
        {
            node.Bound = double.PositiveInfinity;
            return -1;
        }

        if (basis is not null)
        {
            lp.SetBasis(basis);
        }

        return solver.Solve(node, path.Mark, headsPlunge);
    }

    private void Branch(TreeNode node, int column)
    {
        node.Fixings = search.Domain.GivenSince(path.Mark);
        double value = lp.Values[column],
            estimate = node.Bound;
        foreach (int other in lp.Fractional)
        {
            double otherValue = lp.Values[other];
            estimate +=
                other == column
                    ? 0
                    : Math.Min(
                        search.History.Gain(other, otherValue, false),
                        search.History.Gain(other, otherValue, true)
                    );
        }

        NodeBasis basis = lp.CopyBasis();
        BoundChange first = BoundChange.Round(column, value, PrefersUp(column, value));
        foreach (BoundChange branch in (ReadOnlySpan<BoundChange>)[first.Opposite, first])
        {
            postponed.Push(
                new TreeNode(node, branch, value, node.Bound)
                {
                    Basis = basis,
                    Estimate = estimate + search.History.Gain(column, value, !branch.IsUpper),
                }
            );
        }

        // What holds at the top node holds everywhere.
        if (node.Parent is null)
        {
            search.Domain.Commit();
        }
    }

    private bool PrefersUp(int column, double value) =>
        search.Run.Incumbent is not null ? search.IncumbentValue(column) > value : value - Math.Floor(value) > 0.3;

    private bool IsWorthPlunging(TreeNode node, int count, bool isChild)
    {
        // Other threads may be waiting for nodes.
        if (bulletin is not null && nodes == 1)
        {
            return false;
        }

        return isFull
            || (count < 2 && isChild)
            || search.IsGoodEnough(node.Bound)
            || (
                (isChild || count < LongestPlunge)
                && !(node.Bound > openBound + ((search.IsHasty ? 0.8 : 0.3) * (search.Cutoff - openBound)))
            );
    }
}
