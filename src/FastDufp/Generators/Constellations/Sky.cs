using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>The links of a constellation at one moment. Its nodes are the satellites, then the stations.</summary>
internal sealed class Sky
{
    /// <summary>A link between satellites must pass above the dense air. In kilometres from the centre.</summary>
    public const double LowestLinkRadius = WalkerShell.EarthRadius + 80;

    private const double KilometresPerMillisecond = 299.792458;

    private readonly Place[] places;

    // For each station, the groups of satellites that it sees. The satellites of a group are all linked to each other.
    private readonly int[][] groupsSeen;

    /// <param name="places">Of each node.</param>
    /// <param name="satellites">The point below each.</param>
    /// <param name="links">Between satellites, each given once.</param>
    /// <param name="visible">What each station sees. It is read only while the links are few enough.</param>
    /// <param name="steps">Those of the instance.</param>
    /// <param name="cancellation">Is asked at each station.</param>
    /// <exception cref="InvalidInputException">The links are too many for an instance.</exception>
    public Sky(
        Place[] places,
        Position[] satellites,
        (int Low, int High)[] links,
        IEnumerable<int[]> visible,
        int steps,
        CancellationToken cancellation
    )
    {
        this.places = places;
        Satellites = satellites;
        Links = links;
        Visible = new int[places.Length - satellites.Length][];
        long count = links.Length;
        foreach ((int station, int[] seen) in visible.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Visible[station] = seen;
            count += seen.Length;
            SizeLimit.Arcs.Check(2 * count, steps);
        }

        int[] groups = Groups();
        groupsSeen = [.. Visible.Select(seen => seen.Select(satellite => groups[satellite]).Distinct().ToArray())];
    }

    /// <summary>The point below each satellite.</summary>
    public Position[] Satellites { get; }

    public (int Low, int High)[] Links { get; }

    /// <summary>For each station, the satellites above its mask.</summary>
    public int[][] Visible { get; }

    /// <summary>Whether a path joins two stations without crossing a third.</summary>
    public bool Connects(int origin, int destination) =>
        origin == destination || groupsSeen[origin].AsSpan().ContainsAny(groupsSeen[destination]);

    /// <summary>The time that light takes between two nodes, in milliseconds, to a microsecond.</summary>
    public double Delay(int from, int to) =>
        Math.Round((places[to] - places[from]).Length / KilometresPerMillisecond, 3);

    private int[] Groups()
    {
        int[] parent = [.. Enumerable.Range(0, Satellites.Length)];
        foreach ((int low, int high) in Links)
        {
            int root = Root(low);
            parent[Root(high)] = root;
        }

        return [.. Enumerable.Range(0, parent.Length).Select(Root)];

        int Root(int satellite)
        {
            while (parent[satellite] != satellite)
            {
                satellite = parent[satellite] = parent[parent[satellite]];
            }

            return satellite;
        }
    }
}
