using FastDufp.Paths;

namespace FastDufp.Pricing.Selective;

/// <summary>A sequence as a search finds it, before any store has named its paths.</summary>
/// <param name="Segments">Latest first: the index into the leg at which each starts, and its arcs.</param>
/// <param name="Cost">All that it pays, penalties included.</param>
/// <param name="Changes">
/// Those that it pays for. It may pay for one and keep its path, to have as many as its terms ask.
/// </param>
/// <param name="Penalties">What those changes cost.</param>
internal sealed record LegRoute(List<(int Start, int[] Arcs)> Segments, double Cost, int Changes, double Penalties)
{
    /// <summary>Writes one path for each step of the leg.</summary>
    public void WriteTo(PathStore store, Span<int> paths)
    {
        foreach ((int start, int[] arcs) in Segments)
        {
            paths[start..].Fill(store.Intern(arcs));
            paths = paths[..start];
        }
    }
}
