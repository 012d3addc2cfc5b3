using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace FastDufp.Release.Tests.Architecture;

/// <summary>Uses run one way, and the folders are those of the manual.</summary>
public class LayeringTests
{
    private const string Engine = "FastDufp.Linear",
        Library = "FastDufp",
        Tool = "FastDufp.Cli";
    private const string Import = "FastDufp.Import";
    private const string Reports = "FastDufp.Reports";

    // A project's top holds what every folder shares, and these entry points, which stand above all folders.
    private static readonly string[] EntryPoints =
    [
        "Solver",
        "Planner",
        "TradeoffSolver",
        "Formulator",
        "Generator",
        "PaperDataset",
        "Importer",
        "PlanReport",
        "TradeoffReport",
        "Comparison",
        "App",
    ];

    private static readonly Dictionary<string, Lazy<FolderUse[]>> Uses = new()
    {
        [Engine] = new(() => FolderUses.In(Engine)),
        [Library] = new(() =>
            FolderUses.In(
                Library,
                Engine,
                "CommunityToolkit.HighPerformance",
                "Microsoft.Extensions.ObjectPool",
                "System.Numerics.Tensors"
            )
        ),
        [Import] = new(() => FolderUses.In(Import, Library, "ExcelDataReader")),
        [Reports] = new(() => FolderUses.In(Reports, Library)),
        [Tool] = new(() => FolderUses.In(Tool, Engine, Library, Import, Reports, "System.CommandLine")),
    };

    [Theory]
    [InlineData(Engine)]
    [InlineData(Library, Engine)]
    [InlineData(Import, Library)]
    [InlineData(Reports, Library)]
    [InlineData(Tool, Library, Import, Reports)]
    public void A_project_references_only_the_one_below_it(string project, params string[] below) =>
        Assert.Equal(
            below,
            XElement
                .Load(Checkout.PathOf("src", project, $"{project}.csproj"))
                .Descendants("ProjectReference")
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value))
        );

    [Theory]
    [InlineData(Engine, Library)]
    [InlineData(Library)]
    [InlineData(Import)]
    [InlineData(Reports)]
    public void The_command_and_the_packages_above_the_library_see_only_public_API(
        string project,
        params string[] shippedFriends
    )
    {
        IEnumerable<string> friends = Assembly
            .Load(project)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);

        Assert.Equal(shippedFriends, friends.Where(friend => Directory.Exists(Checkout.PathOf("src", friend))));
    }

    [Theory]
    [InlineData(Engine, "", "linear.md", "## Method")]
    [InlineData(Library, "", "architecture.md", "## The library")]
    [InlineData(Library, "Solvers/", "architecture.md", "## The solvers")]
    [InlineData(Import, "", "architecture.md", "## The importer")]
    [InlineData(Reports, "", "architecture.md", "## The reports")]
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

        // One row for each folder directly under the parent, so that no row can exempt a part of one.
        Assert.Equal(
            folders.Select(folder => parent + folder[parent.Length..].Split('/')[0]).Distinct().Order(),
            listed.Order()
        );

        FolderUse[] between = [.. Uses[project].Value.Where(use => RowOf(use.From, listed) != RowOf(use.To, listed))];
        Assert.NotEmpty(between);
        AssertNone(Backwards(between, listed));
    }

    [Theory]
    [InlineData(Engine)]
    [InlineData(Library)]
    [InlineData(Import)]
    [InlineData(Reports)]
    [InlineData(Tool)]
    public void No_two_folders_use_each_other_at_any_depth(string project)
    {
        FolderUse[] uses = [.. Uses[project].Value.Where(use => use is { From.Length: > 0, To.Length: > 0 })];
        HashSet<(string From, string To)> pairs = [.. uses.Select(use => (use.From, use.To))];

        AssertNone(uses.Where(use => pairs.Contains((use.To, use.From))).DistinctBy(use => (use.From, use.Type)));
    }

    [Theory]
    [InlineData(Library)]
    [InlineData(Import)]
    [InlineData(Reports)]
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
                .Select(row => row.Split('|')[1].Trim(' ', '`', '/')),
        ];
}
