using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>A station that sees no satellite at some of the steps.</summary>
internal readonly record struct CoverageGap(string Station, int Steps);

/// <param name="Instance">Routable at every step.</param>
/// <param name="Gaps">The stations that lose coverage, the worst first.</param>
/// <param name="PausedCommodities">How many commodities were made inactive at a step where no path joins their stations.</param>
/// <param name="PausedSteps">Those steps, summed over the commodities.</param>
internal sealed record GeneratedConstellation(Instance Instance, IReadOnlyList<CoverageGap> Gaps, int PausedCommodities, long PausedSteps);

/// <summary>Turns a constellation and its traffic into an instance. A station is linked to every satellite in sight, so the solver chooses the handovers.</summary>
internal sealed class ConstellationGenerator
{
    private readonly Constellation constellation;
    private readonly CancellationToken cancellation;
    private readonly List<Sky> skies = [];
    private readonly ArcHistory arcs;

    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public ConstellationGenerator(Constellation constellation, CancellationToken cancellation = default)
    {
        this.constellation = constellation;
        this.cancellation = cancellation;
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

    public GeneratedConstellation Generate(IReadOnlyList<StationTraffic> traffic)
    {
        WalkerShell shell = constellation.Shell;
        string[] names =
        [
            .. Enumerable.Range(0, shell.Satellites).Select(index => string.Create(CultureInfo.InvariantCulture, $"s{index / shell.PerPlane}.{index % shell.PerPlane}")),
            .. constellation.Stations.Select(station => station.Name),
        ];
        var builder = new InstanceBuilder(constellation.Steps) { Name = constellation.Name };
        AddNetwork(builder, names);

        int[]?[] paths = new InitialRouter(constellation, new Sky(constellation, 0, cancellation)).Route(traffic, cancellation);
        int pausedCommodities = 0;
        long pausedSteps = 0;
        foreach ((int index, StationTraffic flow) in traffic.Index())
        {
            ByStep<double> demand = PausedWithoutPath(flow, out int paused);
            pausedCommodities += Math.Sign(paused);
            pausedSteps += paused;
            builder.AddCommodity(
                flow.Id, names[shell.Satellites + flow.Origin], names[shell.Satellites + flow.Destination], new Series(demand), paths[index]?.Select(node => names[node]));
        }

        CoverageGap[] gaps = [.. constellation.Stations
            .Select((station, index) => new CoverageGap(station.Name, skies.Count(sky => sky.Visible[index].Length == 0)))
            .Where(gap => gap.Steps > 0)
            .OrderByDescending(gap => gap.Steps)];
        return new GeneratedConstellation(builder.Build(), gaps, pausedCommodities, pausedSteps);
    }

    private void AddNetwork(InstanceBuilder builder, string[] names)
    {
        int satellites = constellation.Shell.Satellites;
        builder.Parts.Nodes = [.. names];
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            builder.Parts.Positions[names[satellite]] = new ByStep<Position>([.. skies.Select(sky => sky.Satellites[satellite].ToPosition())]);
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
            Array.ForEach(seen, satellite => arcs.Set(constellation.Shell.Satellites + station, satellite, step, constellation.GroundCapacity));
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
