using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Formats;
using FastDufp.Generators.Paper;

namespace FastDufp.Cli.Compare;

/// <summary>Instances that share a row of plots, and the parameter that varies among them.</summary>
/// <param name="Name">The first part of their names.</param>
/// <param name="Parameter">The title of the horizontal axis.</param>
/// <param name="Values">Each instance's value of the parameter.</param>
/// <param name="Runs">The runs on them.</param>
internal sealed partial record Family(string Name, string Parameter, IReadOnlyDictionary<Subject, double> Values, IReadOnlyList<Run> Runs)
{
    private const string Others = "instances";

    /// <summary>Names of the form FAMILY-VALUE-REPETITION say where they belong. All others form one family.</summary>
    /// <param name="runs">The runs to sort into families.</param>
    /// <param name="against">The user's choice of parameter, if any.</param>
    /// <exception cref="UsageException">The runs do not give that parameter.</exception>
    public static Family[] Group(IEnumerable<Run> runs, Dimension? against) =>
        [.. runs.GroupBy(run => Pattern().Match(run.Subject.Name) is { Success: true } match ? match.Groups[1].Value : null)
            .Select(group => Of(group.Key, [.. group], against))
            .OrderBy(family => family.Name, StringComparer.Ordinal)];

    private static Family Of(string? name, Run[] runs, Dimension? against)
    {
        Subject[] subjects = [.. runs.Select(run => run.Subject).Distinct().OrderNaturally(subject => subject.Name)];

        // An instance that could not even be read has no size, and no figure to plot either.
        Subject[] solved = [.. runs.Where(run => run.Outcome != Outcome.Failed).Select(run => run.Subject).Distinct()];
        Dimension[] known = [.. Enum.GetValues<Dimension>().Where(dimension => solved.All(subject => subject[dimension] is not null))];
        if (against is { } wanted && !known.Contains(wanted))
        {
            throw new UsageException($"--against {EnumNames.Of(wanted)}: the results do not give that column for {solved.First(subject => subject[wanted] is null).Name}");
        }

        if (against is null && name is not null)
        {
            string? parameter = PaperDataset.All.FirstOrDefault(dataset => dataset.Family == name)?.Parameter
                ?? known.Where(dimension => solved.All(subject => subject[dimension] == ValueInName(subject))).Select(EnumNames.Of).FirstOrDefault();
            return new Family(name, parameter ?? "value in the name", subjects.ToDictionary(subject => subject, ValueInName), runs);
        }

        against ??= known.Cast<Dimension?>().FirstOrDefault(dimension => solved.DistinctBy(subject => subject[dimension!.Value]).Count() > 1);
        return against is { } varying
            ? new Family(name ?? Others, EnumNames.Of(varying), subjects.Where(subject => subject[varying] is not null).ToDictionary(subject => subject, subject => subject[varying]!.Value), runs)
            : new Family(Others, "instance, in order of name", subjects.Index().ToDictionary(entry => entry.Item, entry => entry.Index + 1.0), runs);
    }

    private static double ValueInName(Subject subject) => double.Parse(Pattern().Match(subject.Name).Groups[2].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(.+)-([0-9]{1,15}(?:\.[0-9]+)?)-[0-9]+$")]
    private static partial Regex Pattern();
}
