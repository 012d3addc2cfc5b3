namespace FastDufp.Generators.Orbits;

/// <summary>The Earth to which published elements are fitted. SGP4 measures in its radii, and in minutes.</summary>
internal static class Wgs72
{
    /// <summary>Of the equator, in kilometres.</summary>
    public const double Radius = 6378.135;

    /// <summary>The zonal harmonics J2, J3 and J4, in the forms that the theory uses.</summary>
    public const double K2 = 0.001082616 / 2,
        A30 = 0.00000253881,
        K4 = 0.00000165597 * 3 / 8;

    // In cubic kilometres a square second.
    private const double Gravity = 398_600.8;

    /// <summary>By Kepler's third law: the semi-major axis of an orbit that turns so many radians a minute.</summary>
    public static double AxisOf(double motion)
    {
        double cube = Gravity * 3600 / (Radius * Radius * Radius * motion * motion);

        // Systems' cube roots differ in their last bits. Newton's method from a coarse one is the same everywhere.
        double axis = (float)Math.Cbrt(cube);
        axis = ((2 * axis) + (cube / (axis * axis))) / 3;
        return ((2 * axis) + (cube / (axis * axis))) / 3;
    }
}
