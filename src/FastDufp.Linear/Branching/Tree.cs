using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Branching;

/// <summary>The branch-and-bound tree. It takes the open node with the best bound, and plunges from there while that looks worthwhile.</summary>
internal sealed class Tree(Search search)
{
    // Open nodes keep a basis while these fit, and past a number of open nodes the search goes depth first.
    private const long MostBasisBytes = 100_000_000;
    private const int MostOpenNodes = 500_000;
    private const int HeuristicNodes = 500;
    private const int NodesBeforeLastRestart = 2000;

    private readonly PriorityQueue<Node, double> _open = new();
    private readonly Stack<Node> _overflow = new();
    private readonly Brancher _brancher = new(search);
    private readonly ReducedCosts _nodeCosts = new(search);
    private readonly Domain _domain = search.Domain;
    private readonly Relaxation _lp = search.Lp;
    private int _rootMark = search.Domain.Mark;
    private double _rootCutoff = search.Cutoff;
    private long _nodes;

    // The least bound of the nodes that were left unfinished: within the gap, stopped, or beyond the simplex.
    private double _setAside = double.PositiveInfinity;

    // The least bound that the overflow stack has held since it was last empty.
    private double _overflowBound = double.PositiveInfinity;

    public bool EndedForRestart { get; private set; }

    private double OpenBound => Math.Min(_overflowBound, _open.TryPeek(out _, out double bound) ? bound : double.PositiveInfinity);

    /// <summary>Returns a bound on the solutions that beat the incumbent. The domain ends at the root.</summary>
    public double Explore(double rootBound)
    {
        Plunge(new Node(null, default, 0, rootBound));
        while (true)
        {
            double bound = Math.Min(_setAside, OpenBound);
            if (!ReturnToRoot())
            {
                return double.PositiveInfinity;
            }

            search.Report(bound);
            if (OpenBound == double.PositiveInfinity || search.IsGoodEnough(OpenBound) || MustStop || EndedForRestart)
            {
                return bound;
            }

            Node node = _overflow.Count > 0 ? _overflow.Pop() : _open.Dequeue();
            _overflowBound = _overflow.Count > 0 ? _overflowBound : double.PositiveInfinity;
            Enter(node);
            Plunge(node);
        }
    }

    private bool MustStop => search.Limit.IsReached || (search.Role == SearchRole.Heuristic && _nodes >= HeuristicNodes);

    private bool ReturnToRoot()
    {
        _domain.Backtrack(_rootMark);
        if (!search.IsGoodEnough(OpenBound))
        {
            search.Heuristics.BetweenPlunges();
        }

        if (search.Cutoff < _rootCutoff)
        {
            _rootCutoff = search.Cutoff;
            if (!search.RootCosts.Tighten())
            {
                return false;
            }

            _rootMark = _domain.Mark;
            EndedForRestart = _nodes < NodesBeforeLastRestart && search.Role == SearchRole.Main && !search.IsGoodEnough(OpenBound) && search.WantsRestart;
        }

        return true;
    }

    private void Enter(Node node)
    {
        for (Node? above = node.Parent; above is not null; above = above.Parent)
        {
            foreach (BoundChange change in above.Decisions)
            {
                _domain.Tighten(change);
            }
        }

        if (node.Basis is not null)
        {
            _lp.SetBasis(node.Basis);
            node.Basis = null;
        }
    }

    private void Plunge(Node node)
    {
        for (int depth = 0; ; depth++)
        {
            int mark = _domain.Mark;
            if (node.Parent is not null)
            {
                _domain.Tighten(node.Branch);
            }

            int column = Solve(node);
            if (column < 0)
            {
                return;
            }

            node.Decisions = _domain.DecisionsSince(mark);
            double value = _lp.Values[column];
            BoundChange first = BoundChange.Round(column, value, PrefersUp(column, value));
            Place[]? basis = (long)_open.Count * _lp.State.VariableCount < MostBasisBytes ? _lp.CopyBasis() : null;
            Postpone(new Node(node, first.Opposite, value, node.Bound) { Basis = basis });
            node = new Node(node, first, value, node.Bound);
            if (MustStop || !IsWorthPlunging(node.Bound, depth))
            {
                node.Basis = basis;
                Postpone(node);
                return;
            }
        }
    }

    private void Postpone(Node node)
    {
        if (_open.Count < MostOpenNodes)
        {
            _open.Enqueue(node, node.Bound);
        }
        else
        {
            _overflow.Push(node);
            _overflowBound = Math.Min(_overflowBound, node.Bound);
        }
    }

    private bool PrefersUp(int column, double value) =>
        search.Run.Incumbent is not null ? search.IncumbentValue(column) > value : value - Math.Floor(value) > 0.3;

    private bool IsWorthPlunging(double bound, int depth) =>
        depth < 2 || _overflow.Count > 0 || !(bound > OpenBound + ((search.IsHasty ? 0.8 : 0.5) * (search.Cutoff - OpenBound)));

    // Returns the column to branch on, or -1 if the node needs no children.
    private int Solve(Node node)
    {
        _nodes++;
        search.Run.Nodes += search.Role == SearchRole.Main ? 1 : 0;
        for (bool isFirst = true; !search.IsGoodEnough(node.Bound); isFirst = false)
        {
            if (!_domain.Propagate())
            {
                return -1;
            }

            SimplexOutcome outcome = _lp.Solve();
            if (isFirst && node.Parent is not null && outcome is SimplexOutcome.Optimal or SimplexOutcome.Cutoff)
            {
                search.Pseudocosts.Record(node.Branch, node.ValueBefore, _lp.State.Objective - node.Bound);
            }

            node.Bound = Math.Max(node.Bound, _lp.Bound);
            if (outcome != SimplexOutcome.Optimal || search.IsGoodEnough(node.Bound))
            {
                break;
            }

            if (_lp.Fractional.Count == 0)
            {
                // If rounding spoils the solution, as it can beside a huge coefficient, the node is not done.
                search.Offer(_lp.Values);
                int nearlyWhole = search.IsGoodEnough(node.Bound) ? -1 : _brancher.ChooseNearlyWhole();
                if (nearlyWhole >= 0)
                {
                    return nearlyWhole;
                }

                break;
            }

            _nodeCosts.Record();
            search.Heuristics.AtNode();
            if (!_nodeCosts.Tighten())
            {
                return -1;
            }

            int column = SolutionFitsDomain() ? _brancher.Choose() : -1;
            if (column >= 0)
            {
                return column;
            }
        }

        _setAside = node.Bound > search.Cutoff ? _setAside : Math.Min(_setAside, node.Bound);
        return -1;
    }

    private bool SolutionFitsDomain()
    {
        foreach (int column in _lp.Fractional)
        {
            if (_lp.Values[column] < _domain.Lower[column] || _lp.Values[column] > _domain.Upper[column])
            {
                return false;
            }
        }

        return true;
    }

    private sealed class Node(Node? parent, BoundChange branch, double valueBefore, double bound)
    {
        public readonly Node? Parent = parent;
        public readonly BoundChange Branch = branch;
        public readonly double ValueBefore = valueBefore;
        public double Bound = bound;
        public Place[]? Basis;

        /// <summary>Once solved: its branch, and the fixings that hold for all below it.</summary>
        public BoundChange[] Decisions = [];
    }
}
