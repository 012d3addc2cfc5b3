using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// How long a path is: its mean delay where the instance states any, else in kilometres over the globe where every node
/// has one fixed position, else in hops. Length is no part of the objective; it decides among plans that cost the same.
/// Safe to share between threads.
/// </summary>
internal sealed class PathLengths
{
    /// <summary>Being unserved is longer than any path, so that a tie goes to serving.</summary>
    public const double OfUnserved = 1e30;

    private const double EarthRadius = 6371.0088;

    // Nodes can share a position and arcs have no delay, and then fewer hops are still better.
    private const double KilometresPerHop = 1e-7;
    private const double ShareOfMeanDelayPerHop = 1e-9;

    private readonly ArcDelays? delays;
    private readonly ArcDelays? varying;
    private readonly Network network;
    private readonly double[] byArc;
    private readonly double perHop;
    private readonly DistanceTables tables;
    private DistanceTables? hops;

    public PathLengths(Instance instance, Network network, ArcDelays? delays)
    {
        (this.network, this.delays, varying) = (network, delays, delays is { AreConstant: false } ? delays : null);
        AreKilometres = delays is null && instance.Positions.Count == network.NodeCount;
        foreach (ByStep<Position> position in instance.Positions.Values)
        {
            AreKilometres &= position.Compact().List is null;
        }

        perHop = delays is null ? 0 : ShareOfMeanDelayPerHop * delays.Least.Average();
        byArc = new double[network.ArcCount];
        Array.Fill(byArc, OfUnserved);
        foreach ((int index, Arc arc) in instance.Topology.Arcs.Index())
        {
            byArc[index] =
                delays is not null ? perHop + delays.Least[index]
                : AreKilometres
                    ? KilometresPerHop + Between(instance.Positions[arc.From][0], instance.Positions[arc.To][0])
                : 1;
        }

        tables = new DistanceTables(network, 1, _ => byArc);
    }

    public bool AreDelays => delays is not null;

    public bool AreKilometres { get; }

    /// <summary>Over steps at which the arc is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int arc, int first, int end) =>
        varying is null
            ? byArc[arc]
            : Math.Max(byArc[arc], perHop + (StepRows.Sum(varying.Row(arc, first, end - first)) / (end - first)));

    /// <summary>Over steps at which the path is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<int> path, int first, int end)
    {
        double length = 0;
        foreach (int arc in path)
        {
            length += Of(arc, first, end);
        }

        return length;
    }

    /// <summary>By node: at no step is a path to the destination shorter than this, nor has it less delay.</summary>
    public double[] LeastTo(int destination) => delays?.LeastTo(destination) ?? tables.To(destination);

    /// <summary>At no step is a path of the leg shorter than this.</summary>
    public double LeastOf(Leg leg) => tables.To(leg.Destination)[leg.Origin];

    /// <summary>By node: at no step has a path to the destination fewer.</summary>
    public double[] FewestHopsTo(int destination)
    {
        if (hops is null)
        {
            double[] ones = [.. Enumerable.Repeat(1.0, network.ArcCount)];
            hops = new DistanceTables(network, 1, _ => ones);
        }

        return hops.To(destination);
    }

    private static double Between(Position a, Position b)
    {
        double north = double.SinPi((b.Latitude - a.Latitude) / 360),
            east = double.SinPi((b.Longitude - a.Longitude) / 360);
        double haversine =
            (north * north) + (double.CosPi(a.Latitude / 180) * double.CosPi(b.Latitude / 180) * east * east);
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
    }
}
