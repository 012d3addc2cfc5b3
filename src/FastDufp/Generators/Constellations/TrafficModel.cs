using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>Seeded stand-ins for the stations and the traffic that a user does not have.</summary>
internal static class TrafficModel
{
    // Paths cross some 15 links and a satellite has 4, so this fills about a seventh of the shell, with hot spots over
    // dense regions.
    private const double LinksPerSatellite = 0.04;

    /// <summary>Stations spread evenly over the part of the Earth that lies under the orbits.</summary>
    public static GroundStation[] Stations(int count, double inclination, SeededRandom random)
    {
        double highest = Direction.SinCos(inclination).Sin;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                {
                    double z = highest * ((2 * random.NextDouble()) - 1);
                    (double sin, double cos) = Direction.SinCos(360 * random.NextDouble());
                    (double longitude, double latitude) = new Direction(cos, sin, z).ToPosition();
                    return new GroundStation
                    {
                        Name = $"station-{index}",
                        Longitude = longitude,
                        Latitude = latitude,
                    };
                }),
        ];
    }

    /// <summary>
    /// Constant, exponentially distributed demands between stations drawn by weight, among those that ever see a
    /// satellite.
    /// </summary>
    /// <param name="constellation">The stations, and the amount of traffic.</param>
    /// <param name="skies">The links at each step.</param>
    /// <param name="random">The source of every draw.</param>
    /// <exception cref="InvalidInputException">There is no pair of stations to draw.</exception>
    public static StationTraffic[] Demands(
        ConstellationOptions constellation,
        IReadOnlyList<Sky> skies,
        SeededRandom random
    )
    {
        int[] served =
        [
            .. Enumerable
                .Range(0, constellation.Stations.Count)
                .Where(station =>
                    constellation.Stations[station].Weight > 0 && skies.Any(sky => sky.Visible[station].Length > 0)
                ),
        ];
        if (served.Length < 2)
        {
            throw new InvalidInputException(
                null,
                "fewer than two stations with a weight above 0 ever see a satellite; check their latitudes against the inclination, or lower the mask"
            );
        }

        // Station i owns the stretch of weight from starts[i] to starts[i + 1].
        var starts = new double[served.Length + 1];
        for (int i = 0; i < served.Length; i++)
        {
            starts[i + 1] = starts[i] + constellation.Stations[served[i]].Weight;
        }

        int count = constellation.Commodities;
        double mean = constellation.MeanDemand
            ?? Math.Min(
                served.Length * constellation.GroundCapacity,
                LinksPerSatellite * skies[0].Satellites.Length * constellation.LinkCapacity
            ) / count;
        var traffic = new StationTraffic[count];
        for (int i = 0; i < count; i++)
        {
            int origin = OwnerOf(random.NextDouble() * starts[^1]);
            double own = starts[origin + 1] - starts[origin];
            double draw = random.NextDouble() * (starts[^1] - own);
            int destination = OwnerOf(draw < starts[origin] ? draw : draw + own);

            // Only rounding, between weights of wildly different size, can land on the origin again.
            destination = destination == origin ? (origin + 1) % served.Length : destination;
            var commodity = new CommodityInfo
            {
                Index = i,
                Id = $"{i}",
                Origin = constellation.Stations[served[origin]].Name,
                Destination = constellation.Stations[served[destination]].Name,
                Demand = ThreeDigits(-mean * Math.Log(1 - random.NextDouble())),
            };
            traffic[i] = new StationTraffic(commodity, served[origin], served[destination]);
        }

        return traffic;

        int OwnerOf(double weight)
        {
            int found = Array.BinarySearch(starts, weight);
            return Math.Min(found < 0 ? ~found - 1 : found, served.Length - 1);
        }
    }

    // Keeps files short, and hides the last bits, in which systems' logarithms differ.
    private static double ThreeDigits(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
