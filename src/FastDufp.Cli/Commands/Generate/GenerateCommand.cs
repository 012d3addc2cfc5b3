using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Commands.Generate;

/// <summary>The <c>generate</c> command, and what its kinds share.</summary>
internal static class GenerateCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "generate",
            "Make instances: those of the paper, or a satellite constellation.",
            "generate grid --side 6 -o grid.json"
        );
        command.Add(GenerateGraphCommand.Grid(context));
        command.Add(GenerateGraphCommand.Random(context));
        command.Add(GenerateDatasetCommand.Create(context));
        command.Add(GenerateConstellationCommand.Create(context));
        return command;
    }

    public static Option<int?> Seed() =>
        Flags.Number(
            "--seed",
            "N",
            "The same seed gives the same instance on every machine. Default: 0.",
            int.MinValue,
            int.MaxValue
        );

    public static Option<int?> Steps(int fallback) =>
        Flags.Number("--steps", "N", $"Steps to plan. Default: {fallback}.", 1, Limits.Steps);

    public static Option<string?> Output() =>
        Flags.Output("The instance to write; gzipped when the name ends in .gz.", required: true);

    /// <summary>Writes the instance and says what it holds.</summary>
    public static int Save(
        CommandContext context,
        Instance instance,
        string path,
        bool asJson,
        Action<JsonLines>? moreFields = null
    )
    {
        KeptFormats.Protect(path, isInstance: true);
        instance.Save(path);
        if (!asJson)
        {
            context.Out.WriteLine($"wrote {path}: {Figures.SizeOf(instance)}");
            return ExitCode.Done;
        }

        context.PrintJson(json =>
        {
            json.Field("file").WriteStringValue(path);
            json.Number("nodes", instance.NodeCount);
            json.Number("arcs", instance.ArcCount);
            json.Number("commodities", instance.CommodityCount);
            json.Number("steps", instance.Steps);
            moreFields?.Invoke(json);
        });
        return ExitCode.Done;
    }
}
