using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>
/// A unit vector from the Earth's centre, turning with the Earth: X through longitude 0, Z through the north pole.
/// </summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    public static Direction Of(Position position)
    {
        (double sinLatitude, double cosLatitude) = SinCos(position.Latitude);
        (double sinLongitude, double cosLongitude) = SinCos(position.Longitude);
        return new Direction(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    /// <summary>
    /// In degrees. Math.Sin calls the system's library; this one is managed code, and the same everywhere.
    /// </summary>
    public static (double Sin, double Cos) SinCos(double degrees) => double.SinCosPi(degrees / 180);

    /// <summary>The cosine of the angle between the two.</summary>
    public double Dot(Direction other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    /// <summary>The point on the ground. Two decimals are about a kilometre.</summary>
    public Position ToPosition(int decimals = 2)
    {
        return new(Rounded(Math.Atan2(Y, X)), Rounded(Math.Asin(Math.Clamp(Z, -1, 1))));

        // Adding zero turns -0 into 0.
        double Rounded(double radians) => Math.Round(double.RadiansToDegrees(radians), decimals) + 0.0;
    }
}
