using System.Runtime.Intrinsics;
using FastDufp.Model;

namespace FastDufp.Cli.Terminal;

/// <summary>The few lines that end a solve.</summary>
internal static class SolutionSummary
{
    // The library's kernels take the widest vectors that the machine has.
    private static string Vectors =>
        Vector512.IsHardwareAccelerated ? "512-bit vectors"
        : Vector256.IsHardwareAccelerated ? "256-bit vectors"
        : Vector128.IsHardwareAccelerated ? "128-bit vectors"
        : "no vector hardware";

    public static void Print(CommandContext context, Instance instance, Solution solution, string? outputPath)
    {
        string size = Figures.SizeOf(instance);
        string verdict = solution switch
        {
            { Status: SolutionStatus.Optimal } => ", proven optimal",
            { Gap: { } gap } => $", within {Figures.Percent(gap)} of the optimum",
            _ => "",
        };
        string proof = solution.Certificate is { } certificate ? $" ({Figures.ProofOf(certificate)})" : "";
        string fewest = $"unlimited capacity would need {Figures.Number(solution.MinimumChanges)}";
        context.PrintRow("Instance", instance.Name is null ? size : $"{Wording.Printable(instance.Name)}: {size}");
        context.PrintRow("Objective", Figures.Number(solution.Objective) + verdict);
        context.PrintRow("Lower bound", Figures.Number(solution.LowerBound) + proof);
        context.PrintRow("Path changes", $"{Figures.Number(solution.PathChanges)} ({fewest})");
        context.PrintRow("Excess overflow", Figures.Number(solution.ExcessOverflow));

        // Only the plan of an instance with service rules states this cost.
        if (solution.DropCost is not null)
        {
            ServiceSummary.Print(context, solution.Analyze(instance));
        }

        if (solution.Window is { } window)
        {
            context.PrintRow("Windows", $"of {Wording.Count(window, "step")}, overlapping by {solution.Overlap}");
        }

        if (solution.LeftOut.Count > 0)
        {
            int count = solution.LeftOut.DistinctBy(steps => steps.Commodity).Count();
            string commodities = Wording.Count(count, "commodity", "commodities");
            string inAll = Figures.Number(solution.LeftOut.Sum(steps => steps.To - steps.From + 1));
            context.PrintRow("Left out", $"{commodities} at the steps without a route, {inAll} in all");
        }

        string stop = $"{Describe(solution.StopReason)} after {solution.Elapsed.TotalSeconds:0.00} s";
        string form = solution.AsPublished is true ? " as published" : "";
        context.PrintRow("Stopped", $"{stop} ({solution.Solver}{form}, {Vectors})");
        context.PrintRow("Plan", outputPath is null ? "not saved; -o FILE writes it" : $"written to {outputPath}");
    }

    public static string Describe(StopReason reason) =>
        reason switch
        {
            StopReason.Gap => "gap reached",
            StopReason.TimeLimit => "time limit",
            StopReason.WorkLimit => "work limit",
            StopReason.Cancelled => "interrupted",
            _ => "finished",
        };
}
