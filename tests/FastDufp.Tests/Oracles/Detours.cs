using FastDufp.Model;

namespace FastDufp.Tests.Oracles;

/// <summary>
/// Counts needless detours from a solution's routes, sharing no code with the solvers. A new segment makes one when a
/// shorter path is present throughout and would add no overflow at any step beyond what the segment causes now.
/// </summary>
internal sealed class Detours
{
    private readonly Instance instance;
    private readonly double[,] loads;
    private readonly double[] lengths;
    private readonly List<(int Arc, int Node)>[] leaving;
    private readonly List<(Commodity Commodity, int First, int End, int[] Arcs)> newSegments = [];

    public Detours(Instance instance, Solution solution)
    {
        this.instance = instance;
        Topology topology = instance.Topology;
        loads = new double[instance.ArcCount, instance.Steps];
        bool isPlaced =
            instance.Positions.Count == instance.NodeCount
            && instance.Positions.Values.All(series => series.Compact().List is null);
        lengths =
        [
            .. topology.Arcs.Select(arc =>
                isPlaced ? Angle(instance.Positions[arc.From][0], instance.Positions[arc.To][0]) : 1
            ),
        ];
        leaving = [.. topology.Nodes.Select(_ => new List<(int, int)>())];
        foreach ((int index, Arc arc) in topology.Arcs.Index())
        {
            leaving[arc.From].Add((index, arc.To));
            (topology.Directed ? null : leaving[arc.To])?.Add((index, arc.From));
        }

        foreach ((Commodity commodity, Route route) in instance.Flows.Zip(solution.Routes))
        {
            foreach (RouteSegment segment in route.Segments)
            {
                int[] arcs = topology.ArcsOf(segment.Nodes, segment.Arcs, "")!;
                Shift(commodity, segment.From - 1, segment.To, arcs, 1);
                if (segment.From > 1 || commodity.InitialArcs?.SequenceEqual(arcs) != true)
                {
                    newSegments.Add((commodity, segment.From - 1, segment.To, arcs));
                }
            }
        }
    }

    public int NewPaths => newSegments.Count;

    public int CountNeedless() =>
        newSegments.Count(segment => IsNeedless(segment.Commodity, segment.First, segment.End, segment.Arcs));

    private static double Angle(Position a, Position b)
    {
        static (double X, double Y, double Z) Point(Position at) =>
            (
                double.CosPi(at.Latitude / 180) * double.CosPi(at.Longitude / 180),
                double.CosPi(at.Latitude / 180) * double.SinPi(at.Longitude / 180),
                double.SinPi(at.Latitude / 180)
            );
        var (p, q) = (Point(a), Point(b));
        return 2 * Math.Asin(Math.Min(1, double.Hypot(p.X - q.X, double.Hypot(p.Y - q.Y, p.Z - q.Z)) / 2));
    }

    private bool IsNeedless(Commodity commodity, int first, int end, int[] arcs)
    {
        Shift(commodity, first, end, arcs, -1);
        double shortest = Shortest(commodity.Origin[first], commodity.Destination[first], IsHarmless);
        Shift(commodity, first, end, arcs, 1);
        return shortest < arcs.Sum(arc => lengths[arc]) * (1 - 1e-6);

        bool IsHarmless(int arc) =>
            arcs.Contains(arc)
            || Enumerable
                .Range(first, end - first)
                .All(step => loads[arc, step] + commodity.Demand[step] <= instance.Topology.Arcs[arc].Capacity[step]);
    }

    private double Shortest(int origin, int destination, Func<int, bool> isOpen)
    {
        var settled = new HashSet<int>();
        var queue = new PriorityQueue<int, double>([(origin, 0)]);
        while (queue.TryDequeue(out int node, out double distance))
        {
            if (node == destination)
            {
                return distance;
            }

            if (settled.Add(node) && (node == origin || !instance.Topology.IsTerminal[node]))
            {
                queue.EnqueueRange(
                    leaving[node]
                        .Where(edge => !settled.Contains(edge.Node) && isOpen(edge.Arc))
                        .Select(edge => (edge.Node, distance + lengths[edge.Arc]))
                );
            }
        }

        return double.PositiveInfinity;
    }

    private void Shift(Commodity commodity, int first, int end, int[] arcs, int sign)
    {
        for (int step = first; step < end; step++)
        {
            Array.ForEach(arcs, arc => loads[arc, step] += sign * commodity.Demand[step]);
        }
    }
}
