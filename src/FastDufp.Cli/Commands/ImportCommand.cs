using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Import;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary><c>import</c>: builds an instance from tables and topology files, and says what it made of them.</summary>
internal sealed class ImportCommand
{
    private readonly Command command = Flags.Command(
        "import",
        "Build an instance from tables, workbooks, matrices, contact plans and topology files.",
        "import --network links.csv --demands demands.csv -o network.json"
    );

    private readonly Option<string> network = new("--network")
    {
        HelpName = "FILE",
        Required = true,
        Description = "The links. The format is told from the content. FILE.xlsx#NAME is one sheet of a workbook.",
    };
    private readonly Option<string[]> demands = new("--demands")
    {
        HelpName = "FILE",
        AllowMultipleArgumentsPerToken = true,
        Description = "The traffic: one file, or one file a step, or a folder of them.",
    };
    private readonly Option<string?> output = Flags.Output("The instance to write.", required: true);
    private readonly Option<string?> nodes = new("--nodes")
    {
        HelpName = "FILE",
        Description = "A table of node, longitude, latitude and terminal.",
    };
    private readonly Option<string?> routes = new("--routes")
    {
        HelpName = "FILE",
        Description = "The current routes: a table of id and path, or an earlier plan.",
    };
    private readonly Option<bool> shortestRoutes = new("--shortest-routes")
    {
        Description = "Start commodities without a current route on a path of fewest hops.",
    };
    private readonly Option<double?> capacity = Amount("--capacity", "The capacity of every link.");
    private readonly Option<double?> defaultCapacity = Amount(
        "--default-capacity",
        "The capacity of links that state none."
    );
    private readonly Option<bool> undirected = new("--undirected")
    {
        Description = "Both directions share each link's capacity.",
    };
    private readonly Option<bool> duplex = new("--duplex")
    {
        Description = "Each link has its full capacity in each direction.",
    };
    private readonly Option<double?> scaleDemands = Amount(
        "--scale-demands",
        "Multiply the demands of the files, to match the capacities' unit."
    );
    private readonly Option<bool> sumRepeated = new("--sum-repeated")
    {
        Description = "Add up the rows of one commodity at one step.",
    };
    private readonly Option<bool> keepIdle = new("--keep-idle")
    {
        Description = "A commodity has demand 0 at a step without its row, and keeps its path.",
    };
    private readonly Option<double?> stepSeconds = Flags.Number(
        "--step-seconds",
        "S",
        "Cut a contact plan into steps of this length.",
        0.001,
        1e9
    );
    private readonly Option<int?> steps = Flags.Number(
        "--steps",
        "N",
        "The number of steps, when the files name none. Default: 1, 24 with --gravity, and all of a contact plan.",
        1,
        Limits.Steps
    );
    private readonly Option<bool> gravity = new("--gravity")
    {
        Description = "Make traffic by a gravity model, with a daily pattern.",
    };
    private readonly Option<double?> load = Flags.Number(
        "--load",
        "X",
        "With --gravity: the peak load over capacity of the busiest link on paths of fewest hops. Default: 1.",
        0.001,
        1000.0
    );
    private readonly Option<int?> pairs = Flags.Number(
        "--pairs",
        "N",
        "With --gravity: keep only the N heaviest pairs. Default: all.",
        1,
        int.MaxValue
    );
    private readonly Option<double?> stepMinutes = Flags.Number(
        "--step-minutes",
        "X",
        "With --gravity: the length of a step. Default: the steps span one day.",
        0.001,
        1e6
    );
    private readonly Option<int?> seed = Flags.Number(
        "--seed",
        "N",
        "With --gravity: the seed. Default: 0.",
        int.MinValue,
        int.MaxValue
    );
    private readonly Option<double?> changePenalty = Amount(
        "--change-penalty",
        "The cost of a path change. Default: 1."
    );
    private readonly Option<double?> overflowPrice = Amount(
        "--overflow-price",
        "The cost of one unit of overflow above the allowance. Default: 1."
    );
    private readonly Option<double?> overflowAllowance = Amount(
        "--overflow-allowance",
        "The overflow that is free at each step. Default: 1% of the step's demand."
    );
    private readonly Option<DateOrder?> dateOrder = Flags.Choice<DateOrder>(
        "--date-order",
        "How to read 01/02/2026: day-first or month-first. Default: detected."
    );
    private readonly Option<bool> json = Flags.Json();
    private readonly RuleFlags rules;
    private readonly TableFlags tables;

    private ImportCommand()
    {
        Option[] flags =
        [
            network,
            demands,
            output,
            nodes,
            routes,
            shortestRoutes,
            capacity,
            defaultCapacity,
            undirected,
            duplex,
            scaleDemands,
            sumRepeated,
            keepIdle,
            stepSeconds,
            steps,
            gravity,
            load,
            pairs,
            stepMinutes,
            seed,
            changePenalty,
            overflowPrice,
            overflowAllowance,
            json,
            dateOrder,
        ];
        Array.ForEach(flags, command.Add);
        rules = new RuleFlags(command);
        tables = new TableFlags(command);
    }

    public static Command Create(CommandContext context)
    {
        var import = new ImportCommand();
        import.command.SetAction(parsed => import.Run(parsed, context));
        return import.command;
    }

    private static Option<double?> Amount(string name, string description) =>
        Flags.Number(name, "X", description, 0.0, Limits.Number);

    private static void Print(ImportResult imported, ImportOptions options, string path, CommandContext context)
    {
        Instance instance = imported.Instance;
        string formats = string.Join(", ", imported.DemandFiles.Select(file => file.Format).Distinct());
        context.PrintRow("Network", $"{options.Network} ({imported.NetworkFormat})");
        context.PrintRow(
            "Nodes",
            $"{instance.NodeCount:N0}, {instance.Nodes.Count(node => node.Positions.Count > 0):N0} with a position"
        );
        context.PrintRow(
            "Links",
            $"{imported.Links:N0}, as {Wording.Count(instance.ArcCount, instance.Directed ? "directed arc" : "undirected arc")}"
        );
        context.PrintRow(
            "Traffic",
            options.Gravity is { } model
                ? $"made by a gravity model, load {model.Load}, seed {model.Seed}"
                : imported.DemandFiles switch
                {
                    [] => "none",
                    [var file] => $"{file.Path} ({formats}), {Wording.Count(file.Rows, "demand")}",
                    var files =>
                        $"{files.Count:N0} files ({formats}), {Wording.Count(files.Sum(file => file.Rows), "demand")}",
                }
        );
        context.PrintRow(
            "Commodities",
            $"{instance.CommodityCount:N0}, {InitialPaths(instance):N0} with a current route"
        );
        context.PrintRow(
            "Steps",
            $"{instance.Steps:N0}"
                + (
                    imported.StepLabels is [var first, .., var last]
                        ? Wording.Printable($", from {first} to {last}")
                        : ""
                )
        );
        context.PrintRow("Unit", imported.Unit ?? "not stated");
        if (RuleFlags.Summary(instance) is [_, ..] stated)
        {
            context.PrintRow("Rules", stated);
        }

        foreach (string note in imported.Warnings.Select(FlagWording.Of))
        {
            context.PrintRow("Note", note);
        }

        context.PrintRow("Instance", $"written to {path}");
    }

    private static void WriteJson(ImportResult imported, JsonLines lines)
    {
        Instance instance = imported.Instance;
        lines.Field("networkFormat").WriteStringValue(imported.NetworkFormat);
        lines.Number("nodes", instance.NodeCount);
        lines.Number("links", imported.Links);
        lines.Number("selfLoops", imported.SelfLoops);
        lines.Number("arcs", instance.ArcCount);
        lines.Field("directed").WriteBooleanValue(instance.Directed);
        lines.Number("commodities", instance.CommodityCount);
        lines.Number("initialPaths", InitialPaths(instance));
        lines.Number("steps", instance.Steps);
        lines.Field("stepLabels").WriteNames(imported.StepLabels);
        lines.Field("unit").WriteStringValue(imported.Unit);
        lines.List("notes", imported.Warnings.Select(FlagWording.Of), (writer, note) => writer.WriteStringValue(note));
    }

    private static int InitialPaths(Instance instance) =>
        instance.Commodities.Count(commodity => commodity.InitialPath is not null);

    private static string[] FilesAt(string path) =>
        Directory.Exists(path) ? Directory.GetFiles(path, "*", new EnumerationOptions()) : [path];

    private int Run(ParseResult parsed, CommandContext context)
    {
        RefuseIdleFlags(parsed);
        ImportOptions options = rules.AddedTo(OptionsOf(parsed), parsed);
        string path = parsed.GetValue(output)!;
        KeptFormats.Protect(path, isInstance: true);
        Flags.CheckOutput(
            path,
            [options.Network, options.Nodes ?? "", options.Routes ?? "", .. options.Demands.SelectMany(FilesAt)]
        );
        ImportResult imported = Importer.Import(options, context.Cancellation);
        context.Cancellation.ThrowIfCancellationRequested();
        imported.Instance.Save(path);
        if (parsed.GetValue(json))
        {
            context.PrintJson(lines => WriteJson(imported, lines));
        }
        else
        {
            Print(imported, options, path, context);
        }

        return ExitCode.Done;
    }

    private void RefuseIdleFlags(ParseResult parsed)
    {
        if (
            !parsed.IsGiven(gravity) && Array.Find<Option>([load, pairs, stepMinutes, seed], parsed.IsGiven) is { } idle
        )
        {
            throw new UsageException($"{idle.Name} needs --gravity");
        }
    }

    private GravityOptions GravityOf(ParseResult parsed) =>
        new()
        {
            Load = parsed.GetValue(load) ?? 1,
            Pairs = parsed.GetValue(pairs),
            StepMinutes = parsed.GetValue(stepMinutes),
            Seed = parsed.GetValue(seed) ?? 0,
        };

    private ImportOptions OptionsOf(ParseResult parsed) =>
        new()
        {
            Network = parsed.GetRequiredValue(network),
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
            KeepIdle = parsed.GetValue(keepIdle),
            StepSeconds = parsed.GetValue(stepSeconds),
            Steps = parsed.GetValue(steps),
            Gravity = parsed.GetValue(gravity) ? GravityOf(parsed) : null,
            ChangePenalty = parsed.GetValue(changePenalty) ?? 1,
            OverflowPrice = parsed.GetValue(overflowPrice) ?? 1,
            OverflowAllowance = parsed.GetValue(overflowAllowance),
            Reading = tables.ReadOptionsOf(parsed) with { DateOrder = parsed.GetValue(dateOrder) },
        };
}
