using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>
/// Gives each arc its delay in milliseconds: as its file states, or else from its length, or from where its ends lie.
/// </summary>
internal sealed class LinkDelays(SourceFile network, ImportOptions options)
{
    private const double EarthRadius = 6371.0088;

    // Kilometres a millisecond. Contacts are by radio or laser, and other links are taken to be fibre.
    private readonly double speed = network.HasWindows ? 299.792458 : 200;
    private readonly HashSet<DelayUnit> units = [];
    private readonly List<string> measured = [];
    private readonly List<string> unknown = [];

    /// <summary>NaN where the file states none.</summary>
    public double MillisecondsOf(Delay? stated)
    {
        if (stated is not var (value, unit))
        {
            return double.NaN;
        }

        units.Add(unit);
        return unit is DelayUnit.Kilometres or DelayUnit.UnstatedLength ? value / speed : value;
    }

    /// <param name="builder">It holds the arcs.</param>
    /// <param name="graph">The same arcs, with the positions of their ends.</param>
    /// <param name="tracks">What the file says of each.</param>
    /// <param name="areNeeded">Whether a limit or a price depends on them, so that none may be unknown.</param>
    public void AddTo(InstanceBuilder builder, Graph graph, IReadOnlyList<Track> tracks, bool areNeeded)
    {
        builder.EditArcs(arc => arc with { Delay = DelayOf(arc, tracks[arc.Index], graph.Instance, areNeeded) });
        network.Notes.AddRange(Notes(noneIsKnown: units.Count + measured.Count == 0));
    }

    /// <summary>Null unless it is a place on the globe: a drawing's coordinates are not.</summary>
    private static Position? PlaceOf(string node, Instance instance) =>
        instance.FindNode(node)!.Positions is [( >= -180 and <= 360, >= -90 and <= 90) at]
            ? new Position(at.Longitude, at.Latitude)
            : null;

    private static double Kilometres(Position from, Position to)
    {
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        double across = double.CosPi(from.Latitude / 180) * double.CosPi(to.Latitude / 180);
        double angle = Haversine(to.Latitude - from.Latitude) + (across * Haversine(to.Longitude - from.Longitude));
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Clamp(angle, 0, 1)));
    }

    private Series DelayOf(ArcInfo arc, Track track, Instance instance, bool isNeeded)
    {
        double[] present =
        [
            .. track.Delays.Where((_, step) => track.Delays.Length == 1 || arc.Capacity[step + 1] is not null),
        ];
        double fallback = present.Any(double.IsNaN) ? Fallback(arc, track, instance, isNeeded) : double.NaN;
        double Filled(double delay) => double.IsNaN(delay) ? fallback : delay;
        return present.Select(Filled).Distinct().Take(2).ToArray() switch
        {
            [] => 0,
            [var only] => only,
            _ => Series.Create(instance.Steps, step =>
                arc.Capacity[step] is null ? null : Filled(track.Delays[step - 1])
            ),
        };
    }

    private double Fallback(ArcInfo arc, Track track, Instance instance, bool isNeeded)
    {
        (Position? from, Position? to) = (PlaceOf(arc.From, instance), PlaceOf(arc.To, instance));
        if (from is not null && to is not null)
        {
            measured.Add(track.Link.Title);

            // To the nanosecond, so that the last digits of a sine do not show in the file.
            return Math.Round(Kilometres(from.Value, to.Value) / speed, 6);
        }

        unknown.Add(track.Link.Title);
        return options.DefaultDelay is not null || !isNeeded
            ? options.DefaultDelay ?? 0
            : throw track.Link.Entry.From.Fault(
                $"the link {Wording.Quote(track.Link.Title)} states no delay, "
                    + $"and {Wording.Quote(from is null ? arc.From : arc.To)} "
                    + "has no position in degrees; give positions with ImportOptions.Nodes, set ImportOptions.DefaultDelay, "
                    + "or ReadOptions.Columns delay=HEADING if it goes by another name"
            );
    }

    private IEnumerable<string> Notes(bool noneIsKnown)
    {
        string atSpeed = $"at {Wording.Number(Math.Round(speed * 1000))} km/s";
        if (units.Contains(DelayUnit.Unstated))
        {
            yield return "delays without a unit are taken to be in ms";
        }

        if (units.Overlaps([DelayUnit.Kilometres, DelayUnit.UnstatedLength]))
        {
            yield return $"lengths are converted to delays in ms, {atSpeed}"
                + (units.Contains(DelayUnit.UnstatedLength) ? "; those without a unit are taken to be in km" : "");
        }

        if (measured.Distinct().ToArray() is [_, ..] titles)
        {
            yield return SourceFile.Tally(
                titles.Length,
                "link",
                $"got a delay in ms from the great circle between the ends, {atSpeed}",
                titles
            );
        }

        if (unknown.Distinct().ToArray() is [_, ..] others && (!noneIsKnown || options.DefaultDelay is not null))
        {
            yield return SourceFile.Tally(
                others.Length,
                "link",
                $"without a delay or positions got {Wording.Number(options.DefaultDelay ?? 0)} ms",
                others
            );
        }
    }
}
