namespace FastDufp.Model;

/// <summary>The largest input that is accepted, so that a wrong number is refused before it takes the memory.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Limits
{
    public const int Steps = 200_000;

    public const int Nodes = 2_000_000;

    /// <summary>
    /// The vector kernels hold an arc's position in a single-precision lane, so this must stay below 2^24.
    /// </summary>
    public const int Arcs = 4_000_000;

    public const int Commodities = 2_000_000;

    /// <summary>Steps times nodes, steps times arcs, and steps times commodities, each.</summary>
    public const int ItemSteps = 200_000_000;

    /// <summary>Every step gets a copy of them.</summary>
    public const int OverflowTiers = 100;

    /// <summary>Characters in a name or an id, which a plan repeats in every path.</summary>
    public const int NameLength = 10_000;

    /// <summary>Levels of lists, objects or elements within each other.</summary>
    public const int Nesting = 64;

    /// <summary>Cells in a row of a table, as in spreadsheets; and attributes of a node or a link.</summary>
    public const int Columns = 16_384;

    /// <summary>A limit on delay, over the least delay.</summary>
    public const double Stretch = 1e6;

    /// <summary>Products and sums of numbers up to this stay finite.</summary>
    public const double Number = 1e100;

    public static string TooDeep => $"is nested deeper than the limit of {Nesting} levels";

    public static string NameTooLong => $"is longer than the limit of {Wording.Count(NameLength, "character")}";

    /// <exception cref="InvalidInputException">The steps are too few or too many.</exception>
    public static int CheckSteps(int steps) =>
        steps is >= 1 and <= Steps
            ? steps
            : throw new InvalidInputException("steps", $"must be from 1 to {Steps}, but is {Wording.Number(steps)}");
}
