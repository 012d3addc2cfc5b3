using System.Globalization;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>A Walker shell over a spherical Earth, with every station at sea level.</summary>
internal sealed class WalkerFleet : IFleet
{
    private readonly ConstellationOptions constellation;
    private readonly WalkerShell shell;

    /// <exception cref="InvalidInputException">The phasing does not fit, or the satellites are too many.</exception>
    public WalkerFleet(ConstellationOptions constellation)
    {
        this.constellation = constellation;
        shell = constellation.Shell;
        if (shell.Phasing >= shell.Planes)
        {
            throw new InvalidInputException(
                null,
                $"the phasing must be below the number of planes, {shell.Planes}, but is {shell.Phasing}"
            );
        }

        SizeLimit.Nodes.Check(shell.Satellites, constellation.Steps);
        Satellites = [.. Enumerable.Range(0, shell.Satellites).Select(NameOf)];
    }

    public string Name => $"walker-{EnumNames.Of(shell.Pattern)}-{shell.Planes}x{shell.PerPlane}";

    public IReadOnlyList<string> Satellites { get; }

    public double Inclination => shell.Inclination;

    public IReadOnlyList<string>? StepLabels => null;

    public IEnumerable<string> Warnings => [];

    public IEnumerable<Sky> Skies(IReadOnlyList<GroundStation> stations, CancellationToken cancellation)
    {
        Direction[] ground = [.. stations.Select(station => Direction.Of(station.Position))];
        double footprint = shell.FootprintCosine();
        for (int moment = 0; moment <= constellation.Steps; moment++)
        {
            Direction[] satellites = shell.At(moment * constellation.StepSeconds);
            yield return new Sky(
                [
                    .. satellites.Select(satellite => Place.Along(satellite, shell.Radius)),
                    .. ground.Select(station => Place.Along(station, WalkerShell.EarthRadius)),
                ],
                [.. satellites.Select(satellite => satellite.ToPosition())],
                shell.Links(satellites),
                ground.Select(station => Above(station, satellites, footprint)),
                constellation.Steps,
                cancellation
            );
        }
    }

    private static int[] Above(Direction station, Direction[] satellites, double footprint)
    {
        List<int> seen = [];
        for (int satellite = 0; satellite < satellites.Length; satellite++)
        {
            if (satellites[satellite].Dot(station) >= footprint)
            {
                seen.Add(satellite);
            }
        }

        return [.. seen];
    }

    private string NameOf(int satellite) =>
        string.Create(CultureInfo.InvariantCulture, $"s{satellite / shell.PerPlane}.{satellite % shell.PerPlane}");
}
