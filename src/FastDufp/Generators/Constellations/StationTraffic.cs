using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>A commodity, with the indexes of its two stations.</summary>
internal sealed record StationTraffic(CommodityInfo Commodity, int Origin, int Destination)
{
    /// <summary>NaN at the steps without any.</summary>
    public ByStep<double> Demand => Commodity.Demand.Values;

    /// <exception cref="InvalidInputException">A commodity does not fit the stations or the steps.</exception>
    public static StationTraffic[] Of(IReadOnlyList<CommodityInfo> commodities, ConstellationOptions options)
    {
        var indexOf = new Dictionary<string, int>();
        foreach ((int index, GroundStation station) in options.Stations.Index())
        {
            indexOf[station.Name] = index;
        }

        return
        [
            .. commodities.Select(commodity =>
            {
                if (commodity.Demand.Values.List is { Length: var count } && count != options.Steps)
                {
                    string cause = $"has demands for {Wording.Count(count, "step")}";
                    throw Fault(commodity, $"{cause}, but ConstellationOptions.Steps is {options.Steps}");
                }

                return new StationTraffic(
                    commodity,
                    StationOf(commodity, commodity.Origin),
                    StationOf(commodity, commodity.Destination)
                );
            }),
        ];

        int StationOf(CommodityInfo commodity, NodeSeries end)
        {
            if (end.Names.Compact() is not { List: null } names || names[0] is not { } name)
            {
                throw Fault(commodity, "must have the same stations at all steps");
            }

            return indexOf.TryGetValue(name, out int station)
                ? station
                : throw Fault(commodity, $"names {Wording.Quote(name)}, which is no station");
        }
    }

    private static InvalidInputException Fault(CommodityInfo commodity, string cause) =>
        new(null, $"the commodity {Wording.Quote(commodity.Id)} {cause}");
}
