namespace FastDufp.Model;

/// <summary>What the readers of orbits and stations accept, and the generator with them.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class OrbitLimits
{
    /// <summary>Choosing their links takes time with the square of their number.</summary>
    public const int Satellites = 100_000;

    /// <summary>In revolutions a day. At 17 a circular orbit touches the ground.</summary>
    public const double LeastMeanMotion = 1e-8,
        MostMeanMotion = 20;

    public const double MostEccentricity = 0.9999999;

    public const double MostDrag = 1e9;

    /// <summary>In metres.</summary>
    public const double LeastElevation = -1000,
        MostElevation = 50_000;

    public static SizeLimit Size => new("satellite", "satellites", Satellites);

    public static string Years => "from the year 1957 to 2199";

    public static bool IsInYears(DateTimeOffset time) => time.UtcDateTime.Year is >= 1957 and <= 2199;
}
