using System.Diagnostics;
using FastDufp.Linear.Profiling;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;

namespace FastDufp.Solvers.Auto.Prices;

/// <summary>
/// Solves the path-sequence LP by an augmented Lagrangian method: pricing brings in sequences, a fractional plan balances them,
/// and the prices follow its loads. Every round's prices give a bound, and the best become the certificate.
/// </summary>
internal sealed class Relaxation
{
    private const int RoundsPerLook = 25;

    private readonly SolveRun run;
    private readonly Pricer pricer;
    private readonly double[] cutoffs;
    private readonly double[] bestPrices;
    private double bestBound = double.NegativeInfinity;
    private double boundAtLastLook = double.NegativeInfinity;
    private double doubt = double.PositiveInfinity;
    private int rounds;

    public Relaxation(SolveRun run, Pricer pricer, Plan start)
    {
        (this.run, this.pricer) = (run, pricer);
        Cells = new CellPrices(run.Problem);
        run.Prices?.CopyTo(Cells.Prices, 0);
        run.Prices = Cells.Prices;
        Plan = new FractionalPlan(run.Problem, Cells, start);
        cutoffs = new double[run.Problem.Legs.Length];
        bestPrices = new double[Cells.Prices.Length];
    }

    public CellPrices Cells { get; }

    public FractionalPlan Plan { get; }

    /// <summary>
    /// Runs rounds for up to <paramref name="length"/> on the budget's clock, then offers the certificate. It ends sooner once the
    /// bound seems within <paramref name="tolerance"/> of the LP's value, as a share of it.
    /// </summary>
    public void Improve(double length, double tolerance)
    {
        using Activity? activity = Telemetry.Start("prices");
        double end = run.Budget.Now + length, boundBefore = bestBound;
        while (doubt > tolerance && run.Budget.Now < end && run.MustStop is null && Round())
        {
            if (++rounds % RoundsPerLook == 0)
            {
                // The fractional plan's cost is only an estimate, and can look settled while the bound still climbs.
                double estimate = Plan.Penalties() + Cells.OverflowEstimate;
                doubt = Math.Max(estimate - bestBound, 4 * (bestBound - boundAtLastLook)) / Math.Max(estimate, run.Problem.TypicalCost);
                boundAtLastLook = bestBound;
            }
        }

        if (bestBound > Math.Max(boundBefore, run.Incumbent.Certificate?.Bound ?? 0))
        {
            run.Certify(bestPrices);
        }
    }

    /// <summary>One round, unless the budget ends during it.</summary>
    public bool Round()
    {
        using var _ = PhaseClock.Enter(Phase.Balancing);
        long began = Plan.Ticks;
        Plan.Balance();
        Cells.Update();
        Plan.WriteCutoffs(cutoffs);
        if (!pricer.Price(Cells.Prices, run.Budget, cutoffs))
        {
            return false;
        }

        double bound = PriceBound.Of(run.Problem, Cells.Prices, pricer.Costs).Value;
        if (bound > bestBound)
        {
            bestBound = bound;
            Cells.Prices.CopyTo(bestPrices, 0);
        }

        Plan.Admit(pricer);
        run.Budget.Charge(Plan.Ticks - began + (12.0 * Cells.Prices.Length));
        return true;
    }
}
