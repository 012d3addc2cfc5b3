using FastDufp.Graphs;
using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Solvers.Rolling;

/// <summary>Estimates the work of pricing a whole problem once. It grows with the length of the windows, and so decides it.</summary>
internal sealed class PricingEffort
{
    public const int ShortestWindow = 16;

    private const int Lanes = 16;

    // A longer window pays only when the time that it gets is worth this many rounds of pricing.
    private const double RoundsWanted = 1000;

    // Steps times arcs or legs, and intervals times arcs: each keeps a window within about a gigabyte.
    private const double MostItemSteps = 4e6;
    private const double MostWeights = 1e8;

    private readonly Problem problem;
    private readonly int[] longestHolds;
    private readonly double ticksPerInterval;

    public PricingEffort(Problem problem, int threads)
    {
        this.problem = problem;
        longestHolds = problem.HoldingTimes.LongestByStep();
        Network network = problem.Network;
        double edges = Enumerable.Range(0, network.NodeCount).Sum(node => network.Topology.IsTerminal[node] ? 0 : network.Transit[node].Length);
        foreach ((LegGroup members, DemandShape? shape) in TreeGroup.Of(problem, new double[problem.Legs.Length]))
        {
            double steps = members.Legs.Max(leg => problem.Legs[leg].End) - members.Legs.Min(leg => problem.Legs[leg].First);
            double looked = (2 * edges) + members.TerminalsIn(problem).Sum(terminal => network.Entering[terminal].Length);
            ticksPerInterval += steps * (network.NodeCount + (2 * looked) + (shape is null ? 0 : 5.0 * problem.ArcCount)) / Lanes;
        }

        ticksPerInterval = (ticksPerInterval + (2.0 * problem.LegSteps)) / threads;
    }

    /// <summary>Double precision fills half as many lanes.</summary>
    public double OfCertificate => 2 * ticksPerInterval * MeanIntervals(PriceBound.LongestInterval);

    /// <summary>For all windows together, their overlap aside.</summary>
    public double OfWindows(int window) => ticksPerInterval * MeanIntervals((window + 1) / 2);

    /// <summary>The longest window that a sweep of <paramref name="length"/> ticks can afford, which may be the whole horizon.</summary>
    public int WindowFor(double length)
    {
        int window = ShortestWindow;
        while (Longer(window) is int longer && longer > window && RoundsWanted * OfWindows(longer) <= length)
        {
            window = longer;
        }

        return window;
    }

    /// <summary>Twice the window or the whole horizon, if that fits in memory; otherwise the same window.</summary>
    public int Longer(int window)
    {
        int longer = Math.Min(2 * window, problem.Steps);
        bool fits = (double)longer * Math.Max(problem.ArcCount, problem.LegSteps / problem.Steps) <= MostItemSteps
            && longer * MeanIntervals((longer + 1) / 2) * problem.ArcCount <= MostWeights;
        return fits ? longer : window;
    }

    /// <summary>How many intervals begin at a step, when none is longer than <paramref name="longest"/>.</summary>
    private double MeanIntervals(int longest) => longestHolds.Average(hold => Math.Min(hold, longest));
}
