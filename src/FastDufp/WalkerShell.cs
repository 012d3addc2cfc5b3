namespace FastDufp;

/// <summary>
/// Satellites in circular orbits around a spherical, turning Earth. Start from a preset, and change it by <c>with</c>.
/// Immutable. A value out of range is refused when it is set.
/// </summary>
public sealed record WalkerShell
{
    // WGS 84, in kilometres and seconds.
    internal const double EarthRadius = 6378.137;
    private const double Gravity = 398_600.4418;

    /// <summary>72 planes of 22, at 53 degrees and 550 km, with a mask of 25 degrees.</summary>
    public static WalkerShell Starlink { get; } =
        new()
        {
            Planes = 72,
            PerPlane = 22,
            Inclination = 53,
            Altitude = 550,
            Mask = 25,
        };

    /// <summary>34 planes of 34, at 51.9 degrees and 630 km, with a mask of 30 degrees.</summary>
    public static WalkerShell Kuiper { get; } =
        new()
        {
            Planes = 34,
            PerPlane = 34,
            Inclination = 51.9,
            Altitude = 630,
            Mask = 30,
        };

    /// <summary>A star of 27 planes of 13, at 98.98 degrees and 1,015 km, with a mask of 10 degrees.</summary>
    public static WalkerShell Telesat { get; } =
        new()
        {
            Planes = 27,
            PerPlane = 13,
            Inclination = 98.98,
            Altitude = 1015,
            Mask = 10,
            Pattern = WalkerPattern.Star,
        };

    /// <summary>The orbital planes, from 1 to 1,000.</summary>
    public required int Planes
    {
        get;
        init => field = Arguments.InRange(value, 1, 1000);
    }

    /// <summary>The satellites in each plane, from 1 to 1,000.</summary>
    public required int PerPlane
    {
        get;
        init => field = Arguments.InRange(value, 1, 1000);
    }

    /// <summary>Of the orbits, in degrees from 0 to 180.</summary>
    public required double Inclination
    {
        get;
        init => field = Arguments.InRange(value, 0, 180);
    }

    /// <summary>Of the orbits, in kilometres from 100 to 100,000.</summary>
    public required double Altitude
    {
        get;
        init => field = Arguments.InRange(value, 100, 100_000);
    }

    /// <summary>The least elevation at which a station uses a satellite, in degrees.</summary>
    public required double Mask
    {
        get;
        init => field = Arguments.InRange(value, 0, 90);
    }

    /// <summary>Default: <see cref="WalkerPattern.Delta"/>.</summary>
    public WalkerPattern Pattern
    {
        get;
        init => field = Arguments.Defined(value);
    }

    /// <summary>
    /// Walker's F, below <see cref="Planes"/>: each plane leads the one before by F / planes of a slot.
    /// Default: null, for half the planes.
    /// </summary>
    public int? Phasing
    {
        get;
        init => field = Arguments.InRange(value, 0, 999);
    }

    /// <summary>
    /// Links between planes are off while either end is beyond this latitude, in degrees. Default: 75.
    /// </summary>
    public double PolarCutoff
    {
        get;
        init => field = Arguments.InRange(value, 0, 90);
    } = 75;

    /// <summary>The time of one orbit, in seconds.</summary>
    public double OrbitSeconds => 2 * Math.PI * Radius * Math.Sqrt(Radius / Gravity);

    internal int Satellites => Planes * PerPlane;

    internal double Radius => EarthRadius + Altitude;
}
