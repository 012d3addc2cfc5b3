using FastDufp.Generators.Constellations;
using FastDufp.Model;
using static FastDufp.Generators.Orbits.Formulas;

namespace FastDufp.Generators.Orbits;

/// <summary>The turning WGS 84 ellipsoid, on which maps and stations have their coordinates.</summary>
internal static class Earth
{
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);
    private const double DaysInACentury = 36_525;
    private const double SecondsInADay = 86_400;

    private static readonly DateTimeOffset J2000 = new(2000, 1, 1, 12, 0, 0, TimeSpan.Zero);

    /// <summary>
    /// Greenwich mean sidereal time (IAU 1982) in radians, by which the Earth has turned in SGP4's frame. UTC stands in
    /// for UT1, and the pole does not wander, which together misplace the ground by less than 500 m.
    /// </summary>
    public static double AngleAt(DateTimeOffset time)
    {
        double days = (time - J2000).TotalDays;
        double seconds = Polynomial(days / DaysInACentury, 67_310.54841, 8_640_184.812866, 0.093104, -6.2e-6);
        return ((days % 1) + (seconds / SecondsInADay)) % 1 * Math.Tau;
    }

    public static Place PlaceOf(GroundStation station)
    {
        Direction up = Direction.Of(station.Position);
        double toAxis = PlumbLine(up.Z);
        Place place = Place.Along(up, toAxis + (station.Elevation / 1000));
        return place with { Z = place.Z - (EccentricitySquared * toAxis * up.Z) };
    }

    /// <summary>The point on the ground from which it is straight up, to about 100 m.</summary>
    public static Position Below(Place place)
    {
        // The plumb line meets the axis beyond the centre. Each round finds that point over 100 times more exactly.
        Place plumb = place;
        for (int round = 0; round < 3; round++)
        {
            double sinLatitude = plumb.Z / plumb.Length;
            plumb = place with { Z = place.Z + (EccentricitySquared * PlumbLine(sinLatitude) * sinLatitude) };
        }

        double length = plumb.Length;
        return new Direction(plumb.X / length, plumb.Y / length, plumb.Z / length).ToPosition(decimals: 3);
    }

    /// <summary>The distance from the ground straight down to the Earth's axis.</summary>
    private static double PlumbLine(double sinLatitude) =>
        WalkerShell.EarthRadius / Math.Sqrt(1 - (EccentricitySquared * Square(sinLatitude)));
}
