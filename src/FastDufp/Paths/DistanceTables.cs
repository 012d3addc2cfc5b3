using FastDufp.Graphs;

namespace FastDufp.Paths;

/// <summary>
/// Least distances to destinations, worked out when first wanted, to guide and prune searches. Safe to share between
/// threads.
/// </summary>
/// <param name="network">The graph.</param>
/// <param name="weightings">How many sets of weights there are.</param>
/// <param name="weightsOf">Gives one of them, by arc.</param>
internal sealed class DistanceTables(Network network, int weightings, Func<int, double[]> weightsOf)
{
    private const long MostDistances = 16_000_000;

    private readonly double[]?[]?[] tables = new double[network.NodeCount][][];
    private ScalarDijkstra? spare;
    private long count;

    /// <summary>Zeros, which hold under any weights. They stand in once the tables would be too large.</summary>
    private double[] NoGuide => field ??= new double[network.NodeCount];

    /// <summary>Whether tables for so many destinations and weightings are small enough to keep.</summary>
    public static bool Fit(Network network, long count) => count * network.NodeCount <= MostDistances;

    /// <summary>By node: no path to the destination weighs less. Infinite where there is none.</summary>
    public double[] To(int destination, int weighting = 0)
    {
        double[]?[] own = tables[destination] ??= new double[weightings][];
        return own[weighting] ??= Measure(destination, weighting);
    }

    private double[] Measure(int destination, int weighting)
    {
        if (!Fit(network, Interlocked.Increment(ref count)))
        {
            return NoGuide;
        }

        ScalarDijkstra backwards = Interlocked.Exchange(ref spare, null) ?? new(network, network.Entering);
        backwards.Run(destination, weightsOf(weighting));
        double[] distances = [.. backwards.Distances];
        spare = backwards;
        return distances;
    }
}
