using FastDufp.Paths;

namespace FastDufp.Analysis;

/// <summary>Lists the paths of a plan, each with its length, the shortest there is, and its reason.</summary>
internal sealed class HeldPaths(ScoredPlan scored, ArcLoads loads)
{
    private readonly Problem problem = scored.Problem;
    private readonly Plan plan = scored.Plan;
    private readonly ChangeReasons reasons = new(scored, loads);
    private readonly ShortestLengths shortest = new(scored.Problem);

    // Commodities share paths, so they share the lists too.
    private readonly Dictionary<(int Path, int Origin), (IReadOnlyList<string>, IReadOnlyList<int>)> named = [];

    /// <summary>By id, and then in order of time.</summary>
    public Dictionary<string, IReadOnlyList<HeldPath>> ByCommodity(CancellationToken cancellation)
    {
        List<HeldPath>[] paths =
        [
            .. Enumerable.Range(0, problem.Instance.CommodityCount).Select(_ => new List<HeldPath>()),
        ];
        foreach (Leg leg in problem.Legs)
        {
            for (int start = 0, end; start < leg.Length; start = end)
            {
                cancellation.ThrowIfCancellationRequested();
                end = Plan.SegmentEnd(plan[leg], start);
                paths[leg.Commodity].Add(Describe(leg, leg.First + start, leg.First + end));
            }
        }

        var byId = new Dictionary<string, IReadOnlyList<HeldPath>>(paths.Length, StringComparer.Ordinal);
        for (int commodity = 0; commodity < paths.Length; commodity++)
        {
            byId.Add(problem.Instance.Flows[commodity].Id, paths[commodity].AsReadOnly());
        }

        return byId;
    }

    private HeldPath Describe(Leg leg, int first, int end)
    {
        int path = plan[leg][first - leg.First];
        (IReadOnlyList<string> nodes, IReadOnlyList<int> arcs) = Name(path, leg.Origin);
        bool isServed = path != problem.UnservedPath;
        PathDelay? delay =
            isServed && problem.Delays is { } delays
                ? PathDelay.Of(delays, problem.Instance.Flows[leg.Commodity].Rules, plan.Paths[path], first, end)
                : null;
        double length = isServed ? delay?.Mean ?? problem.Lengths.Of(plan.Paths[path], first, end) : 0;
        return new HeldPath
        {
            From = first + 1,
            To = end,
            Nodes = nodes,
            Arcs = arcs,
            Delay = delay?.Tightest ?? 0,
            DelayLimit = delay?.Limit,
            Length = length,

            // Sums of equal lengths in another order can differ in the last digit.
            ShortestLength = isServed ? Math.Min(length, shortest.Of(leg, first, end)) : 0,
            Change = reasons.Of(leg, first, end),
        };
    }

    private (IReadOnlyList<string> Nodes, IReadOnlyList<int> Arcs) Name(int path, int origin)
    {
        if (!named.TryGetValue((path, origin), out var lists))
        {
            int[] arcs = path == problem.UnservedPath ? [] : [.. plan.Paths[path]];
            lists = (problem.Instance.Topology.NodesOf(origin, plan.Paths[path]).AsReadOnly(), arcs.AsReadOnly());
            named.Add((path, origin), lists);
        }

        return lists;
    }
}
