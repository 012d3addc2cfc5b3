namespace FastDufp.Tests.Oracles;

/// <summary>Seeded instances that mix every feature of the model. Each commodity has a route at each step.</summary>
internal static class RandomInstances
{
    /// <summary>Small enough for <see cref="Enumeration.Optimum"/>.</summary>
    public static Instance Tiny(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            Instance instance = Draw(
                random,
                random.Next(1, 5),
                random.Next(3, 6),
                random.Next(5, 10),
                random.Next(2, 5),
                withRing: false
            );
            if (
                Enumerable
                    .Range(0, instance.Steps)
                    .All(step => Enumeration.CountAssignments(instance, step) is > 0 and <= 150)
            )
            {
                return instance;
            }
        }
    }

    /// <summary>Any size: a ring that is always present keeps it routable.</summary>
    public static Instance Sized(int seed, int steps, int nodes = 10, int arcs = 25, int commodities = 12) =>
        Draw(new Random(seed), steps, nodes, arcs, commodities, withRing: true);

    /// <summary>Prices by cell that a certificate may hold, about half of them zero.</summary>
    public static double[] Prices(Instance instance, int seed)
    {
        var random = new Random(seed);
        double highest = Math.Min(0.3, instance.OverflowCosts()[0].SteepestSlope);
        return
        [
            .. instance.Topology.Arcs.SelectMany(arc =>
                Enumerable
                    .Range(0, instance.Steps)
                    .Select(step => arc.IsPresent(step) && random.Next(2) == 0 ? highest * random.NextDouble() : 0)
            ),
        ];
    }

    /// <summary>Levels by step that a certificate may hold with these prices.</summary>
    public static double[] Levels(Instance instance, double[] prices, int seed)
    {
        var random = new Random(seed);
        double steepest = instance.OverflowCosts()[0].SteepestSlope;
        return
        [
            .. Enumerable
                .Range(0, instance.Steps)
                .Select(step =>
                    double.Lerp(
                        prices.Where((_, cell) => cell % instance.Steps == step).Max(),
                        steepest,
                        random.NextDouble()
                    )
                ),
        ];
    }

    private static Instance Draw(Random random, int steps, int nodes, int arcs, int commodities, bool withRing)
    {
        bool whole = Chance(0.6);
        var builder = new InstanceBuilder(steps)
        {
            Directed = Chance(0.5),
            ChangePenalty = Chance(0.5) ? 1 : Numbers(0, 3, 0),
            OverflowAllowance = Chance(0.25) ? default(Series?) : Numbers(0, 2, 0),
            OverflowPrice = Chance(0.5) ? 1 : Number(0, 2),
        };
        while (Chance(0.25))
        {
            builder.AddOverflowTier(Number(0, 4), Number(0, 3));
        }

        int transit = nodes - random.Next(0, Math.Min(3, nodes - 1));
        var ends = new List<(int From, int To)>();
        for (int node = 0; node < nodes; node++)
        {
            builder.AddNode($"n{node}");
            if (node >= transit)
            {
                builder.MarkTerminal($"n{node}");
            }

            if (withRing)
            {
                ends.AddRange(
                    node < transit
                        ? [(node, (node + 1) % transit)]
                        : [(node, random.Next(transit)), (random.Next(transit), node)]
                );
            }
        }

        int lasting = ends.Count;
        ends.AddRange(Enumerable.Range(0, arcs).Select(_ => (random.Next(nodes), random.Next(nodes))));
        for (int arc = 0; arc < ends.Count; arc++)
        {
            builder.AddArc(
                $"n{ends[arc].From}",
                $"n{ends[arc].To}",
                Numbers(0, withRing ? 9 : 5, arc < lasting ? 0 : 0.25)
            );
        }

        for (int commodity = 0; commodity < commodities; commodity++)
        {
            AddCommodity();
        }

        return builder.Build();

        bool Chance(double probability) => random.NextDouble() < probability;

        double Number(int least, int most) =>
            whole ? random.Next(least, most + 1) : least + ((most - least) * random.NextDouble());

        Series Numbers(int least, int most, double absence) =>
            Chance(0.5)
                ? Number(least, most)
                : Series.ByStep(
                    Enumerable.Range(0, steps).Select(_ => Chance(absence) ? default(double?) : Number(least, most))
                );

        NodeSeries Moving(int node) =>
            Chance(0.7)
                ? $"n{node}"
                : NodeSeries.ByStep(
                    Enumerable
                        .Range(0, steps)
                        .Select(_ => Chance(0.1) ? null : $"n{(node = Chance(0.25) ? random.Next(nodes) : node)}")
                );

        void AddCommodity()
        {
            // A random walk: mostly a fine initial path, but it may loop, cross a terminal or use an absent arc.
            List<int> walk = [random.Next(nodes)],
                walkArcs = [];
            for (int hops = random.Next(1, 4); hops > 0; hops--)
            {
                int[] options =
                [
                    .. Enumerable
                        .Range(0, ends.Count)
                        .Where(arc => ends[arc].From == walk[^1] || (!builder.Directed && ends[arc].To == walk[^1])),
                ];
                if (options.Length > 0)
                {
                    walkArcs.Add(options[random.Next(options.Length)]);
                    walk.Add(ends[walkArcs[^1]].From == walk[^1] ? ends[walkArcs[^1]].To : ends[walkArcs[^1]].From);
                }
            }

            int kind = random.Next(10);
            builder.AddCommodity(
                null,
                Moving(walk[0]),
                Moving(Chance(0.8) ? walk[^1] : random.Next(nodes)),
                Numbers(Chance(0.1) ? 0 : 1, 5, 0.15),
                kind < 7 ? walk.Select(node => $"n{node}")
                    : kind == 7 ? [$"n{walk[0]}", "gone", $"n{walk[^1]}"]
                    : null,
                kind < 7 ? walkArcs : null,
                Chance(0.3) ? Numbers(0, 4, 0) : default(Series?)
            );
        }
    }
}
