using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>Converts between a plan and the routes that users see.</summary>
internal static class PlanRoutes
{
    public static Route[] ToRoutes(FinalPlan plan)
    {
        Instance instance = plan.Instance;
        var routes = new Route[instance.CommodityCount];
        var segments = new List<RouteSegment>();
        var named = new (int Origin, IReadOnlyList<string>? Nodes, IReadOnlyList<int>? Arcs)[plan.Paths.Count];
        for (int commodity = 0, next = 0; commodity < routes.Length; commodity++, segments.Clear())
        {
            for (; next < plan.Legs.Length && plan.Legs[next].Commodity == commodity; next++)
            {
                Leg leg = plan.Legs[next];
                ReadOnlySpan<int> paths = plan[leg];
                for (int start = 0, end; start < paths.Length; start = end)
                {
                    end = Plan.SegmentEnd(paths, start);

                    // Commodities share paths, so they share the lists of names too.
                    ref var path = ref named[paths[start]];
                    if (path.Nodes is null || path.Origin != leg.Origin)
                    {
                        ReadOnlySpan<int> arcs = plan.Paths[paths[start]];
                        path = (
                            leg.Origin,
                            instance.Topology.NodesOf(leg.Origin, arcs).AsReadOnly(),
                            instance.Topology.CrossesParallelArcs(arcs) ? arcs.ToArray().AsReadOnly() : null
                        );
                    }

                    segments.Add(new RouteSegment(leg.First + start + 1, leg.First + end, path.Nodes, path.Arcs));
                }
            }

            routes[commodity] = new Route(instance.Flows[commodity].Id, segments);
        }

        return routes;
    }

    /// <exception cref="InvalidInputException">The routes are not a valid plan for the problem.</exception>
    public static Plan ToPlan(Problem problem, IReadOnlyList<Route> routes)
    {
        var routeOf = new Dictionary<string, Route>(routes.Count, StringComparer.Ordinal);
        foreach (Route route in routes)
        {
            if (!routeOf.TryAdd(route.Commodity, route))
            {
                throw new InvalidInputException(PlaceOf(route.Commodity), "is listed twice");
            }
        }

        var plan = new Plan(problem);
        Array.Fill(plan.PathAt, PathStore.NoPath);
        for (
            int commodity = 0, firstLeg = 0, endLeg = 0;
            commodity < problem.Instance.CommodityCount;
            commodity++, firstLeg = endLeg
        )
        {
            while (endLeg < problem.Legs.Length && problem.Legs[endLeg].Commodity == commodity)
            {
                endLeg++;
            }

            string id = problem.Instance.Flows[commodity].Id;
            routeOf.Remove(id, out Route? route);
            PlaceRoute(problem, plan, problem.Legs.AsSpan(firstLeg..endLeg), route?.Segments ?? [], PlaceOf(id));
        }

        return routeOf.Count == 0
            ? plan
            : throw new InvalidInputException(PlaceOf(routeOf.Keys.First()), "the instance has no such commodity");
    }

    private static string PlaceOf(string commodity) => $"route of commodity {Wording.Quote(commodity)}";

    private static void PlaceRoute(
        Problem problem,
        Plan plan,
        ReadOnlySpan<Leg> legs,
        IReadOnlyList<RouteSegment> segments,
        string place
    )
    {
        foreach (RouteSegment segment in segments)
        {
            if (segment.From < 1 || segment.From > segment.To || segment.To > problem.Steps)
            {
                throw new InvalidInputException(
                    place,
                    $"the segment from step {segment.From} to step {segment.To} does not lie within steps 1 to {problem.Steps}"
                );
            }

            int first = segment.From - 1;
            string at = $"{place} at {problem.Instance.NameOfStep(segment.From - 1)}";
            Leg leg = Leg.At(legs, first)
                ?? throw new InvalidInputException(at, "has a path, but the commodity is inactive");
            int[] arcs = ArcsOf(problem, leg, segment, at);
            int last = Math.Min(segment.To, leg.End);
            if (leg.Class.AllowedUntil(arcs, first, last) is int barred && barred < last)
            {
                throw new InvalidInputException(
                    $"{place} at {problem.Instance.NameOfStep(barred)}",
                    RuleFaults.Of(problem, leg, arcs, barred)
                );
            }

            if (segment.To > leg.End)
            {
                // A pinned leg ends where a rule or a failure bars its path.
                string cause =
                    Leg.At(legs, leg.End) is { } next
                    && (next.Origin, next.Destination) == (leg.Origin, leg.Destination)
                        ? RuleFaults.Of(problem, next, arcs, leg.End)
                        : "the path is kept, but the commodity is inactive or its ends have moved";
                throw new InvalidInputException($"{place} at {problem.Instance.NameOfStep(leg.End)}", cause);
            }

            Span<int> paths = plan[leg][(first - leg.First)..(segment.To - leg.First)];
            if (paths.IndexOfAnyExcept(PathStore.NoPath) is >= 0 and int taken)
            {
                throw new InvalidInputException(
                    $"{place} at {problem.Instance.NameOfStep(segment.From + taken - 1)}",
                    "has two paths"
                );
            }

            paths.Fill(plan.Paths.Intern(arcs));
        }

        foreach (Leg leg in legs)
        {
            if (plan[leg].IndexOf(PathStore.NoPath) is >= 0 and int missing)
            {
                throw new InvalidInputException(
                    $"{place} at {problem.Instance.NameOfStep(leg.First + missing)}",
                    "has no path"
                );
            }
        }
    }

    private static int[] ArcsOf(Problem problem, Leg leg, RouteSegment segment, string place)
    {
        Topology topology = problem.Instance.Topology;
        if (segment.Nodes.Count == 0)
        {
            return problem.UnservedPath != PathStore.NoPath
                ? [topology.UnservedArc]
                : throw new InvalidInputException(
                    place,
                    "the path is empty, but only a commodity with a dropPenalty may go unserved"
                );
        }

        int[] arcs = topology.ArcsOf(segment.Nodes, segment.Arcs, place)
            ?? throw new InvalidInputException(place, WhatIsLacking(topology, segment.Nodes));
        return topology.FaultOf(segment.Nodes, leg.Origin, leg.Destination) is { } fault
            ? throw new InvalidInputException(place, fault)
            : arcs;
    }

    private static string WhatIsLacking(Topology topology, IReadOnlyList<string> nodes)
    {
        if (nodes.FirstOrDefault(name => !topology.TryFindNode(name, out _)) is { } unknown)
        {
            return $"the instance lacks the node {Wording.Quote(unknown)}; names must match exactly";
        }

        int hop = Enumerable.Range(1, nodes.Count - 1).First(hop => !topology.Joins(nodes[hop - 1], nodes[hop]));
        return $"the instance lacks an arc from {Wording.Quote(nodes[hop - 1])} to {Wording.Quote(nodes[hop])}";
    }
}
