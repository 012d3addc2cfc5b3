using static FastDufp.Generators.Orbits.Formulas;
using static FastDufp.Generators.Orbits.Wgs72;

namespace FastDufp.Generators.Orbits;

/// <summary>
/// What the air does to one orbit in SGP4. Its density falls with the fourth power of the height above a floor, s.
/// The symbols are those of Spacetrack Report 3, and every time is in minutes from the epoch.
/// </summary>
internal sealed class AirDrag
{
    // Below this perigee, in kilometres, the theory keeps only its first terms.
    private const double LowPerigee = 220;

    // A rounder orbit has no perigee to speak of, and the terms that move it divide by the eccentricity.
    private const double LeastEccentricity = 1e-4;

    private readonly double eta;
    private readonly double[] axisSeries;
    private readonly double[] leadSeries;
    private readonly double nodeLag;
    private readonly double eccentricityRate;
    private readonly double eccentricitySwing;
    private readonly double perigeeRate;
    private readonly double perigeeSwing;
    private readonly (double Sin, double Cos) atEpoch;

    public AirDrag(EpochOrbit orbit, double bStar)
    {
        (double a, double e, double n) = (orbit.Axis, orbit.Eccentricity, orbit.Motion);
        double floorAltitude = Math.Clamp(orbit.PerigeeAltitude - 78, 20, 78),
            s = 1 + (floorAltitude / Radius),
            xi = 1 / (a - s);
        eta = a * e * xi;
        atEpoch = SinCos(orbit.Anomaly);

        // B* (q0 - s)^4 xi^4, and that over (1 - eta^2)^(7/2), which gathers the drag of a whole turn.
        double drag = bStar * Square(Square((120 - floorAltitude) / Radius * xi)),
            slack = Math.Abs(1 - Square(eta)),
            turnDrag = drag / (Cube(slack) * Math.Sqrt(slack)),
            bulge = K2 * xi / slack;
        double c1 =
            turnDrag
            * n
            * (
                (a * Polynomial(eta, 1, 4 * e, 1.5, e))
                + (0.75 * bulge * orbit.TiltFactor * Polynomial(Square(eta), 8, 24, 3))
            );
        double rounding = 2 * turnDrag * a * orbit.Roundness;
        eccentricityRate = rounding * n * ShapeOfC4(orbit, bulge);
        nodeLag = 10.5 * n * K2 * orbit.CosTilt * c1 / (Square(a) * orbit.Roundness);
        if (orbit.PerigeeAltitude < LowPerigee)
        {
            (axisSeries, leadSeries) = ([1, -c1], [0, 0, 1.5 * c1]);
            return;
        }

        (axisSeries, leadSeries) = FullSeries(a, s, c1);
        eccentricitySwing = rounding * Polynomial(eta, 1, 2.75 * e, 2.75, e);
        if (e > LeastEccentricity)
        {
            perigeeRate = drag * xi * A30 * n * orbit.SinTilt / (K2 * e) * SinCos(orbit.Perigee).Cos;
            perigeeSwing = -2.0 / 3 * drag / (e * eta);
        }
    }

    /// <summary>The square root of the share of the semi-major axis that is left.</summary>
    public double AxisLeft(double minutes) => Polynomial(minutes, axisSeries);

    /// <summary>The time by which the satellite is early, since a lower orbit is faster.</summary>
    public double Lead(double minutes) => Polynomial(minutes, leadSeries);

    public double NodeLag(double minutes) => nodeLag * Square(minutes);

    /// <summary>The angle by which the perigee falls back, and the anomaly gains.</summary>
    public double PerigeeLag(double minutes, double anomaly) =>
        (perigeeRate * minutes)
        + (perigeeSwing * (Cube(1 + (eta * SinCos(anomaly).Cos)) - Cube(1 + (eta * atEpoch.Cos))));

    public double EccentricityLost(double minutes, double anomaly) =>
        (eccentricityRate * minutes) + (eccentricitySwing * (SinCos(anomaly).Sin - atEpoch.Sin));

    private static (double[] Axis, double[] Lead) FullSeries(double a, double s, double c1)
    {
        double xi = 1 / (a - s),
            d2 = 4 * a * xi * Square(c1),
            d3 = 4.0 / 3 * a * Square(xi) * ((17 * a) + s) * Cube(c1),
            d4 = 2.0 / 3 * Square(a) * Cube(xi) * ((221 * a) + (31 * s)) * Square(Square(c1));
        double third = Polynomial(c1, d2, 0, 2),
            fourth = Polynomial(c1, 3 * d3, 12 * d2, 0, 10) / 4,
            fifth = Polynomial(c1, (3 * d4) + (6 * Square(d2)), 12 * d3, 30 * d2, 0, 15) / 5;
        return ([1, -c1, -d2, -d3, -d4], [0, 0, 1.5 * c1, third, fourth, fifth]);
    }

    private double ShapeOfC4(EpochOrbit orbit, double bulge)
    {
        double e = orbit.Eccentricity,
            steady = -3 * orbit.TiltFactor * Polynomial(eta, 1, -2 * e, 1.5, -e / 2),
            byPerigee = 0.75 * Square(orbit.SinTilt) * Polynomial(eta, 0, -e, 2, -e) * SinCos(2 * orbit.Perigee).Cos;
        return Polynomial(eta, e / 2, 2, 2 * e, 0.5) - (2 * bulge / orbit.Axis * (steady + byPerigee));
    }
}
