using System.CommandLine;
using FastDufp.Linear;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "export",
            "Write a model as MPS or LP text, for any other solver.",
            "export network.json --formulation arc-path -o network.mps"
        );
        var model = new ModelFlags(
            command,
            "arc-path (a few short paths for each commodity), arc-node (exact, but large) or aggregated-arc-node (the LP of one step)."
        );
        var paper = new PaperFlags();
        Option<string?> output = Flags.Output(
            "Write the model here: LP text when named .lp or .lp.gz, else MPS; gzipped when named .gz.",
            required: true
        );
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
                throw new UsageException(
                    "path-sequence has too many columns to write out; export arc-path, whose LP over the same paths is as strong, or use the command bound"
                );
            }

            string path = parsed.GetRequiredValue(output)!;
            Flags.CheckOutput(path, model.PathOf(parsed));
            KeptFormats.Protect(path);
            Instance instance = model.Load(parsed, context);
            var options = new FormulationOptions { Steps = model.StepsOf(parsed), Paper = paper.Read(parsed) };
            LinearModel linear = InvalidInputException.Blaming(model.PathOf(parsed), () =>
                Formulator.Build(instance, formulation, options, context.Cancellation)
            );
            Formulator.Export(linear, path);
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
            string[] sizes =
            [
                Wording.Count(linear.RowCount, "row"),
                Wording.Count(linear.ColumnCount, "column"),
                Wording.Count(linear.NonzeroCount, "nonzero"),
            ];
            context.PrintRow("Model", $"{linear.Name}: {string.Join(", ", sizes)}");
            context.PrintRow("Written to", path);
        }
    }
}
