using System.Numerics.Tensors;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// Solves a master and prices its legs in turns. The master's prices swing wildly, so columns are sought between them
/// and the prices with the best bound so far (Wentges smoothing), and at the master's own only when that finds none.
/// Overflow that a missing column would avoid makes prices soar, so it is sold cheaply at first, and at its full price
/// before the solve ends. One thread at a time.
/// </summary>
internal sealed class ColumnGeneration(IMaster master, Pricer pricer, Routing routing, SeededRandom random)
    : IRelaxation
{
    private const double Smoothing = 0.8;

    // A ceiling starts at this multiple of the step's highest good price, but not below a share of a typical price.
    private const double Headroom = 1.5;
    private const double LowestCeiling = 0.01;
    private const double Growth = 2;

    private readonly Problem problem = routing.Problem;
    private readonly double[] center = new double[routing.Problem.Capacity.Length];
    private readonly double[] trial = new double[routing.Problem.Capacity.Length];
    private readonly double[] withHops = new double[routing.Problem.Capacity.Length];
    private readonly double[] fixedLoads = new double[routing.Problem.Capacity.Length];
    private readonly double[] cutoffs = new double[routing.Problem.Legs.Length];
    private readonly int[] sequence = new int[routing.Problem.Steps];
    private double fixedCost;
    private double centerBound;
    private bool isStarted;

    /// <summary>The most rounds of the first solve.</summary>
    public int FirstRounds { get; init; } = int.MaxValue;

    /// <summary>The most rounds of each later solve.</summary>
    public int LaterRounds { get; init; } = int.MaxValue;

    public double DropProbability { get; init; }

    /// <summary>A solve ends once the master's objective is this near the bound, in the problem's costs.</summary>
    public double Gap { get; init; }

    /// <summary>Prices at the master's own prices, with neither smoothing nor ceilings.</summary>
    public bool IsPlain { get; init; }

    public IGuide? Guide { get; init; }

    /// <summary>
    /// Told the best prices before and after the first solve, while they still concern the whole problem.
    /// </summary>
    public Action<double[]>? OnFirstPrices { get; init; }

    /// <summary>The rounds so far, over all solves.</summary>
    public int Rounds { get; private set; }

    /// <summary>Whether the last solve ended at the gap, or because the pricer found no better column.</summary>
    public bool IsConverged { get; private set; }

    /// <summary>By cell: the prices with the best bound, given what is fixed and with the hop cost.</summary>
    public double[] BestPrices => center;

    private double Tolerance => 1e-9 * problem.TypicalCost;

    public List<Share> SharesOf(int leg) => isStarted ? master.SharesOf(leg) : [];

    public void Fix(int leg, ReadOnlySpan<int> paths)
    {
        Leg open = pricer.OpenLegs[leg]!;
        ReadOnlySpan<int> newlyFixed = paths[(open.First - problem.Legs[leg].First)..];
        routing.AddLoads(open, newlyFixed, 1, fixedLoads);
        master.Fix(leg, paths);
        pricer.Fix(leg, routing.Paths, paths);
        fixedCost +=
            routing.CostOf(open, newlyFixed)
            + (pricer.OpenLegs[leg] is { BeginsWithChange: true } rest ? rest.Penalty[rest.First] : 0);
    }

    public bool Solve(Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Formulating);
        (int rounds, Action<double[]>? report) = isStarted ? (LaterRounds, null) : (FirstRounds, OnFirstPrices);
        (IsConverged, centerBound) = (false, double.NegativeInfinity);
        if (!Prepare(budget))
        {
            return false;
        }

        report?.Invoke(center);
        bool isSolved = Generate(rounds, budget);
        report?.Invoke(center);
        return isSolved;
    }

    private bool Generate(int rounds, Budget budget)
    {
        for (int step = 0; step < problem.Steps; step++)
        {
            master.PriceCeilings[step] =
                rounds == 0 || IsPlain
                    ? double.PositiveInfinity
                    : Math.Max(
                        Headroom * HighestAt(step, center),
                        LowestCeiling * problem.TypicalCost / problem.TypicalDemand
                    );
        }

        for (double? least = double.PositiveInfinity; master.Solve(budget); rounds--, Rounds++)
        {
            // Dropping without progress could bring the same columns back for ever.
            if (master.Objective < least - (100 * Tolerance))
            {
                least = master.Objective;
                master.Drop(DropProbability, random);
            }

            if (rounds == 0)
            {
                return true;
            }

            if (AddColumns(budget) is not { } added)
            {
                return false;
            }

            if (
                master.Objective - centerBound <= Gap
                || (!RaiseCeilings(rounds == 1 || !added ? double.PositiveInfinity : Growth) && !added)
            )
            {
                return IsConverged = true;
            }
        }

        return false;
    }

    private double HighestAt(int step, double[] prices)
    {
        double highest = 0;
        for (int cell = step; cell < prices.Length; cell += problem.Steps)
        {
            highest = double.MaxNative(highest, prices[cell]);
        }

        return highest;
    }

    /// <summary>Returns whether any ceiling held a price down.</summary>
    private bool RaiseCeilings(double factor)
    {
        bool wasHeld = false;
        for (int step = 0; step < problem.Steps; step++)
        {
            ref double ceiling = ref master.PriceCeilings[step];
            bool isHeld = HighestAt(step, master.Prices) > 0.99 * ceiling;
            ceiling *= isHeld || double.IsInfinity(factor) ? factor : 1;
            wasHeld |= isHeld;
        }

        return wasHeld;
    }

    /// <summary>Gives the master each leg's first column, and those that the guide suggests.</summary>
    private bool Prepare(Budget budget)
    {
        if (isStarted && Guide?.IsWorthAGuess(budget) is not true)
        {
            return true;
        }

        if (!isStarted && !Price(center, budget, legCutoffs: null))
        {
            return false;
        }

        var start = new Plan(problem, routing.Paths);
        for (int leg = 0; leg < problem.Legs.Length; leg++)
        {
            if (isStarted)
            {
                master.MainSequenceOf(leg).CopyTo(start[problem.Legs[leg]]);
            }
            else
            {
                pricer.TryGetRoute(leg, routing.Paths, start[problem.Legs[leg]]);
            }
        }

        foreach (
            (int leg, int[] paths) in Guide?.Guess(start, budget)
                ?? problem.Legs.Select((leg, index) => (index, start[leg].ToArray()))
        )
        {
            master.Add(leg, paths);
        }

        if (Guide is not null)
        {
            Guide.Prices.CopyTo(center, 0);
            centerBound = double.NegativeInfinity;
        }

        return isStarted = true;
    }

    /// <summary>Whether any column was added; null when the budget ends first.</summary>
    private bool? AddColumns(Budget budget)
    {
        // Fixing legs changes what the center proves.
        if (!IsPlain && double.IsNegativeInfinity(centerBound) && !Price(center, budget, cutoffs))
        {
            return null;
        }

        for (double weight = IsPlain ? 0 : Smoothing; ; weight = weight < 0.5 ? 0 : (2 * weight) - 1)
        {
            TensorPrimitives.Lerp(master.Prices, center, weight, trial);
            WriteCutoffs(budget);
            if (!Price(trial, budget, cutoffs))
            {
                return null;
            }

            bool added = false;
            for (int leg = 0; leg < cutoffs.Length; leg++)
            {
                added |= TryAdd(leg);
            }

            if (added || weight == 0)
            {
                return added;
            }
        }
    }

    private void WriteCutoffs(Budget budget)
    {
        for (int leg = 0; leg < cutoffs.Length; leg++)
        {
            if (pricer.OpenLegs[leg] is { } open)
            {
                cutoffs[leg] =
                    routing.CostOf(open, master.MainSequenceOf(leg).AsSpan(^open.Length..), trial) - Tolerance;
                budget.Charge(10 + (10 * open.Length));
            }
        }
    }

    /// <summary>Prices the open legs, and moves the center there if that proves more.</summary>
    private bool Price(double[] prices, Budget budget, double[]? legCutoffs)
    {
        TensorPrimitives.Add(prices, routing.HopPrice, withHops);
        if (!pricer.Price(withHops, budget, legCutoffs))
        {
            return false;
        }

        double bound =
            PriceBound.Of(problem, new Tariff(prices), pricer.Costs).Value
            + fixedCost
            + (prices.Length == 0 ? 0 : TensorPrimitives.Dot<double>(prices, fixedLoads));
        if (bound > centerBound)
        {
            centerBound = bound;
            prices.CopyTo(center, 0);
        }

        return true;
    }

    private bool TryAdd(int leg)
    {
        if (pricer.OpenLegs[leg] is not { } open)
        {
            return false;
        }

        int[] main = master.MainSequenceOf(leg);
        Span<int> paths = sequence.AsSpan(0, main.Length),
            rest = paths[^open.Length..];
        if (!pricer.TryGetRoute(leg, routing.Paths, rest))
        {
            return false;
        }

        main.AsSpan(..^open.Length).CopyTo(paths);
        return routing.CostOf(open, rest, master.Prices)
                < routing.CostOf(open, main.AsSpan(^open.Length..), master.Prices) - Tolerance
            && master.Add(leg, paths);
    }
}
