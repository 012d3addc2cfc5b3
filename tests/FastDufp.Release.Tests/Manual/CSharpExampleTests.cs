using System.Diagnostics;
using Microsoft.CodeAnalysis;

namespace FastDufp.Release.Tests.Manual;

/// <summary>
/// Takes each C# block from its page, compiles it against the public API, and runs it as a program. What a <c>//
/// prints:</c> comment claims must be a line of its output.
/// </summary>
public class CSharpExampleTests
{
    private const string Claim = "// prints: ";

    // What a fragment may take for granted. A block that begins with its own usings gets none of it.
    private const string Surroundings = """
        global using FastDufp;
        global using FastDufp.Import;
        global using FastDufp.Linear;
        global using FastDufp.Reports;
        global using static Surroundings;

        static class Surroundings
        {
            public static CancellationToken cancellationToken => CancellationToken.None;
            public static Instance instance => Instance.Load("network.json");
            public static Instance[] forecasts => [instance, instance];
            public static void Apply(IReadOnlyList<Route> routes) { }
        }
        """;

    private static readonly string[] Libraries =
    [
        "FastDufp.dll",
        "FastDufp.Linear.dll",
        "FastDufp.Import.dll",
        "FastDufp.Reports.dll",
    ];
    private static readonly string[] Dependencies =
    [
        "CommunityToolkit.HighPerformance.dll",
        "Microsoft.Extensions.ObjectPool.dll",
        "System.Numerics.Tensors.dll",
    ];

    public static IEnumerable<object[]> Blocks =>
        Markdown.Pages.SelectMany(page =>
            Markdown.CodeBlocks(page, "csharp").Select((_, index) => new object[] { page, index + 1 })
        );

    [Theory]
    [MemberData(nameof(Blocks))]
    public void The_example_compiles_and_runs(string page, int number)
    {
        string code = Markdown.CodeBlocks(page, "csharp")[number - 1];
        ChildProcess run = Run(code, page);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.All(code.Split(Claim).Skip(1), claim =>
            Assert.Contains(claim.Split('\n')[0], run.Out.ReplaceLineEndings("\n").Split('\n'))
        );
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/api.md")]
    [InlineData("docs/getting-started.md")]
    public void The_examples_of_the_page_are_found(string page) =>
        Assert.Contains(Blocks, block => block[0].Equals(page));

    private static ChildProcess Run(string code, string page)
    {
        static string Built(string file) => Path.Combine(AppContext.BaseDirectory, file);

        using var scratch = new ScratchFolder();
        SyntaxTree[] sources =
        [
            Compiler.Parse(code, page),
            Compiler.Parse(code.StartsWith("using FastDufp", StringComparison.Ordinal) ? "" : Surroundings),
        ];
        scratch.Write(
            "Example.dll",
            Compiler.Create("Example", OutputKind.ConsoleApplication, sources, Libraries.Select(Built)).ToBytes()
        );
        scratch.Write("network.json", Examples.Detour);
        foreach (string table in Checkout.Files("samples", "*.csv"))
        {
            File.Copy(Checkout.PathOf(table), scratch.PathOf(Path.GetFileName(table)));
        }

        File.Copy(Built("FastDufp.Release.Tests.runtimeconfig.json"), scratch.PathOf("Example.runtimeconfig.json"));
        foreach (string file in Libraries.Concat(Dependencies))
        {
            File.Copy(Built(file), scratch.PathOf(file));
        }

        return ChildProcess.Run(
            new ProcessStartInfo("dotnet", "Example.dll")
            {
                WorkingDirectory = scratch.Root,
                Environment = { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" },
            }
        );
    }
}
