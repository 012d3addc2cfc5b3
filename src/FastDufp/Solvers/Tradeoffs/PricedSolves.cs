using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Rolling;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>A whole solve, from earlier paths and prices if there are any.</summary>
internal delegate (Solution Solution, SolvedForecast Forecast) WholeSolve(
    Instance instance,
    SolveOptions options,
    Budget budget,
    Func<Problem, WarmStart>? warmStart
);

/// <summary>
/// Solves at one overflow price after another. Each starts from the plan that is cheapest at its price, and from the
/// arc prices of the solve nearest to it.
/// </summary>
internal sealed class PricedSolves(Problem problem, SolveOptions options, WholeSolve solve, Candidates candidates)
{
    // Arc prices say little about an overflow price that is this many times higher.
    private const double MostScaling = 30;

    // Overflow prices within this factor lead to much the same plan.
    private const double Alike = 1.25;

    private static readonly TimeSpan BetweenCheckpoints = TimeSpan.FromSeconds(0.5);

    private readonly List<(double Price, bool IsOptimal)> tried = [];
    private readonly Dictionary<double, double[]> arcPrices = [];

    public BoundLines Lines { get; } = new();

    /// <summary>Whether the best plan at this price is known.</summary>
    public bool IsSettled(double price) => tried.Exists(done => done.IsOptimal && Factor(done.Price, price) < 1 + 1e-9);

    public int TriesNear(double price) => tried.Count(done => Factor(done.Price, price) < Alike);

    public void SolveAt(double price, Budget budget)
    {
        if (budget.Exhausted is null && !IsSettled(price))
        {
            (Solution solution, SolvedForecast solved) = Solve(problem.Instance, price, budget);
            Lines.Add(price, solution.LowerBound ?? 0);
            tried.Add((price, solution.Status == SolutionStatus.Optimal));
            if (solved.Prices is { } prices)
            {
                arcPrices[price] = prices;
            }
        }
    }

    /// <summary>Its bound holds for other costs than the instance's, so only its plans are kept.</summary>
    public void SolveForFewestChanges(double price, Budget budget)
    {
        if (budget.Exhausted is null)
        {
            Solve(PriceScale.CountingChanges(problem.Instance, problem.TypicalCost), price, budget);
        }
    }

    private static double Factor(double one, double other) => Math.Max(one / other, other / one);

    private (Solution Solution, SolvedForecast Forecast) Solve(Instance unpriced, double price, Budget budget)
    {
        Instance instance = PriceScale.At(unpriced, price);
        var start = new SolvedForecast(
            new FinalPlan(problem, candidates.CheapestAt(price).Plan),
            ArcPricesFor(instance)
        );
        SolveOptions own = options with
        {
            // A second solve at one price should not repeat the first.
            Seed = unchecked(options.Seed + tried.Count),

            // Checkpoints follow the clock, and a work limit promises the same plans every time.
            Checkpoint = options.WorkLimit is null
                ? plan => candidates.Offer(PlanRoutes.ToPlan(problem, plan.Routes))
                : null,
            CheckpointInterval = BetweenCheckpoints,
        };
        (Solution Solution, SolvedForecast Forecast) result = solve(
            instance,
            own,
            budget,
            new CarryOver(start, instance, shift: 0, budget.Cancellation).StartOf
        );
        candidates.Offer(result.Forecast.Plan);
        return result;
    }

    private double[]? ArcPricesFor(Instance instance)
    {
        double price = instance.OverflowPrice,
            steepest = price + instance.Tiers.Sum(tier => tier.Price);
        double[] usable = [.. arcPrices.Keys.Where(known => price <= MostScaling * known)];
        if (usable.Length == 0)
        {
            return null;
        }

        double nearest = usable.MinBy(known => Factor(known, price));
        return Array.ConvertAll(arcPrices[nearest], old => Math.Min(steepest, old * Math.Max(1, price / nearest)));
    }
}
