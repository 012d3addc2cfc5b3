using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Readers;

/// <summary>
/// Counts what either layout of SNDlib says about designing a network, for which an instance has no place.
/// </summary>
internal sealed class SndlibLimits(ImportJob job)
{
    private int linksWithModules;
    private int hopLimits;

    public bool HasAdmissiblePaths { get; set; }

    /// <summary>An installed capacity of 0 says that nothing is built yet, so the link states no capacity.</summary>
    public LinkEntry Link(Field from, Field to, Field? installed, bool hasModules)
    {
        linksWithModules += hasModules ? 1 : 0;
        return new LinkEntry(from, to, installed?.Capacity() is { Value: > 0 } stated ? stated : null, Directed: false);
    }

    public FlowRules? RulesOf(Field? longestPath)
    {
        if (longestPath is null or { Text: "UNLIMITED" })
        {
            return null;
        }

        hopLimits += job.Options.Rules ? 0 : 1;
        return job.Options.Rules
            ? RuleCell.RulesOf(column => column == RuleColumns.MaxHops ? RuleCell.Of(longestPath, "") : null)
            : null;
    }

    public IEnumerable<string> Notes()
    {
        if (linksWithModules > 0)
        {
            yield return $"set aside the modules of {Wording.Count(linksWithModules, "link")}: "
                + "only installed capacity counts";
        }

        if (hopLimits > 0)
        {
            yield return $"set aside the longest path of {Wording.Count(hopLimits, "demand")}, "
                + "which only ImportOptions.Rules reads";
        }

        if (HasAdmissiblePaths)
        {
            yield return "set aside the admissible paths: a plan may take any path";
        }
    }
}
