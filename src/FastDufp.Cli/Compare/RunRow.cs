using FastDufp.Model;
using FastDufp.Reports;

namespace FastDufp.Cli.Compare;

/// <summary>
/// One row of a table of results: the run, and the cells that only help to complete it or tell it apart.
/// </summary>
internal sealed record RunRow(RunResult Run)
{
    public string Seed { get; init; } = "";

    public string Settings { get; init; } = "";

    public string Version { get; init; } = "";

    public double? PathChanges { get; init; }

    public double? MinimumChanges { get; init; }

    public double? ExcessOverflow { get; init; }

    /// <summary>The allowance of all steps together.</summary>
    public double? Allowance { get; init; }

    public bool HasSize => (Run.Nodes ?? Run.Steps ?? Run.Commodities ?? Run.Arcs) is not null;

    /// <summary>The same row with the instance's size of another run.</summary>
    public RunRow SizedAs(RunResult other) =>
        this with
        {
            Run = Run with
            {
                Nodes = other.Nodes,
                Steps = other.Steps,
                Commodities = other.Commodities,
                Arcs = other.Arcs,
            },
        };

    /// <summary>The run, with the ratios that the table does not state worked out where they can be.</summary>
    public RunResult Completed() =>
        Run with
        {
            PathChangeRatio = Run.PathChangeRatio ?? Ratio(PathChanges, MinimumChanges),
            OverflowRatio = Run.OverflowRatio ?? (ExcessOverflow == 0 ? 0 : Ratio(ExcessOverflow, Allowance)),
        };

    private static double? Ratio(double? part, double? whole) => part / whole <= Limits.Number ? part / whole : null;
}
