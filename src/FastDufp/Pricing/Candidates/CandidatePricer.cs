using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Candidates;

/// <summary>
/// The dynamic program of Gamvros and Raghavan: the cheapest sequence over a leg's candidate paths. Each scheme says
/// which those are.
/// </summary>
internal abstract class CandidatePricer(Problem problem) : Pricer(problem)
{
    // Stands for the leg's initial path, which is always a candidate and has its name in the caller's store.
    private const int Initial = -1;

    private readonly int[] routes = new int[problem.LegSteps];
    private readonly bool[] hasRoute = new bool[problem.Legs.Length];
    private readonly (int Path, int Start)[] lastSegments = new (int, int)[problem.Steps];
    private (double Cost, int Start)[] states = [];
    private double[]? legCutoffs;

    /// <summary>Names the candidates, until the next pricing.</summary>
    protected abstract PathStore Candidates { get; }

    public sealed override bool Price(double[] prices, Budget budget, double[]? cutoffs = null)
    {
        legCutoffs = cutoffs;
        Array.Clear(Costs);
        Array.Clear(hasRoute);
        return PriceOpenLegs(prices, budget);
    }

    public sealed override bool TryGetRoute(int leg, PathStore store, Span<int> paths)
    {
        if (!hasRoute[leg] || OpenLegs[leg] is not { } open)
        {
            return false;
        }

        ReadOnlySpan<int> route = routes.AsSpan(open.Offset, open.Length);
        for (int start = 0, end; start < route.Length; start = end)
        {
            end = Plan.SegmentEnd(route, start);
            paths[start..end].Fill(route[start] == Initial ? open.InitialPath : store.Intern(Candidates[route[start]]));
        }

        return true;
    }

    public override void Dispose() { }

    /// <summary>Calls <see cref="Choose"/> for each open leg. False when the budget ends first.</summary>
    protected abstract bool PriceOpenLegs(double[] prices, Budget budget);

    /// <summary>Finds the leg's cheapest sequence. The runs must cover each of its open steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Choose(int index, ReadOnlySpan<PathRun> runs, double[] prices, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.DynamicProgram);
        Leg leg = OpenLegs[index]!;
        if (states.Length <= runs.Length)
        {
            states = new (double, int)[2 * (runs.Length + 1)];
        }

        // For each run: the least cost so far of a sequence that is on it now, and the step at which it got there.
        states.AsSpan(1, runs.Length).Fill((double.PositiveInfinity, 0));
        states[0] = (0, leg.First);
        PathStore store = Candidates;
        ReadOnlySpan<int> initialArcs = InitialArcsOf(leg);
        double best = 0;
        for (int step = leg.First, steps = Problem.Steps; step < leg.End; step++)
        {
            bool isFree = step == leg.First && leg.InitialPath == PathStore.NoPath;
            double afterChange = best + (isFree ? 0 : leg.Penalty[step]),
                demand = leg.Demand[step];
            best = double.PositiveInfinity;
            for (int i = 0; i <= runs.Length; i++)
            {
                PathRun run = i == 0 ? new PathRun(Initial, leg.First, leg.KeepUntil) : runs[i - 1];
                if (step < run.First || step >= run.End)
                {
                    continue;
                }

                double price = 0;
                foreach (int arc in i == 0 ? initialArcs : store[run.Path])
                {
                    price += prices[(arc * steps) + step];
                }

                ref (double Cost, int Start) state = ref states[i];
                state = afterChange < state.Cost ? (afterChange, step) : state;
                state.Cost += demand * price;
                if (state.Cost < best)
                {
                    (best, lastSegments[step]) = (state.Cost, (run.Path, state.Start));
                }
            }
        }

        for (int end = leg.End; end > leg.First; end = lastSegments[end - 1].Start)
        {
            (int path, int start) = lastSegments[end - 1];
            routes.AsSpan(leg.Offset + start - leg.First, end - start).Fill(path);
        }

        Costs[index] = best;
        hasRoute[index] = legCutoffs is null || best < legCutoffs[index];
        budget.Charge(20 + (8.0 * leg.Length * (runs.Length + 1)));
    }
}
