using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <param name="Name">Unique among the stations.</param>
/// <param name="Position">In degrees.</param>
/// <param name="Weight">Its share of modelled traffic, such as its population.</param>
internal sealed record GroundStation(string Name, Position Position, double Weight = 1);

/// <summary>Traffic between two stations, by their indexes. The demand is NaN at the steps without any.</summary>
internal sealed record StationTraffic(string? Id, int Origin, int Destination, ByStep<double> Demand);

/// <summary>A shell, the stations under it, and the steps at which they are looked at.</summary>
internal sealed record Constellation(WalkerShell Shell, IReadOnlyList<GroundStation> Stations)
{
    public string? Name { get; init; }

    public int Steps { get; init; } = 12;

    public double StepSeconds { get; init; } = 20;

    /// <summary>Of a link between satellites, each way.</summary>
    public double LinkCapacity { get; init; } = 10_000;

    /// <summary>Of a link between a station and a satellite, each way.</summary>
    public double GroundCapacity { get; init; } = 4_000;
}
