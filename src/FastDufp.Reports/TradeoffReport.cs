using FastDufp.Files;
using FastDufp.Reports.Tradeoffs;

namespace FastDufp.Reports;

/// <summary>Shows a trade-off as a page. Immutable, and safe to share between threads.</summary>
/// <remarks>Its files and streams are written as those of <see cref="PlanReport"/>.</remarks>
public sealed class TradeoffReport
{
    private readonly Tradeoff tradeoff;

    /// <summary>Prepares a report. Nothing is drawn until it is saved.</summary>
    /// <param name="tradeoff">From <see cref="TradeoffSolver.Solve"/>.</param>
    public TradeoffReport(Tradeoff tradeoff)
    {
        ArgumentNullException.ThrowIfNull(tradeoff);
        this.tradeoff = tradeoff;
    }

    /// <summary>The page's heading, as plain text. Default: the instance's name, or else "Trade-off".</summary>
    public string? Title { get; init; }

    /// <summary>Writes one HTML page that works offline: the plans, their bounds, their prices and the knee.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void SavePage(string path) => OutputFile.Write(path, SavePage);

    /// <summary>Writes the HTML page in UTF-8.</summary>
    public void SavePage(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var culture = new InvariantScope();
        string? name = tradeoff.Instance.Name;
        TradeoffPage.Of(tradeoff, Title ?? (string.IsNullOrWhiteSpace(name) ? "Trade-off" : name)).Write(stream);
    }
}
