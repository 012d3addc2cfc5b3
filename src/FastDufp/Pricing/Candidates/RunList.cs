using System.Runtime.InteropServices;

namespace FastDufp.Pricing.Candidates;

/// <summary>
/// Collects one leg's candidates, and joins the runs of a path that touch, since staying on a path is no change.
/// </summary>
internal sealed class RunList
{
    private readonly List<PathRun> runs = [];
    private readonly Dictionary<int, int> lastRunOf = [];

    public ReadOnlySpan<PathRun> Runs => CollectionsMarshal.AsSpan(runs);

    public void Clear()
    {
        runs.Clear();
        lastRunOf.Clear();
    }

    /// <summary>Runs must come in the order of their first steps.</summary>
    public void Add(int path, int first, int end)
    {
        ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastRunOf, path, out bool isKnown);
        if (isKnown && runs[last].End >= first)
        {
            runs[last] = runs[last] with { End = Math.Max(end, runs[last].End) };
        }
        else
        {
            last = runs.Count;
            runs.Add(new PathRun(path, first, end));
        }
    }
}
