using FastDufp.Model;

namespace FastDufp.Tests.Oracles;

/// <summary>
/// Counts needless detours from a solution's routes, sharing no code with the solvers. A new segment makes one when a
/// shorter path is allowed throughout and would add no overflow at any step beyond what the segment causes now. Under
/// limits it tries only the shortest such path.
/// </summary>
internal sealed class Detours
{
    private readonly Instance instance;
    private readonly double[,] loads;
    private readonly double[] lengths;
    private readonly bool statesDelays;
    private readonly List<(int Arc, int Node)>[] leaving;
    private readonly List<(Commodity Commodity, int First, int End, int[] Arcs)> newSegments = [];

    public Detours(Instance instance, Solution solution)
    {
        (this.instance, statesDelays) = (instance, instance.StatesDelays);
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
            foreach (RouteSegment segment in route.Segments.Where(segment => segment.Nodes.Count > 0))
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
        int[] steps = [.. Enumerable.Range(first, end - first)];
        ServiceRules rules = commodity.Rules ?? new ServiceRules();
        Arc[] all = instance.Topology.Arcs;
        Shift(commodity, first, end, arcs, -1);
        List<int> other = Shortest(commodity.Origin[first], commodity.Destination[first], rules, IsHarmless, LengthOf);
        Shift(commodity, first, end, arcs, 1);
        return other.Sum(LengthOf) < arcs.Sum(LengthOf) * (1 - 1e-6)
            && !(other.Count > rules.MaxHops)
            && !steps.Any(step => other.Sum(arc => all[arc].Delay[step]) > rules.MaxDelay?[step])
            && !(instance.DelayPrice > 0 && other.Sum(DelayCostOf) > arcs.Sum(DelayCostOf));

        double LengthOf(int arc) => statesDelays ? steps.Sum(step => all[arc].Delay[step]) : lengths[arc];

        double DelayCostOf(int arc) => steps.Sum(step => commodity.Demand[step] * all[arc].Delay[step]);

        bool IsHarmless(int arc) =>
            arcs.Contains(arc)
            || (
                !all[arc].Groups.Intersect(rules.AvoidGroups).Any()
                && steps.All(step =>
                    loads[arc, step] + commodity.Demand[step] <= instance.MaxUtilization * all[arc].Capacity[step]
                )
            );
    }

    private List<int> Shortest(
        int origin,
        int destination,
        ServiceRules rules,
        Func<int, bool> isOpen,
        Func<int, double> length
    )
    {
        var reachedBy = new Dictionary<int, int>();
        var queue = new PriorityQueue<(int Arc, int Node), double>([((-1, origin), 0)]);
        while (
            !reachedBy.ContainsKey(destination) && queue.TryDequeue(out (int Arc, int Node) next, out double distance)
        )
        {
            bool isClosed = instance.Topology.IsTerminal[next.Node] || rules.AvoidNodes.Contains(next.Node);
            if (reachedBy.TryAdd(next.Node, next.Arc) && (next.Node == origin || !isClosed))
            {
                queue.EnqueueRange(
                    leaving[next.Node]
                        .Where(edge => !reachedBy.ContainsKey(edge.Node) && isOpen(edge.Arc))
                        .Select(edge => (edge, distance + length(edge.Arc)))
                );
            }
        }

        List<int> path = [];
        for (int node = destination; node != origin; node = instance.Topology.Across(path[^1], node))
        {
            path.Add(reachedBy[node]);
        }

        return path;
    }

    private void Shift(Commodity commodity, int first, int end, int[] arcs, int sign)
    {
        for (int step = first; step < end; step++)
        {
            Array.ForEach(arcs, arc => loads[arc, step] += sign * commodity.Demand[step]);
        }
    }
}
