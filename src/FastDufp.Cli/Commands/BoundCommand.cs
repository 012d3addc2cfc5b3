using System.CommandLine;
using FastDufp.Cli.Terminal;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

internal static class BoundCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "bound",
            "Solve a formulation's LP relaxation: no plan can cost less.",
            "bound network.json --formulation path-sequence"
        );
        var model = new ModelFlags(
            command,
            "path-sequence (strong, and quickest), arc-path (as strong), aggregated-arc-node (one step) or arc-node (weaker; tiny instances)."
        );
        var paper = new PaperFlags();
        Option<double?> timeLimit = Flags.TimeLimit("Stop after this long, with the best bound so far. Default: none.");
        Option<int?> threads = SolveFlags.Threads();
        Option<bool> json = Flags.Json();
        foreach (Option option in (Option[])[.. paper.ForBound, timeLimit, threads, json])
        {
            command.Add(option);
        }

        command.SetAction(parsed =>
        {
            Instance instance = model.Load(parsed, context);
            Formulation formulation = model.FormulationOf(parsed);
            var options = new FormulationOptions
            {
                Steps = model.StepsOf(parsed),
                TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
                Threads = parsed.GetValue(threads),
                Paper = paper.Read(parsed),
            };
            BoundResult result = InvalidInputException.Blaming(model.PathOf(parsed), () =>
                Formulator.Bound(instance, formulation, options, context.Cancellation)
            );
            context.Warn(model.PathOf(parsed), result.Warnings);
            if (parsed.GetValue(json))
            {
                context.PrintJson(lines => WriteJson(lines, formulation, result));
            }
            else
            {
                Print(context, formulation, result);
            }

            return result.StopReason == StopReason.Cancelled ? ExitCode.Interrupted : ExitCode.Done;
        });
        return command;
    }

    private static void WriteJson(JsonLines lines, Formulation formulation, BoundResult result)
    {
        lines.Field("formulation").WriteStringValue(EnumNames.Of(formulation));
        lines.Number("steps", result.Steps);
        lines.Number("bound", result.Bound);
        lines.Field("converged").WriteBooleanValue(result.IsConverged);
        lines.Number("value", result.FractionalObjective);
        lines.Number("rounds", result.Rounds);
        lines.Field("capReached").WriteBooleanValue(result.IsPathCapReached);
        lines.Field("stopReason").WriteStringValue(EnumNames.Of(result.StopReason));
        lines.Number("seconds", result.Elapsed.TotalSeconds);
    }

    private static void Print(CommandContext context, Formulation formulation, BoundResult result)
    {
        string convergence = result switch
        {
            { IsConverged: true } => "yes: the bound is the LP's optimum",
            { FractionalObjective: { } most } => $"no: the LP's optimum is at most {Figures.Number(most)}",
            _ => "no",
        };
        string stop = $"{SolutionSummary.Describe(result.StopReason)} after {result.Elapsed.TotalSeconds:0.00} s";
        context.PrintRow("Model", $"{EnumNames.Of(formulation)} over {Wording.Count(result.Steps, "step")}");
        context.PrintRow("Bound", Figures.Number(result.Bound));
        context.PrintRow("Converged", convergence);
        context.PrintRow("Stopped", result.Rounds > 0 ? $"{stop} and {Wording.Count(result.Rounds, "round")}" : stop);
    }
}
