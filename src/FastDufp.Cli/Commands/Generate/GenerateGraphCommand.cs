using System.CommandLine;

namespace FastDufp.Cli.Commands.Generate;

/// <summary><c>generate grid</c> and <c>generate random</c>: one instance of the paper's kind.</summary>
internal static class GenerateGraphCommand
{
    private const int LargestAmount = 1_000_000_000;

    public static Command Grid(CommandContext context) =>
        Create(
            context,
            Flags.Command(
                "grid",
                "A torus fed by one origin for each row, filled with commodities.",
                "generate grid --side 6 -o grid.json"
            ),
            (side, options) => Generator.Grid(side ?? 6, options, context.Cancellation),
            Flags.Number("--side", "N", "The torus has N x N nodes, and there are N origins. Default: 6.", 2, 100)
        );

    public static Command Random(CommandContext context) =>
        Create(
            context,
            Flags.Command(
                "random",
                "A strongly connected random graph, filled with commodities.",
                "generate random --nodes 100 -o random.json"
            ),
            (nodes, options) => Generator.Random(nodes ?? 100, options, context.Cancellation),
            Flags.Number("--nodes", "N", "Nodes, of which every tenth is an origin. Default: 100.", 10, 10_000)
        );

    private static Command Create(
        CommandContext context,
        Command command,
        Func<int?, GraphOptions, Instance> generate,
        Option<int?> size
    )
    {
        var usual = new GraphOptions();
        Option<int?> steps = GenerateCommand.Steps(usual.Steps);
        Option<int?> capacity = Flags.Number(
            "--capacity",
            "N",
            $"Of each arc. Default: {usual.Capacity}.",
            1,
            LargestAmount
        );
        Option<int?> originCapacity = Flags.Number(
            "--origin-capacity",
            "N",
            "Of the arcs that leave an origin. Default: as --capacity.",
            1,
            LargestAmount
        );
        Option<int?> largestDemand = Flags.Number(
            "--max-demand",
            "N",
            $"The largest demand. Default: {usual.MaxDemand}.",
            1,
            LargestAmount
        );
        Option<DemandRule?> rule = Flags.Choice<DemandRule>(
            "--demand-rule",
            "large: draw up to --max-demand, then cut to the room on the path (default). small: draw up to the lesser of the two."
        );
        Option<double?> moveChance = Flags.Number(
            "--move-chance",
            "FRACTION",
            $"The chance at each step that a destination moves, and that an origin's arc does. Default: {usual.MoveChance}.",
            0.0,
            1.0
        );
        Option<int?> seed = GenerateCommand.Seed();
        Option<string?> output = GenerateCommand.Output();
        Option<bool> json = Flags.Json();
        Array.ForEach<Option>(
            [size, steps, capacity, originCapacity, largestDemand, rule, moveChance, seed, output, json],
            command.Add
        );
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(output)!;
            Flags.CheckOutput(path);
            var options = new GraphOptions
            {
                Steps = parsed.GetValue(steps) ?? usual.Steps,
                Capacity = parsed.GetValue(capacity) ?? usual.Capacity,
                OriginCapacity = parsed.GetValue(originCapacity),
                MaxDemand = parsed.GetValue(largestDemand) ?? usual.MaxDemand,
                DemandRule = parsed.GetValue(rule) ?? usual.DemandRule,
                MoveChance = parsed.GetValue(moveChance) ?? usual.MoveChance,
                Seed = parsed.GetValue(seed) ?? usual.Seed,
            };
            return GenerateCommand.Save(context, generate(parsed.GetValue(size), options), path, parsed.GetValue(json));
        });
        return command;
    }
}
