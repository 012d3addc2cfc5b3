using FastDufp.Graphs;
using FastDufp.Model;
using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>Limits each commodity's delay to a multiple of its least.</summary>
internal static class StretchLimits
{
    public static Instance Apply(Instance instance, double stretch, CancellationToken cancellation)
    {
        double[][] least = LeastDelays(instance, cancellation);
        Commodity[] flows = instance.Flows;
        return instance
            .ToBuilder()
            .EditCommodities(commodity =>
                commodity with
                {
                    MaxDelay = LimitOf(flows[commodity.Index], commodity.MaxDelay, least[commodity.Index], stretch),
                }
            )
            .Build();
    }

    private static Series? LimitOf(Commodity flow, Series? stated, double[] least, double stretch)
    {
        double[] limits = new double[least.Length];
        for (int step = 0; step < limits.Length; step++)
        {
            double own = double.IsFinite(least[step]) ? Math.Min(stretch * least[step], Limits.Number) : double.NaN;
            limits[step] = double.MinNumber(own, stated?[step + 1] ?? double.NaN);
        }

        // A pause needs no limit of its own, so a limit that is otherwise the same is held once.
        return limits.Where((_, step) => flow.IsActive(step)).Distinct().Take(2).ToArray() switch
        {
            [] or [double.NaN] => stated,
            [var only] => only,
            _ => new Series(new ByStep<double>(limits)),
        };
    }

    /// <summary>By commodity and step; infinite where it is inactive or has no path.</summary>
    private static double[][] LeastDelays(Instance instance, CancellationToken cancellation)
    {
        Commodity[] flows = instance.Flows;
        double[][] least = Array.ConvertAll(flows, _ =>
            Enumerable.Repeat(double.PositiveInfinity, instance.Steps).ToArray()
        );
        var network = new Network(instance.Topology);
        using var team = new WorkerTeam(threads: null);
        var searches = new ScalarDijkstra?[team.Threads];
        foreach ((int first, int count, double[] delays) in RunsOfEqualDelays(instance))
        {
            IGrouping<int, (int Flow, int Step)>[] byOrigin =
            [
                .. Enumerable
                    .Range(0, flows.Length)
                    .SelectMany(flow => Enumerable.Range(first, count).Select(step => (Flow: flow, Step: step)))
                    .Where(cell => flows[cell.Flow].IsActive(cell.Step))
                    .GroupBy(cell => flows[cell.Flow].Origin[cell.Step]),
            ];
            team.For(byOrigin.Length, (item, thread) =>
            {
                if (!cancellation.IsCancellationRequested)
                {
                    ScalarDijkstra search = searches[thread] ??= new ScalarDijkstra(network);
                    search.Run(byOrigin[item].Key, delays);
                    foreach ((int flow, int step) in byOrigin[item])
                    {
                        least[flow][step] = search.Distances[flows[flow].Destination[step]];
                    }
                }
            });
            cancellation.ThrowIfCancellationRequested();
        }

        return least;
    }

    /// <summary>The steps that can share their trees, with each arc's delay; infinite where it is absent.</summary>
    private static IEnumerable<(int First, int Count, double[] Delays)> RunsOfEqualDelays(Instance instance)
    {
        double[] DelaysAt(int step) =>
            Array.ConvertAll(instance.Topology.Arcs, arc =>
                arc.IsPresent(step) ? arc.Delay[step] : double.PositiveInfinity
            );

        (int first, double[] delays) = (0, DelaysAt(0));
        for (int step = 1; step < instance.Steps; step++)
        {
            double[] next = DelaysAt(step);
            if (!next.AsSpan().SequenceEqual(delays))
            {
                yield return (first, step - first, delays);
                (first, delays) = (step, next);
            }
        }

        yield return (first, instance.Steps - first, delays);
    }
}
