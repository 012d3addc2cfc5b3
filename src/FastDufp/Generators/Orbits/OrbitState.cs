using FastDufp.Generators.Constellations;
using static FastDufp.Generators.Orbits.Formulas;

namespace FastDufp.Generators.Orbits;

/// <summary>A satellite at one moment, in kilometres.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Ahead">The point a quarter of a turn further on, were its orbit a circle.</param>
/// <param name="Radius">Its distance from the Earth's centre.</param>
/// <param name="Axis">The semi-major axis of its orbit.</param>
internal readonly record struct OrbitState(Place Place, Place Ahead, double Radius, double Axis)
{
    /// <summary>The distance to where its line of sight grazes the dense air.</summary>
    public double Horizon { get; } = Math.Sqrt(Square(Radius) - Square(Sky.LowestLinkRadius));

    public double DistanceTo(in OrbitState other) => (other.Place - Place).Length;

    /// <summary>Two satellites see each other just when their horizons meet.</summary>
    public bool Sees(in OrbitState other) => DistanceTo(other) <= Horizon + other.Horizon;

    /// <summary>
    /// How far apart the two get within one orbit, taken as circles. It is small only on like orbits.
    /// </summary>
    public double SpreadTo(in OrbitState other)
    {
        // At equal speeds the way between them runs round an ellipse, whose longest radius this is.
        Place now = other.Place - Place,
            later = other.Ahead - Ahead;
        double mean = (now.Dot(now) + later.Dot(later)) / 2,
            swing = Math.Sqrt(Square(now.Dot(now) - mean) + Square(now.Dot(later)));

        // By Kepler's third law, the lower one gains this much in a turn.
        return Math.Sqrt(mean + swing) + (3 * Math.PI * Math.Abs(other.Axis - Axis));
    }
}
