using FastDufp.Model;

namespace FastDufp.Generators.Constellations;

/// <summary>The links of a constellation at one moment.</summary>
internal sealed class Sky
{
    // For each station, the groups of satellites that it sees. The satellites of a group are all linked to each other.
    private readonly int[][] groupsSeen;

    /// <exception cref="InvalidInputException">The links are too many for an instance.</exception>
    public Sky(ConstellationOptions constellation, double seconds, CancellationToken cancellation = default)
    {
        Satellites = constellation.Shell.At(seconds);
        Links = constellation.Shell.Links(Satellites);
        double footprint = constellation.Shell.FootprintCosine();
        Visible = new int[constellation.Stations.Count][];
        for (int station = 0, links = Links.Length; station < Visible.Length; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            Visible[station] = Above(Direction.Of(constellation.Stations[station].Position), footprint);
            links += Visible[station].Length;
            SizeLimit.Arcs.Check(2L * links, constellation.Steps);
        }

        int[] groups = Groups();
        groupsSeen = [.. Visible.Select(seen => seen.Select(satellite => groups[satellite]).Distinct().ToArray())];
    }

    public Direction[] Satellites { get; }

    public (int Low, int High)[] Links { get; }

    /// <summary>For each station, the satellites above its mask.</summary>
    public int[][] Visible { get; }

    /// <summary>Whether a path joins two stations without crossing a third.</summary>
    public bool Connects(int origin, int destination) =>
        origin == destination || groupsSeen[origin].AsSpan().ContainsAny(groupsSeen[destination]);

    private int[] Above(Direction station, double footprint)
    {
        List<int> seen = [];
        Direction[] satellites = Satellites;
        for (int satellite = 0; satellite < satellites.Length; satellite++)
        {
            if (satellites[satellite].Dot(station) >= footprint)
            {
                seen.Add(satellite);
            }
        }

        return [.. seen];
    }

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
