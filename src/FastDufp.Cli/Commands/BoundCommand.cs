using System.CommandLine;
using FastDufp.Cli.Terminal;
using FastDufp.Formats;
using FastDufp.Formulations;
using FastDufp.Model;
using FastDufp.Running;
using FastDufp.Solvers.Paper;

namespace FastDufp.Cli.Commands;

internal static class BoundCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command("bound", "Solve a formulation's LP relaxation: no plan can cost less.", "bound network.json --formulation path-sequence");
        var model = new ModelFlags(command, "path-sequence (strong, and quickest), arc-path (as strong), aggregated-arc-node (one step) or arc-node (weaker; tiny instances).");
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
            var budget = new Budget(parsed.GetValue(timeLimit) ?? double.PositiveInfinity, double.PositiveInfinity, context.Cancellation);
            using var team = new WorkerTeam(parsed.GetValue(threads) ?? Environment.ProcessorCount);
            LpBound result = model.Run(parsed, instance, team, budget, problem => LpBound.Of(problem, formulation, paper.Read(parsed), team, budget));
            var outcome = new Outcome(result, formulation, instance.Steps, (result.IsConverged ? null : budget.Exhausted) ?? StopReason.Finished, budget.Elapsed.TotalSeconds);
            context.Warn(model.PathOf(parsed), result.Warning is null ? [] : [result.Warning]);
            if (parsed.GetValue(json))
            {
                context.PrintJson(outcome.Write);
            }
            else
            {
                outcome.Print(context);
            }

            return outcome.StopReason == StopReason.Cancelled ? ExitCode.Interrupted : ExitCode.Done;
        });
        return command;
    }

    private sealed record Outcome(LpBound Result, Formulation Formulation, int Steps, StopReason StopReason, double Seconds)
    {
        public void Write(JsonLines lines)
        {
            lines.Field("formulation").WriteStringValue(EnumNames.Of(Formulation));
            lines.Number("steps", Steps);
            lines.Number("bound", Result.Bound);
            lines.Field("converged").WriteBooleanValue(Result.IsConverged);
            lines.Number("value", Result.Value);
            lines.Number("rounds", Result.Rounds);
            lines.Field("capReached").WriteBooleanValue(Result.Warning is not null);
            lines.Field("stopReason").WriteStringValue(EnumNames.Of(StopReason));
            lines.Number("seconds", Seconds);
        }

        public void Print(CommandContext context)
        {
            context.PrintRow("Model", $"{EnumNames.Of(Formulation)} over {Wording.Count(Steps, "step")}");
            context.PrintRow("Bound", Figures.Number(Result.Bound));
            context.PrintRow("Converged", Result.IsConverged ? "yes: the bound is the LP's optimum" : Result.Value is null ? "no" : $"no: the LP's optimum is at most {Figures.Number(Result.Value)}");
            context.PrintRow("Stopped", $"{SolutionSummary.Describe(StopReason)} after {Seconds:0.00} s" + (Result.Rounds > 0 ? $" and {Wording.Count(Result.Rounds, "round")}" : ""));
        }
    }
}
