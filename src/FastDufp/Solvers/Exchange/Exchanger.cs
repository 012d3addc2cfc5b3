using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Descent;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Exchange;

/// <summary>
/// One thread's search by joint moves. It works in rounds on one part of the plan. A round may begin with changes much
/// dearer than they are, so that the small flows give up their fine-tuning and the large ones can be rearranged.
/// </summary>
internal sealed class Exchanger
{
    private const int LegsPerMove = 7;
    private const int MostMovesPerRound = 200;
    private const int MovesPerLeg = 4;
    private const int FewestSteps = 8;

    // The share of rounds that begin hot, and the share of such a round over which it cools.
    private const double HotShare = 0.7;
    private const double CoolingShare = 0.6;

    // At the most heat, a change costs as much as overflowing by this many typical demands.
    private const double HottestDemands = 4;
    private const double LeastMostHeat = 3;

    // Each leg's penalties vary by these shares from move to move. Even a little lets legs trade places at no gain.
    private const double HotNoise = 0.3;
    private const double TieNoise = 0.001;

    // In typical costs: how readily a round that ends worse is kept.
    private const double Temperature = 0.5;

    private readonly Problem problem;
    private readonly double mostHeat;
    private readonly int moves;
    private readonly SeededRandom random;
    private readonly LoadedPlan loaded;
    private readonly Partners partners;
    private readonly JointMove move;
    private readonly Plan trial;
    private readonly Plan current;
    private readonly List<int> cells = [];
    private int[] pricedCells = [];
    private double objective;

    public Exchanger(Problem problem, SeededRandom random)
    {
        (this.problem, this.random) = (problem, random);
        double overflowOfDemand = problem.TypicalDemand * problem.OverflowCosts[0].SteepestSlope / problem.TypicalCost;
        mostHeat = Math.Clamp(HottestDemands * overflowOfDemand, LeastMostHeat, 1e12);
        moves = Math.Min(MostMovesPerRound, MovesPerLeg * problem.Legs.Length);
        PathStore store = problem.NewPathStore();
        (trial, current, Best) = (new Plan(problem, store), new Plan(problem, store), new Plan(problem, store));
        loaded = new LoadedPlan(problem);
        partners = new Partners(problem, loaded, store, random);
        move = new JointMove(problem, loaded);
    }

    /// <summary>The best plan since the last start.</summary>
    public Plan Best { get; }

    public double BestObjective { get; private set; } = double.PositiveInfinity;

    /// <summary>The work done so far.</summary>
    public long Ticks => loaded.Ticks + partners.Ticks + move.Ticks;

    /// <summary>
    /// Takes the paths of the LP's sequences into the pools, and its priced cells as the places to look at.
    /// </summary>
    public void Learn(IRelaxedPlan relaxed)
    {
        pricedCells = [.. Enumerable.Range(0, relaxed.Prices.Length).Where(cell => relaxed.Prices[cell] > 0)];
        for (int leg = 0; leg < problem.Legs.Length; leg++)
        {
            for (int sequence = 0; sequence < relaxed.CountOf(leg) && relaxed.CountOf(leg) > 1; sequence++)
            {
                ReadOnlySpan<int> paths = relaxed.Sequence(leg, sequence);
                for (int start = 0; start < paths.Length; start = Plan.SegmentEnd(paths, start))
                {
                    partners.Remember(leg, trial.Paths.Intern(relaxed.Paths[paths[start]]));
                }
            }
        }
    }

    public void StartFrom(Plan plan, double value)
    {
        current.CopyFrom(plan);
        current.PathAt.CopyTo(Best.PathAt, 0);
        objective = BestObjective = value;
    }

    /// <summary>Runs rounds for about so much work.</summary>
    public void Run(double ticks, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Search);
        for (double end = Ticks + ticks; Ticks < end && budget.Exhausted is null && Round(budget);) { }
    }

    /// <summary>False when no cell is contested.</summary>
    private bool Round(Budget budget)
    {
        current.PathAt.CopyTo(trial.PathAt, 0);
        loaded.Load(trial);
        cells.Clear();
        cells.AddRange(pricedCells);
        loaded.ListOverflowing(cells);
        if (cells.Count == 0)
        {
            return false;
        }

        partners.Recount(cells);
        int steps = random.Next(2) == 0 ? JointMove.MostSteps : (int)Between(FewestSteps, JointMove.MostSteps);
        (int First, int End) part = Around(cells[random.Next(cells.Count)] % problem.Steps, steps);
        cells.RemoveAll(cell => cell % problem.Steps < part.First || cell % problem.Steps >= part.End);
        double heat = random.NextDouble() < HotShare ? Between(1, mostHeat) : 1;
        Keep(objective + MakeMoves(part, heat, budget));
        return true;
    }

    /// <summary>Returns by how much the objective rose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MakeMoves((int First, int End) part, double heat, Budget budget)
    {
        double rise = 0;
        for (int made = 0; made < moves && budget.Exhausted is null; made++)
        {
            double warmth = Math.Max(0, 1 - (made / (CoolingShare * moves)));
            partners.Draw(move, cells, part, LegsPerMove);
            for (int i = 0; i < move.Count; i++)
            {
                double noise = (TieNoise + (HotNoise * warmth)) * ((2 * random.NextDouble()) - 1);
                move.Choices[i].PenaltyWeight = Math.Pow(heat, warmth) * Math.Exp(noise);
            }

            rise += move.Count == 0 ? 0 : move.Make(part);
            MoveCheck.Require(problem, trial, objective + rise);
        }

        return rise;
    }

    private void Keep(double value)
    {
        if (value <= objective - (Temperature * problem.TypicalCost * Math.Log(1 - random.NextDouble())))
        {
            objective = value;
            trial.PathAt.CopyTo(current.PathAt, 0);
        }

        if (value < BestObjective)
        {
            BestObjective = value;
            trial.PathAt.CopyTo(Best.PathAt, 0);
        }
    }

    /// <summary>Uniform on a logarithmic scale.</summary>
    private double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());

    private (int First, int End) Around(int step, int steps)
    {
        steps = Math.Min(steps, problem.Steps);
        int first = Math.Clamp(step - random.Next(steps), 0, problem.Steps - steps);
        return (first, first + steps);
    }
}
