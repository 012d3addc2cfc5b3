namespace FastDufp.Tables;

/// <summary>The unit of a capacity or a demand. <see cref="UnitSpelling"/> reads it.</summary>
/// <param name="Name">As messages give it.</param>
/// <param name="Measure">What it counts. Only units of one measure convert into each other.</param>
/// <param name="Size">How many of that measure it is.</param>
internal sealed record TrafficUnit(string Name, string Measure, double Size)
{
    public const string BitRate = "bit/s";

    public static TrafficUnit Bits { get; } = new(BitRate, BitRate, 1);

    public bool ConvertsTo(TrafficUnit other) => Measure == other.Measure;

    // Dividing by a power of ten rounds once; multiplying by its inverse would round twice.
    public double Convert(double value, TrafficUnit target) =>
        Size >= target.Size ? value * (Size / target.Size) : value / (target.Size / Size);

    public override string ToString() => Name;
}
