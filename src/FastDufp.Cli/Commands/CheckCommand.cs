using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "check",
            "Rescore a solution and verify its certificate. Exits 1 on a fault.",
            "check network.json plan.json"
        );
        Argument<string> instanceFile = Flags.File("INSTANCE", "The instance.");
        Argument<string> solutionFile = Flags.File("SOLUTION", "The solution, from this or any other program.");
        Option<bool> json = Flags.Json();
        command.Add(instanceFile);
        command.Add(solutionFile);
        command.Add(json);
        command.SetAction(parsed =>
        {
            string instancePath = parsed.GetRequiredValue(instanceFile),
                solutionPath = parsed.GetRequiredValue(solutionFile);
            Instance instance = context.LoadInstance(instancePath);
            var solution = Solution.Load(solutionPath);
            context.Warn(solutionPath, solution.Warnings);
            CheckResult result = InvalidInputException.Blaming(instancePath, () =>
                solution.Check(instance, context.Cancellation)
            );
            if (!result.IsValid)
            {
                context.Error.WriteLine($"invalid: {solutionPath}: {result.Fault}");
            }

            if (parsed.GetValue(json))
            {
                context.PrintJson(lines => WriteJson(lines, result));
            }
            else if (result.IsValid)
            {
                Print(context, solution, result);
            }

            return result.IsValid ? ExitCode.Done : ExitCode.Fault;
        });
        return command;
    }

    private static void WriteJson(JsonLines lines, CheckResult result)
    {
        lines.Field("valid").WriteBooleanValue(result.IsValid);
        lines.Field("fault").WriteStringValue(result.Fault);
        lines.Number("objective", result.Objective);
        lines.Number("pathChanges", result.PathChanges);
        lines.Number("excessOverflow", result.ExcessOverflow);
        if (result.DropCost is not null)
        {
            lines.Number("delayCost", result.DelayCost);
            lines.Number("dropCost", result.DropCost);
            lines.Number("droppedDemand", result.DroppedDemand);
        }

        lines.Number("certifiedBound", result.CertifiedBound);
        lines.Number("verifiedLowerBound", result.VerifiedLowerBound);
        lines.Field("lowerBoundCertified").WriteBooleanValue(result.IsLowerBoundCertified);
    }

    private static void Print(CommandContext context, Solution solution, CheckResult result)
    {
        context.PrintRow("Routes", "valid, and the stated figures are right");
        context.PrintRow("Objective", Figures.Number(result.Objective));
        context.PrintRow("Path changes", Figures.Number(result.PathChanges));
        context.PrintRow("Excess overflow", Figures.Number(result.ExcessOverflow));
        if (result.DropCost is not null)
        {
            context.PrintRow("Delay cost", Figures.Number(result.DelayCost));
            context.PrintRow(
                "Dropped demand",
                $"{Figures.Number(result.DroppedDemand)}, at a cost of {Figures.Number(result.DropCost)}"
            );
        }

        context.PrintRow(
            "Certificate",
            result.CertifiedBound is { } bound ? $"proves {Figures.Number(bound)}" : "none"
        );
        if (solution.LowerBound is { } stated)
        {
            context.PrintRow("Lower bound", $"{Figures.Number(stated)}, {VerdictOn(result)}");
        }

        if (solution.Status == SolutionStatus.Optimal && !result.IsLowerBoundCertified && solution.Objective > 0)
        {
            context.PrintRow("Status", "optimal as stated, which rests on the part that is not verified");
        }
    }

    private static string VerdictOn(CheckResult result) =>
        result.IsLowerBoundCertified ? "confirmed by the certificate"
        : result.CertifiedBound is null ? "as stated; no certificate confirms it"
        : $"verified only up to {Figures.Number(result.VerifiedLowerBound)}; the rest is the solver's word, as from branching or cuts";
}
