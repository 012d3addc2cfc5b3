using System.Xml.Linq;

namespace FastDufp.Release.Tests.Architecture;

/// <summary>Uses run one way, and the folders are those of the manual.</summary>
public class LayeringTests
{
    private const string Engine = "FastDufp.Linear",
        Library = "FastDufp",
        Tool = "FastDufp.Cli";
    private const string Import = "FastDufp.Import";

    // A project's top holds what every folder shares, and these entry points, which stand above all folders.
    private static readonly string[] EntryPoints =
    [
        "Solver",
        "Planner",
        "Formulator",
        "Generator",
        "PaperDataset",
        "Importer",
        "App",
    ];

    private static readonly Dictionary<string, Lazy<FolderUse[]>> Uses = new()
    {
        [Engine] = new(() => FolderUses.In(Engine)),
        [Library] = new(() =>
            FolderUses.In(Library, Engine, "CommunityToolkit.HighPerformance", "System.Numerics.Tensors")
        ),
        [Import] = new(() => FolderUses.In(Import, Library)),
        [Tool] = new(() => FolderUses.In(Tool, Engine, Library, "System.CommandLine")),
    };

    [Theory]
    [InlineData(Engine)]
    [InlineData(Library, Engine)]
    [InlineData(Import, Library)]
    [InlineData(Tool, Library, Import)]
    public void A_project_references_only_the_one_below_it(string project, params string[] below) =>
        Assert.Equal(
            below,
            XElement
                .Load(Checkout.PathOf("src", project, $"{project}.csproj"))
                .Descendants("ProjectReference")
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value))
        );

    [Theory]
    [InlineData(Engine, "", "linear.md", "## Method")]
    [InlineData(Library, "", "architecture.md", "## The library")]
    [InlineData(Library, "Solvers/", "architecture.md", "## The solvers")]
    [InlineData(Import, "", "architecture.md", "## The importer")]
    [InlineData(Tool, "", "architecture.md", "## The command line")]
    public void The_manual_lists_every_folder_and_each_uses_only_those_before_it(
        string project,
        string parent,
        string page,
        string heading
    )
    {
        List<string> listed = [.. ListedFolders(page, heading).Select(name => parent + name)];
        string[] folders =
        [
            .. Checkout
                .Files($"src/{project}/{parent}", "*.cs")
                .Select(path => FolderUses.FolderOf(path[$"src/{project}/".Length..]))
                .Distinct()
                .Except([parent.TrimEnd('/')]),
        ];
        Assert.Empty(listed.Except(folders));
        Assert.All(folders, folder => Assert.NotNull(RowOf(folder, listed)));

        FolderUse[] between = [.. Uses[project].Value.Where(use => RowOf(use.From, listed) != RowOf(use.To, listed))];
        Assert.NotEmpty(between);
        AssertNone(Backwards(between, listed));
    }

    [Theory]
    [InlineData(Library)]
    [InlineData(Import)]
    [InlineData(Tool)]
    public void No_folder_uses_an_entry_point(string project) =>
        AssertNone(
            Uses[project].Value.Where(use => use is { From.Length: > 0, To: "" } && EntryPoints.Contains(use.Type))
        );

    [Fact]
    public void A_use_against_the_order_is_found_though_no_using_shows_it()
    {
        FolderUse[] uses = FolderUses.Among(
            "Sample",
            [
                Compiler.Parse("namespace Sample.A; class First { B.Second? second; }", "A/First.cs"),
                Compiler.Parse("namespace Sample.B; class Second { int Size => 1.Twice(); }", "B/Inner/Second.cs"),
                Compiler.Parse(
                    "namespace Sample; static class Third { public static int Twice(this int n) => nameof(A.First).Length; }",
                    "C/Third.cs"
                ),
                Compiler.Parse(
                    "namespace Sample.D; class Fourth : A.First { int Second => 2; int Same => Second; }",
                    "D/Fourth.cs"
                ),
            ]
        );

        Assert.Equal(4, uses.Length);
        Assert.Equal(
            ["A/First.cs:1 uses Second of B/Inner", "B/Inner/Second.cs:1 uses Third of C"],
            Backwards(uses, ["A", "B", "C", "D"]).Select(use => $"{use}")
        );
    }

    private static IEnumerable<FolderUse> Backwards(IEnumerable<FolderUse> uses, List<string> listed) =>
        uses.Where(use => RowOf(use.To, listed) > RowOf(use.From, listed));

    /// <summary>The place in the list of the folder, or else of its nearest parent.</summary>
    private static int? RowOf(string folder, List<string> listed) =>
        folder.Length == 0 ? null
        : listed.IndexOf(folder) is >= 0 and int row ? row
        : RowOf(FolderUses.FolderOf(folder), listed);

    private static void AssertNone(IEnumerable<FolderUse> uses) => Assert.True(!uses.Any(), string.Join('\n', uses));

    /// <summary>The names in the first column of the first table under a heading.</summary>
    private static List<string> ListedFolders(string page, string heading) =>
        [
            .. File.ReadLines(Checkout.PathOf("docs", page))
                .SkipWhile(line => line != heading)
                .SkipWhile(line => !line.StartsWith('|'))
                .TakeWhile(line => line.StartsWith('|'))
                .Skip(2)
                .SelectMany(row => row.Split('|')[1].Split(','))
                .Select(name => name.Trim(' ', '`', '/')),
        ];
}
