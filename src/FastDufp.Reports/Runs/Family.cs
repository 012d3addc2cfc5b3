using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Reports.Runs;

/// <summary>Instances that share a row of plots, and the parameter that varies among them.</summary>
/// <param name="Name">The first part of their names.</param>
/// <param name="Parameter">The title of the horizontal axis.</param>
/// <param name="Values">Each instance's value of the parameter.</param>
/// <param name="Runs">The runs on them.</param>
internal sealed partial record Family(
    string Name,
    string Parameter,
    IReadOnlyDictionary<Subject, double> Values,
    IReadOnlyList<RunResult> Runs
)
{
    private const string Others = "instances";

    // What varies in each of the paper's data sets. Published tables give no sizes from which to tell.
    private static readonly Dictionary<string, string> PaperParameters = new()
    {
        ["easy"] = "nodes",
        ["hard"] = "nodes",
        ["random"] = "nodes",
        ["size"] = "arc capacity",
        ["period"] = "steps",
    };

    public bool HasOwnRuns => Runs.Any(run => !run.IsPublished);

    /// <summary>Names of the form FAMILY-VALUE-REPETITION say where they belong. All others form one family.</summary>
    /// <param name="runs">The runs to sort into families.</param>
    /// <param name="against">The user's choice of parameter, if any.</param>
    /// <exception cref="InvalidInputException">The runs do not give that parameter.</exception>
    public static IEnumerable<Family> Group(IEnumerable<RunResult> runs, InstanceDimension? against) =>
        runs.GroupBy(run => Pattern().Match(run.Instance) is { Success: true } match ? match.Groups[1].Value : null)
            .Select(group => Of(group.Key, [.. group], against))
            .OrderBy(family => family.Name, StringComparer.Ordinal);

    private static Family Of(string? name, RunResult[] runs, InstanceDimension? against)
    {
        Subject[] subjects = [.. runs.Select(Subject.Of).Distinct().OrderNaturally(subject => subject.Name)];

        // An instance that could not even be read has no size, and no figure to plot either.
        Subject[] solved = [.. runs.Where(run => run.Outcome != RunOutcome.Failed).Select(Subject.Of).Distinct()];
        if (against is { } wanted && Array.Find(solved, subject => subject[wanted] is null) is { } lacking)
        {
            string cause = $"the results do not give that figure for {Wording.Quote(lacking.Name)}";
            throw new InvalidInputException($"plots against {EnumNames.Of(wanted)}", cause);
        }

        if (against is null && name is not null)
        {
            var values = subjects.ToDictionary(subject => subject, ValueInName);
            return new Family(name, ParameterInName(name, solved), values, runs);
        }

        if ((against ?? FirstDimension(dimension => Varies(dimension, solved))) is { } varying)
        {
            var sizes = subjects
                .Where(subject => subject[varying] is not null)
                .ToDictionary(subject => subject, subject => subject[varying]!.Value);
            return new Family(name ?? Others, EnumNames.Of(varying), sizes, runs);
        }

        var places = subjects.Index().ToDictionary(entry => entry.Item, entry => entry.Index + 1.0);
        return new Family(Others, "instance, in order of name", places, runs);
    }

    private static string ParameterInName(string family, Subject[] solved)
    {
        if (PaperParameters.TryGetValue(family, out string? known))
        {
            return known;
        }

        InstanceDimension? named = FirstDimension(dimension =>
            solved.All(subject => subject[dimension] == ValueInName(subject))
        );
        return named is { } found ? EnumNames.Of(found) : "value in the name";
    }

    private static bool Varies(InstanceDimension dimension, Subject[] subjects) =>
        subjects.All(subject => subject[dimension] is not null)
        && subjects.Any(subject => subject[dimension] != subjects[0][dimension]);

    private static InstanceDimension? FirstDimension(Func<InstanceDimension, bool> fits) =>
        Enum.GetValues<InstanceDimension>()
            .Where(fits)
            .Select(dimension => (InstanceDimension?)dimension)
            .FirstOrDefault();

    private static double ValueInName(Subject subject) =>
        double.Parse(Pattern().Match(subject.Name).Groups[2].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(.+)-([0-9]{1,15}(?:\.[0-9]+)?)-[0-9]+$")]
    private static partial Regex Pattern();
}
