using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// Real satellites for <see cref="ConstellationOptions.Orbits"/>, moved by SGP4. Those in deep space, with a period of
/// 225 minutes or more, and those that have decayed are left out with a warning. Immutable. A value out of range is
/// refused when it is set.
/// </summary>
public sealed record OrbitOptions
{
    /// <summary>At most 100,000. <c>Importer.ImportOrbits</c> reads them from a file.</summary>
    public required IReadOnlyList<Satellite> Satellites
    {
        get;
        init => field = Arguments.CopyOf(value);
    }

    /// <summary>The time of step 1, from the year 1957 to 2199. Default: null, for the newest epoch.</summary>
    public DateTimeOffset? Start
    {
        get;
        init => field = value is { } time ? InYears(time, nameof(Start)) : null;
    }

    /// <summary>Leaves out satellites of a lower <see cref="Satellite.Altitude"/>, in km. Default: null.</summary>
    public double? MinAltitude
    {
        get;
        init => field = Arguments.InRange(value, 0, 100_000);
    }

    /// <summary>Leaves out satellites of a higher <see cref="Satellite.Altitude"/>, in km. Default: null.</summary>
    public double? MaxAltitude
    {
        get;
        init => field = Arguments.InRange(value, 0, 100_000);
    }

    /// <summary>Leaves out satellites of a lower inclination, in degrees. Default: null.</summary>
    public double? MinInclination
    {
        get;
        init => field = Arguments.InRange(value, 0, 180);
    }

    /// <summary>Leaves out satellites of a higher inclination, in degrees. Default: null.</summary>
    public double? MaxInclination
    {
        get;
        init => field = Arguments.InRange(value, 0, 180);
    }

    /// <summary>The least elevation at which a station uses a satellite, in degrees. Default: 25.</summary>
    public double Mask
    {
        get;
        init => field = Arguments.InRange(value, 0, 90);
    } = 25;

    /// <summary>
    /// Your own links between satellites, by name. Each works both ways, while the Earth is not in the way.
    /// Default: null, for links to the neighbours that stay nearest, kept while they are in range and in sight.
    /// </summary>
    public IReadOnlyList<(string From, string To)>? Links
    {
        get;
        init => field = value is null ? null : Arguments.CopyOf(value);
    }

    /// <summary>Without <see cref="Links"/>: the most links that a satellite has, from 0 to 16. Default: 4.</summary>
    public int Terminals
    {
        get;
        init => field = Arguments.InRange(value, 0, 16);
    } = 4;

    /// <summary>Without <see cref="Links"/>: the longest link, in kilometres. Default: 5,400.</summary>
    public double LinkRange
    {
        get;
        init => field = Arguments.InRange(value, 1, 100_000);
    } = 5400;

    internal static DateTimeOffset InYears(DateTimeOffset time, string name) =>
        OrbitLimits.IsInYears(time)
            ? time
            : throw new ArgumentOutOfRangeException(name, time, $"Must be {OrbitLimits.Years}.");
}
