using FastDufp.Formats;

namespace FastDufp.Cli.Batch;

/// <summary>One solve of a batch.</summary>
internal sealed record BatchJob(BatchInput Input, SolverKind Solver, int Seed)
{
    public string PlanName => PlanNameOf(Input.Name, EnumNames.Of(Solver), Seed);

    public static string PlanNameOf(string instance, string solver, int seed) => $"{instance}.{solver}.{seed}.json";

    public static string AttachmentNameOf(string planName, Attachments kind) =>
        Path.ChangeExtension(
            planName,
            kind switch
            {
                Attachments.ReducedInstance => "instance.json",
                Attachments.Profile => "profile.json",
                Attachments.Report => "html",
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            }
        );

    /// <summary>Null when no plan of a batch has such a name.</summary>
    public static string? InstanceOfPlan(string fileName) =>
        fileName.Split('.') is [_, .., var solver, var seed, "json"] parts
        && EnumNames.Parse<SolverKind>(solver) is not null
        && int.TryParse(seed, out _)
            ? string.Join('.', parts[..^3])
            : null;

    /// <summary>Whether it is the name of a plan, or of a JSON file beside one.</summary>
    public static bool IsOutputName(string fileName) =>
        InstanceOfPlan(
            fileName.Split('.') is [.. var plan, "instance" or "profile", "json"]
                ? $"{string.Join('.', plan)}.json"
                : fileName
        )
            is not null;
}
