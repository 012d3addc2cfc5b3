using FastDufp.Files;
using FastDufp.Reports.Plans;

namespace FastDufp.Reports;

/// <summary>Shows one plan, as a page and as tables. Immutable, and safe to share between threads.</summary>
/// <remarks>
/// The output is the same in every culture, and names in it stay text: no markup and no formula comes of them.
/// A file appears whole or not at all, and is gzipped when its name ends in <c>.gz</c>. A stream stays open.
/// </remarks>
public sealed class PlanReport
{
    private readonly PlanAnalysis analysis;

    /// <summary>Prepares a report. Nothing is drawn until it is saved.</summary>
    /// <param name="analysis">From <see cref="Solution.Analyze"/>.</param>
    public PlanReport(PlanAnalysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        this.analysis = analysis;
    }

    /// <summary>The page's heading, as plain text. Default: the instance's name, or else "Plan".</summary>
    public string? Title { get; init; }

    /// <summary>Writes one HTML page that works offline: map, routes, reasons, bottlenecks and charts.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void SavePage(string path) => OutputFile.Write(path, SavePage);

    /// <summary>Writes the HTML page in UTF-8.</summary>
    public void SavePage(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var culture = new InvariantScope();
        string? name = analysis.Instance.Name;
        PlanPage.Of(analysis, Title ?? (string.IsNullOrWhiteSpace(name) ? "Plan" : name)).Write(stream);
    }

    /// <summary>Writes a CSV row for each path that a commodity holds, with its cause and its length.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void SaveRoutes(string path) => OutputFile.Write(path, SaveRoutes);

    /// <summary>Writes the table of routes in UTF-8.</summary>
    public void SaveRoutes(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        PlanTables.WriteRoutes(analysis, stream);
    }

    /// <summary>Writes a CSV row for each arc at each step where it is present, with its load and price.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void SaveLoads(string path) => OutputFile.Write(path, SaveLoads);

    /// <summary>Writes the table of loads in UTF-8.</summary>
    public void SaveLoads(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        PlanTables.WriteLoads(analysis, stream);
    }
}
