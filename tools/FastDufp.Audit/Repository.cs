using System.Text.RegularExpressions;

namespace FastDufp.Audit;

/// <summary>
/// The solution's projects, and what native-free.md states. That page is the only copy of its table and its licence
/// list.
/// </summary>
internal sealed partial class Repository
{
    public const string SolutionName = "FastDufp.sln";

    private const string LicencesLabel = "Allowed licences:";

    public Repository(string root)
    {
        string[] paths =
        [
            .. ProjectPath()
                .Matches(File.ReadAllText(Path.Combine(root, SolutionName)))
                .Select(match => match.Groups[1].Value.Replace('\\', '/')),
        ];
        Dictionary<string, Project> projects = paths.ToDictionary(
            path => path,
            path => new Project(Path.Combine(root, path))
        );
        SourceFolder = Path.Combine(root, "src");
        Projects = [.. projects.Values];
        ShippedProjects =
        [
            .. paths.Where(path => path.StartsWith("src/", StringComparison.Ordinal)).Select(path => projects[path]),
        ];

        string[] page = File.ReadAllLines(Path.Combine(root, "native-free.md"));
        AllowedLicences =
        [
            .. page.Where(line => line.StartsWith(LicencesLabel, StringComparison.Ordinal)).SelectMany(InBackticks),
        ];
        StatedDependencies =
        [
            .. page.SkipWhile(line => !line.StartsWith("| Package |", StringComparison.Ordinal))
                .Skip(2)
                .TakeWhile(line => line.StartsWith('|'))
                .Select(RowOf),
        ];
    }

    /// <summary>Holds the shipped projects, and the sources that they share.</summary>
    public string SourceFolder { get; }

    public IReadOnlyList<Project> Projects { get; }

    public IReadOnlyList<Project> ShippedProjects { get; }

    public IReadOnlyList<string> AllowedLicences { get; }

    public IReadOnlyList<DependencyRow> StatedDependencies { get; }

    private static DependencyRow RowOf(string line) =>
        line.Split('|', StringSplitOptions.TrimEntries) is [_, var id, var version, var licence, var users, _, ..]
            ? new DependencyRow(id, version, licence, InBackticks(users))
            : throw new InvalidDataException(
                $"native-free.md: a row needs a package, a version, a licence and what it ships with: {line}"
            );

    private static IEnumerable<string> InBackticks(string text) => text.Split('`').Where((_, index) => index % 2 == 1);

    [GeneratedRegex("\"([^\"]+\\.csproj)\"")]
    private static partial Regex ProjectPath();
}

/// <summary>A row of the table of dependencies, without its prose.</summary>
internal sealed record DependencyRow(string Id, string Version, string? Licence, IEnumerable<string> ShippedWith)
{
    public override string ToString() =>
        $"| {Id} | {Version} | {Licence} | {string.Join(", ", ShippedWith.Order(StringComparer.Ordinal).Select(name => $"`{name}`"))} |";
}
