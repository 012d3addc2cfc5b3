namespace FastDufp.Tests.Oracles;

/// <summary>Seeded service rules of every kind, laid over other instances.</summary>
internal static class RandomRules
{
    /// <summary>Small enough for <see cref="RuledEnumeration"/>, and routable.</summary>
    public static Instance Tiny(int seed) => Over(RandomInstances.Tiny(seed), seed).WithoutUnroutable(out _);

    /// <summary>Routable.</summary>
    public static Instance Sized(int seed, int steps) =>
        Over(
                seed % 2 == 0
                    ? RandomInstances.Sized(seed, steps)
                    : Days.Of(seed, steps, allowance: seed % 4 == 1 ? 0 : null),
                seed
            )
            .WithoutUnroutable(out _);

    /// <summary>The rules may leave a commodity no path.</summary>
    public static Instance Over(Instance instance, int seed)
    {
        var random = new Random(~seed);
        (bool isWhole, bool delaysVary) = (Chance(0.5), Chance(0.5));
        InstanceBuilder builder = instance.ToBuilder();
        builder.DelayPrice = Chance(0.5) ? 0 : 0.2 * random.NextDouble();
        builder.MaxUtilization = Chance(0.6) ? 1 : 0.25 * random.Next(2, 6);
        builder.EditArcs(arc =>
            arc with
            {
                Delay = delaysVary ? Numbers(0, 4, absence: 0) : Number(0, 4),
                Groups = arc.Index < 2 || Chance(0.2) ? [$"g{arc.Index % 2}"] : [],
            }
        );
        return builder.EditCommodities(WithRules).Build();

        CommodityInfo WithRules(CommodityInfo flow)
        {
            flow = Chance(0.15) ? flow with { InitialPath = [], InitialArcs = null } : flow;
            return flow with
            {
                MaxDelay = Chance(0.4) ? Numbers(2, 8, absence: 0.2) : default(Series?),
                MaxHops = Chance(0.25) ? random.Next(1, 4) : null,
                AvoidGroups = Chance(0.25) ? [$"g{random.Next(2)}"] : [],
                AvoidNodes = Chance(0.25) ? [instance.Nodes[random.Next(instance.NodeCount)].Name] : [],
                IsPinned = flow.InitialPath is not null && Chance(0.2),
                DropPenalty = Chance(0.45) ? Numbers(0, 3, absence: 0.25) : default(Series?),
            };
        }

        bool Chance(double probability) => random.NextDouble() < probability;

        double Number(int least, int most) =>
            isWhole ? random.Next(least, most + 1) : least + ((most - least) * random.NextDouble());

        Series Numbers(int least, int most, double absence) =>
            Chance(0.5)
                ? Number(least, most)
                : Series.Create(instance.Steps, _ => Chance(absence) ? null : Number(least, most));
    }
}
