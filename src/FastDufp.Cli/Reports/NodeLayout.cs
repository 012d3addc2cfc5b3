using FastDufp.Model;

namespace FastDufp.Cli.Reports;

/// <summary>Where to draw each node: where the instance says, or else so that distances on the page resemble distances in hops.</summary>
internal sealed class NodeLayout
{
    private const int MostPivots = 120;
    private const int Rounds = 40;
    private const double GoldenAngle = 2.39996;

    private readonly Topology topology;
    private readonly int[][] neighbours;

    public NodeLayout(Instance instance)
    {
        topology = instance.Topology;
        ILookup<int, int> adjacent = topology.Arcs.SelectMany(arc => new[] { (arc.From, arc.To), (arc.To, arc.From) }).Distinct().ToLookup(ends => ends.Item1, ends => ends.Item2);
        neighbours = [.. topology.Nodes.Select((_, node) => adjacent[node].ToArray())];
        IsStated = instance.Positions.Count > 0 && 2 * instance.Positions.Count >= instance.NodeCount;
        IsGeographic = IsStated && instance.Positions.Values.SelectMany(series => series.List ?? [series[0]])
            .All(position => Math.Abs(position.Longitude) <= 180 && Math.Abs(position.Latitude) <= 90);
        Positions = IsStated ? Completed(instance.Positions) : [.. ByHops().Select(position => new ByStep<Position>(position))];
    }

    /// <summary>Whether the positions are the instance's own, apart from a few that it lacks.</summary>
    public bool IsStated { get; }

    public bool IsGeographic { get; }

    public ByStep<Position>[] Positions { get; }

    /// <summary>Moves <paramref name="position"/> by <paramref name="share"/> of what would put it <paramref name="distance"/> from <paramref name="anchor"/>.</summary>
    private static void Pull(ref Position position, Position anchor, double distance, double share)
    {
        double x = position.Longitude - anchor.Longitude, y = position.Latitude - anchor.Latitude;
        double factor = Math.Min(0.5, share) * ((distance / (Math.Sqrt((x * x) + (y * y)) + 1e-9)) - 1);
        position = new Position(position.Longitude + (factor * x), position.Latitude + (factor * y));
    }

    /// <summary>Puts each node without a position beside those of its neighbours that have one, working outwards.</summary>
    private ByStep<Position>[] Completed(IReadOnlyDictionary<int, ByStep<Position>> stated)
    {
        var placed = new Dictionary<int, ByStep<Position>>(stated);
        double[] longitudes = [.. stated.Values.Select(series => series[0].Longitude)];
        double offset = Math.Max(longitudes.Max() - longitudes.Min(), 0.01) / 40;
        int[] hops = HopsFrom(stated.Keys);
        foreach (int node in Enumerable.Range(0, hops.Length).Where(node => !stated.ContainsKey(node)).OrderBy(node => hops[node]))
        {
            int[] near = [.. neighbours[node].Where(placed.ContainsKey).DefaultIfEmpty(stated.Keys.Min())];
            placed[node] = new ByStep<Position>(new Position(
                near.Average(other => placed[other][0].Longitude) + (offset * Math.Cos(node * GoldenAngle)),
                near.Average(other => placed[other][0].Latitude) + (offset * Math.Sin(node * GoldenAngle))));
        }

        return [.. placed.OrderBy(entry => entry.Key).Select(entry => entry.Value)];
    }

    /// <summary>Stochastic descent on the stress towards neighbours and a sample of pivots, which keeps the work linear in the size.</summary>
    private Position[] ByHops()
    {
        var random = new SeededRandom(0);
        int[] nodes = [.. Enumerable.Range(0, neighbours.Length)];
        random.Shuffle<int>(nodes);
        (int Node, int[] Hops)[] pivots = [.. nodes.Take(MostPivots).Select(node => (node, HopsFrom([node])))];
        Position[] positions = [.. nodes.Select(_ => new Position(random.NextDouble(), random.NextDouble()))];
        double widest = pivots.Select(pivot => pivot.Hops.Max()).Append(1).Max(), nodesPerPivot = (double)nodes.Length / pivots.Length;
        for (int round = 0; round < Rounds; round++)
        {
            double rate = widest * widest * Math.Pow(0.02 / (widest * widest), round / (Rounds - 1.0));
            random.Shuffle<int>(nodes);
            random.Shuffle<(int, int[])>(pivots);
            foreach (int node in nodes)
            {
                foreach ((int pivot, int[] hops) in pivots)
                {
                    Pull(ref positions[node], positions[pivot], hops[node], hops[node] < 2 ? 0 : rate * nodesPerPivot / hops[node] / hops[node]);
                }

                foreach (int neighbour in neighbours[node].Where(other => topology.IsTerminal[node] || !topology.IsTerminal[other]))
                {
                    Pull(ref positions[node], positions[neighbour], 1, rate);
                }
            }
        }

        return Levelled(positions);
    }

    /// <summary>Turns the layout so that its long side lies along the page.</summary>
    private static Position[] Levelled(Position[] positions)
    {
        double x = positions.Sum(at => at.Longitude) / positions.Length, y = positions.Sum(at => at.Latitude) / positions.Length;
        (double X, double Y)[] centred = [.. positions.Select(at => (at.Longitude - x, at.Latitude - y))];
        (double sin, double cos) = Math.SinCos(Math.Atan2(2 * centred.Sum(at => at.X * at.Y), centred.Sum(at => (at.X * at.X) - (at.Y * at.Y))) / 2);
        return [.. centred.Select(at => new Position((at.X * cos) + (at.Y * sin), (at.Y * cos) - (at.X * sin)))];
    }

    /// <summary>Hops in either direction and through no terminal. What cannot be reached lies one hop beyond the rest.</summary>
    private int[] HopsFrom(IEnumerable<int> sources)
    {
        int[] hops = [.. Enumerable.Repeat(-1, neighbours.Length)];
        List<int> queue = [.. sources];
        queue.ForEach(source => hops[source] = 0);
        for (int next = 0; next < queue.Count; next++)
        {
            int node = queue[next];
            foreach (int neighbour in hops[node] == 0 || !topology.IsTerminal[node] ? neighbours[node] : [])
            {
                if (hops[neighbour] < 0)
                {
                    hops[neighbour] = hops[node] + 1;
                    queue.Add(neighbour);
                }
            }
        }

        int beyond = Math.Max(2, hops.Max() + 1);
        return [.. hops.Select(count => count < 0 ? beyond : count)];
    }
}
