using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// The paths that were recently useful between each origin and destination. Trying one costs far less than a search.
/// </summary>
internal sealed class PathPools
{
    private const int Size = 16;

    private readonly int[] added;

    public PathPools(int pairs)
    {
        added = new int[pairs];
        Paths = new int[pairs * Size];
        Array.Fill(Paths, PathStore.NoPath);
    }

    /// <summary>All pools, for <see cref="PathStore.Reclaim"/>.</summary>
    public int[] Paths { get; }

    public ReadOnlySpan<int> this[int pair] => Paths.AsSpan(pair * Size, Math.Min(Size, added[pair]));

    /// <summary>A full pool gives up its oldest path.</summary>
    public void Add(int pair, int path)
    {
        if (!this[pair].Contains(path))
        {
            Paths[(pair * Size) + (added[pair] % Size)] = path;
            added[pair] = added[pair] + 1 == 2 * Size ? Size : added[pair] + 1;
        }
    }
}
