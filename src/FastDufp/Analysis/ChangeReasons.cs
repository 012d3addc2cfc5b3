using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Analysis;

/// <summary>Works out why a plan changes a path. It asks the plan alone, so it explains any program's.</summary>
internal sealed class ChangeReasons(ScoredPlan scored, ArcLoads loads)
{
    private readonly Problem problem = scored.Problem;
    private readonly Plan plan = scored.Plan;
    private readonly Topology topology = scored.Problem.Instance.Topology;

    /// <summary>Why the leg takes up the path that it holds over these steps; null when that is no change.</summary>
    public PathChange? Of(Leg leg, int first, int end)
    {
        if (first == leg.First && leg.BeginsWithChange)
        {
            return WhyBegunWithChange(leg);
        }

        int path = plan[leg][first - leg.First];
        int previous = first > leg.First ? plan[leg][first - leg.First - 1] : leg.InitialPath;
        if (previous == PathStore.NoPath || previous == path)
        {
            return null;
        }

        ReadOnlySpan<int> old = plan.Paths[previous];
        int lostAt = leg.Class.AllowedUntil(old, first, end);
        if (lostAt == first)
        {
            return Barred(leg, old, first);
        }

        if (topology.IsUnserved(old))
        {
            return new PathChange(ChangeCause.Resumed);
        }

        if (WorstCongestion(leg, old, plan.Paths[path], first, lostAt) is { } congestion)
        {
            return congestion;
        }

        if (lostAt < end)
        {
            return new PathChange(ChangeCause.AheadOfLoss, Barred(leg, old, lostAt).Arc, lostAt + 1);
        }

        bool isCheaper =
            problem.Service?.Of(leg, plan.Paths[path], first, end) < problem.Service?.Of(leg, old, first, end);
        return new PathChange(isCheaper ? ChangeCause.LowerDelay : ChangeCause.Other);
    }

    /// <summary>
    /// With the same ends as before, a leg begins at step 1 or where a pin ends: the initial path is barred.
    /// </summary>
    private PathChange WhyBegunWithChange(Leg leg)
    {
        Commodity commodity = problem.Instance.Flows[leg.Commodity];
        string[] initial = commodity.InitialNodes!;
        bool keepsEnds =
            leg.First > 0
                ? (commodity.Origin[leg.First - 1], commodity.Destination[leg.First - 1])
                    == (leg.Origin, leg.Destination)
                : initial is []
                    || (initial[0], initial[^1]) == (topology.Nodes[leg.Origin], topology.Nodes[leg.Destination]);
        return !keepsEnds ? new PathChange(ChangeCause.EndpointMoved)
            : initial is [] ? new PathChange(ChangeCause.MustBeServed, arc: null, leg.First + 1)
            : commodity.InitialArcs is { } arcs ? Barred(leg, arcs, leg.First)
            : new PathChange(ChangeCause.PathLost, arc: null, leg.First + 1);
    }

    /// <summary>An initial path can also be lost without an obstacle, as when it crosses a terminal.</summary>
    private static PathChange Barred(Leg leg, ReadOnlySpan<int> old, int step)
    {
        Obstacle? obstacle = leg.Class.ObstacleTo(old, step);
        ChangeCause cause = obstacle switch
        {
            Obstacle.MaxDelay => ChangeCause.DelayLimit,
            Obstacle.MaxHops => ChangeCause.HopLimit,
            Obstacle.AvoidedGroup => ChangeCause.AvoidedGroup,
            Obstacle.AvoidedNode => ChangeCause.AvoidedNode,
            Obstacle.MustBeServed => ChangeCause.MustBeServed,
            _ => ChangeCause.PathLost,
        };
        foreach (int arc in obstacle is Obstacle.AbsentArc or Obstacle.AvoidedGroup or Obstacle.AvoidedNode ? old : [])
        {
            if (leg.Class.ObstacleTo([arc], step) == obstacle)
            {
                return new PathChange(cause, arc, step + 1);
            }
        }

        return new PathChange(cause, arc: null, step + 1);
    }

    /// <summary>Where staying would have added the most overflow, with all other routes as they are.</summary>
    private PathChange? WorstCongestion(Leg leg, ReadOnlySpan<int> old, ReadOnlySpan<int> path, int first, int end)
    {
        PathChange? congestion = null;
        double worst = 0;
        foreach (int arc in old)
        {
            if (path.Contains(arc))
            {
                continue;
            }

            for (int step = first; step < end; step++)
            {
                double demand = leg.Demand[step];
                double added = Math.Min(demand, loads.OverflowAt((arc * problem.Steps) + step, demand));
                if (added > worst)
                {
                    worst = added;
                    congestion = new PathChange(ChangeCause.Congestion, arc, step + 1);
                }
            }
        }

        return congestion;
    }
}
