using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// Cuts commodities into legs. The steps over which one is pinned are a leg of their own: they end with a change in
/// every plan, as a move of its ends does.
/// </summary>
/// <param name="problem">Needs its cells and delays, and no more.</param>
/// <param name="initialPaths">Gets the initial paths that can be kept.</param>
internal sealed class LegCutter(Problem problem, PathStore initialPaths)
{
    private readonly Instance instance = problem.Instance;
    private readonly RoutingClasses classes = new(problem);
    private int offset;

    /// <summary>By commodity, then by time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Leg[] Cut(CancellationToken cancellation)
    {
        var legs = new List<Leg>(instance.CommodityCount);
        for (int index = 0; index < instance.CommodityCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int first = 0; first < instance.Steps; first++)
            {
                if (instance.Flows[index].IsActive(first))
                {
                    legs.Add(LegFrom(index, first));
                    first = legs[^1].End - 1;
                }
            }
        }

        return [.. legs];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leg LegFrom(int index, int first)
    {
        Commodity commodity = instance.Flows[index];
        (int origin, int destination) = (commodity.Origin[first], commodity.Destination[first]);
        int end = EndOfSameEnds(commodity, first);
        RoutingClass routing = classes.Of(commodity.Rules, origin, destination);
        int[]? initial = first == 0 ? InitialPathOf(commodity, routing) : null;
        int keepUntil = initial is null ? first : routing.AllowedUntil(initial, first, end);
        bool isKept = keepUntil > first;
        if (isKept && commodity.Rules is { IsPinned: true })
        {
            (end, routing) = (keepUntil, classes.PinnedTo(initial!, routing));
        }

        bool hadPath = first == 0 ? commodity.InitialNodes is not null : commodity.IsActive(first - 1);
        offset += end - first;
        return new Leg
        {
            Commodity = index,
            Origin = origin,
            Destination = destination,
            First = first,
            End = end,
            Offset = offset - (end - first),
            Demand = commodity.Demand,
            PeakDemand = commodity.Demand.List is { } list
                ? StepRows.Max(list.AsSpan(first..end))
                : commodity.Demand[first],
            Class = routing,
            Penalty = instance.PenaltyOf(commodity),
            InitialPath = isKept ? initialPaths.Intern(initial) : PathStore.NoPath,
            KeepUntil = keepUntil,
            BeginsWithChange = hadPath && !isKept,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfSameEnds(Commodity commodity, int first)
    {
        int end = first + 1;
        while (
            end < instance.Steps
            && commodity.IsActive(end)
            && commodity.Origin[end] == commodity.Origin[first]
            && commodity.Destination[end] == commodity.Destination[first]
        )
        {
            end++;
        }

        return end;
    }

    /// <summary>Null unless it is a path between the first step's ends.</summary>
    private int[]? InitialPathOf(Commodity commodity, RoutingClass routing) =>
        commodity switch
        {
            { InitialNodes: [] } => routing.DropPenalty is null ? null : [instance.Topology.UnservedArc],
            { InitialNodes: { } nodes, InitialArcs: { } arcs }
                when instance.Topology.FaultOf(nodes, commodity.Origin[0], commodity.Destination[0]) is null => arcs,
            _ => null,
        };
}
