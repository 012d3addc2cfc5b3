using System.Diagnostics;
using System.Numerics.Tensors;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Columns;

/// <summary>
/// Solves the path-sequence LP by column generation, before any cut or branch, so that its prices can be the
/// certificate. The master's prices jump about, so pricing sees a blend of them and the best so far (Wentges, 1997).
/// </summary>
internal sealed class RootLp(SolveRun run, ColumnGenerator generator)
{
    private const int IdleSolves = 8;
    private const int RoundsBetweenPurges = 3;

    // The weight of the best prices in the blend. It falls while blends find no column.
    private const double Smoothing = 0.7;

    // As a share of the LP's value.
    private const double CloseEnough = 1e-7;

    // As a share of the distance from the bound to the LP's value.
    private const double StalledShare = 0.02;

    private readonly Master master = generator.Master;
    private Tariff? best;
    private double lastValue;
    private int mispricings;

    /// <summary>What the best prices so far prove.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool IsSolved { get; private set; }

    public int Rounds { get; private set; }

    /// <summary>The best so far, by cell; null before the first round.</summary>
    public double[]? Prices => best?.Prices;

    /// <summary>Takes prices from elsewhere as the best so far.</summary>
    public void StartFrom(double[] prices) => Price(Tariff.WithLowestLevels(master.Problem, prices), run.Budget);

    /// <summary>One round. Returns false when the budget ends, or the engine cannot finish.</summary>
    /// <param name="own">For the solve of the master; its work is charged to the run.</param>
    public bool Round(Budget own)
    {
        Budget budget = run.Budget;
        using Activity? activity = Telemetry.Start("prices");
        if (++Rounds % RoundsBetweenPurges == 0)
        {
            // The allowance grows, so that no row or column can come and go for ever.
            master.Purge(IdleSolves + (Rounds / 10));
        }

        bool? solved = generator.Solve(own, mostTurns: 1);
        budget.Charge(own.TicksUsed);
        if (solved is not { } isWhole)
        {
            return false;
        }

        // A blend only creeps up on the bound, so once the LP has all but settled, its own prices are the better bet.
        bool isStalled = Math.Abs(master.Value - lastValue) < StalledShare * (master.Value - Bound);
        lastValue = master.Value;
        int? added = 0;
        bool isOwn = false;
        while (added == 0 && !isOwn)
        {
            double weight = best is null || isStalled ? 0 : Math.Max(0, Smoothing * (1 - (0.5 * mispricings)));
            isOwn = weight == 0;
            added = Price(isOwn ? master.Tariff : Blend(master.Tariff, best!, weight), budget);
            mispricings = added == 0 ? mispricings + 1 : Math.Max(0, mispricings - 1);
            isOwn |= !isWhole;
        }

        IsSolved = added is not null && isWhole && (added == 0 || master.Value - Bound <= CloseEnough * master.Value);
        return added is not null;
    }

    private static Tariff Blend(Tariff own, Tariff best, double weight)
    {
        Tariff blend = own.Copy();
        TensorPrimitives.Lerp(blend.Prices, best.Prices, weight, blend.Prices);
        TensorPrimitives.Lerp(blend.Levels, best.Levels, weight, blend.Levels);
        return blend;
    }

    /// <summary>
    /// Legs that were only screened, and the large ones under the prices alone, count with less than they must pay.
    /// A certificate may claim less than it proves, so a run that is cut short still has this one.
    /// </summary>
    private void Offer(Tariff tariff, PriceBound proven)
    {
        Problem problem = master.Problem;
        var proof = new Proof(proven, null);
        if (tariff.Levels is not null)
        {
            double[] costs =
            [
                .. generator.LegCosts.Select(
                    (cost, leg) => problem.CanBeOversize(problem.Legs[leg]) ? problem.Schedule.LeastOwnCost(leg) : cost
                ),
            ];
            proof = new Proof(PriceBound.Of(problem, new Tariff(tariff.Prices), costs), proven);
        }

        run.Incumbent.Offer(tariff, proof, isLoose: tariff.Levels is not null || !generator.IsExact);
        run.ReportProgress();
    }

    private int? Price(Tariff tariff, Budget budget)
    {
        int? added = generator.Price(tariff, budget);
        if (
            added is not null
            && PriceBound.Of(master.Problem, tariff, generator.LegCosts) is var proven
            && proven.Value > Bound
        )
        {
            (Bound, best) = (proven.Value, tariff.Copy());
            Offer(best, proven);
        }

        return added;
    }
}
