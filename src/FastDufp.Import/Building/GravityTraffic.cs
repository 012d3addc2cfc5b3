using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>
/// Makes traffic for a network that has none. Two nodes exchange traffic in proportion to the product of their weights,
/// which follows the local time of day at both ends and drifts at random.
/// </summary>
internal sealed class GravityTraffic(
    Graph graph,
    IReadOnlySet<string> junctions,
    GravityOptions options,
    CancellationToken cancellation
)
{
    private const double WeightSpread = 0.5;
    private const double PeakHour = 20;
    private const double NightShare = 0.35;
    private const double DriftSpread = 0.2;
    private const double DriftHours = 2;

    private readonly int steps = graph.Instance.Steps;
    private readonly HopTree tree = new(graph);
    private readonly SeededRandom random = new(options.Seed);
    private readonly double stepHours = options.StepMinutes / 60 ?? 24.0 / graph.Instance.Steps;

    // A link without a limit counts as the widest of the others.
    private readonly double widestLimit = UnlimitedLinks.WidestLimit(graph);

    public List<Flow> Flows()
    {
        List<Pair> pairs = Pairs();
        double[][] daily = [.. graph.Names.Select((_, node) => DailyPattern(node))];
        pairs.ForEach(pair => Vary(pair, daily));
        double scale = options.Load / RouteAndFindBusiest(pairs);
        return pairs.ConvertAll(pair => FlowOf(pair, scale));
    }

    private Flow FlowOf(Pair pair, double scale)
    {
        (string origin, string destination) = (graph.Names[pair.Origin], graph.Names[pair.Destination]);
        var commodity = new CommodityInfo
        {
            Id = Flow.IdOf(origin, destination),
            Origin = origin,
            Destination = destination,
            Demand = CompactSeries.Of(Array.ConvertAll(pair.Demand, demand => Rounded(demand * scale))),
        };
        return new Flow(commodity, (origin, destination));
    }

    // Five digits keep the file small, and hide the last bits in which machines' exponentials differ.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private double NextNormal() =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>A node with much capacity is likely a large site.</summary>
    private double[] Weights()
    {
        var attached = new double[graph.Names.Length];
        foreach (GraphArc arc in graph.Arcs)
        {
            double widest = graph.Largest(arc.Capacity);
            attached[arc.From] += Math.Min(widest, widestLimit);
            attached[arc.To] += Math.Min(widest, widestLimit);
        }

        double most = attached.Max();
        bool IsSite(int node) => attached[node] > 0 && !junctions.Contains(graph.Names[node]);
        return
        [
            .. attached.Select(
                (capacity, node) => IsSite(node) ? capacity / most * Math.Exp(WeightSpread * NextNormal()) : 0
            ),
        ];
    }

    private List<Pair> Pairs()
    {
        double[] weights = Weights();
        int distinctSteps = Array.Exists(graph.Arcs, arc => !arc.Capacity.IsConstant) ? steps : 1;
        int wanted = options.Pairs ?? int.MaxValue;
        var pairs = new List<(int Origin, int Destination, double Weight)>();
        foreach (int origin in Enumerable.Range(0, weights.Length).Where(node => weights[node] > 0))
        {
            var isReached = new bool[weights.Length];
            for (int step = 0; step < distinctSteps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                tree.Grow(origin, step + 1);
                for (int i = 1; i < tree.Reached.Count; i++)
                {
                    isReached[tree.Reached[i]] = true;
                }
            }

            IEnumerable<int> destinations = Enumerable
                .Range(0, weights.Length)
                .Where(node => isReached[node] && weights[node] > 0);
            pairs.AddRange(
                destinations.Select(destination => (origin, destination, weights[origin] * weights[destination]))
            );
            if (SizeLimit.Commodities.FaultOf(Math.Min(pairs.Count, wanted), steps) is { } cause)
            {
                throw new InvalidInputException(
                    null,
                    $"ImportOptions.Gravity: {cause}; lower GravityOptions.Pairs or ImportOptions.Steps"
                );
            }

            // All the pairs of a large network would not fit in memory.
            pairs = pairs.Count / 2 > wanted ? [.. Heaviest()] : pairs;
        }

        return pairs.Count > 0
            ?
            [
                .. Heaviest()
                    .Order()
                    .Select(pair => new Pair(pair.Origin, pair.Destination, pair.Weight, new double[steps])),
            ]
            : throw new InvalidInputException(
                null,
                "ImportOptions.Gravity found no two nodes that a path with a finite capacity joins"
            );

        IEnumerable<(int Origin, int Destination, double Weight)> Heaviest() =>
            pairs.OrderByDescending(pair => pair.Weight).Take(wanted);
    }

    /// <summary>
    /// From <see cref="NightShare"/> to 1. The first step is at midnight UTC, and a node's longitude sets its local
    /// time.
    /// </summary>
    private double[] DailyPattern(int node)
    {
        bool isOnEarth = graph.Instance.Nodes[node].Positions is [{ Longitude: >= -180 and <= 180 }, ..];
        double longitude = isOnEarth ? graph.Instance.Nodes[node].Positions[0].Longitude : 0;
        return [.. Enumerable.Range(0, steps).Select(step => ShareAt((step * stepHours) + (longitude / 15)))];
    }

    private static double ShareAt(double localHour) =>
        NightShare + ((1 - NightShare) * (1 + Math.Cos((localHour - PeakHour) * Math.PI / 12)) / 2);

    private void Vary(Pair pair, double[][] daily)
    {
        // The drift forgets at a rate in hours, so shorter steps sample the same kind of day more finely.
        double memory = Math.Exp(-stepHours / DriftHours),
            drift = NextNormal();
        for (int step = 0; step < steps; step++)
        {
            pair.Demand[step] =
                pair.Weight
                * (daily[pair.Origin][step] + daily[pair.Destination][step])
                * Math.Exp(DriftSpread * drift);
            drift = (memory * drift) + (Math.Sqrt(1 - (memory * memory)) * NextNormal());
        }
    }

    /// <summary>
    /// Pauses each pair where it has no path, and returns the highest load over capacity on paths of fewest hops.
    /// </summary>
    private double RouteAndFindBusiest(List<Pair> pairs)
    {
        ILookup<int, Pair> byOrigin = pairs.ToLookup(pair => pair.Origin);
        var onward = new double[graph.Names.Length];
        double busiest = 0;
        for (int step = 0; step < steps; step++)
        {
            var load = new double[graph.Arcs.Length];
            foreach (IGrouping<int, Pair> group in byOrigin)
            {
                cancellation.ThrowIfCancellationRequested();
                tree.Grow(group.Key, step + 1);
                Array.Clear(onward);
                foreach (Pair pair in group)
                {
                    onward[pair.Destination] = pair.Demand[step] = tree.Reaches(pair.Destination)
                        ? pair.Demand[step]
                        : double.NaN;
                }

                for (int i = tree.Reached.Count - 1; i > 0; i--)
                {
                    int node = tree.Reached[i],
                        arc = tree.ArcInto(node);
                    load[arc] += onward[node];
                    onward[graph.Across(arc, node)] += onward[node];
                    busiest = Math.Max(
                        busiest,
                        load[arc] / Math.Min(graph.Arcs[arc].Capacity[step + 1]!.Value, widestLimit)
                    );
                }
            }
        }

        return busiest;
    }

    private sealed record Pair(int Origin, int Destination, double Weight, double[] Demand);
}
