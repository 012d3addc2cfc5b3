using static FastDufp.Generators.Orbits.Formulas;
using static FastDufp.Generators.Orbits.Wgs72;

namespace FastDufp.Generators.Orbits;

/// <summary>
/// A satellite's mean orbit at its epoch, and how the Earth's bulge turns it. In Earth radii, radians and minutes.
/// </summary>
internal readonly struct EpochOrbit
{
    private const double MinutesInADay = 1440;
    private const double DeepSpaceMinutes = 225;

    public EpochOrbit(Satellite satellite)
    {
        Eccentricity = satellite.Eccentricity;
        (SinTilt, CosTilt) = SinCos(double.DegreesToRadians(satellite.Inclination));
        Node = double.DegreesToRadians(satellite.AscendingNode);
        Perigee = double.DegreesToRadians(satellite.ArgumentOfPerigee);
        Anomaly = double.DegreesToRadians(satellite.MeanAnomaly);
        Motion = BrouwerMotion(satellite.MeanMotion * Math.Tau / MinutesInADay);
        Axis = AxisOf(Motion);
    }

    public double Eccentricity { get; }

    public double SinTilt { get; }

    public double CosTilt { get; }

    public double Node { get; }

    public double Perigee { get; }

    public double Anomaly { get; }

    public double Motion { get; }

    public double Axis { get; }

    /// <summary>The squared ratio of the minor axis to the major.</summary>
    public double Roundness => 1 - Square(Eccentricity);

    /// <summary>3 cos² i - 1: how much the bulge pulls on an orbit of this tilt, over a whole turn.</summary>
    public double TiltFactor => (3 * Square(CosTilt)) - 1;

    /// <summary>In kilometres.</summary>
    public double PerigeeAltitude => ((Axis * (1 - Eccentricity)) - 1) * Radius;

    /// <summary>Whether the Sun and the Moon matter, which SGP4 leaves out.</summary>
    public bool IsDeepSpace => Math.Tau / Motion >= DeepSpaceMinutes;

    /// <summary>The steady rates of the three angles under gravity alone.</summary>
    public (double Anomaly, double Perigee, double Node) Rates()
    {
        double cos2 = Square(CosTilt),
            latus2 = Square(Axis * Roundness),
            first = K2 / latus2,
            second = Square(first),
            fourth = K4 / Square(latus2);
        double anomaly = (1.5 * first * TiltFactor) + (3.0 / 16 * second * Polynomial(cos2, 13, -78, 137));
        double perigee =
            (1.5 * first * Polynomial(cos2, -1, 5))
            + (3.0 / 16 * second * Polynomial(cos2, 7, -114, 395))
            + (1.25 * fourth * Polynomial(cos2, 3, -36, 49));
        double node =
            (-3 * first) + (1.5 * second * Polynomial(cos2, 4, -19)) + (2.5 * fourth * Polynomial(cos2, 3, -7));
        return (Motion * (1 + (Math.Sqrt(Roundness) * anomaly)), Motion * perigee, Motion * CosTilt * node);
    }

    // Elements state Kozai's mean motion, but the theory is in Brouwer's.
    private double BrouwerMotion(double kozai)
    {
        double bulge = 1.5 * K2 * TiltFactor / (Roundness * Math.Sqrt(Roundness));
        double rough = AxisOf(kozai);
        double better = rough * Polynomial(bulge / Square(rough), 1, -1.0 / 3, -1, -134.0 / 81);
        return kozai / (1 + (bulge / Square(better)));
    }
}
