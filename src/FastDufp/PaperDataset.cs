using FastDufp.Generators.Paper;
using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// One of the paper's five data sets: instances of one kind, over the values of one parameter. Immutable.
/// </summary>
public sealed class PaperDataset
{
    private PaperDataset(string name, string family, string parameter, int[] values, Func<int, Recipe> recipeOf)
    {
        Name = name;
        Family = family;
        Parameter = parameter;
        Values = values.AsReadOnly();
        RecipeOf = recipeOf;
    }

    /// <summary>The five, in the paper's order.</summary>
    public static IReadOnlyList<PaperDataset> All { get; } =
    [
        new("grid-easy", "easy", "nodes", [12, 20, 30, 42, 56, 90, 110, 156], EasyGrid),
        new("grid-hard", "hard", "nodes", [6, 12, 20, 30, 42, 56, 72, 90], Grid),
        new("random-connected", "random", "nodes", [12, 20, 30, 42, 56, 90, 110, 132, 156, 182], RandomGraph),
        new("commodity-size", "size", "arc capacity", [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], GridOfCapacity),
        new("period-scaling", "period", "steps", [10, 20, 30, 40, 50, 60, 70, 80, 90, 100], GraphOfSteps),
    ];

    /// <summary>Such as <c>grid-easy</c>.</summary>
    public string Name { get; }

    /// <summary>The first part of its instances' names, which are FAMILY-VALUE-REPETITION.</summary>
    public string Family { get; }

    /// <summary>What varies, in words, such as <c>nodes</c>.</summary>
    public string Parameter { get; }

    /// <summary>The values that the parameter takes, rising.</summary>
    public IReadOnlyList<int> Values { get; }

    internal Func<int, Recipe> RecipeOf { get; }

    /// <summary>Makes one instance. It is the same whichever others are made.</summary>
    /// <param name="value">One of <see cref="Values"/>.</param>
    /// <param name="repetition">From 0. The paper has ten for each value.</param>
    /// <param name="seed">Another seed gives another set.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public Instance Generate(int value, int repetition, int seed = 0, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(repetition);
        if (!Values.Contains(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, $"{Name} has {string.Join(", ", Values)}.");
        }

        string name = FormattableString.Invariant($"{Family}-{value}-{repetition}");
        int stream = name.Aggregate(0, (hash, letter) => unchecked((hash * 1_000_003) + letter));
        Recipe recipe = RecipeOf(value) with { Name = name };
        return PaperGenerator.Generate(recipe, new SeededRandom(seed, stream), cancellationToken);
    }

    // A grid of side n has n * (n + 1) nodes with its origins.
    private static Recipe Grid(int nodes) => new(GraphKind.Grid, (int)Math.Sqrt(nodes));

    private static Recipe RandomGraph(int nodes) => new(GraphKind.Random, nodes);

    private static Recipe EasyGrid(int nodes) =>
        Grid(nodes) with
        {
            Options = new()
            {
                Capacity = 15_000,
                OriginCapacity = 10_000,
                DemandRule = DemandRule.Small,
            },
        };

    private static Recipe GridOfCapacity(int capacity) =>
        Grid(42) with
        {
            Options = new() { Capacity = capacity, MaxDemand = (int)Math.Sqrt(capacity) },
        };

    private static Recipe GraphOfSteps(int steps) => RandomGraph(100) with { Options = new() { Steps = steps } };
}
