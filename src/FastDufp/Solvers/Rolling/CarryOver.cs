using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Rolling;

/// <summary>What is kept of a solve. The prices are by cell, and null when it had none.</summary>
internal sealed record SolvedForecast(FinalPlan Plan, double[]? Prices);

/// <summary>A finished solve, as the next forecast inherits it. Commodities are matched by id.</summary>
internal sealed class CarryOver
{
    private const int Gone = -1;

    private readonly FinalPlan plan;
    private readonly double[]? prices;
    private readonly Instance forecast;
    private readonly int shift;
    private readonly CancellationToken cancellation;
    private readonly NetworkMatch network;

    // By commodity of the forecast: its index in the earlier one.
    private readonly int[] earlierIndex;

    // By earlier commodity, and one more: where its legs begin.
    private readonly int[] firstLeg;

    /// <param name="earlier">The last solve.</param>
    /// <param name="forecast">The next forecast.</param>
    /// <param name="shift">The step of the last solve, from 0, at which the forecast begins.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public CarryOver(SolvedForecast earlier, Instance forecast, int shift, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        (plan, prices, this.forecast, this.cancellation) = (earlier.Plan, earlier.Prices, forecast, cancellation);
        this.shift = Math.Min(shift, Earlier.Steps);
        network = new NetworkMatch(Earlier.Topology, forecast.Topology);
        earlierIndex = MatchIds(Earlier.Flows, forecast.Flows);
        firstLeg = new int[Earlier.CommodityCount + 1];
        foreach (Leg leg in plan.Legs)
        {
            firstLeg[leg.Commodity + 1]++;
        }

        for (int commodity = 0; commodity < Earlier.CommodityCount; commodity++)
        {
            firstLeg[commodity + 1] += firstLeg[commodity];
        }
    }

    private Instance Earlier => plan.Instance;

    /// <summary>The forecast, with the planned paths as its initial paths.</summary>
    public Instance OnPlannedPaths()
    {
        var commodities = new Commodity[forecast.CommodityCount];
        for (int index = 0; index < commodities.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Commodity stated = forecast.Flows[index];
            commodities[index] = earlierIndex[index] == Gone ? stated : Carried(stated, earlierIndex[index]);
        }

        return forecast.With(commodities);
    }

    /// <summary>The earlier prices, and the earlier paths for as long as they still fit.</summary>
    /// <param name="problem">Compiled from the forecast, on any initial paths.</param>
    public WarmStart StartOf(Problem problem)
    {
        var start = new WarmStart(problem);
        for (int arc = 0; arc < Earlier.ArcCount && prices is not null; arc++)
        {
            if (network.TryMatch(Earlier.Topology.Arcs[arc].From, [arc], out ReadOnlySpan<int> match))
            {
                start.CopyPrices(match[0], prices.ByArc(Earlier.Steps).GetRowSpan(arc), shift, problem.Steps);
            }
        }

        foreach (Leg leg in problem.Legs)
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                LegAt(earlierIndex[leg.Commodity], leg.First + shift) is { } before
                && (network.NodeFor(before.Origin), network.NodeFor(before.Destination))
                    == (leg.Origin, leg.Destination)
            )
            {
                CopyPaths(before, leg, start.Plan);
            }
        }

        return start;
    }

    // Forecasts mostly list the same commodities in the same order, and then need no table.
    private static int[] MatchIds(Commodity[] earlier, Commodity[] later)
    {
        var matches = new int[later.Length];
        Dictionary<string, int>? indexOf = null;
        for (int index = 0; index < later.Length; index++)
        {
            string id = later[index].Id;
            if (index < earlier.Length && earlier[index].Id == id)
            {
                matches[index] = index;
                continue;
            }

            indexOf ??= earlier.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
            matches[index] = indexOf.GetValueOrDefault(id, Gone);
        }

        return matches;
    }

    private Commodity Carried(Commodity stated, int index)
    {
        Commodity before = Earlier.Flows[index];
        if (shift == 0)
        {
            int[]? same = before.InitialNodes is [_, ..] nodes ? network.ArcsAlong(nodes, before.InitialArcs) : null;
            return stated with { InitialNodes = before.InitialNodes, InitialArcs = same };
        }

        if (LegAt(index, shift - 1) is not { } leg)
        {
            return stated with { InitialNodes = null, InitialArcs = null };
        }

        ReadOnlySpan<int> path = plan.Paths[plan[leg][shift - 1 - leg.First]];
        bool isThere =
            network.TryMatch(leg.Origin, path, out ReadOnlySpan<int> arcs) && !Earlier.Topology.IsUnserved(path);
        if (isThere && Begins(stated, Earlier.Topology.Nodes[leg.Origin], arcs))
        {
            return stated;
        }

        if (isThere && Begins(before, Earlier.Topology.Nodes[leg.Origin], path) && arcs.SequenceEqual(path))
        {
            return stated with { InitialNodes = before.InitialNodes, InitialArcs = before.InitialArcs };
        }

        return stated with
        {
            InitialNodes = Earlier.Topology.NodesOf(leg.Origin, path),
            InitialArcs = isThere ? arcs.ToArray() : null,
        };
    }

    private static bool Begins(Commodity commodity, string origin, ReadOnlySpan<int> arcs) =>
        commodity is { InitialNodes: [var first, ..], InitialArcs: { } own }
        && first == origin
        && arcs.SequenceEqual(own);

    private void CopyPaths(Leg before, Leg leg, Plan target)
    {
        ReadOnlySpan<int> paths = plan[before][(leg.First + shift - before.First)..];
        paths = paths[..Math.Min(paths.Length, leg.Length)];
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            if (
                !network.TryMatch(before.Origin, plan.Paths[paths[start]], out ReadOnlySpan<int> arcs)
                || forecast.Topology.CrossesTerminal(leg.Origin, arcs)
                || (forecast.Topology.IsUnserved(arcs) && leg.Class.DropPenalty is null)
            )
            {
                return;
            }

            int lasts = leg.Class.AllowedUntil(arcs, leg.First + start, leg.First + end) - leg.First;
            target[leg][start..lasts].Fill(target.Paths.Intern(arcs));
            if (lasts < end)
            {
                return;
            }
        }
    }

    private Leg? LegAt(int commodity, int step) =>
        commodity == Gone ? null : Leg.At(plan.Legs.AsSpan(firstLeg[commodity]..firstLeg[commodity + 1]), step);
}
