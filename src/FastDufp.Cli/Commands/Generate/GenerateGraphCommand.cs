using System.CommandLine;
using FastDufp.Generators.Paper;
using FastDufp.Model;

namespace FastDufp.Cli.Commands.Generate;

/// <summary><c>generate grid</c> and <c>generate random</c>: one instance of the paper's kind.</summary>
internal static class GenerateGraphCommand
{
    private const int LargestAmount = 1_000_000_000;

    public static Command Grid(CommandContext context) => Create(
        context,
        Flags.Command("grid", "A torus fed by one origin for each row, filled with commodities.", "generate grid --side 6 -o grid.json"),
        new Recipe(GraphKind.Grid, 6),
        Flags.Number("--side", "N", "The torus has N x N nodes, and there are N origins. Default: 6.", 2, 100));

    public static Command Random(CommandContext context) => Create(
        context,
        Flags.Command("random", "A strongly connected random graph, filled with commodities.", "generate random --nodes 100 -o random.json"),
        new Recipe(GraphKind.Random, 100),
        Flags.Number("--nodes", "N", "Nodes, of which every tenth is an origin. Default: 100.", 10, 10_000));

    private static Command Create(CommandContext context, Command command, Recipe usual, Option<int?> size)
    {
        Option<int?> steps = GenerateCommand.Steps(usual.Steps);
        Option<int?> capacity = Flags.Number("--capacity", "N", $"Of each arc. Default: {usual.Capacity}.", 1, LargestAmount);
        Option<int?> originCapacity = Flags.Number("--origin-capacity", "N", "Of the arcs that leave an origin. Default: as --capacity.", 1, LargestAmount);
        Option<int?> largestDemand = Flags.Number("--max-demand", "N", $"The largest demand. Default: {usual.LargestDemand}.", 1, LargestAmount);
        Option<DemandRule?> rule = Flags.Choice<DemandRule>(
            "--demand-rule", "large: draw up to --max-demand, then cut to the room on the path (default). small: draw up to the lesser of the two.");
        Option<double?> moveChance = Flags.Number(
            "--move-chance", "FRACTION", $"The chance at each step that a destination moves, and that an origin's arc does. Default: {usual.MoveChance}.", 0.0, 1.0);
        Option<int?> seed = GenerateCommand.Seed();
        Option<string?> output = GenerateCommand.Output();
        Option<bool> json = Flags.Json();
        Array.ForEach<Option>([size, steps, capacity, originCapacity, largestDemand, rule, moveChance, seed, output, json], command.Add);
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(output)!;
            Flags.CheckOutput(path);
            Recipe recipe = usual with
            {
                Size = parsed.GetValue(size) ?? usual.Size,
                Steps = parsed.GetValue(steps) ?? usual.Steps,
                Capacity = parsed.GetValue(capacity) ?? usual.Capacity,
                OriginCapacity = parsed.GetValue(originCapacity),
                LargestDemand = parsed.GetValue(largestDemand) ?? usual.LargestDemand,
                Demands = parsed.GetValue(rule) ?? usual.Demands,
                MoveChance = parsed.GetValue(moveChance) ?? usual.MoveChance,
            };
            int chosenSeed = parsed.GetValue(seed) ?? 0;
            recipe = recipe with { Name = $"{command.Name}-{recipe.Nodes}-{chosenSeed}" };
            return GenerateCommand.Save(context, PaperGenerator.Generate(recipe, new SeededRandom(chosenSeed), context.Cancellation), path, parsed.GetValue(json));
        });
        return command;
    }
}
