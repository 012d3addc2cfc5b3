using FastDufp.Generators.Constellations;
using FastDufp.Model;

namespace FastDufp.Generators.Orbits;

/// <summary>The chosen satellites that SGP4 can follow through all the steps, over stations on the ellipsoid.</summary>
internal sealed class RealFleet : IFleet
{
    // The error of low orbits grows by kilometres a day, and by far more after a manoeuvre.
    private const int FreshDays = 7;
    private const int LeftOutShown = 50;
    private const int DoubtsShown = 10;

    private readonly OrbitOptions options;
    private readonly Schedule schedule;
    private readonly Flight[] flights;
    private readonly ListedLinks? listed;
    private readonly List<string> leftOut = [];

    /// <exception cref="InvalidInputException">The options do not fit together, or leave no satellite.</exception>
    public RealFleet(OrbitOptions options, int steps, double stepSeconds, CancellationToken cancellation)
    {
        this.options = options;
        Satellite[] chosen = SatelliteChoice.Of(options);
        SizeLimit.Nodes.Check(chosen.Length, steps);
        schedule = new Schedule(options.Start ?? options.Satellites.Max(each => each.Epoch), steps, stepSeconds);
        Satellite[] near = Without(
            chosen,
            satellite => new EpochOrbit(satellite).IsDeepSpace,
            "for being in deep space, with a period of 225 minutes or more"
        );
        Satellite[] flying = Without(
            near,
            satellite => Decays(new Flight(satellite), cancellation),
            $"as decayed by {schedule.Labels[^1]}, or with an epoch too far from then"
        );
        if (flying.Length == 0)
        {
            throw new InvalidInputException(null, $"no satellite remains: {string.Join("; ", leftOut)}");
        }

        flights = [.. flying.Select(satellite => new Flight(satellite))];
        Satellites = [.. flying.Select(satellite => satellite.Name)];
        Inclination = flying.Select(satellite => satellite.Inclination).Order().ElementAt(flying.Length / 2);
        listed = options.Links is { } links ? new ListedLinks(links, options.Satellites, Satellites) : null;
    }

    public string Name => $"orbits-{flights.Length}";

    public IReadOnlyList<string> Satellites { get; }

    public double Inclination { get; }

    public IReadOnlyList<string> StepLabels => schedule.Labels;

    public IEnumerable<string> Warnings
    {
        get
        {
            string[] stale =
            [
                .. Satellites.Where((_, index) => schedule.DaysFrom(flights[index].Satellite.Epoch) > FreshDays),
            ];
            string?[] doubts =
            [
                Tally(stale, "satellite", $"with a stale epoch, over {FreshDays} days from a step, may be far off"),
                Tally(listed?.NeverSeen ?? [], "link", "left out, since the Earth is in the way at every step"),
            ];
            return leftOut.Concat(doubts.OfType<string>());
        }
    }

    public IEnumerable<Sky> Skies(IReadOnlyList<GroundStation> stations, CancellationToken cancellation)
    {
        Place[] ground = [.. stations.Select(Earth.PlaceOf)];
        var neighbours = new NeighbourLinks(flights.Length, options.Terminals, options.LinkRange);
        foreach (DateTimeOffset time in schedule.Moments)
        {
            OrbitState[] states = [.. flights.Select(flight => flight.At(time)!.Value)];
            Place[] satellites = [.. states.Select(state => state.Place)];
            yield return new Sky(
                [.. satellites, .. ground],
                [.. satellites.Select(Earth.Below)],
                listed?.Working(states) ?? neighbours.Advance(states, cancellation),
                stations.Select((station, index) => Above(ground[index], Direction.Of(station.Position), satellites)),
                schedule.Labels.Length,
                cancellation
            );
        }
    }

    private static string? Tally(string[] names, string noun, string what, int shown = DoubtsShown) =>
        names.Length == 0
            ? null
            : $"{Wording.Count(names.Length, noun)} {what}: "
                + string.Join(", ", names.Take(shown).Select(Wording.Quote))
                + (names.Length > shown ? ", ..." : "");

    private Satellite[] Without(Satellite[] satellites, Func<Satellite, bool> isLost, string cause)
    {
        ILookup<bool, Satellite> byLoss = satellites.ToLookup(isLost);
        string[] lost = [.. byLoss[true].Select(satellite => satellite.Name)];
        if (Tally(lost, "satellite", $"left out {cause}", LeftOutShown) is { } warning)
        {
            leftOut.Add(warning);
        }

        return [.. byLoss[false]];
    }

    private bool Decays(Flight flight, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return !Array.TrueForAll(schedule.Moments, time => flight.At(time)?.Radius > Sky.LowestLinkRadius);
    }

    private int[] Above(Place station, Direction zenith, Place[] satellites)
    {
        Place up = Place.Along(zenith, 1);
        double sinMask = Direction.SinCos(options.Mask).Sin;
        List<int> seen = [];
        for (int satellite = 0; satellite < satellites.Length; satellite++)
        {
            Place way = satellites[satellite] - station;
            if (way.Dot(up) is >= 0 and var rise && rise >= sinMask * way.Length)
            {
                seen.Add(satellite);
            }
        }

        return [.. seen];
    }

    private sealed record Flight(Satellite Satellite)
    {
        private readonly Sgp4 theory = new(Satellite);

        /// <summary>In the frame that turns with the Earth.</summary>
        public OrbitState? At(DateTimeOffset time) =>
            theory.At((time - Satellite.Epoch).TotalMinutes, Earth.AngleAt(time));
    }
}
