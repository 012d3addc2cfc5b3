using System.Text.Json.Serialization;
using FastDufp.Formats;

namespace FastDufp.Cli.Batch;

/// <summary>
/// What one job came to: its figures, or its error. It is stored as JSON, so its members keep their names.
/// </summary>
/// <param name="Instance">The instance's name in the batch.</param>
/// <param name="Solver">As the command line spells it.</param>
/// <param name="Seed">The seed of the solve.</param>
/// <param name="File">The instance's full path, with its links followed.</param>
/// <param name="Origin">All else that the result depends on.</param>
internal sealed record ResultRow(string Instance, string Solver, int Seed, string File, ResultOrigin Origin)
{
    private static readonly (string Heading, Func<ResultRow, object?> Cell)[] Columns =
    [
        ("instance", row => row.Instance),
        ("solver", row => row.Solver),
        ("seed", row => row.Seed),
        ("objective", row => row.Figures?.Objective),
        ("pathChanges", row => row.Figures?.PathChanges),
        ("excessOverflow", row => row.Figures?.ExcessOverflow),
        ("lowerBound", row => row.Figures?.LowerBound),
        ("gap", row => row.Figures?.Gap),
        ("minimumChanges", row => row.Figures?.MinimumChanges),
        ("pathChangeRatio", row => row.Figures?.PathChangeRatio),
        ("overflowRatio", row => row.Figures?.OverflowRatio),
        ("status", row => row.Figures?.Status),
        ("stopReason", row => row.Figures?.StopReason),
        ("seconds", row => row.Figures?.Seconds),
        ("nodes", row => row.Size?.Nodes),
        ("arcs", row => row.Size?.Arcs),
        ("commodities", row => row.Size?.Commodities),
        ("steps", row => row.Size?.Steps),
        ("leftOut", row => row.LeftOut),
        ("settings", row => row.Origin.Settings),
        ("version", row => row.Origin.Version),
        ("error", row => row.Error),
        ("delayCost", row => row.Figures?.DelayCost),
        ("dropCost", row => row.Figures?.DropCost),
        ("droppedDemand", row => row.Figures?.DroppedDemand),
    ];

    public static IReadOnlyList<string> Header { get; } = [.. Columns.Select(column => column.Heading)];

    /// <summary>Null when the instance could not be read.</summary>
    public InstanceSize? Size { get; init; }

    public ResultFigures? Figures { get; init; }

    /// <summary>The length of the plan's file, by which a plan that was replaced or cut is noticed.</summary>
    public long PlanBytes { get; init; }

    /// <summary>
    /// The commodities that were left out at some step for lack of a route; null unless that was asked for.
    /// </summary>
    public int? LeftOut { get; init; }

    /// <summary>Whether the plan is from one of the paper's solvers with nothing added.</summary>
    public bool AsPublished { get; init; }

    public Attachments Attachments { get; init; }

    public string? Error { get; init; }

    [JsonIgnore]
    public string PlanName => BatchJob.PlanNameOf(Instance, Solver, Seed);

    /// <summary>An instance stays itself when it is edited or moved, but not when it is both.</summary>
    /// <param name="file">An instance of this row's name. One that cannot be read replaces nothing.</param>
    /// <param name="hash">Its hash.</param>
    public bool IsOfAnotherInstance(string file, Lazy<string> hash) =>
        !FileIdentity.IsSamePlace(File, file) && hash.Value.Length > 0 && hash.Value != Origin.InstanceHash;

    public object?[] Cells() => [.. Columns.Select(column => column.Cell(this))];
}

/// <summary>A result is reused only while all of this stays the same.</summary>
/// <param name="InstanceHash">SHA-256 of the instance's file; empty when it cannot be read.</param>
/// <param name="Settings">The flags of the solve.</param>
/// <param name="Version">The version of the product.</param>
internal sealed record ResultOrigin(string InstanceHash, string Settings, string Version)
{
    /// <summary>Of the plans that the job could start from; null when none were asked for.</summary>
    public string? StartHashes { get; init; }
}

internal sealed record InstanceSize(int Nodes, int Arcs, int Commodities, int Steps)
{
    public static InstanceSize Of(Instance instance) =>
        new(instance.NodeCount, instance.ArcCount, instance.CommodityCount, instance.Steps);
}

internal sealed record ResultFigures(
    double Objective,
    int PathChanges,
    double ExcessOverflow,
    double? LowerBound,
    double? Gap,
    int? MinimumChanges,
    double? PathChangeRatio,
    double? OverflowRatio,
    string Status,
    string StopReason,
    double Seconds
)
{
    // Not parameters, since the rows of older folders lack them.
    public double? DelayCost { get; init; }

    public double? DropCost { get; init; }

    public double? DroppedDemand { get; init; }

    public static ResultFigures Of(Solution plan) =>
        new(
            plan.Objective,
            plan.PathChanges,
            plan.ExcessOverflow,
            plan.LowerBound,
            plan.Gap,
            plan.MinimumChanges,
            plan.PathChangeRatio,
            plan.OverflowRatio,
            EnumNames.Of(plan.Status),
            EnumNames.Of(plan.StopReason),
            plan.Elapsed.TotalSeconds
        )
        {
            DelayCost = plan.DelayCost,
            DropCost = plan.DropCost,
            DroppedDemand = plan.DroppedDemand,
        };
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ResultRow))]
internal sealed partial class ResultJson : JsonSerializerContext;
