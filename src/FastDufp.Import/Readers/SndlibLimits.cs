using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Readers;

/// <summary>
/// Counts what either layout of SNDlib says about designing a network, for which an instance has no place.
/// </summary>
internal sealed class SndlibLimits
{
    private int linksWithModules;

    public int HopLimits { get; set; }

    public bool HasAdmissiblePaths { get; set; }

    /// <summary>An installed capacity of 0 says that nothing is built yet, so the link states no capacity.</summary>
    public LinkEntry Link(Field from, Field to, Field? installed, bool hasModules)
    {
        linksWithModules += hasModules ? 1 : 0;
        return new LinkEntry(from, to, installed?.Capacity() is { Value: > 0 } stated ? stated : null, Directed: false);
    }

    public IEnumerable<string> Notes()
    {
        if (linksWithModules > 0)
        {
            yield return $"set aside the modules of {Wording.Count(linksWithModules, "link")}: only installed capacity counts";
        }

        if (HopLimits > 0)
        {
            yield return $"set aside the longest path of {Wording.Count(HopLimits, "demand")}: a plan may take any path";
        }

        if (HasAdmissiblePaths)
        {
            yield return "set aside the admissible paths: a plan may take any path";
        }
    }
}
