using FastDufp.Graphs.Lanes;
using FastDufp.Model;

namespace FastDufp.Cli.Terminal;

/// <summary>The few lines that end a solve.</summary>
internal static class SolutionSummary
{
    public static string SizeOf(Instance instance) => string.Join(", ", [
        Wording.Count(instance.NodeCount, "node"),
        Wording.Count(instance.ArcCount, "arc"),
        Wording.Count(instance.CommodityCount, "commodity", "commodities"),
        Wording.Count(instance.Steps, "step")]);

    public static void Print(CommandContext context, Instance instance, Solution solution, string? outputPath)
    {
        string size = SizeOf(instance);
        string vectors = VectorWidths.Widest == VectorWidth.Scalar ? "no vector hardware" : $"{(int)VectorWidths.Widest}-bit vectors";
        string verdict = solution.Status == SolutionStatus.Optimal ? ", proven optimal"
            : solution.Gap is null ? ""
            : $", within {Figures.Percent(solution.Gap)} of the optimum";
        context.PrintRow("Instance", instance.Name is null ? size : $"{Wording.Printable(instance.Name)}: {size}");
        context.PrintRow("Objective", Figures.Number(solution.Objective) + verdict);
        context.PrintRow("Lower bound", Figures.Number(solution.LowerBound) + (solution.Certificate is { } certificate ? $" (the certificate proves {Figures.Number(certificate.Bound)})" : ""));
        context.PrintRow("Path changes", $"{Figures.Number(solution.PathChanges)} (unlimited capacity would need {Figures.Number(solution.MinimumChanges)})");
        context.PrintRow("Excess overflow", Figures.Number(solution.ExcessOverflow));
        if (solution.Window is { } window)
        {
            context.PrintRow("Windows", $"of {Wording.Count(window, "step")}, overlapping by {solution.Overlap}");
        }

        if (solution.LeftOut.Count > 0)
        {
            string commodities = Wording.Count(solution.LeftOut.DistinctBy(steps => steps.Commodity).Count(), "commodity", "commodities");
            context.PrintRow("Left out", $"{commodities} at the steps without a route, {Figures.Number(solution.LeftOut.Sum(steps => steps.To - steps.From + 1))} in all");
        }

        context.PrintRow("Stopped", $"{Describe(solution.StopReason)} after {solution.Elapsed.TotalSeconds:0.00} s ({solution.Solver}, {vectors})");
        context.PrintRow("Plan", outputPath is null ? "not saved; -o FILE writes it" : $"written to {outputPath}");
    }

    public static string Describe(StopReason reason) => reason switch
    {
        StopReason.Gap => "gap reached",
        StopReason.TimeLimit => "time limit",
        StopReason.WorkLimit => "work limit",
        StopReason.Cancelled => "interrupted",
        _ => "finished",
    };
}
