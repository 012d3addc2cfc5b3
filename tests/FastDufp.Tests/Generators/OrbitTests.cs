using FastDufp.Generators.Constellations;
using FastDufp.Generators.Orbits;
using FastDufp.Model;

namespace FastDufp.Tests.Generators;

public class OrbitTests
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    private static readonly Satellite Usual = new()
    {
        Name = "usual",
        Epoch = Noon,
        MeanMotion = 15.1,
        Inclination = 53,
    };

    // Example 3-5 of Vallado's Fundamentals of Astrodynamics and Applications.
    [Fact]
    public void Sidereal_time_is_that_of_the_textbook()
    {
        double angle = Earth.AngleAt(new DateTimeOffset(1992, 8, 20, 12, 14, 0, TimeSpan.Zero));

        Assert.Equal(152.578787810, (double.RadiansToDegrees(angle) + 360) % 360, 1e-6);
    }

    [Fact]
    public void Stations_stand_on_the_ellipsoid_at_their_elevation()
    {
        Assert.Equal(6378.137 + 2.85, Earth.PlaceOf(Station("equator", 10, 0, 2850)).Length, 1e-6);
        Assert.Equal(6356.752314, Earth.PlaceOf(Station("pole", 0, 90)).Length, 1e-6);
        Assert.Equal(new Position(-70.125, 45.5), Earth.Below(Earth.PlaceOf(Station("high", -70.125, 45.5, 50_000))));
    }

    [Fact]
    public void A_satellite_at_its_node_is_over_the_equator_west_of_Greenwich_by_the_sidereal_time()
    {
        var fleet = new RealFleet(new OrbitOptions { Satellites = [Usual] }, 1, 20, default);

        Position below = fleet.Skies([], default).Last().Satellites[0];

        // The almanac's sidereal time at that noon is 22 h 37 min.
        Assert.Equal(360 - (15 * (22 + (37 / 60.0))), below.Longitude, 0.25);
        Assert.Equal(0, below.Latitude, 0.15);
    }

    [Fact]
    public void A_station_straight_below_is_as_far_as_the_satellite_is_high()
    {
        var orbits = new OrbitOptions { Satellites = [Usual with { MeanAnomaly = 60 }], Mask = 89.9 };
        (double east, double north) = new RealFleet(orbits, 1, 20, default).Skies([], default).Last().Satellites[0];
        GroundStation[] stations =
        [
            Station("shore", east, north),
            Station("peak", east, north, 3000),
            Station("aside", east, north + 0.1),
        ];

        Sky sky = new RealFleet(orbits, 1, 20, default).Skies(stations, default).Last();

        Assert.Equal([1, 1, 0], sky.Visible.Select(seen => seen.Length));
        Assert.Equal(Usual.Altitude / 299.79, sky.Delay(0, 1), 0.05);
        Assert.Equal(3 / 299.79, sky.Delay(0, 1) - sky.Delay(0, 2), 0.0011);
    }

    [Fact]
    public void An_even_shell_gets_four_links_a_satellite_that_last_for_a_day()
    {
        Sky[] skies = SkiesOf(new OrbitOptions { Satellites = Shell(12, 20, () => Usual) }, 50, 1700);

        Assert.All(skies, sky => Assert.Equal(skies[0].Links, sky.Links));
        Assert.Equal(Enumerable.Repeat(4, 240), Degrees(skies[0]));
    }

    [Theory]
    [InlineData(2, 5400)]
    [InlineData(4, 5400)]
    [InlineData(5, 3000)]
    public void Links_in_a_mixed_fleet_keep_to_the_rule_and_do_not_flicker(int terminals, double range)
    {
        var random = new SeededRandom(1);
        Satellite[] mixed = Shell(20, 15, () =>
            Usual with
            {
                MeanMotion = 15 + (0.3 * random.NextDouble()),
                Inclination = 43 + (10 * random.Next(3)),
            }
        );
        var orbits = new OrbitOptions
        {
            Satellites = mixed,
            Terminals = terminals,
            LinkRange = range,
        };

        Sky[] skies = SkiesOf(orbits, 300, 120);

        Assert.All(skies, sky => Assert.Equal(terminals, Math.Max(terminals, Degrees(sky).Max())));
        Assert.All(skies, sky =>
            Assert.InRange(sky.Links.Max(link => sky.Delay(link.Low, link.High)) * 299.7, 1, range)
        );
        int[] lost = [.. skies.Skip(1).Select((sky, step) => skies[step].Links.Except(sky.Links).Count())];
        Assert.InRange(lost.Sum(), 1, skies[0].Links.Length * 2);

        // No link that was made is lost within half an orbit.
        for (int step = 0; step + 24 < skies.Length; step++)
        {
            Assert.Empty(skies[step + 1].Links.Except(skies[step].Links).Except(skies[step + 24].Links));
        }
    }

    [Fact]
    public void Listed_links_replace_the_rule_but_do_not_pass_through_the_Earth()
    {
        var orbits = new OrbitOptions
        {
            Satellites = [.. Shell(1, 20, () => Usual), Usual with { Name = "low", MeanMotion = 15.8 }],
            Links = [("0.2", "0.0"), ("0.0", "0.2"), ("0.0", "0.10"), ("0.0", "low")],
            MinAltitude = 500,
        };
        var fleet = new RealFleet(orbits, 3, 20, default);

        Assert.All(fleet.Skies([], default), sky => Assert.Equal([(0, 2)], sky.Links));
        Assert.EndsWith("every step: \"0.0 - 0.10\"", Assert.Single(fleet.Warnings), StringComparison.Ordinal);
        Assert.Throws<InvalidInputException>(() => SkiesOf(orbits with { Links = [("0.0", "none")] }, 1, 20));
    }

    [Fact]
    public void Deep_space_decayed_and_stale_satellites_are_named()
    {
        Satellite[] odd =
        [
            Usual with
            {
                Name = "high",
                MeanMotion = 1.0027,
            },
            Usual with
            {
                Name = "fallen",
                MeanMotion = 16.2,
                Drag = 0.01,
                Epoch = Noon.AddDays(-6),
            },
            Usual with
            {
                Name = "old",
                Epoch = Noon.AddDays(-8),
            },
        ];

        ConstellationResult made = Generator.Constellation(
            new ConstellationOptions
            {
                Orbits = new() { Satellites = [.. Shell(12, 20, () => Usual), .. odd] },
                Commodities = 50,
                Steps = 2,
            }
        );

        Assert.Collection(
            made.Warnings,
            warning => Assert.Matches("deep space.*: \"high\"$", warning),
            warning => Assert.Matches("decayed.*: \"fallen\"$", warning),
            warning => Assert.Matches("stale.*: \"old\"$", warning)
        );
        Assert.Equal(241 + 100, made.Instance.NodeCount);
        Assert.Equal(["2026-03-01T12:00:00Z", "2026-03-01T12:00:20Z"], made.Instance.StepLabels);
    }

    [Fact]
    public void Satellites_are_chosen_by_altitude_and_inclination()
    {
        var orbits = new OrbitOptions
        {
            Satellites =
            [
                Usual,
                Usual with
                {
                    Name = "low",
                    MeanMotion = 15.8,
                },
                Usual with
                {
                    Name = "polar",
                    Inclination = 97,
                },
            ],
        };
        static string Chosen(OrbitOptions choice) =>
            string.Join(' ', SatelliteChoice.Of(choice).Select(each => each.Name));

        Assert.Equal("low", Chosen(orbits with { MaxAltitude = 400 }));
        Assert.Equal("usual", Chosen(orbits with { MinAltitude = 400, MaxInclination = 53 }));
        Assert.Equal("polar", Chosen(orbits with { MinInclination = 90 }));
    }

    [Fact]
    public void A_shell_states_the_light_delay_of_each_link_and_limits_its_traffic_by_it()
    {
        var options = new ConstellationOptions
        {
            Shell = WalkerShell.Telesat,
            Commodities = 30,
            Steps = 3,
            MaxStretch = 1.5,
        };

        Instance instance = Generator.Constellation(options).Instance;

        double chord = 2 * (6378.137 + 1015) * Math.Sin(Math.PI / 13);
        ArcInfo ahead = instance.Arcs.Single(arc => arc is { From: "s0.0", To: "s0.1" });
        Assert.Equal(chord / 299.792458, ahead.Delay.Values[2], 0.001);
        Assert.Equal(
            Generator
                .Constellation(options with { MaxStretch = null, Delays = true })
                .Instance.WithMaxStretch(1.5)
                .Commodities.Select(each => each.MaxDelay!.Value.Values[1]),
            instance.Commodities.Select(each => each.MaxDelay!.Value.Values[1])
        );
    }

    private static Satellite[] Shell(int planes, int perPlane, Func<Satellite> like) =>
        [
            .. Enumerable
                .Range(0, planes * perPlane)
                .Select(index =>
                    like() with
                    {
                        Name = $"{index / perPlane}.{index % perPlane}",
                        AscendingNode = 360.0 * (index / perPlane) / planes,
                        MeanAnomaly = 360.0 * (index % perPlane) / perPlane,
                    }
                ),
        ];

    private static Sky[] SkiesOf(OrbitOptions orbits, int steps, double seconds) =>
        [.. new RealFleet(orbits, steps, seconds, default).Skies([], default)];

    private static IEnumerable<int> Degrees(Sky sky) =>
        sky.Links.SelectMany(link => new[] { link.Low, link.High }).CountBy(end => end).Select(entry => entry.Value);

    private static GroundStation Station(string name, double longitude, double latitude, double elevation = 0) =>
        new()
        {
            Name = name,
            Longitude = longitude,
            Latitude = latitude,
            Elevation = elevation,
        };
}
