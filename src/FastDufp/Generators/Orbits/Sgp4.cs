using FastDufp.Generators.Constellations;
using static FastDufp.Generators.Orbits.Formulas;
using static FastDufp.Generators.Orbits.Wgs72;

namespace FastDufp.Generators.Orbits;

/// <summary>
/// Moves a near-Earth satellite by the SGP4 theory: Hoots and Roehrich, Spacetrack Report 3 (1980), as corrected by
/// Vallado, Crawford, Hujsak and Kelso, AIAA 2006-6753.
/// </summary>
internal sealed class Sgp4
{
    private const int MostKeplerRounds = 10;
    private const double LongestKeplerMove = 0.95;

    private readonly EpochOrbit epoch;
    private readonly double inclination;
    private readonly (double Anomaly, double Perigee, double Node) rates;
    private readonly AirDrag drag;

    public Sgp4(Satellite satellite)
    {
        epoch = new EpochOrbit(satellite);
        inclination = double.DegreesToRadians(satellite.Inclination);
        rates = epoch.Rates();
        drag = new AirDrag(epoch, satellite.Drag);
    }

    /// <summary>
    /// Where it is so many minutes after its epoch, in the TEME frame turned east by <paramref name="frameAngle"/>
    /// radians. Null once it has decayed.
    /// </summary>
    public OrbitState? At(double minutes, double frameAngle = 0)
    {
        if (MeanOrbitAt(minutes) is not { } mean)
        {
            return null;
        }

        Ellipse ellipse = WithLongPeriodTerms(mean with { Node = mean.Node - frameAngle });
        OrbitState state = WithShortPeriodTerms(ellipse, SolveKepler(ellipse));

        // An ellipse that has torn open gives NaN, which fails this too.
        return state.Radius >= Radius ? state : null;
    }

    /// <summary>The eccentric anomaly plus the argument of perigee, by Newton's method.</summary>
    private static double SolveKepler(Ellipse ellipse)
    {
        double target = ellipse.Phase % Math.Tau,
            angle = target,
            move = 1;
        for (int round = 0; round < MostKeplerRounds && Math.Abs(move) > 1e-12; round++)
        {
            (double eSin, double eCos) = ellipse.FromPerigee(SinCos(angle));
            move = Math.Clamp((target + eSin - angle) / (1 - eCos), -LongestKeplerMove, LongestKeplerMove);
            angle += move;
        }

        return angle;
    }

    /// <summary>The steady effects of gravity and drag.</summary>
    private Ellipse? MeanOrbitAt(double minutes)
    {
        double anomaly = epoch.Anomaly + (rates.Anomaly * minutes),
            perigee = epoch.Perigee + (rates.Perigee * minutes),
            lag = drag.PerigeeLag(minutes, anomaly),
            eccentricity = epoch.Eccentricity - drag.EccentricityLost(minutes, anomaly + lag),
            axisLeft = drag.AxisLeft(minutes);

        // Long after a fall the series passes zero, and its square would raise the satellite again.
        if (axisLeft <= 0 || eccentricity is < -0.001 or >= 1)
        {
            return null;
        }

        eccentricity = Math.Max(eccentricity, 1e-6);
        (double sin, double cos) = SinCos(perigee - lag);
        return new Ellipse(
            epoch.Axis * Square(axisLeft),
            eccentricity * cos,
            eccentricity * sin,
            epoch.Node + (rates.Node * minutes) - drag.NodeLag(minutes),
            anomaly + perigee + (epoch.Motion * drag.Lead(minutes))
        );
    }

    /// <summary>The effects of the Earth's pear shape, which follow the perigee round.</summary>
    private Ellipse WithLongPeriodTerms(Ellipse mean)
    {
        double shift = A30 * epoch.SinTilt / (4 * K2 * mean.Axis * mean.Roundness);
        double tilt = (3 + (5 * epoch.CosTilt)) / Math.Max(1 + epoch.CosTilt, 1.5e-12);
        return mean with { Ey = mean.Ey + shift, Phase = mean.Phase + (shift / 2 * mean.Ex * tilt) };
    }

    /// <summary>The point on the ellipse, with the effects of the bulge that come twice in a turn.</summary>
    private OrbitState WithShortPeriodTerms(Ellipse ellipse, double eccentricAngle)
    {
        (double sin, double cos) = SinCos(eccentricAngle);
        (double eSin, double eCos) = ellipse.FromPerigee((sin, cos));
        double minor = Math.Sqrt(ellipse.Roundness),
            skew = eSin / (1 + minor);

        // u is the angle from the node to the satellite.
        double sinU = (sin - ellipse.Ey - (ellipse.Ex * skew)) / (1 - eCos),
            cosU = (cos - ellipse.Ex + (ellipse.Ey * skew)) / (1 - eCos),
            sin2U = 2 * sinU * cosU,
            cos2U = Square(cosU) - Square(sinU);
        double latus = ellipse.Axis * ellipse.Roundness,
            bulge = K2 / Square(latus);
        double radius =
            (ellipse.Axis * (1 - eCos) * (1 - (1.5 * bulge * minor * epoch.TiltFactor)))
            + (bulge * latus / 2 * Square(epoch.SinTilt) * cos2U);
        (double sinBack, double cosBack) = SinCos(bulge / 4 * ((7 * Square(epoch.CosTilt)) - 1) * sin2U);
        (sinU, cosU) = ((sinU * cosBack) - (cosU * sinBack), (cosU * cosBack) + (sinU * sinBack));
        (double sinNode, double cosNode) = SinCos(ellipse.Node + (1.5 * bulge * epoch.CosTilt * sin2U));
        (double sinTilt, double cosTilt) = SinCos(inclination + (1.5 * bulge * epoch.CosTilt * epoch.SinTilt * cos2U));

        return new OrbitState(InPlane(cosU, sinU), InPlane(-sinU, cosU), radius * Radius, ellipse.Axis * Radius);

        Place InPlane(double toNode, double across) =>
            Place.Along(
                new Direction(
                    (cosNode * toNode) - (sinNode * cosTilt * across),
                    (sinNode * toNode) + (cosNode * cosTilt * across),
                    sinTilt * across
                ),
                radius * Radius
            );
    }

    /// <summary>An orbit in terms that stay sound when it is a circle.</summary>
    /// <param name="Axis">The semi-major axis.</param>
    /// <param name="Ex">The eccentricity times the cosine of the argument of perigee.</param>
    /// <param name="Ey">The same with the sine.</param>
    /// <param name="Node">The angle of the ascending node.</param>
    /// <param name="Phase">The mean anomaly plus the argument of perigee.</param>
    private readonly record struct Ellipse(double Axis, double Ex, double Ey, double Node, double Phase)
    {
        public double Roundness => 1 - Square(Ex) - Square(Ey);

        /// <summary>The eccentricity times the sine and cosine of an angle, counted anew from the perigee.</summary>
        public (double Sin, double Cos) FromPerigee((double Sin, double Cos) fromNode) =>
            ((Ex * fromNode.Sin) - (Ey * fromNode.Cos), (Ex * fromNode.Cos) + (Ey * fromNode.Sin));
    }
}
