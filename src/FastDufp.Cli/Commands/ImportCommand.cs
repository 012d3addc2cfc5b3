using System.CommandLine;
using FastDufp.Cli.Importers;
using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary><c>import</c>: builds an instance from tables and topology files, and says what it made of them.</summary>
internal sealed class ImportCommand
{
    private readonly Command command = Flags.Command(
        "import",
        "Build an instance from tables, GML, GraphML, node-link JSON, REPETITA or SNDlib files.",
        "import --network links.csv --demands demands.csv -o network.json");

    private readonly Option<string> network = new("--network") { HelpName = "FILE", Required = true, Description = "The links. The format is told from the content." };
    private readonly Option<string[]> demands = new("--demands") { HelpName = "FILE", AllowMultipleArgumentsPerToken = true, Description = "The traffic: one file, or one file a step, or a folder of them." };
    private readonly Option<string?> output = Flags.Output("The instance to write.", required: true);
    private readonly Option<string?> nodes = new("--nodes") { HelpName = "FILE", Description = "A table of node, longitude, latitude and terminal." };
    private readonly Option<string?> routes = new("--routes") { HelpName = "FILE", Description = "The current routes: a table of id and path, or an earlier plan." };
    private readonly Option<bool> shortestRoutes = new("--shortest-routes") { Description = "Start commodities without a current route on a path of fewest hops." };
    private readonly Option<double?> capacity = Amount("--capacity", "The capacity of every link.");
    private readonly Option<double?> defaultCapacity = Amount("--default-capacity", "The capacity of links that state none.");
    private readonly Option<bool> undirected = new("--undirected") { Description = "Both directions share each link's capacity." };
    private readonly Option<bool> duplex = new("--duplex") { Description = "Each link has its full capacity in each direction." };
    private readonly Option<double?> scaleDemands = Amount("--scale-demands", "Multiply the demands of the files, to match the capacities' unit.");
    private readonly Option<bool> sumRepeated = new("--sum-repeated") { Description = "Add up the rows of one commodity at one step." };
    private readonly Option<int?> steps = Flags.Number("--steps", "N", "The number of steps, when the files name none. Default: 1, and 24 with --gravity.", 1, Limits.Steps);
    private readonly Option<bool> gravity = new("--gravity") { Description = "Make traffic by a gravity model, with a daily pattern." };
    private readonly Option<double?> load = Flags.Number("--load", "X", "With --gravity: the peak load over capacity of the busiest link on paths of fewest hops. Default: 1.", 0.001, 1000.0);
    private readonly Option<int?> pairs = Flags.Number("--pairs", "N", "With --gravity: keep only the N heaviest pairs. Default: all.", 1, int.MaxValue);
    private readonly Option<double?> stepMinutes = Flags.Number("--step-minutes", "X", "With --gravity: the length of a step. Default: the steps span one day.", 0.001, 1e6);
    private readonly Option<int?> seed = Flags.Number("--seed", "N", "With --gravity: the seed. Default: 0.", int.MinValue, int.MaxValue);
    private readonly Option<double?> changePenalty = Amount("--change-penalty", "The cost of a path change. Default: 1.");
    private readonly Option<double?> overflowPrice = Amount("--overflow-price", "The cost of one unit of overflow above the allowance. Default: 1.");
    private readonly Option<double?> overflowAllowance = Amount("--overflow-allowance", "The overflow that is free at each step. Default: 1% of the step's demand.");
    private readonly Option<DateOrder?> dateOrder = Flags.Choice<DateOrder>("--date-order", "How to read 01/02/2026: day-first or month-first. Default: detected.");
    private readonly Option<bool> json = Flags.Json();
    private readonly TableFlags tables;

    private ImportCommand()
    {
        Option[] flags =
        [
            network, demands, output, nodes, routes, shortestRoutes, capacity, defaultCapacity, undirected, duplex, scaleDemands, sumRepeated, steps,
            gravity, load, pairs, stepMinutes, seed, changePenalty, overflowPrice, overflowAllowance, json, dateOrder,
        ];
        Array.ForEach(flags, command.Add);
        tables = new TableFlags(command);
    }

    public static Command Create(CommandContext context)
    {
        var import = new ImportCommand();
        import.command.SetAction(parsed => import.Run(parsed, context));
        return import.command;
    }

    private static Option<double?> Amount(string name, string description) => Flags.Number(name, "X", description, 0.0, Limits.Number);

    private static void Print(Imported imported, ImportSettings settings, string path, CommandContext context)
    {
        Instance instance = imported.Instance;
        string formats = string.Join(", ", imported.Demands.Select(file => file.Format).Distinct());
        context.PrintRow("Network", $"{imported.Network.Path} ({imported.Network.Format})");
        context.PrintRow("Nodes", $"{instance.NodeCount:N0}, {instance.Positions.Count:N0} with a position");
        context.PrintRow("Links", $"{imported.Links:N0}, as {Wording.Count(instance.ArcCount, instance.Topology.Directed ? "directed arc" : "undirected arc")}");
        context.PrintRow("Traffic", settings.Gravity is { } model ? $"made by a gravity model, load {model.Load}, seed {model.Seed}" : imported.Demands switch
        {
            [] => "none",
            [var file] => $"{file.Path} ({formats}), {Wording.Count(file.Demands.Count, "row")}",
            var files => $"{files.Count:N0} files ({formats}), {Wording.Count(files.Sum(file => file.Demands.Count), "row")}",
        });
        context.PrintRow("Commodities", $"{instance.CommodityCount:N0}, {InitialPaths(instance):N0} with a current route");
        context.PrintRow("Steps", $"{instance.Steps:N0}" + (imported.StepLabels is [var first, .., var last] ? Wording.Printable($", from {first} to {last}") : ""));
        context.PrintRow("Unit", imported.Unit?.ToString() ?? "not stated");
        foreach (string note in imported.Notes.Select(FlagWording.Of))
        {
            context.PrintRow("Note", note);
        }

        context.PrintRow("Instance", $"written to {path}");
    }

    private static void WriteJson(Imported imported, JsonLines lines)
    {
        Instance instance = imported.Instance;
        lines.Field("networkFormat").WriteStringValue(imported.Network.Format);
        lines.Number("nodes", instance.NodeCount);
        lines.Number("links", imported.Links);
        lines.Number("selfLoops", imported.SelfLoops);
        lines.Number("arcs", instance.ArcCount);
        lines.Field("directed").WriteBooleanValue(instance.Topology.Directed);
        lines.Number("commodities", instance.CommodityCount);
        lines.Number("initialPaths", InitialPaths(instance));
        lines.Number("steps", instance.Steps);
        lines.Field("stepLabels").WriteNames(imported.StepLabels);
        lines.Field("unit").WriteStringValue(imported.Unit?.ToString());
        lines.List("notes", imported.Notes.Select(FlagWording.Of), (writer, note) => writer.WriteStringValue(note));
    }

    private static int InitialPaths(Instance instance) => instance.Flows.Count(commodity => commodity.InitialNodes is not null);

    private int Run(ParseResult parsed, CommandContext context)
    {
        RefuseConflicts(parsed);
        ImportSettings settings = SettingsOf(parsed) with { Cancellation = context.Cancellation };
        string path = parsed.GetValue(output)!;
        Flags.CheckOutput(path, [settings.Network, settings.Nodes ?? "", settings.Routes ?? "", .. DemandFiles.Expand(settings.Demands)]);
        Imported imported = Importer.Import(settings);
        context.Cancellation.ThrowIfCancellationRequested();
        imported.Instance.Save(path);
        if (parsed.GetValue(json))
        {
            context.PrintJson(lines => WriteJson(imported, lines));
        }
        else
        {
            Print(imported, settings, path, context);
        }

        return ExitCode.Done;
    }

    private void RefuseConflicts(ParseResult parsed)
    {
        Flags.RefuseTogether(parsed, (undirected, duplex), (gravity, demands), (gravity, scaleDemands));
        if (!parsed.IsGiven(gravity) && Array.Find<Option>([load, pairs, stepMinutes, seed], parsed.IsGiven) is { } idle)
        {
            throw new UsageException($"{idle.Name} needs --gravity");
        }
    }

    private ImportSettings SettingsOf(ParseResult parsed) => new(parsed.GetRequiredValue(network))
    {
        Demands = parsed.GetValue(demands) ?? [],
        Nodes = parsed.GetValue(nodes),
        Routes = parsed.GetValue(routes),
        ShortestRoutes = parsed.GetValue(shortestRoutes),
        Capacity = parsed.GetValue(capacity),
        DefaultCapacity = parsed.GetValue(defaultCapacity),
        Undirected = parsed.GetValue(undirected),
        Duplex = parsed.GetValue(duplex),
        DemandScale = parsed.GetValue(scaleDemands),
        SumRepeated = parsed.GetValue(sumRepeated),
        Steps = parsed.GetValue(steps),
        Gravity = parsed.GetValue(gravity) ? new GravitySettings(parsed.GetValue(load) ?? 1, parsed.GetValue(seed) ?? 0, parsed.GetValue(stepMinutes), parsed.GetValue(pairs)) : null,
        ChangePenalty = parsed.GetValue(changePenalty) ?? 1,
        OverflowPrice = parsed.GetValue(overflowPrice) ?? 1,
        OverflowAllowance = parsed.GetValue(overflowAllowance),
        Tables = tables.Read(parsed) with { DateOrder = parsed.GetValue(dateOrder) },
    };
}
