using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>
/// Turns a constellation and its traffic into an instance. A station is linked to every satellite in sight, so the
/// solver chooses the handovers.
/// </summary>
internal sealed class ConstellationGenerator
{
    private readonly ConstellationOptions constellation;
    private readonly IFleet fleet;
    private readonly CancellationToken cancellation;
    private readonly Sky before;
    private readonly List<Sky> skies = [];
    private readonly ArcHistory arcs;

    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public ConstellationGenerator(
        ConstellationOptions constellation,
        IFleet fleet,
        CancellationToken cancellation = default
    )
    {
        this.constellation = constellation;
        this.fleet = fleet;
        this.cancellation = cancellation;
        SizeLimit.Nodes.Check(fleet.Satellites.Count + constellation.Stations.Count, constellation.Steps);
        RefuseSharedName();
        arcs = new ArcHistory(constellation.Steps, bothWays: true);
        using IEnumerator<Sky> moments = fleet.Skies(constellation.Stations, cancellation).GetEnumerator();
        moments.MoveNext();
        before = moments.Current;
        while (moments.MoveNext())
        {
            AddArcs(moments.Current, skies.Count);
            skies.Add(moments.Current);
        }
    }

    /// <summary>The links at each step.</summary>
    public IReadOnlyList<Sky> Skies => skies;

    public ConstellationResult Generate(IReadOnlyList<StationTraffic> traffic)
    {
        string[] names = [.. fleet.Satellites, .. constellation.Stations.Select(station => station.Name)];
        var builder = new InstanceBuilder(constellation.Steps) { Name = fleet.Name, StepLabels = fleet.StepLabels };
        AddNetwork(builder, names);

        int[]?[] paths = new InitialRouter(constellation, before).Route(traffic, cancellation);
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

        Instance instance = builder.Build();
        return new ConstellationResult(
            constellation.MaxStretch is { } stretch ? instance.WithMaxStretch(stretch, cancellation) : instance
        )
        {
            CoverageGaps = [.. CoverageGaps()],
            PausedCommodities = pausedCommodities,
            PausedSteps = pausedSteps,
            Warnings = [.. fleet.Warnings],
        };
    }

    private void RefuseSharedName()
    {
        if (
            constellation.Stations.Select(station => station.Name).Intersect(fleet.Satellites).FirstOrDefault() is
            { } name
        )
        {
            throw new InvalidInputException(
                null,
                $"a station and a satellite are both called {Wording.Quote(name)}; rename the station"
            );
        }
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
        int satellites = fleet.Satellites.Count;
        builder.Parts.Nodes = [.. names];
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            builder.Parts.Positions[names[satellite]] = new ByStep<Position>([
                .. skies.Select(sky => sky.Satellites[satellite]),
            ]);
        }

        foreach (GroundStation station in constellation.Stations)
        {
            builder.MarkTerminal(station.Name).Parts.Positions[station.Name] = new ByStep<Position>(station.Position);
        }

        arcs.AddTo(builder, names);
        if (constellation.Delays || constellation.MaxStretch is not null)
        {
            AddDelays(builder, names);
        }
    }

    private void AddDelays(InstanceBuilder builder, string[] names)
    {
        Dictionary<string, int> nodeOf = [];
        foreach ((int node, string name) in names.Index())
        {
            nodeOf[name] = node;
        }

        builder.EditArcs(arc =>
        {
            cancellation.ThrowIfCancellationRequested();
            (int from, int to) = (nodeOf[arc.From], nodeOf[arc.To]);
            ByStep<double> capacity = arc.Capacity.Values;
            double[] delays =
            [
                .. skies.Select((sky, step) => double.IsNaN(capacity[step]) ? double.NaN : sky.Delay(from, to)),
            ];
            return arc with { Delay = new Series(new ByStep<double>(delays).Compact()) };
        });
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
                arcs.Set(fleet.Satellites.Count + station, satellite, step, constellation.GroundCapacity)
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
