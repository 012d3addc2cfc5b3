using FastDufp.Formats;

namespace FastDufp.Cli.Batch;

/// <summary>One solve of a batch.</summary>
internal sealed record BatchJob(BatchInput Input, SolverKind Solver, int Seed)
{
    public string PlanName => PlanNameOf(Input.Name, EnumNames.Of(Solver), Seed);

    public static string PlanNameOf(string instance, string solver, int seed) => $"{instance}.{solver}.{seed}.json";

    public static bool IsPlanName(string fileName) =>
        fileName.Split('.') is [_, .., var solver, var seed, "json"] && EnumNames.Parse<SolverKind>(solver) is not null && int.TryParse(seed, out _);
}
