using System.Globalization;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>
/// Turns a constellation and its traffic into an instance. A station is linked to every satellite in sight, so the
/// solver chooses the handovers.
/// </summary>
internal sealed class ConstellationGenerator
{
    private readonly ConstellationOptions constellation;
    private readonly CancellationToken cancellation;
    private readonly List<Sky> skies = [];
    private readonly ArcHistory arcs;

    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public ConstellationGenerator(ConstellationOptions constellation, CancellationToken cancellation = default)
    {
        this.constellation = constellation;
        this.cancellation = cancellation;
        if (constellation.Shell is { Phasing: { } phasing, Planes: var planes } && phasing >= planes)
        {
            throw new InvalidInputException(
                null,
                $"the phasing must be below the number of planes, {planes}, but is {phasing}"
            );
        }

        SizeLimit.Nodes.Check(constellation.Shell.Satellites + constellation.Stations.Count, constellation.Steps);
        arcs = new ArcHistory(constellation.Steps, bothWays: true);
        for (int step = 0; step < constellation.Steps; step++)
        {
            skies.Add(new Sky(constellation, (step + 1) * constellation.StepSeconds, cancellation));
            AddArcs(skies[step], step);
        }
    }

    /// <summary>The links at each step.</summary>
    public IReadOnlyList<Sky> Skies => skies;

    public ConstellationResult Generate(IReadOnlyList<StationTraffic> traffic)
    {
        WalkerShell shell = constellation.Shell;
        string[] names =
        [
            .. Enumerable
                .Range(0, shell.Satellites)
                .Select(index =>
                    string.Create(CultureInfo.InvariantCulture, $"s{index / shell.PerPlane}.{index % shell.PerPlane}")
                ),
            .. constellation.Stations.Select(station => station.Name),
        ];
        string name = $"walker-{EnumNames.Of(shell.Pattern)}-{shell.Planes}x{shell.PerPlane}";
        var builder = new InstanceBuilder(constellation.Steps) { Name = name };
        AddNetwork(builder, names);

        int[]?[] paths = new InitialRouter(constellation, new Sky(constellation, 0, cancellation)).Route(
            traffic,
            cancellation
        );
        int pausedCommodities = 0;
        long pausedSteps = 0;
        foreach ((int index, StationTraffic flow) in traffic.Index())
        {
            ByStep<double> demand = PausedWithoutPath(flow, out int paused);
            pausedCommodities += Math.Sign(paused);
            pausedSteps += paused;
            builder.AddCommodity(
                flow.Commodity with
                {
                    Demand = new Series(demand),
                    PathNodes = flow.Commodity.PathNodes ?? paths[index]?.Select(node => names[node]).ToArray(),
                }
            );
        }

        return new ConstellationResult(builder.Build())
        {
            CoverageGaps = [.. CoverageGaps()],
            PausedCommodities = pausedCommodities,
            PausedSteps = pausedSteps,
        };
    }

    private IEnumerable<(string Station, int Steps)> CoverageGaps() =>
        constellation
            .Stations.Select(
                (station, index) => (station.Name, Steps: skies.Count(sky => sky.Visible[index].Length == 0))
            )
            .Where(gap => gap.Steps > 0)
            .OrderByDescending(gap => gap.Steps);

    private void AddNetwork(InstanceBuilder builder, string[] names)
    {
        int satellites = constellation.Shell.Satellites;
        builder.Parts.Nodes = [.. names];
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            builder.Parts.Positions[names[satellite]] = new ByStep<Position>([
                .. skies.Select(sky => sky.Satellites[satellite].ToPosition()),
            ]);
        }

        foreach (GroundStation station in constellation.Stations)
        {
            builder.MarkTerminal(station.Name).Parts.Positions[station.Name] = new ByStep<Position>(station.Position);
        }

        arcs.AddTo(builder, names);
    }

    private void AddArcs(Sky sky, int step)
    {
        foreach ((int low, int high) in sky.Links)
        {
            arcs.Set(low, high, step, constellation.LinkCapacity);
        }

        foreach ((int station, int[] seen) in sky.Visible.Index())
        {
            Array.ForEach(seen, satellite =>
                arcs.Set(constellation.Shell.Satellites + station, satellite, step, constellation.GroundCapacity)
            );
        }
    }

    private ByStep<double> PausedWithoutPath(StationTraffic flow, out int paused)
    {
        double[]? demands = null;
        paused = 0;
        for (int step = 0; step < skies.Count; step++)
        {
            if (!double.IsNaN(flow.Demand[step]) && !skies[step].Connects(flow.Origin, flow.Destination))
            {
                demands ??= [.. Enumerable.Range(0, skies.Count).Select(each => flow.Demand[each])];
                demands[step] = double.NaN;
                paused++;
            }
        }

        return demands is null ? flow.Demand : new ByStep<double>(demands);
    }
}
