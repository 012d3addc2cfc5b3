using System.Runtime.CompilerServices;
using FastDufp.Formulations;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;

namespace FastDufp.Solvers.Paper;

/// <summary>
/// Improves the starting solution of branch and bound within the restricted model of one step, in place of the
/// heuristics that the paper's commercial solver brings. It anneals over single moves and ejections. The cliff at the
/// allowance would trap it, so overflow has one weight instead, which is steered towards the true cost's slope.
/// </summary>
internal sealed class RestrictedSearch
{
    // In typical penalties, and for the weight in typical prices.
    private const double FirstTemperature = 0.15;
    private const double LastTemperature = 0.02;
    private const double FirstWeight = 0.3;

    private const double Steering = 1.01;
    private const double EjectionShare = 0.5;
    private const double MovesPerChoice = 2000;
    private const int MovesPerRound = 1000;
    private const int TicksPerMove = 220;

    private readonly Problem problem;
    private readonly SeededRandom random;
    private readonly Candidate[][] choicesOf;
    private readonly List<Candidate>[] choicesOver;
    private readonly Candidate[] current;
    private readonly double[] excess;
    private double routeCost;
    private double overflow;

    /// <param name="routing">Of a one-step problem.</param>
    /// <param name="sets">The paths to choose from.</param>
    /// <param name="start">A leg whose path is not in its set starts on the first that is.</param>
    /// <param name="random">Draws the moves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RestrictedSearch(Routing routing, RestrictedSets sets, Plan start, SeededRandom random)
    {
        (problem, this.random) = (routing.Problem, random);
        excess = [.. problem.Capacity.Select(capacity => -capacity)];
        choicesOver = [.. excess.Select(_ => new List<Candidate>())];
        choicesOf = new Candidate[problem.Legs.Length][];
        current = new Candidate[choicesOf.Length];
        for (int index = 0; index < current.Length; index++)
        {
            Leg leg = problem.Legs[index];
            choicesOf[index] = new Candidate[sets[index].Length];
            for (int i = 0; i < choicesOf[index].Length; i++)
            {
                int[] arcs = sets.Paths[sets[index][i].Path].ToArray();
                int path = routing.Paths.Intern(arcs);
                choicesOf[index][i] = new Candidate(index, path, arcs, leg.Demand[0], routing.CostOf(leg, [path]));
                foreach (int arc in arcs)
                {
                    choicesOver[arc].Add(choicesOf[index][i]);
                }
            }

            current[index] = new Candidate(index, PathStore.NoPath, [], 0, 0);
            Take(Array.Find(choicesOf[index], choice => choice.Path == start.PathAt[index]) ?? choicesOf[index][0]);
        }
    }

    /// <summary>Writes the best plan that it meets, and cools so as to end with the budget at the latest.</summary>
    public void Improve(Plan plan, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Search);
        OverflowCost cost = problem.OverflowCosts[0];
        double rounds = MovesPerChoice * choicesOf.Sum(choices => choices.Length - 1) / MovesPerRound;
        double weight = Math.Min(cost.SteepestSlope, FirstWeight * problem.TypicalCost / problem.TypicalDemand),
            best = double.PositiveInfinity;
        KeepIfBest(plan, ref best);
        for (
            double round = 0, progress = 0;
            progress < 1 && budget.Exhausted is null;
            progress = Math.Max(++round / rounds, budget.Now / budget.Span)
        )
        {
            double temperature =
                problem.TypicalCost * FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, progress);
            for (int move = 0; move < MovesPerRound; move++)
            {
                if (TryMove(weight, temperature))
                {
                    KeepIfBest(plan, ref best);
                }
            }

            double nudge = 1e-3 * problem.TypicalDemand,
                slope = (cost.Of(overflow + nudge) - cost.Of(overflow)) / nudge;
            weight =
                slope > weight
                    ? weight * Steering
                    : Math.Max(weight / Steering, 1e-3 * problem.TypicalCost / problem.TypicalDemand);
            budget.Charge(MovesPerRound * TicksPerMove);
        }
    }

    private void KeepIfBest(Plan plan, ref double best)
    {
        double objective = routeCost + problem.OverflowCosts[0].Of(overflow);
        if (objective < best - (1e-9 * problem.TypicalCost))
        {
            best = objective;
            for (int leg = 0; leg < current.Length; leg++)
            {
                plan.PathAt[leg] = current[leg].Path;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(double weight, double temperature)
    {
        Candidate left = current[random.Next(current.Length)];
        if (AnotherThan(left) is not { } taken)
        {
            return false;
        }

        double limit = routeCost + (weight * overflow) - (temperature * Math.Log(1 - random.NextDouble()));
        Take(taken);
        if (routeCost + (weight * overflow) <= limit)
        {
            return true;
        }

        if (random.NextDouble() < EjectionShare && RivalOf(taken) is { } ejected)
        {
            foreach (Candidate refuge in choicesOf[ejected.Leg])
            {
                if (refuge != ejected)
                {
                    Take(refuge);
                    if (routeCost + (weight * overflow) <= limit)
                    {
                        return true;
                    }
                }
            }

            Take(ejected);
        }

        Take(left);
        return false;
    }

    private Candidate? AnotherThan(Candidate choice)
    {
        Candidate[] choices = choicesOf[choice.Leg];
        Candidate other = choices[random.Next(choices.Length - 1)];
        return choices.Length == 1 ? null
            : other == choice ? choices[^1]
            : other;
    }

    /// <summary>Another leg on one of the overloaded arcs of a path, if a few draws find one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Candidate? RivalOf(Candidate choice)
    {
        for (int draw = 0; draw < 16 && choice.Arcs.Length > 0; draw++)
        {
            int arc = choice.Arcs[random.Next(choice.Arcs.Length)];
            if (
                excess[arc] > 0
                && choicesOver[arc][random.Next(choicesOver[arc].Count)] is var rival
                && rival.Leg != choice.Leg
                && current[rival.Leg] == rival
            )
            {
                return rival;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Candidate choice)
    {
        Candidate left = current[choice.Leg];
        current[choice.Leg] = choice;
        routeCost += choice.Cost - left.Cost;
        overflow += Load(left.Arcs, -left.Demand) + Load(choice.Arcs, choice.Demand);
    }

    /// <summary>Returns the change of the overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Load(int[] arcs, double demand)
    {
        double change = 0;
        foreach (int arc in arcs)
        {
            double before = excess[arc],
                after = excess[arc] = before + demand;
            change += double.MaxNative(0, after) - double.MaxNative(0, before);
        }

        return change;
    }

    private sealed class Candidate(int leg, int path, int[] arcs, double demand, double cost)
    {
        public int Leg => leg;

        public int Path => path;

        public int[] Arcs => arcs;

        public double Demand => demand;

        public double Cost => cost;
    }
}
