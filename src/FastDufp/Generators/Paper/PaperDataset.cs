using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Generators.Paper;

/// <summary>One of the paper's five data sets: a parameter that varies, and a recipe for each of its values.</summary>
/// <param name="Name">What the command line calls it.</param>
/// <param name="Family">The first part of its instances' names, which are FAMILY-VALUE-REPETITION.</param>
/// <param name="Parameter">What varies, as the title of an axis.</param>
/// <param name="Values">The values that it takes, rising.</param>
/// <param name="RecipeOf">The recipe for a value.</param>
internal sealed record PaperDataset(string Name, string Family, string Parameter, int[] Values, Func<int, Recipe> RecipeOf)
{
    public const int Repetitions = 10;

    public static IReadOnlyList<PaperDataset> All { get; } =
    [
        new("grid-easy", "easy", "nodes", [12, 20, 30, 42, 56, 90, 110, 156], nodes => Grid(nodes) with { Capacity = 15_000, OriginCapacity = 10_000, Demands = DemandRule.Small }),
        new("grid-hard", "hard", "nodes", [6, 12, 20, 30, 42, 56, 72, 90], Grid),
        new("random-connected", "random", "nodes", [12, 20, 30, 42, 56, 90, 110, 132, 156, 182], nodes => new Recipe(GraphKind.Random, nodes)),
        new("commodity-size", "size", "arc capacity", [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], capacity => Grid(42) with { Capacity = capacity, LargestDemand = (int)Math.Sqrt(capacity) }),
        new("period-scaling", "period", "steps", [10, 20, 30, 40, 50, 60, 70, 80, 90, 100], steps => new Recipe(GraphKind.Random, 100) { Steps = steps }),
    ];

    /// <summary>Each instance has random numbers of its own, so it is the same whichever others are made with it.</summary>
    public Instance Generate(int value, int repetition, int seed, CancellationToken cancellation = default)
    {
        string name = string.Create(CultureInfo.InvariantCulture, $"{Family}-{value}-{repetition}");
        int stream = name.Aggregate(0, (hash, letter) => unchecked((hash * 1_000_003) + letter));
        return PaperGenerator.Generate(RecipeOf(value) with { Name = name }, new SeededRandom(seed, stream), cancellation);
    }

    // A grid of side n has n * (n + 1) nodes with its origins.
    private static Recipe Grid(int nodes) => new(GraphKind.Grid, (int)Math.Sqrt(nodes));
}
