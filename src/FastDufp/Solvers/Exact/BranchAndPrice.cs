using System.Diagnostics;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Auto.Prices;

namespace FastDufp.Solvers.Exact;

/// <summary>Branch, cut and price on the path-sequence formulation. It works in turns, so that the search can improve the plan in between.</summary>
internal sealed class BranchAndPrice
{
    // Beyond this the tree would take gigabytes, and the search goes on alone.
    private const int MostOpenNodes = 2_000_000;

    private readonly SolveRun run;
    private readonly Master master;
    private readonly Rules rules;
    private readonly Frontier frontier;
    private readonly NodeSolver nodeSolver;
    private readonly Brancher brancher;
    private readonly KnownPlan? known;
    private readonly Plan rounded;

    /// <summary>Starts from the incumbent's sequences, and from those that the relaxation's prices have singled out.</summary>
    public BranchAndPrice(SolveRun run, Relaxation relaxation)
    {
        this.run = run;
        (Problem problem, FractionalPlan fractional) = (relaxation.Problem, relaxation.Plan);
        master = new Master(problem);
        rules = new Rules(problem, master.Paths);
        frontier = new Frontier(run);
        known = run.Options.KnownPlan is { } plan ? new KnownPlan(problem, master.Paths, PlanRoutes.ToPlan(problem, plan.Routes)) : null;
        nodeSolver = new NodeSolver(run, master, rules, frontier, known);
        brancher = new Brancher(problem, master, rules);
        rounded = new Plan(problem, master.Paths);
        if (!nodeSolver.TryStart())
        {
            frontier.Close(0);
            return;
        }

        foreach (Sequence sequence in Sequence.AllOf(problem, run.Incumbent.Plan!, master.Paths))
        {
            master.Add(sequence);
            for (int other = 0; other < fractional.CountOf(sequence.Leg); other++)
            {
                master.Add(Sequence.Of(problem, sequence.Leg, fractional.Sequence(sequence.Leg, other), fractional.Paths, master.Paths));
            }
        }

        frontier.Open(new Node(null, run.Incumbent.LowerBound ?? 0));
    }

    /// <summary>Whether further turns would do nothing.</summary>
    public bool IsFinished => frontier.Count is 0 or > MostOpenNodes;

    public long Nodes { get; private set; }

    /// <summary>Works on nodes for about <paramref name="length"/> on the budget's clock, offering plans and the bound as it goes.</summary>
    public void Advance(double length)
    {
        using Activity? activity = Telemetry.Start("branch-and-price");
        for (double end = run.Budget.Now + length; !IsFinished && run.Budget.Now < end && run.MustStop is null; Nodes++)
        {
            Work(frontier.Take());
            run.Incumbent.OfferLowerBound(frontier.Bound);
            run.ReportProgress();
        }
    }

    private void Work(Node node)
    {
        if (frontier.IsHopeless(node.Bound))
        {
            frontier.Close(node.Bound);
            return;
        }

        master.Purge();
        NodeSolver.Outcome outcome = nodeSolver.Solve(node);
        node.Bound = outcome == NodeSolver.Outcome.Empty ? double.PositiveInfinity : node.Bound;
        known?.CheckBound(rules, node.Bound);
        if (outcome != NodeSolver.Outcome.Unfinished && node.Origin is (Branch made, int side, double parentValue))
        {
            brancher.Learn(made, side, outcome == NodeSolver.Outcome.Empty ? double.PositiveInfinity : master.Value - parentValue);
        }

        // A node that cannot be finished or split keeps its bound for good, so trouble weakens the proof and never falsifies it.
        if (outcome == NodeSolver.Outcome.Solved && !OfferRounded(node) && brancher.Choose(run.Budget) is { } branch)
        {
            Split(node, branch);
        }
        else
        {
            frontier.Close(node.Bound);
        }
    }

    /// <summary>Offers each leg's largest share as a plan. Returns whether that settles the node.</summary>
    private bool OfferRounded(Node node)
    {
        foreach (Sequence sequence in master.Solution.OrderBy(sequence => sequence.Share))
        {
            sequence.Paths.CopyTo(rounded[run.Problem.Legs[sequence.Leg]]);
        }

        run.Incumbent.Offer(rounded);
        run.Budget.Charge(5 * Scorer.TicksFor(run.Problem));
        return frontier.IsHopeless(node.Bound);
    }

    private void Split(Node node, Branch branch)
    {
        known?.CheckBranch(rules, branch);
        foreach (int side in Enumerable.Range(0, branch.Sides.Length).OrderByDescending(side => branch.SharesLost[side]))
        {
            frontier.Open(new Node(node, node.Bound) { Origin = (branch, side, master.Value), Rules = { branch.Sides[side] } });
        }
    }
}
