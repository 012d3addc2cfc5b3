namespace FastDufp.Generators.Constellations;

/// <summary>A point in kilometres from the Earth's centre, or the way from one point to another.</summary>
internal readonly record struct Place(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Place operator -(Place to, Place from) => new(to.X - from.X, to.Y - from.Y, to.Z - from.Z);

    public static Place Along(Direction direction, double kilometres) =>
        new(direction.X * kilometres, direction.Y * kilometres, direction.Z * kilometres);

    public double Dot(Place other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
