using System.Runtime.CompilerServices;

namespace FastDufp.Generators.Constellations;

/// <summary>
/// Routes the traffic of the moment before the first step, on short paths that avoid the links already filled.
/// Length is delay where that is limited, and hops otherwise. Its nodes are the satellites, then the stations.
/// </summary>
internal sealed class InitialRouter
{
    // A tree serves an origin until it has carried this share of a link, or of that origin's traffic if that is more.
    private const double ShareOfLink = 0.125;
    private const double ShareOfOrigin = 1.0 / 32;

    // A full link costs this many times its length more.
    private const double FullLinkLengths = 16;

    private readonly int satellites;
    private readonly double leastCapacity;
    private readonly List<Link>[] outgoing;
    private readonly Link?[] arrival;
    private readonly double[] distance;
    private readonly PriorityQueue<int, Key> queue = new();

    public InitialRouter(ConstellationOptions constellation, Sky sky)
    {
        satellites = sky.Satellites.Length;
        leastCapacity = Math.Min(constellation.LinkCapacity, constellation.GroundCapacity);
        outgoing = [.. Enumerable.Range(0, satellites + sky.Visible.Length).Select(_ => new List<Link>())];
        arrival = new Link?[outgoing.Length];
        distance = new double[outgoing.Length];
        foreach ((int low, int high) in sky.Links)
        {
            Join(low, high, constellation.LinkCapacity);
        }

        foreach ((int station, int[] seen) in sky.Visible.Index())
        {
            Array.ForEach(seen, satellite => Join(satellites + station, satellite, constellation.GroundCapacity));
        }

        void Join(int a, int b, double capacity)
        {
            double length = constellation.MaxStretch is null ? 1 : sky.Delay(a, b);
            outgoing[a].Add(new Link(a, b, capacity, length));
            outgoing[b].Add(new Link(b, a, capacity, length));
        }
    }

    /// <summary>
    /// The nodes of each path, for the demand of the first step; null without such a demand or without a way.
    /// </summary>
    public int[]?[] Route(IReadOnlyList<StationTraffic> traffic, CancellationToken cancellation)
    {
        var paths = new int[]?[traffic.Count];
        foreach (
            IGrouping<int, int> group in Enumerable
                .Range(0, traffic.Count)
                .Where(i => !double.IsNaN(traffic[i].Demand[0]))
                .GroupBy(i => traffic[i].Origin)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            int origin = satellites + group.Key;
            double perTree = Math.Max(
                ShareOfLink * leastCapacity,
                ShareOfOrigin * group.Sum(i => traffic[i].Demand[0])
            );
            double carried = double.PositiveInfinity;
            foreach (int i in group)
            {
                if (carried > perTree)
                {
                    GrowTree(origin);
                    carried = 0;
                }

                paths[i] = Carry(origin, satellites + traffic[i].Destination, traffic[i].Demand[0]);
                carried += traffic[i].Demand[0];
            }
        }

        return paths;
    }

    // Ties go to the lower node, so that the paths do not depend on how the runtime orders its heap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GrowTree(int origin)
    {
        Array.Fill(distance, double.PositiveInfinity);
        Array.Clear(arrival);
        distance[origin] = 0;
        queue.Enqueue(origin, new Key(0, origin));
        while (queue.TryDequeue(out int node, out Key key))
        {
            if (key.Distance > distance[node])
            {
                continue;
            }

            foreach (Link link in outgoing[node])
            {
                double reached = key.Distance + link.Cost;
                if (reached < distance[link.To])
                {
                    distance[link.To] = reached;
                    arrival[link.To] = link;
                    if (link.To < satellites)
                    {
                        queue.Enqueue(link.To, new Key(reached, link.To));
                    }
                }
            }
        }
    }

    private int[]? Carry(int origin, int destination, double demand)
    {
        List<int> path = [destination];
        while (arrival[path[^1]] is { } link)
        {
            link.Add(demand);
            path.Add(link.From);
        }

        path.Reverse();
        return path[0] == origin ? [.. path] : null;
    }

    private readonly record struct Key(double Distance, int Node) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Distance < other.Distance ? -1
            : Distance > other.Distance ? 1
            : Node - other.Node;
    }

    private sealed class Link(int from, int to, double capacity, double length)
    {
        private double load;
        private double crowding = 1;

        public int From => from;

        public int To => to;

        public double Cost => length * crowding;

        public void Add(double demand)
        {
            load += demand;
            double filled = load / capacity;
            crowding = 1 + (FullLinkLengths * filled * filled * filled * filled);
        }
    }
}
