using FastDufp.Generators.Constellations;
using FastDufp.Model;

namespace FastDufp.Tests.Generators;

public class ConstellationTests
{
    private const double EarthRadius = 6378.137;
    private const double SiderealDay = 86_164.0905;

    private static readonly WalkerShell Starlink = WalkerShell.Starlink,
        Telesat = WalkerShell.Telesat;

    [Theory]
    [InlineData(550, 95.65)]
    [InlineData(630, 97.31)]
    [InlineData(1015, 105.44)]
    [InlineData(35_786, SiderealDay / 60)]
    public void Periods_follow_Keplers_law(double altitude, double minutes) =>
        Assert.Equal(minutes, (Starlink with { Altitude = altitude }).OrbitSeconds / 60, 0.01);

    [Fact]
    public void A_track_peaks_at_the_inclination_and_drifts_west_as_the_Earth_turns()
    {
        Assert.Equal(53, Starlink.At(Starlink.OrbitSeconds / 4)[0].ToPosition().Latitude, 0.01);
        Position later = Starlink.At(Starlink.OrbitSeconds)[0].ToPosition();
        Assert.Equal(0, later.Latitude, 0.01);
        Assert.Equal(-360 * Starlink.OrbitSeconds / SiderealDay, later.Longitude, 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_station_sees_exactly_the_satellites_above_its_mask(int preset)
    {
        WalkerShell shell = new[] { Starlink, WalkerShell.Kuiper, Telesat }[preset];
        GroundStation[] stations = TrafficModel.Stations(40, shell.Inclination, new SeededRandom(1));
        Sky sky = GeneratorOf(
            new()
            {
                Shell = shell,
                Stations = stations,
                Steps = 1,
                StepSeconds = 1234,
            }
        ).Skies[0];
        Direction[] satellites = shell.At(1234);
        foreach ((int index, GroundStation station) in stations.Index())
        {
            double ElevationOf(int satellite)
            {
                double angle = Math.Acos(satellites[satellite].Dot(Direction.Of(station.Position)));
                return double.RadiansToDegrees(
                    Math.Atan2(Math.Cos(angle) - (EarthRadius / (EarthRadius + shell.Altitude)), Math.Sin(angle))
                );
            }

            Assert.Equal(
                Enumerable.Range(0, shell.Satellites).Where(satellite => ElevationOf(satellite) >= shell.Mask),
                sky.Visible[index]
            );
        }

        Assert.Contains(sky.Visible, seen => seen.Length > 1);
    }

    [Fact]
    public void An_overhead_pass_lasts_as_long_as_the_footprint_takes_to_go_by()
    {
        var shell = new WalkerShell
        {
            Planes = 1,
            PerPlane = 1,
            Inclination = 0,
            Altitude = 550,
            Mask = 25,
        };
        var constellation = new ConstellationOptions
        {
            Shell = shell,
            Stations = [Station("equator", 30, 0)],
            Steps = 1000,
            StepSeconds = 1,
        };
        double mask = double.DegreesToRadians(25),
            halfAngle = Math.Acos(EarthRadius * Math.Cos(mask) / (EarthRadius + 550)) - mask;

        int seconds = GeneratorOf(constellation).Skies.Count(sky => sky.Visible[0].Length == 1);

        Assert.Equal(halfAngle / Math.PI / ((1 / shell.OrbitSeconds) - (1 / SiderealDay)), seconds, 1.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(36)]
    public void A_delta_shell_has_four_links_a_satellite_and_no_seam(int phasing)
    {
        WalkerShell shell = Starlink with { Phasing = phasing };
        Direction[] satellites = shell.At(500);
        (int Low, int High)[] links = shell.Links(satellites);

        Assert.Equal(
            Enumerable.Repeat(4, 1584),
            links.SelectMany(link => new[] { link.Low, link.High }).CountBy(end => end).Select(entry => entry.Value)
        );
        Assert.All(links, link =>
            Assert.True(satellites[link.Low].Dot(satellites[link.High]) > Math.Cos(double.DegreesToRadians(16.4)))
        );
    }

    [Fact]
    public void A_star_shell_has_no_links_across_its_seam_or_beyond_the_polar_cutoff()
    {
        Direction[] satellites = Telesat.At(500);
        (int Low, int High)[] Across(WalkerShell shell) =>
            [.. shell.Links(satellites).Where(link => link.Low / 13 != link.High / 13)];
        bool IsPolar(int satellite) => Math.Abs(satellites[satellite].ToPosition().Latitude) > 75;

        (int Low, int High)[] all = Across(Telesat with { PolarCutoff = 90 });

        Assert.Equal(26 * 13, all.Length);
        Assert.Contains(all, link => IsPolar(link.Low));
        Assert.Equal(all.Where(link => !IsPolar(link.Low) && !IsPolar(link.High)), Across(Telesat));
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(9, 9)]
    public void No_link_passes_through_the_Earth(int perPlane, int links)
    {
        // From 550 km a satellite sees 42.4 degrees along its orbit above the dense air.
        var shell = new WalkerShell
        {
            Planes = 1,
            PerPlane = perPlane,
            Inclination = 53,
            Altitude = 550,
            Mask = 25,
        };
        Assert.Equal(links, shell.Links(shell.At(0)).Length);
    }

    [Theory]
    [InlineData(75)]
    [InlineData(0)]
    public void A_commodity_is_paused_exactly_when_it_has_no_path(double polarCutoff)
    {
        ConstellationResult made = Generate(
            new WalkerShell
            {
                Planes = 12,
                PerPlane = 14,
                Inclination = 53,
                Altitude = 900,
                Mask = 30,
                PolarCutoff = polarCutoff,
            }
        );
        Instance instance = made.Instance;
        int paused = 0;
        for (int step = 0; step < instance.Steps; step++)
        {
            Assert.Equal(
                instance.Flows.Select(Routability.At(instance, step)),
                instance.Flows.Select(commodity => commodity.IsActive(step))
            );
            paused += instance.Flows.Count(commodity => !commodity.IsActive(step));
        }

        Assert.InRange(paused, 1, (instance.Steps * instance.CommodityCount) - 1);
        Assert.Equal(paused, made.PausedSteps);
        Assert.Equal(("pole", instance.Steps), made.CoverageGaps[0]);
        Assert.DoesNotContain(instance.Flows, commodity => instance.Topology.Nodes[commodity.Origin[0]] == "pole");
    }

    [Fact]
    public void Initial_paths_are_those_of_the_moment_before_and_every_node_has_a_position()
    {
        Instance instance = Generate(Telesat, stepSeconds: 0.001).Instance;

        Assert.All(instance.Flows, commodity =>
        {
            Assert.Null(
                instance.Topology.FaultOf(commodity.InitialNodes, commodity.Origin[0], commodity.Destination[0])
            );
            Assert.All(commodity.InitialArcs!, arc => Assert.True(instance.Topology.Arcs[arc].IsPresent(0)));
        });
        Assert.Equal(instance.NodeCount, instance.Positions.Count);
        Assert.Equal(instance.Steps, instance.Positions[0].List.Length);
    }

    [Fact]
    public void Stations_are_drawn_by_weight_and_never_paired_with_themselves()
    {
        GroundStation[] stations =
        [
            Station("a", 0, 0, 8),
            Station("b", 20, 20),
            Station("none", 30, 30, 0),
            Station("c", 40, 40),
        ];
        var constellation = new ConstellationOptions
        {
            Shell = Telesat,
            Stations = stations,
            Commodities = 5000,
            MeanDemand = 7,
            Steps = 1,
        };

        StationTraffic[] traffic = TrafficModel.Demands(
            constellation,
            GeneratorOf(constellation).Skies,
            new SeededRandom(0)
        );

        Assert.Equal(0.8, traffic.Count(flow => flow.Origin == 0) / 5000.0, 0.02);
        Assert.Equal(7, traffic.Average(flow => flow.Demand[0]), 0.3);
        Assert.DoesNotContain(traffic, flow =>
            flow.Origin == flow.Destination || flow.Origin == 2 || flow.Destination == 2
        );
    }

    [Fact]
    public void A_seed_fixes_the_file() =>
        Assert.Equal("5B6D61C863D508D0", PaperGeneratorTests.HashOf(Unnamed(Generate(Telesat).Instance)));

    [Fact]
    public void A_callers_traffic_keeps_its_own_penalty_and_gets_a_path()
    {
        Instance instance = Generator
            .Constellation(TwoStations with { Demands = [Call with { ChangePenalty = 5 }] })
            .Instance;

        CommodityInfo call = Assert.Single(instance.Commodities);
        Assert.Equal(
            ("call", 5, "a", "b"),
            (call.Id, call.ChangePenalty?[1], call.InitialPath![0], call.InitialPath[^1])
        );
    }

    [Fact]
    public void Traffic_that_does_not_fit_is_refused()
    {
        static string Refusal(CommodityInfo commodity) =>
            Assert
                .Throws<InvalidInputException>(() =>
                    Generator.Constellation(TwoStations with { Demands = [commodity] })
                )
                .Message;

        Assert.Contains("\"z\", which is no station", Refusal(Call with { Origin = "z" }));
        Assert.Contains("same stations at all steps", Refusal(Call with { Origin = NodeSeries.ByStep("a", "b") }));
        Assert.Contains("has demands for 3 steps", Refusal(Call with { Demand = Series.ByStep(1, 2, 3) }));
    }

    [Fact]
    public void Options_out_of_range_are_refused_by_name()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Altitude", () => Starlink with { Altitude = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>("Latitude", () => Station("a", 0, 91));
        Assert.Throws<ArgumentOutOfRangeException>("side", () => Generator.Grid(1));
        Assert.Throws<InvalidInputException>(() =>
            Generator.Constellation(new() { Shell = Telesat with { Phasing = 27 } })
        );
    }

    private static ConstellationOptions TwoStations =>
        new()
        {
            Shell = Telesat,
            Stations = [Station("a", 0, 0), Station("b", 20, 20)],
            Steps = 2,
        };

    private static CommodityInfo Call =>
        new()
        {
            Id = "call",
            Origin = "a",
            Destination = "b",
            Demand = 1,
        };

    private static GroundStation Station(string name, double longitude, double latitude, double weight = 1) =>
        new()
        {
            Name = name,
            Longitude = longitude,
            Latitude = latitude,
            Weight = weight,
        };

    private static ConstellationGenerator GeneratorOf(ConstellationOptions constellation) =>
        new(constellation, new WalkerFleet(constellation));

    private static Instance Unnamed(Instance instance)
    {
        InstanceBuilder builder = instance.ToBuilder();
        builder.Name = null;
        return builder.Build();
    }

    private static ConstellationResult Generate(WalkerShell shell, double stepSeconds = 60)
    {
        var random = new SeededRandom(3);
        var constellation = new ConstellationOptions
        {
            Shell = shell,
            Stations = [.. TrafficModel.Stations(30, shell.Inclination, random), Station("pole", 0, 90)],
            Commodities = 400,
            StepSeconds = stepSeconds,
        };
        ConstellationGenerator generator = GeneratorOf(constellation);
        return generator.Generate(TrafficModel.Demands(constellation, generator.Skies, random));
    }
}
