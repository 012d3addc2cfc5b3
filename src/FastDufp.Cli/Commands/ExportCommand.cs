using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Formulations;
using FastDufp.Linear;
using FastDufp.Linear.Mps;
using FastDufp.Model;
using FastDufp.Running;

namespace FastDufp.Cli.Commands;

internal static class ExportCommand
{
    // Cbc and Clp crash on names of 160 characters, and SCIP and GLPK refuse those over 255.
    private const int LongestName = 100;

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command("export", "Write a model as MPS, for any other solver.", "export network.json --formulation arc-path -o network.mps");
        var model = new ModelFlags(command, "arc-path (a few short paths for each commodity), arc-node (exact, but large) or aggregated-arc-node (the LP of one step).");
        var paper = new PaperFlags();
        Option<string?> output = Flags.Output("Write the model here; gzipped when the name ends in .gz.", required: true);
        Option<bool> json = Flags.Json();
        foreach (Option option in (Option[])[output, .. paper.ForExport, json])
        {
            command.Add(option);
        }

        command.SetAction(parsed =>
        {
            Formulation formulation = model.FormulationOf(parsed);
            if (formulation == Formulation.PathSequence)
            {
                throw new UsageException("path-sequence has too many columns to write out; export arc-path, whose LP over the same paths is as strong, or use the command bound");
            }

            string path = parsed.GetRequiredValue(output)!;
            Flags.CheckOutput(path, model.PathOf(parsed));
            var budget = Budget.Until(context.Cancellation);
            using var team = new WorkerTeam(Environment.ProcessorCount);
            LinearModel linear = model.Run(parsed, model.Load(parsed, context), team, budget, problem => WholeModel.Of(problem, formulation, paper.Read(parsed), budget, isForExport: true))?.Linear
                ?? throw new OperationCanceledException(context.Cancellation);
            linear.Name = EnumNames.Of(formulation);
            MpsFile.Write(linear, path, LongestName);
            Report(context, linear, path, parsed.GetValue(json));
            return ExitCode.Done;
        });
        return command;
    }

    private static void Report(CommandContext context, LinearModel linear, string path, bool asJson)
    {
        if (asJson)
        {
            context.PrintJson(lines =>
            {
                lines.Field("formulation").WriteStringValue(linear.Name);
                lines.Number("rows", linear.RowCount);
                lines.Number("columns", linear.ColumnCount);
                lines.Number("nonzeros", linear.NonzeroCount);
            });
        }
        else
        {
            context.PrintRow("Model", $"{linear.Name}: {Wording.Count(linear.RowCount, "row")}, {Wording.Count(linear.ColumnCount, "column")}, {Wording.Count(linear.NonzeroCount, "nonzero")}");
            context.PrintRow("Written to", path);
        }
    }
}
