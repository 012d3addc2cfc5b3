using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// A finished solve, as the next forecast inherits it. Commodities are matched by id, and arcs by the names of their
/// ends.
/// </summary>
internal sealed class CarryOver
{
    private readonly SolvedForecast earlier;
    private readonly int shift;
    private readonly CancellationToken cancellation;
    private readonly Topology topology;
    private readonly Dictionary<(string, string), int[]> arcsBetween;

    // By earlier arc: how many parallel ones come before it.
    private readonly int[] ranks;
    private readonly ILookup<string, Leg> legsById;

    /// <param name="earlier">The last solve.</param>
    /// <param name="forecast">The next forecast.</param>
    /// <param name="shift">The step of the last solve, from 0, at which the forecast begins.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public CarryOver(SolvedForecast earlier, Instance forecast, int shift, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        this.cancellation = cancellation;
        Instance old = earlier.Problem.Instance;
        (this.earlier, this.shift, topology) = (earlier, Math.Min(shift, old.Steps), forecast.Topology);
        legsById = earlier.Problem.Legs.ToLookup(leg => old.Flows[leg.Commodity].Id, StringComparer.Ordinal);
        arcsBetween = ArcsByEnds(topology);
        ranks = new int[old.ArcCount];
        foreach ((int rank, int arc) in ArcsByEnds(old.Topology).Values.SelectMany(parallel => parallel.Index()))
        {
            ranks[arc] = rank;
        }

        Dictionary<string, Commodity> known = old.Flows.ToDictionary(commodity => commodity.Id, StringComparer.Ordinal);
        Instance = forecast.With([
            .. forecast.Flows.Select(commodity =>
                known.TryGetValue(commodity.Id, out Commodity? before) ? Carried(commodity, before) : commodity
            ),
        ]);
    }

    /// <summary>The forecast, with the paths in use as its initial paths.</summary>
    public Instance Instance { get; }

    /// <summary>The earlier prices, and the earlier paths for as long as they still fit.</summary>
    /// <param name="problem">Compiled from <see cref="Instance"/>.</param>
    public WarmStart StartOf(Problem problem)
    {
        var start = new WarmStart(problem);
        int steps = earlier.Problem.Steps;
        Topology old = earlier.Problem.Instance.Topology;
        for (int arc = 0; arc < ranks.Length && earlier.Prices is not null; arc++)
        {
            if (Matched([old.Nodes[old.Arcs[arc].From], old.Nodes[old.Arcs[arc].To]], [arc]) is [int match])
            {
                start.CopyPrices(match, earlier.Prices.AsSpan(arc * steps, steps), shift, problem.Steps);
            }
        }

        foreach (Leg leg in problem.Legs)
        {
            if (LegAt(Instance.Flows[leg.Commodity].Id, leg.First + shift) is { } before)
            {
                CopyPaths(before, leg, start.Plan);
            }
        }

        return start;
    }

    private static Dictionary<(string, string), int[]> ArcsByEnds(Topology topology) =>
        Enumerable
            .Range(0, topology.Arcs.Length)
            .GroupBy(arc =>
                Ends(topology, topology.Nodes[topology.Arcs[arc].From], topology.Nodes[topology.Arcs[arc].To])
            )
            .ToDictionary(parallel => parallel.Key, parallel => parallel.ToArray());

    private static (string, string) Ends(Topology topology, string from, string to) =>
        topology.Directed || string.CompareOrdinal(from, to) <= 0 ? (from, to) : (to, from);

    private Commodity Carried(Commodity commodity, Commodity before)
    {
        (string[]? nodes, int[]? arcs) =
            shift == 0
                ? (
                    before.InitialNodes,
                    before.InitialNodes is null ? null : Matched(before.InitialNodes, before.InitialArcs)
                )
            : LegAt(commodity.Id, shift - 1) is { } leg ? PathAt(leg, shift - 1)
            : (null, null);
        return commodity with { InitialNodes = nodes, InitialArcs = arcs };
    }

    private void CopyPaths(Leg before, Leg leg, Plan plan)
    {
        ReadOnlySpan<int> paths = earlier.Plan[before][(leg.First + shift - before.First)..];
        paths = paths[..Math.Min(paths.Length, leg.Length)];
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            (string[] nodes, int[]? arcs) = PathAt(before, leg.First + shift + start);
            if (arcs is null || topology.FaultOf(nodes, leg.Origin, leg.Destination) is not null)
            {
                return;
            }

            int lasts = leg.Class.AllowedUntil(arcs, leg.First + start, leg.First + end) - leg.First;
            plan[leg][start..lasts].Fill(plan.Paths.Intern(arcs));
            if (lasts < end)
            {
                return;
            }
        }
    }

    private Leg? LegAt(string id, int step) => legsById[id].FirstOrDefault(leg => leg.First <= step && step < leg.End);

    /// <summary>An earlier path, with its arcs in the forecast; null when one is gone.</summary>
    private (string[] Nodes, int[]? Arcs) PathAt(Leg leg, int step)
    {
        int[] arcs = earlier.Plan.Paths[earlier.Plan[leg][step - leg.First]].ToArray();
        string[] nodes = earlier.Problem.Instance.Topology.NodesOf(leg.Origin, arcs);
        return (nodes, Matched(nodes, arcs));
    }

    /// <summary>
    /// The forecast's arcs along the nodes. Parallel arcs match in their order, and the last stands in for any that are
    /// gone.
    /// </summary>
    private int[]? Matched(string[] nodes, int[]? earlierArcs)
    {
        cancellation.ThrowIfCancellationRequested();
        var arcs = new int[nodes.Length - 1];
        for (int hop = 0; hop < arcs.Length; hop++)
        {
            if (!arcsBetween.TryGetValue(Ends(topology, nodes[hop], nodes[hop + 1]), out int[]? parallel))
            {
                return null;
            }

            arcs[hop] = parallel[Math.Min(earlierArcs is null ? 0 : ranks[earlierArcs[hop]], parallel.Length - 1)];
        }

        return arcs;
    }
}

/// <summary>What is kept of a solve. The prices are by cell, and null when it had none.</summary>
internal sealed record SolvedForecast(Problem Problem, Plan Plan, double[]? Prices);
