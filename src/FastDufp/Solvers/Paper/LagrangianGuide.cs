using System.Numerics.Tensors;
using FastDufp.Formulations;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;
using FastDufp.Solvers.Lagrangian;

namespace FastDufp.Solvers.Paper;

/// <summary>
/// Guesses an LP's solution by the augmented Lagrangian method. A round of that costs about a thousandth of a solve of
/// the master, which otherwise spends most of its pivots on columns that it soon gives up.
/// </summary>
/// <param name="routing">The problem, its paths and its hop cost.</param>
/// <param name="pricer">That of column generation, which knows what is fixed and which paths are allowed.</param>
/// <param name="firstRounds">
/// Of the first guess. Later ones start from the prices of the last, and take a fifth as many.
/// </param>
/// <param name="isOptional">Guesses again only while solves take more work than a guess.</param>
internal sealed class LagrangianGuide(Routing routing, Pricer pricer, int firstRounds, bool isOptional) : IGuide
{
    private readonly Problem problem = routing.Problem;
    private readonly CellPrices cells = new(routing.Problem);
    private readonly double[] withHops = new double[routing.Problem.Capacity.Length];
    private readonly double[] cutoffs = new double[routing.Problem.Legs.Length];
    private bool isFirst = true;
    private double ticksPerRound;
    private double solveBegan;

    public double[] Prices => cells.Prices;

    private int LaterRounds => firstRounds / 5;

    /// <summary>Null when the options want none, and for k-shortest pricing, whose rounds are far from cheap.</summary>
    public static LagrangianGuide? For(Routing routing, Pricer pricer, PaperOptions options, bool isOptional = false) =>
        options.AsPublished || options.GuideRounds == 0 || pricer is KShortestPricer
            ? null
            : new(routing, pricer, Scaled(options.GuideRounds, routing.Problem), isOptional);

    // The larger the master, the more a pivot costs against a round.
    private static int Scaled(int rounds, Problem problem) =>
        (int)(rounds * Math.Clamp(problem.Capacity.Length / 3000.0, 1, 3));

    public bool IsWorthAGuess(Budget budget)
    {
        double lastSolve = budget.TicksUsed - solveBegan;
        solveBegan = budget.TicksUsed;
        return LaterRounds > 0 && (!isOptional || lastSolve > LaterRounds * ticksPerRound);
    }

    public IEnumerable<(int Leg, int[] Paths)> Guess(Plan start, Budget budget)
    {
        var plan = new FractionalPlan(problem, cells, start, routing);
        (int rounds, double ticksBefore) = (isFirst ? firstRounds : LaterRounds, budget.TicksUsed);
        for (int round = 0; round < rounds; round++)
        {
            long began = plan.Ticks;
            plan.Balance();
            cells.Update();
            for (int leg = 0; leg < cutoffs.Length; leg++)
            {
                cutoffs[leg] = pricer.OpenLegs[leg] is { } open
                    ? (1 - 1e-6) * routing.CostOf(open, plan.Sequence(leg, 0)[^open.Length..], cells.Prices)
                    : 0;
            }

            TensorPrimitives.Add(cells.Prices, routing.HopPrice, withHops);
            if (!pricer.Price(withHops, budget, cutoffs))
            {
                break;
            }

            plan.Admit(pricer);
            budget.Charge(plan.Ticks - began + (12.0 * withHops.Length) + (10.0 * problem.LegSteps));
        }

        (isFirst, ticksPerRound, solveBegan) = (false, (budget.TicksUsed - ticksBefore) / rounds, budget.TicksUsed);
        return Enumerable
            .Range(0, cutoffs.Length)
            .SelectMany(leg =>
                Enumerable.Range(0, plan.CountOf(leg)).Select(place => (leg, plan.Sequence(leg, place).ToArray()))
            );
    }
}
