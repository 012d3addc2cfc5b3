using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Lagrangian;

/// <summary>
/// The dual half of an augmented Lagrangian method. Each cell's price responds to its load at a rate of its own, which
/// grows with the price: where overflow cannot be avoided, a few prices must climb to a thousand times the rest.
/// </summary>
internal sealed class CellPrices
{
    // A cell's rate is its gain times (Stiffness * typical price + Growth * its price), over its capacity.
    private const double Stiffness = 0.6;
    private const double Growth = 1.2;

    // Residual balancing: the gain rises where the price keeps moving while the load does not, and falls where the load
    // churns.
    private const double GainUp = 1.2;
    private const double GainDown = 0.95;
    private const double LeastGain = 0.2;
    private const double MostGain = 30;
    private const double DriftOverChurn = 2;
    private const double Smoothing = 0.3;

    private readonly Problem problem;
    private readonly double typicalPrice;
    private readonly double[] inverseScale;
    private readonly History[] histories;
    private readonly int[] positive;

    public CellPrices(Problem problem)
    {
        this.problem = problem;
        int cells = problem.Capacity.Length;
        typicalPrice = problem.TypicalCost / problem.TypicalDemand;
        (Prices, Loads, Pressures, Rates, inverseScale) = (
            problem.Workspace.Take<double>(cells),
            problem.Workspace.Take<double>(cells),
            problem.Workspace.Take<double>(cells),
            problem.Workspace.Take<double>(cells),
            problem.Workspace.Take<double>(cells)
        );
        histories = problem.Workspace.Take<History>(cells);
        Array.Fill(histories, new History { Gain = 1 });
        positive = new int[problem.ArcCount];
        Levels = new double[problem.Steps];
        TensorPrimitives.Max(problem.Capacity, problem.TypicalDemand, inverseScale);
        TensorPrimitives.Reciprocal<double>(inverseScale, inverseScale);
    }

    /// <summary>By cell; always fit for a certificate.</summary>
    public double[] Prices { get; }

    /// <summary>By cell: the load of the fractional plan.</summary>
    public double[] Loads { get; }

    /// <summary>
    /// By cell: what the price would be if it answered the present load. Negative where there is room.
    /// </summary>
    public double[] Pressures { get; }

    /// <summary>By cell: how much the pressure rises for each unit of load.</summary>
    public double[] Rates { get; }

    /// <summary>By step: the highest price, which is what a unit of the allowance is worth.</summary>
    public double[] Levels { get; }

    /// <summary>What the fractional plan's overflow costs, at the present levels beyond the allowance.</summary>
    public double OverflowEstimate { get; private set; }

    /// <summary>Moves the prices towards the loads, then sets the rates and pressures for the next round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update()
    {
        double[] prices = Prices,
            loads = Loads,
            pressures = Pressures,
            rates = Rates,
            capacity = problem.Capacity;
        OverflowEstimate = 0;
        for (int step = 0, steps = problem.Steps; step < steps; step++)
        {
            int count = 0;
            double overflow = 0;
            for (int cell = step; cell < prices.Length; cell += steps)
            {
                rates[cell] =
                    histories[cell].Gain * ((Stiffness * typicalPrice) + (Growth * prices[cell])) * inverseScale[cell];
                pressures[cell] = prices[cell] + (rates[cell] * (loads[cell] - capacity[cell]));
                overflow += double.MaxNative(0, loads[cell] - capacity[cell]);
                positive[count] = cell;
                count += pressures[cell] > 0 && problem.IsPresent[cell] ? 1 : 0;
                prices[cell] = pressures[cell] > 0 ? prices[cell] : 0;
            }

            double level = Levels[step] = LevelOf(problem.OverflowCosts[step], positive.AsSpan(0, count));
            OverflowEstimate += Math.Max((level * overflow) - problem.OverflowCosts[step].Conjugate(level), 0);
            foreach (int cell in positive.AsSpan(0, count))
            {
                // What the level clips off stands for the overflow that this cell is granted until the next round.
                double price = double.MinNative(pressures[cell], level),
                    rise = price - prices[cell];
                (prices[cell], pressures[cell]) = (price, price + rise);
                histories[cell].Record(rise / rates[cell], loads[cell]);
            }
        }
    }

    /// <summary>The level at which clipping the pressures grants just the overflow that is worth its cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LevelOf(OverflowCost cost, ReadOnlySpan<int> cells)
    {
        double level = 0,
            slope = 0;
        foreach (OverflowTier kink in cost.Kinks)
        {
            // The granted overflow is convex and falling in the level, so Newton's method rises to the root and stops
            // there.
            slope += kink.Price;
            for (double rise = 1; level < slope; level = Math.Min(slope, level + rise))
            {
                double granted = 0,
                    perUnit = 0;
                foreach (int cell in cells)
                {
                    double share = Pressures[cell] > level ? 1 / Rates[cell] : 0;
                    granted += share * (Pressures[cell] - level);
                    perUnit += share;
                }

                rise = (granted - kink.Above) / perUnit;
                if (!(rise > 1e-12 * level))
                {
                    return level;
                }
            }
        }

        return level;
    }

    private struct History
    {
        public double Gain;
        private double drift;
        private double churn;
        private double lastLoad;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Record(double unansweredLoad, double load)
        {
            drift += Smoothing * (unansweredLoad - drift);
            churn += Smoothing * ((lastLoad == 0 ? 0 : Math.Abs(load - lastLoad)) - churn);
            lastLoad = load;
            Gain = Math.Clamp(
                Gain * (Math.Abs(drift) > DriftOverChurn * churn ? GainUp : GainDown),
                LeastGain,
                MostGain
            );
        }
    }
}
