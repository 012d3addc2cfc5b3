using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Analysis;

/// <summary>Works out why a plan changes a path. It asks the plan alone, so it explains any program's.</summary>
internal sealed class ChangeReasons(ScoredPlan scored, ArcLoads loads)
{
    private readonly Problem problem = scored.Problem;
    private readonly Plan plan = scored.Plan;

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
            return Loss(ChangeCause.PathLost, old, lostAt);
        }

        return WorstCongestion(leg, old, plan.Paths[path], first, lostAt)
            ?? (lostAt < end ? Loss(ChangeCause.AheadOfLoss, old, lostAt) : new PathChange(ChangeCause.Other));
    }

    private PathChange WhyBegunWithChange(Leg leg)
    {
        Commodity commodity = problem.Instance.Flows[leg.Commodity];
        string[] nodes = problem.Instance.Topology.Nodes;
        bool keepsEnds =
            leg.First == 0
            && commodity.InitialNodes![0] == nodes[leg.Origin]
            && commodity.InitialNodes[^1] == nodes[leg.Destination];
        return keepsEnds
            ? Loss(ChangeCause.PathLost, commodity.InitialArcs, step: 0)
            : new PathChange(ChangeCause.EndpointMoved);
    }

    private PathChange Loss(ChangeCause cause, ReadOnlySpan<int> old, int step)
    {
        foreach (int arc in old)
        {
            if (!problem.IsPresent[(arc * problem.Steps) + step])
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
