using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Columns;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Tree;

/// <summary>
/// Raises one node's bound by column generation and cuts. Every bound comes from prices, never from the LP's own value.
/// </summary>
internal sealed class NodeSolver(SolveRun run, ColumnGenerator generator, Frontier frontier, KnownPlan? known)
{
    private const int RootCutRounds = 20;
    private const int DeepCutRounds = 1;
    private const int MostCuts = 100;

    // As a share of a typical cost: a node that will be split anyway needs no tighter bound than this.
    private const double CloseEnough = 0.02;

    private readonly Master master = generator.Master;

    public enum Outcome
    {
        /// <summary>It holds no plan at all.</summary>
        Empty,

        /// <summary>Its bound shows that it holds no plan worth finding.</summary>
        Pruned,

        /// <summary>The master holds its solution.</summary>
        Solved,

        /// <summary>Its turn is over, and it can go on in the next.</summary>
        Paused,

        /// <summary>The budget ended, or the LP engine could not finish.</summary>
        Unfinished,
    }

    /// <param name="node">Its bound is raised.</param>
    /// <param name="turn">It pauses when that is over.</param>
    /// <param name="budget">Charged for the work.</param>
    public Outcome Solve(Node node, Turn turn, Budget budget)
    {
        if (generator.Restrict(node.AllRestrictions(), budget) is var isPossible && isPossible != true)
        {
            return isPossible is null ? Outcome.Unfinished : Outcome.Empty;
        }

        int cutRounds = node.Parent is null ? RootCutRounds : DeepCutRounds;
        while (generator.Solve(budget) is not null && generator.Price(master.Tariff, budget) is { } added)
        {
            PriceBound bound = master.BoundFrom(generator.LegCosts);
            node.Bound = Math.Max(node.Bound, run.Incumbent.Grid.RoundUp(bound));
            if (frontier.IsHopeless(node.Bound))
            {
                return Outcome.Pruned;
            }

            bool willSplit =
                master.Split.Count > 0
                && !frontier.IsHopeless(run.Incumbent.Grid.RoundUp(bound with { Value = master.Value }));
            bool isNearly = willSplit && master.Value - bound.Value < CloseEnough * master.Problem.TypicalCost;
            if ((added == 0 || isNearly) && (node.CutRounds++ >= cutRounds || !AddCuts(budget)))
            {
                return Outcome.Solved;
            }

            if (turn.IsOver)
            {
                return Outcome.Paused;
            }
        }

        return Outcome.Unfinished;
    }

    private bool AddCuts(Budget budget)
    {
        List<CoverCut> cuts = CoverCuts.Separate(master, MostCuts);
        foreach (CoverCut cut in cuts)
        {
            known?.CheckCut(cut);
            master.Add(cut);
            budget.Charge(200.0 * cut.Legs.Length);
        }

        budget.Charge((100.0 * master.Problem.Legs.Length) + (5000.0 * master.TightCells.Count));
        return cuts.Count > 0;
    }
}
