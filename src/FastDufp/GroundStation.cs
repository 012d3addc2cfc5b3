using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// A place where traffic starts and ends. Immutable. A value out of range is refused when it is set.
/// </summary>
public sealed record GroundStation
{
    /// <summary>Unique among the stations. Its node is called so.</summary>
    public required string Name
    {
        get;
        init => field = Arguments.NotNull(value);
    }

    /// <summary>In degrees east, from -180 to 180.</summary>
    public required double Longitude
    {
        get;
        init => field = Arguments.InRange(value, -180, 180);
    }

    /// <summary>In degrees north, from -90 to 90.</summary>
    public required double Latitude
    {
        get;
        init => field = Arguments.InRange(value, -90, 90);
    }

    /// <summary>
    /// In metres above the WGS 84 ellipsoid, from -1,000 to 50,000. A Walker shell ignores it. Default: 0.
    /// </summary>
    public double Elevation
    {
        get;
        init => field = Arguments.InRange(value, OrbitLimits.LeastElevation, OrbitLimits.MostElevation);
    }

    /// <summary>Its share of modelled traffic, such as its population. Default: 1.</summary>
    public double Weight
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    } = 1;

    internal Position Position => new(Longitude, Latitude);
}
