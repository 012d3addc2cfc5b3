using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Building;

/// <summary>Turns the links of a network file into arcs.</summary>
internal sealed class ArcAssembler(
    SourceFile network,
    NodeNames nodes,
    Timeline timeline,
    LinkDelays delays,
    ImportOptions options
)
{
    /// <summary>The link of each arc.</summary>
    public List<Track> Tracks { get; } = [];

    public int SelfLoops { get; private set; }

    /// <summary>The links that were kept. Under <c>ImportOptions.Duplex</c> there are more arcs.</summary>
    public int Links { get; private set; }

    /// <summary>The unit of the capacities, unless the user's own figure replaces them all.</summary>
    public TrafficUnit? Unit { get; } =
        options.Capacity is not null
            ? null
            : Amount.CommonUnit(
                network
                    .Links.Where(link => link.Capacity is not null)
                    .Select(link => (link.Capacity!.Value, link.From)),
                "capacity"
            );

    public void AddTo(InstanceBuilder builder)
    {
        List<Link> links = WithoutLoops(network.Links.ConvertAll(Resolved));
        CheckCapacities(links);
        if (Unit is not null && links.Exists(link => link.Entry.Capacity?.Unit is { } own && own != Unit))
        {
            network.Notes.Add($"the capacities are in several units, and are all converted to {Unit}");
        }

        builder.Directed = IsDirected(links);
        List<Track> kept =
            timeline.Grid is { } grid ? Cut(links, grid)
            : network.HasStepColumn ? Merged(links, sharedBothWays: !builder.Directed || options.Duplex)
            : [.. links.Select(link => new Track([link], CapacityOf(link), [delays.MillisecondsOf(link.Entry.Delay)]))];
        foreach (Track track in kept)
        {
            var arc = new ArcInfo
            {
                From = track.Link.From,
                To = track.Link.To,
                Capacity = track.Capacity,
                Groups = [.. track.Rows.SelectMany(row => row.Entry.Groups).Distinct()],
            };
            builder.AddArc(arc);
            Tracks.Add(track);
            if (options.Duplex && track.Link.Entry.Directed != true)
            {
                builder.AddArc(arc with { From = arc.To, To = arc.From });
                Tracks.Add(track);
            }
        }

        Links = kept.Count;
        NoteParallel(kept.Select(track => track.Link), builder.Directed);
    }

    private List<Track> Cut(List<Link> contacts, StepGrid grid)
    {
        IEnumerable<Link>[] links = [.. contacts.GroupBy(row => (row.From, row.To, row.Entry.Id?.Name))];
        SizeLimit.Arcs.Check(links.Length * (options.Duplex ? 2 : 1), grid.Count, network.Path);
        List<Track> tracks = [.. links.Select(new ContactCutter(grid, network.Ranges, CapacityOf, delays).Cut)];
        bool IsNeverUp(Track track) => Enumerable.Range(1, grid.Count).All(step => track.Capacity[step] is null);
        if (tracks.Where(IsNeverUp).Select(track => track.Link.Title).ToArray() is [_, ..] brief)
        {
            network.Notes.Add(SourceFile.Tally(brief.Length, "link", "never up for a whole step", brief));
        }

        return tracks;
    }

    private Link Resolved(LinkEntry entry) =>
        new(nodes.Resolve(entry.From, NodeReference.Id), nodes.Resolve(entry.To, NodeReference.Id), entry);

    private List<Link> WithoutLoops(List<Link> links)
    {
        string[] loops = [.. links.Where(link => link.From == link.To).Select(link => link.From)];
        SelfLoops = loops.Length;
        if (loops.Length > 0)
        {
            network.Notes.Add(
                "set aside " + SourceFile.Tally(loops.Length, "self-loop", "that no path can use, at", loops)
            );
        }

        return links.FindAll(link => link.From != link.To);
    }

    private void NoteParallel(IEnumerable<Link> links, bool directed)
    {
        bool GoesBothWays(Link link) => !directed || (options.Duplex && link.Entry.Directed != true);
        IEnumerable<Link> repeats = links
            .GroupBy(link => link.Ends(GoesBothWays(link)))
            .SelectMany(group => group.Skip(1));
        string[] titles = [.. repeats.Select(link => link.Title)];
        if (titles.Length > 0)
        {
            network.Notes.Add(
                SourceFile.Tally(titles.Length, "parallel link", "kept apart, each with its own capacity", titles)
            );
        }
    }

    private void CheckCapacities(List<Link> links)
    {
        List<Link> silent = links.FindAll(link => link.Entry.Capacity is null);
        if (silent.Count == 0 || options.Capacity is not null)
        {
            return;
        }

        string unit = Unit is { } stated ? $" {stated}" : "";
        if (options.DefaultCapacity is { } fallback)
        {
            network.Notes.Add(
                SourceFile.Tally(
                    silent.Count,
                    "link",
                    $"without a capacity got {Wording.Number(fallback)}{unit}",
                    silent.Select(link => link.Title)
                )
            );
            return;
        }

        double[] others = [.. links.Select(link => link.Entry.Capacity?.In(Unit)).OfType<double>()];
        throw silent[0]
            .Entry.From.Fault(
                $"the link {Wording.Quote(silent[0].Title)} states no capacity "
                    + $"({silent.Count} of {Wording.Count(links.Count, "link")} state none"
                    + (
                        others.Length > 0
                            ? $"; the others have {Wording.Number(others.Min())} to {Wording.Number(others.Max())}{unit}"
                            : ""
                    )
                    + "); set ImportOptions.DefaultCapacity for those, ImportOptions.Capacity for all, "
                    + "or ReadOptions.Columns capacity=HEADING if it goes by another name"
            );
    }

    private bool IsDirected(List<Link> links)
    {
        if (options.Undirected || options.Duplex)
        {
            return options.Duplex;
        }

        Link? bothWays = links.Find(link => link.Entry.Directed == false);
        if (bothWays is not null && links.Exists(link => link.Entry.Directed == true))
        {
            throw bothWays.Entry.From.Fault(
                "this link is undirected while others are directed; "
                    + "set ImportOptions.Duplex to make it an arc each way, "
                    + "or ImportOptions.Undirected to make all links undirected"
            );
        }

        return bothWays is null;
    }

    private double CapacityOf(Link link) =>
        options.Capacity ?? link.Entry.Capacity?.In(Unit) ?? options.DefaultCapacity!.Value;

    /// <summary>
    /// Joins the rows of each link. Without ids, the nth row of a pair at each step belongs to its nth parallel link.
    /// </summary>
    private List<Track> Merged(List<Link> rows, bool sharedBothWays)
    {
        int steps = timeline.Labels.Count;
        var merged = new List<List<Link>>();
        var isUsed = new bool[steps];
        foreach (
            IGrouping<((string, string) Ends, string? Id), Link> group in rows.GroupBy(row =>
                (row.Ends(sharedBothWays), row.Entry.Id?.Name)
            )
        )
        {
            int first = merged.Count;
            var rowsAt = new Dictionary<int, int>();
            foreach (Link row in group)
            {
                int step = timeline.StepOf(row.Entry.Step!),
                    rank = rowsAt.GetValueOrDefault(step);
                (rowsAt[step], isUsed[step]) = (rank + 1, true);
                if (rank > 0 && row.Entry.Id is { } id)
                {
                    throw SecondRow(row, id);
                }

                if (first + rank == merged.Count)
                {
                    merged.Add([]);
                }

                merged[first + rank].Add(row);
            }

            // A parallel link that is there only in the hour when clocks go back is that hour's second pass.
            if (merged[^1].Count < merged[first].Count && merged[^1].TrueForAll(MayComeTwice))
            {
                throw SecondRow(merged[^1][0], merged[^1][0].Entry.From);
            }
        }

        SizeLimit.Arcs.Check(merged.Count * (options.Duplex ? 2 : 1), steps, network.Path);
        string[] bare = [.. timeline.Labels.Where((_, step) => !isUsed[step]).Select(label => label.Text)];
        if (bare.Length > 0)
        {
            network.Notes.Add(
                SourceFile.Tally(
                    bare.Length,
                    "step",
                    "without any link, since a row holds for its own step alone",
                    bare
                )
            );
        }

        return [.. merged.Select(link => TrackOf(link, steps))];
    }

    private static bool MayComeTwice(Link row) => TimeStamp.MayComeTwice(row.Entry.Step!.Text);

    private static InvalidInputException SecondRow(Link row, Field where) =>
        where.Fault(
            $"the link {Wording.Quote(row.Entry.Id?.Name ?? row.Title)} has a second row "
                + $"for the step {Wording.Quote(row.Entry.Step!.Text)}"
                + (MayComeTwice(row) ? $"; {TimeStamp.ClocksGoBack}" : "")
        );

    private Track TrackOf(List<Link> rows, int steps)
    {
        double[] ByStep(Func<Link, double> valueOf)
        {
            var values = new double[steps];
            Array.Fill(values, double.NaN);
            rows.ForEach(row => values[timeline.StepOf(row.Entry.Step!)] = valueOf(row));
            return values;
        }

        bool hasDelays = rows.Exists(row => row.Entry.Delay is not null);
        return new Track(
            rows,
            CompactSeries.Of(ByStep(CapacityOf)),
            hasDelays ? ByStep(row => delays.MillisecondsOf(row.Entry.Delay)) : [double.NaN]
        );
    }
}
