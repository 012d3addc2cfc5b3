using FastDufp.Model;

namespace FastDufp.Cli.Importers;

/// <summary>A commodity on its way into the instance. Its demand is NaN where it is inactive.</summary>
internal sealed record Flow(string Id, ByStep<string?> Origin, ByStep<string?> Destination, ByStep<double> Demand)
{
    public string[]? InitialPath { get; set; }

    public int[]? InitialArcs { get; set; }

    /// <summary>Its endpoints at the first step where it is active.</summary>
    public (string Origin, string Destination) FirstEnds =>
        (Origin.List?.First(name => name is not null) ?? Origin[0]!, Destination.List?.First(name => name is not null) ?? Destination[0]!);

    public static string IdOf(string origin, string destination) => $"{origin}->{destination}";
}
