using FastDufp.Model;

namespace FastDufp.Generators.Orbits;

/// <summary>Chooses satellites by altitude and inclination.</summary>
internal static class SatelliteChoice
{
    /// <exception cref="InvalidInputException">They are too many or share a name, or none is chosen.</exception>
    public static Satellite[] Of(OrbitOptions options)
    {
        IReadOnlyList<Satellite> all = options.Satellites;
        OrbitLimits.Size.Check(all.Count, steps: 0);
        if (all.CountBy(satellite => satellite.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException(null, $"two satellites are called {Wording.Quote(repeated)}");
        }

        Satellite[] chosen =
        [
            .. all.Where(satellite =>
                IsWithin(satellite.Altitude, options.MinAltitude, options.MaxAltitude)
                && IsWithin(satellite.Inclination, options.MinInclination, options.MaxInclination)
            ),
        ];
        return chosen.Length > 0 ? chosen
            : all.Count == 0 ? throw new InvalidInputException(null, "there is no satellite")
            : throw new InvalidInputException(
                null,
                "no satellite has the altitude and inclination that were chosen; they fly at "
                    + $"{Span(all.Select(each => each.Altitude))} km, "
                    + $"and {Span(all.Select(each => each.Inclination))} degrees"
            );
    }

    private static bool IsWithin(double value, double? least, double? most) => !(value < least || value > most);

    private static string Span(IEnumerable<double> values)
    {
        double[] rounded = [.. values.Select(value => Math.Round(value, 2))];
        return $"{Wording.Number(rounded.Min())} to {Wording.Number(rounded.Max())}";
    }
}
