using System.Diagnostics;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Tree;

/// <summary>
/// Branch, cut and price on the master. It works in turns, so that other methods can improve the plan in between.
/// </summary>
internal sealed class BranchAndPrice
{
    // Beyond this the tree would take gigabytes, and the search goes on alone.
    private const int MostOpenNodes = 2_000_000;

    private const int SolvesBetweenPurges = 100;

    // In multiples of the last one.
    private const double WorkBetweenDescents = 4;

    private readonly SolveRun run;
    private readonly Master master;
    private readonly Frontier frontier;
    private readonly NodeSolver nodeSolver;
    private readonly Brancher brancher;
    private readonly KnownPlan? known;
    private long lastPurge;
    private double nextDescent;

    public BranchAndPrice(SolveRun run, ColumnGenerator generator)
    {
        (this.run, master) = (run, generator.Master);
        frontier = new Frontier(run);
        known = run.Options.KnownPlan is { } plan
            ? new KnownPlan(master, PlanRoutes.ToPlan(master.Problem, plan.Routes))
            : null;
        nodeSolver = new NodeSolver(run, generator, frontier, known);
        brancher = new Brancher(master);
        frontier.Open(new Node(null, run.Incumbent.LowerBound ?? 0));
    }

    /// <summary>Whether further turns would do nothing.</summary>
    public bool IsFinished => frontier.Count is 0 or > MostOpenNodes;

    public long Nodes { get; private set; }

    /// <summary>Works on nodes for a turn, offering plans and the bound as it goes.</summary>
    public void Advance(Turn turn)
    {
        using Activity? activity = Telemetry.Start("branch-and-price");
        for (; !IsFinished && !turn.IsOver && run.MustStop is null; Nodes++)
        {
            Work(frontier.Take(), turn);
            run.Incumbent.OfferLowerBound(frontier.Bound);
            run.ReportProgress();
        }
    }

    /// <summary>Raises the root's bound by cuts for a turn, and leaves it open. Call it first, or never.</summary>
    public void CutRoot(Turn turn)
    {
        using Activity? activity = Telemetry.Start("branch-and-price");
        Node root = frontier.Take();

        // One solve of a large master could outlast the turn by far.
        Budget part = run.Budget.AtMost(turn.Left);
        nodeSolver.Solve(root, turn, part);
        run.Budget.Charge(part.TicksUsed);
        known?.CheckBound(root);
        frontier.Open(root);
        run.Incumbent.OfferLowerBound(frontier.Bound);
        run.ReportProgress();
    }

    private void Work(Node node, Turn turn)
    {
        if (frontier.IsHopeless(node.Bound))
        {
            frontier.Close(node.Bound);
            return;
        }

        if (master.Lp.Solves - lastPurge >= SolvesBetweenPurges)
        {
            master.Purge(SolvesBetweenPurges);
            lastPurge = master.Lp.Solves;
        }

        NodeSolver.Outcome outcome = nodeSolver.Solve(node, turn, run.Budget);
        node.Bound = outcome == NodeSolver.Outcome.Empty ? double.PositiveInfinity : node.Bound;
        known?.CheckBound(node);
        if (outcome == NodeSolver.Outcome.Paused)
        {
            frontier.Open(node);
            return;
        }

        if (outcome != NodeSolver.Outcome.Unfinished && node.Origin is (Branch made, int side, double parentValue))
        {
            brancher.Learn(
                made,
                side,
                outcome == NodeSolver.Outcome.Empty ? double.PositiveInfinity : master.Value - parentValue
            );
        }

        // A node that cannot be finished or split keeps its bound for good, so trouble weakens the proof and never
        // falsifies it.
        if (outcome == NodeSolver.Outcome.Solved && !OfferRounded(node) && brancher.Choose(run.Budget) is { } branch)
        {
            Split(node, branch);
        }
        else
        {
            frontier.Close(node.Bound);
        }
    }

    /// <summary>
    /// Offers each leg's largest share as a plan, and now and then mends it. Returns whether that settles the node.
    /// </summary>
    private bool OfferRounded(Node node)
    {
        Budget budget = run.Budget;
        run.Incumbent.Offer(master.Main);
        budget.Charge(Scorer.TicksFor(run.Problem));
        if (master.Split.Count > 0 && budget.TicksUsed >= nextDescent)
        {
            double began = budget.TicksUsed;
            run.Descend(master.Main, budget);
            nextDescent = budget.TicksUsed + (WorkBetweenDescents * (budget.TicksUsed - began));
        }

        return frontier.IsHopeless(node.Bound);
    }

    private void Split(Node node, Branch branch)
    {
        known?.CheckBranch(branch);
        foreach (
            int side in Enumerable.Range(0, branch.Sides.Length).OrderByDescending(side => branch.SharesLost[side])
        )
        {
            frontier.Open(new Node(node, node.Bound) { Origin = (branch, side, master.Value) });
        }
    }
}
