using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// How long a path is: in kilometres over the globe where every node has one fixed position, and otherwise in hops.
/// Length is no part of the objective; it decides among plans that cost the same. Safe to share between threads.
/// </summary>
internal sealed class PathLengths
{
    private const double EarthRadius = 6371.0088;

    // Nodes can share a position, and then fewer hops are still better.
    private const double KilometresPerHop = 1e-7;

    // Beyond this many remembered distances, searches go without a guide.
    private const long MostDistances = 16_000_000;

    private readonly Network network;
    private readonly double[]?[] distancesTo;
    private readonly double[] noGuide;
    private long remembered;

    public PathLengths(Instance instance, Network network)
    {
        this.network = network;
        distancesTo = new double[network.NodeCount][];
        noGuide = new double[network.NodeCount];
        AreKilometres = instance.Positions.Count == network.NodeCount;
        foreach (ByStep<Position> position in instance.Positions.Values)
        {
            AreKilometres &= position.Compact().List is null;
        }

        ByArc = new double[network.ArcCount];
        for (int index = 0; index < ByArc.Length; index++)
        {
            Arc arc = instance.Topology.Arcs[index];
            ByArc[index] = AreKilometres
                ? KilometresPerHop + Between(instance.Positions[arc.From][0], instance.Positions[arc.To][0])
                : 1;
        }
    }

    public bool AreKilometres { get; }

    public double[] ByArc { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<int> path)
    {
        double length = 0;
        foreach (int arc in path)
        {
            length += ByArc[arc];
        }

        return length;
    }

    /// <summary>By node: at no step is a path to the destination shorter than this.</summary>
    public double[] LeastTo(int destination) => distancesTo[destination] ??= Measure(destination);

    private static double Between(Position a, Position b)
    {
        double north = double.SinPi((b.Latitude - a.Latitude) / 360),
            east = double.SinPi((b.Longitude - a.Longitude) / 360);
        double haversine =
            (north * north) + (double.CosPi(a.Latitude / 180) * double.CosPi(b.Latitude / 180) * east * east);
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
    }

    private double[] Measure(int destination)
    {
        if (Interlocked.Add(ref remembered, network.NodeCount) > MostDistances)
        {
            return noGuide;
        }

        var backwards = new ScalarDijkstra(network, network.Entering);
        backwards.Run(destination, ByArc);
        return backwards.Distances;
    }
}
