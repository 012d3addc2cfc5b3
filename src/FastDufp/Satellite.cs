using FastDufp.Generators.Orbits;
using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// A real satellite, by the mean elements for SGP4 that two-line elements and OMM hold. Angles are in degrees.
/// Immutable. A value out of range is refused when it is set.
/// </summary>
public sealed record Satellite
{
    /// <summary>Unique among the satellites and stations. Its node is called so.</summary>
    public required string Name
    {
        get;
        init => field = Arguments.NotNull(value);
    }

    /// <summary>The time at which the elements hold, from the year 1957 to 2199.</summary>
    public required DateTimeOffset Epoch
    {
        get;
        init => field = OrbitOptions.InYears(value, nameof(Epoch));
    }

    /// <summary>In revolutions a day, above 0 and up to 20.</summary>
    public required double MeanMotion
    {
        get;
        init => field = Arguments.InRange(value, OrbitLimits.LeastMeanMotion, OrbitLimits.MostMeanMotion);
    }

    /// <summary>From 0 to 180.</summary>
    public required double Inclination
    {
        get;
        init => field = Arguments.InRange(value, 0, 180);
    }

    /// <summary>From 0 and below 1. Default: 0.</summary>
    public double Eccentricity
    {
        get;
        init => field = Arguments.InRange(value, 0, OrbitLimits.MostEccentricity);
    }

    /// <summary>The right ascension of the ascending node, from -360 to 360. Default: 0.</summary>
    public double AscendingNode
    {
        get;
        init => field = Arguments.InRange(value, -360, 360);
    }

    /// <summary>From -360 to 360. Default: 0.</summary>
    public double ArgumentOfPerigee
    {
        get;
        init => field = Arguments.InRange(value, -360, 360);
    }

    /// <summary>From -360 to 360. Default: 0.</summary>
    public double MeanAnomaly
    {
        get;
        init => field = Arguments.InRange(value, -360, 360);
    }

    /// <summary>The drag term B*, per Earth radius. Default: 0.</summary>
    public double Drag
    {
        get;
        init => field = Arguments.InRange(value, -OrbitLimits.MostDrag, OrbitLimits.MostDrag);
    }

    /// <summary>The mean altitude at the epoch, in kilometres: the semi-major axis less the equator's radius.</summary>
    public double Altitude => (new EpochOrbit(this).Axis - 1) * Wgs72.Radius;
}
