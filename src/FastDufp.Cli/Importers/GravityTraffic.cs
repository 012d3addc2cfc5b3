using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Cli.Importers;

/// <summary>
/// Makes traffic for a network that has none. Two nodes exchange traffic in proportion to the product of their weights,
/// which follows the local time of day at both ends and drifts at random.
/// </summary>
internal sealed class GravityTraffic(Instance network, IReadOnlySet<string> junctions, GravitySettings settings, CancellationToken cancellation)
{
    private const double WeightSpread = 0.5;
    private const double PeakHour = 20;
    private const double NightShare = 0.35;
    private const double DriftSpread = 0.2;
    private const double DriftHours = 2;

    private readonly Topology topology = network.Topology;
    private readonly HopTree tree = new(network.Topology);
    private readonly SeededRandom random = new(settings.Seed);
    private readonly double stepHours = settings.StepMinutes / 60 ?? 24.0 / network.Steps;

    // A link without a limit counts as the widest of the others.
    private readonly double widestLimit = UnlimitedLinks.WidestLimit(network.Topology);

    public List<Flow> Flows()
    {
        List<Pair> pairs = Pairs();
        double[][] daily = [.. topology.Nodes.Select((_, node) => DailyPattern(node))];
        pairs.ForEach(pair => Vary(pair, daily));
        double scale = settings.Load / RouteAndFindBusiest(pairs);
        return [.. pairs.Select(pair => new Flow(
            Flow.IdOf(topology.Nodes[pair.Origin], topology.Nodes[pair.Destination]),
            new(topology.Nodes[pair.Origin]),
            new(topology.Nodes[pair.Destination]),
            new([.. pair.Demand.Select(demand => Rounded(demand * scale))])))];
    }

    // Five digits keep the file small, and hide the last bits in which machines' exponentials differ.
    private static double Rounded(double value) => double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>A node with much capacity is likely a large site.</summary>
    private double[] Weights()
    {
        var attached = new double[topology.Nodes.Length];
        foreach (Arc arc in topology.Arcs)
        {
            double widest = (arc.Capacity.List ?? [arc.Capacity[0]]).Max(capacity => capacity > 0 ? capacity : 0);
            attached[arc.From] += Math.Min(widest, widestLimit);
            attached[arc.To] += Math.Min(widest, widestLimit);
        }

        double most = attached.Max();
        return [.. attached.Select((capacity, node) => capacity == 0 || junctions.Contains(topology.Nodes[node]) ? 0 : capacity / most * Math.Exp(WeightSpread * NextNormal()))];
    }

    private List<Pair> Pairs()
    {
        double[] weights = Weights();
        int distinctSteps = Array.Exists(topology.Arcs, arc => arc.Capacity.List is not null) ? network.Steps : 1;
        int wanted = settings.Pairs ?? int.MaxValue;
        var pairs = new List<(int Origin, int Destination, double Weight)>();
        foreach (int origin in Enumerable.Range(0, weights.Length).Where(node => weights[node] > 0))
        {
            var isReached = new bool[weights.Length];
            for (int step = 0; step < distinctSteps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                tree.Grow(origin, step);
                for (int i = 1; i < tree.Reached.Count; i++)
                {
                    isReached[tree.Reached[i]] = true;
                }
            }

            IEnumerable<int> destinations = Enumerable.Range(0, weights.Length).Where(node => isReached[node] && weights[node] > 0);
            pairs.AddRange(destinations.Select(destination => (origin, destination, weights[origin] * weights[destination])));
            if (SizeLimit.Commodities.FaultOf(Math.Min(pairs.Count, wanted), network.Steps) is { } cause)
            {
                throw new UsageException($"--gravity: {cause}; pass fewer --pairs or --steps");
            }

            // All the pairs of a large network would not fit in memory.
            pairs = pairs.Count / 2 > wanted ? [.. Heaviest()] : pairs;
        }

        return pairs.Count > 0
            ? [.. Heaviest().Order().Select(pair => new Pair(pair.Origin, pair.Destination, pair.Weight, new double[network.Steps]))]
            : throw new UsageException("--gravity found no two nodes that a path with a finite capacity joins");

        IEnumerable<(int Origin, int Destination, double Weight)> Heaviest() => pairs.OrderByDescending(pair => pair.Weight).Take(wanted);
    }

    /// <summary>From <see cref="NightShare"/> to 1. The first step is at midnight UTC, and a node's longitude sets its local time.</summary>
    private double[] DailyPattern(int node)
    {
        double longitude = network.Positions.TryGetValue(node, out ByStep<Position> position) && Math.Abs(position[0].Longitude) <= 180 ? position[0].Longitude : 0;
        return [.. Enumerable.Range(0, network.Steps).Select(step =>
            NightShare + ((1 - NightShare) * (1 + Math.Cos(((step * stepHours) + (longitude / 15) - PeakHour) * Math.PI / 12)) / 2))];
    }

    private void Vary(Pair pair, double[][] daily)
    {
        // The drift forgets at a rate in hours, so shorter steps sample the same kind of day more finely.
        double memory = Math.Exp(-stepHours / DriftHours), drift = NextNormal();
        for (int step = 0; step < network.Steps; step++)
        {
            pair.Demand[step] = pair.Weight * (daily[pair.Origin][step] + daily[pair.Destination][step]) * Math.Exp(DriftSpread * drift);
            drift = (memory * drift) + (Math.Sqrt(1 - (memory * memory)) * NextNormal());
        }
    }

    /// <summary>Pauses each pair where it has no path, and returns the highest load over capacity on paths of fewest hops.</summary>
    private double RouteAndFindBusiest(List<Pair> pairs)
    {
        ILookup<int, Pair> byOrigin = pairs.ToLookup(pair => pair.Origin);
        var onward = new double[topology.Nodes.Length];
        double busiest = 0;
        for (int step = 0; step < network.Steps; step++)
        {
            var load = new double[topology.Arcs.Length];
            foreach (IGrouping<int, Pair> group in byOrigin)
            {
                cancellation.ThrowIfCancellationRequested();
                tree.Grow(group.Key, step);
                Array.Clear(onward);
                foreach (Pair pair in group)
                {
                    onward[pair.Destination] = pair.Demand[step] = tree.Reaches(pair.Destination) ? pair.Demand[step] : double.NaN;
                }

                for (int i = tree.Reached.Count - 1; i > 0; i--)
                {
                    int node = tree.Reached[i], arc = tree.ArcInto(node);
                    load[arc] += onward[node];
                    onward[topology.Across(arc, node)] += onward[node];
                    busiest = Math.Max(busiest, load[arc] / Math.Min(topology.Arcs[arc].Capacity[step], widestLimit));
                }
            }
        }

        return busiest;
    }

    private sealed record Pair(int Origin, int Destination, double Weight, double[] Demand);
}
