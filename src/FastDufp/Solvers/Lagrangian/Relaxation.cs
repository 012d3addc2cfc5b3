using System.Diagnostics;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Lagrangian;

/// <summary>
/// Solves the path-sequence LP by an augmented Lagrangian method: pricing brings in sequences, a fractional plan
/// balances them, and the prices follow its loads. Every round's prices give a bound, and the best become the
/// certificate.
/// </summary>
internal sealed class Relaxation : IRelaxedPlan
{
    private const int RoundsPerLook = 25;
    private const int RoundsToMature = 20;

    private readonly SolveRun run;
    private readonly Pricer pricer;
    private readonly double[] cutoffs;
    private readonly double[] bestPrices;
    private double bestBound = double.NegativeInfinity;
    private double boundAtLastLook = double.NegativeInfinity;
    private double doubt = double.PositiveInfinity;

    /// <param name="run">Gets the bounds.</param>
    /// <param name="problem">The run's, or one that gives every plan the same objective.</param>
    /// <param name="pricer">Must give routes.</param>
    /// <param name="start">Each leg's first sequence.</param>
    /// <param name="prices">By cell, to start from; null for none.</param>
    public Relaxation(SolveRun run, Problem problem, Pricer pricer, Plan start, double[]? prices)
    {
        (this.run, Problem, this.pricer) = (run, problem, pricer);
        Cells = new CellPrices(problem);
        prices?.CopyTo(Cells.Prices, 0);
        Plan = new FractionalPlan(problem, Cells, start);
        cutoffs = problem.Workspace.Take<double>(problem.Legs.Length);
        bestPrices = new double[Cells.Prices.Length];
    }

    /// <summary>The run's problem, or one that gives every plan the same objective.</summary>
    public Problem Problem { get; }

    public CellPrices Cells { get; }

    public FractionalPlan Plan { get; }

    /// <summary>How many rounds have been completed.</summary>
    public int Rounds { get; private set; }

    public double[] Prices => Cells.Prices;

    public double[] Levels => Cells.Levels;

    public bool IsMature => Rounds >= RoundsToMature;

    public PathStore Paths => Plan.Paths;

    public int CountOf(int leg) => Plan.CountOf(leg);

    public double ShareOf(int leg, int sequence) => Plan.ShareOf(leg, sequence);

    public ReadOnlySpan<int> Sequence(int leg, int sequence) => Plan.Sequence(leg, sequence);

    /// <summary>
    /// Runs rounds for a turn, then offers the certificate. It ends sooner once the
    /// bound seems within <paramref name="tolerance"/> of the LP's value, as a share of it.
    /// </summary>
    public void Improve(Turn turn, double tolerance)
    {
        using Activity? activity = Telemetry.Start("prices");
        double boundBefore = bestBound;
        while (doubt > tolerance && !turn.IsOver && run.MustStop is null && Round())
        {
            if (Rounds % RoundsPerLook == 0)
            {
                // The fractional plan's cost is only an estimate, and can look settled while the bound still climbs.
                double estimate = Plan.Penalties() + Cells.OverflowEstimate;
                doubt =
                    Math.Max(estimate - bestBound, 4 * (bestBound - boundAtLastLook))
                    / Math.Max(estimate, run.Problem.TypicalCost);
                boundAtLastLook = bestBound;
            }
        }

        // Levels can raise what the same prices prove.
        if (
            bestBound > boundBefore
            && (Problem.HasOversizeLegs || bestBound > (run.Incumbent.Certificate?.Proves ?? 0))
        )
        {
            Prove();
        }
    }

    /// <summary>
    /// The LP under the costs of <see cref="LoadGrid"/>, if at the present prices they raise the bound by more than
    /// <paramref name="gain"/>.
    /// </summary>
    public Relaxation? Tightened(double gain) =>
        LoadGrid.TightCostsOf(Problem) is { } tight
        && Cells
            .Levels.Select((level, step) => Problem.OverflowCosts[step].Conjugate(level) - tight[step].Conjugate(level))
            .Sum() > gain
            ? new Relaxation(run, Problem.With(tight), pricer, run.Incumbent.Plan!, Prices)
            : null;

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

        double bound = PriceBound.Of(Problem, new Tariff(Cells.Prices), pricer.Costs).Value;
        if (bound > bestBound)
        {
            bestBound = bound;
            Cells.Prices.CopyTo(bestPrices, 0);
        }

        Plan.Admit(pricer);
        Rounds++;
        run.Budget.Charge(Plan.Ticks - began + (12.0 * Cells.Prices.Length));
        return true;
    }

    /// <summary>
    /// A certificate is read under the instance's own costs, so tighter ones raise only the lower bound.
    /// </summary>
    private void Prove()
    {
        var tariff = Tariff.WithLowestLevels(Problem, bestPrices);
        if (Problem == run.Problem)
        {
            run.Certify(tariff);
            if (tariff.WithLevelsOf(Problem, run.Incumbent.Score!.OverflowByStep) is { } raised)
            {
                run.Certify(raised);
            }
        }
        else if (Prover.Prove(Problem, tariff, run.Incumbent.Plan!, run.Team, run.Budget) is { } proof)
        {
            run.Incumbent.Offer(proof.Best);
        }
    }
}
