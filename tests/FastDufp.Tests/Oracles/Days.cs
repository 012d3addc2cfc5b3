namespace FastDufp.Tests.Oracles;

/// <summary>
/// Seeded days on a backbone: every flow has its own curve and starts on the ring, where only the peaks overfill a few
/// links.
/// </summary>
internal static class Days
{
    public static Instance Of(
        int seed,
        int steps,
        int nodes = 8,
        int flows = 30,
        double? allowance = 0,
        double load = 1.4
    )
    {
        var random = new Random(seed);
        var builder = new InstanceBuilder(steps)
        {
            Directed = false,
            OverflowAllowance = allowance is { } stated ? stated : default(Series?),
        };
        var ringLoads = new double[nodes, steps];
        var commodities = new List<(int[] Path, double[] Demand)>();
        for (int flow = 0; flow < flows; flow++)
        {
            (int origin, double size, double peak) = (
                random.Next(nodes),
                1 + (20 * Math.Pow(random.NextDouble(), 3)),
                random.NextDouble()
            );
            int[] path = [.. Enumerable.Range(origin, 2 + random.Next(nodes / 2)).Select(node => node % nodes)];
            double[] demand =
            [
                .. Enumerable
                    .Range(0, steps)
                    .Select(step =>
                        size * (1.2 + double.CosPi(2 * (((double)step / steps) - peak)) + (0.2 * random.NextDouble()))
                    ),
            ];
            commodities.Add((path, demand));
            foreach ((int step, double amount) in demand.Index())
            {
                Array.ForEach(path[..^1], node => ringLoads[node, step] += amount);
            }
        }

        double capacity = ringLoads.Cast<double>().Max() / load;
        for (int node = 0; node < nodes; node++)
        {
            builder.AddArc($"n{node}", $"n{(node + 1) % nodes}", capacity);
        }

        for (int node = 0; node < nodes / 2; node += 2)
        {
            builder.AddArc($"n{node}", $"n{node + (nodes / 2)}", capacity / 5);
        }

        commodities.ForEach(flow =>
            builder.AddCommodity(
                null,
                $"n{flow.Path[0]}",
                $"n{flow.Path[^1]}",
                Series.ByStep(flow.Demand),
                flow.Path.Select(node => $"n{node}")
            )
        );
        return builder.Build();
    }
}
