using System.Numerics.Tensors;
using FastDufp.Linear.Profiling;
using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Solvers.Exact;

/// <summary>Raises one node's bound by column generation and cuts. Every bound comes from prices, never from the LP's own value.</summary>
internal sealed class NodeSolver
{
    private const int RootCutRounds = 20;
    private const int DeepCutRounds = 1;

    // As shares of a typical cost: a column must gain this much, and a node that will be split anyway needs no tighter bound than this.
    private const double LeastGain = 1e-8;
    private const double CloseEnough = 0.02;

    private readonly SolveRun run;
    private readonly Problem problem;
    private readonly Master master;
    private readonly Rules rules;
    private readonly Frontier frontier;
    private readonly KnownPlan? known;
    private readonly LegPricer pricer;
    private readonly double[] leastPenalties;
    private readonly double[] legCosts;

    // By leg, from its last pricing: how much more than its cheapest sequence any costs that has more changes than the cheapest.
    private readonly (int Changes, double Extra)[] nextChange;

    public NodeSolver(SolveRun run, Master master, Rules rules, Frontier frontier, KnownPlan? known)
    {
        (this.run, problem, this.master, this.rules, this.frontier, this.known) = (run, run.Problem, master, rules, frontier, known);
        pricer = LegPricer.Create(problem, master, rules);
        (legCosts, leastPenalties, nextChange) = (new double[problem.Legs.Length], new double[problem.Legs.Length], new (int, double)[problem.Legs.Length]);
    }

    public enum Outcome
    {
        /// <summary>It holds no plan at all.</summary>
        Empty,

        /// <summary>Its bound shows that it holds no plan worth finding.</summary>
        Pruned,

        /// <summary>The master holds its solution.</summary>
        Solved,

        /// <summary>The budget ended, or the LP engine could not finish.</summary>
        Unfinished,
    }

    public Outcome Solve(Node node)
    {
        rules.MoveTo(node);
        for (int leg = 0; leg < legCosts.Length; leg++)
        {
            // Overflow can always be bought, so one sequence for each leg makes the LP feasible.
            if (!master.Obey(leg, rules))
            {
                if (double.IsInfinity(pricer.Price(leg)))
                {
                    return Outcome.Empty;
                }

                master.Add(pricer.Cheapest());
            }
        }

        for (int cutRounds = node.Parent is null ? RootCutRounds : DeepCutRounds; master.Solve(run.Budget) && PriceAll() is { } added;)
        {
            PriceBound bound = master.BoundFrom(legCosts);
            node.Bound = Math.Max(node.Bound, run.Incumbent.Grid.RoundUp(bound));
            if (frontier.IsHopeless(node.Bound))
            {
                return Outcome.Pruned;
            }

            LimitChanges(node, bound);
            bool willSplit = master.Solution.Count > legCosts.Length && !frontier.IsHopeless(run.Incumbent.Grid.RoundUp(bound with { Value = master.Value }));
            if ((!added || (willSplit && master.Value - bound.Value < CloseEnough * problem.TypicalCost)) && (cutRounds-- == 0 || !AddCuts()))
            {
                return Outcome.Solved;
            }
        }

        return Outcome.Unfinished;
    }

    /// <summary>Whether any sequence was added; null when the budget ends first.</summary>
    private bool? PriceAll()
    {
        using var _ = PhaseClock.Enter(Phase.DynamicProgram);
        bool added = false;
        long began = pricer.Ticks;
        for (int leg = 0; leg < legCosts.Length; leg++)
        {
            // A leg that pays no more than its unavoidable penalties cannot do better.
            double toBeat = master.CostToBeat(leg) - (LeastGain * problem.TypicalCost);
            (legCosts[leg], nextChange[leg]) = (leastPenalties[leg], (Rule.Any, 0));
            if (toBeat <= leastPenalties[leg])
            {
                continue;
            }

            if (run.Budget.Exhausted is not null)
            {
                return null;
            }

            legCosts[leg] = pricer.Price(leg);
            NoteCostOfMoreChanges(leg);
            added |= legCosts[leg] < toBeat && master.Add(pricer.Cheapest());
        }

        run.Budget.Charge(pricer.Ticks - began + (200 * legCosts.Length) + (20 * master.CellPrices.Length));
        return added;
    }

    /// <summary>Prices each leg before any price is set, which gives the penalties that it cannot avoid, and a first sequence.</summary>
    public bool TryStart()
    {
        rules.MoveTo(new Node(null, 0));
        for (int leg = 0; leg < legCosts.Length; leg++)
        {
            if (run.Budget.Exhausted is not null)
            {
                return false;
            }

            leastPenalties[leg] = pricer.Price(leg);
            master.Add(pricer.Cheapest());
        }

        return true;
    }

    private void NoteCostOfMoreChanges(int leg)
    {
        ReadOnlySpan<double> costs = pricer.CostByChanges;
        int cheapest = rules.FewestChanges[leg] + costs[rules.FewestChanges[leg]..].IndexOf(legCosts[leg]);
        if (cheapest < rules.MostChanges[leg] && cheapest + 1 < costs.Length)
        {
            nextChange[leg] = (cheapest, TensorPrimitives.Min(costs[(cheapest + 1)..]) - legCosts[leg]);
        }
    }

    /// <summary>Reduced-cost fixing: a leg may make no further change where that alone would lift the bound past all hope.</summary>
    private void LimitChanges(Node node, PriceBound bound)
    {
        for (int leg = 0; leg < legCosts.Length; leg++)
        {
            (int changes, double extra) = nextChange[leg];
            double boundWithMore = double.IsInfinity(extra) ? extra : run.Incumbent.Grid.RoundUp(bound with { Value = bound.Value + extra });
            var rule = new Rule(leg, 0, changes, []);
            if (changes != Rule.Any && frontier.IsHopeless(boundWithMore) && !master.Solution.Exists(sequence => !rules.Allow(sequence, rule)))
            {
                known?.CheckLimit(rules, rule, boundWithMore);
                frontier.Close(boundWithMore);
                node.Rules.Add(rule);
                rules.Add(rule);
                master.Obey(leg, rules);
            }
        }
    }

    private bool AddCuts()
    {
        List<CoverCut> cuts = CoverCuts.Separate(problem, master);
        foreach (CoverCut cut in cuts)
        {
            known?.CheckCut(cut);
            master.Add(cut);
        }

        run.Budget.Charge(30.0 * problem.LegSteps);
        return cuts.Count > 0;
    }
}
