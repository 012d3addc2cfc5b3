using System.IO.Compression;
using System.Text;
using System.Text.Json;
using FastDufp.Audit;

namespace FastDufp.Release.Tests.Audit;

/// <summary>
/// A small restored and packed repository that keeps every promise until a test breaks one. Its library Product uses
/// Direct, which brings Indirect, and a private analyzer under a licence that could not be shipped.
/// </summary>
internal sealed class SampleRepository
{
    private static readonly byte[] PlainAssembly = Compiler.Library(
        "public static class Plain { public static unsafe int Call(delegate*<int> managed) => managed(); }"
    );

    public SamplePackage Product { get; } = new("Product") { Files = { ["lib/net10.0/Product.dll"] = PlainAssembly } };

    public SamplePackage Indirect { get; } =
        new("Indirect") { Licence = "(MIT OR Apache-2.0)", Files = { ["lib/net10.0/Indirect.dll"] = PlainAssembly } };

    public SamplePackage Analyzer { get; } = new("Analyzer") { Licence = "GPL-3.0-only" };

    public string Source { get; set; } = "class Plain;";

    public string SourceFolder { get; set; } = "Product";

    public string TestPackage { get; set; } = "xunit";

    public List<string> Rows { get; } =
    [
        "| Direct | 1.0.0 | MIT | `Product` | A job |",
        "| Indirect | 1.0.0 | (MIT OR Apache-2.0) | `Product` | Another |",
    ];

    public string[] Faults()
    {
        using var scratch = new ScratchFolder();
        void Write(string name, string text) => File.WriteAllText(Prepared(name), text);
        string Prepared(string name) =>
            Path.Combine(
                Directory.CreateDirectory(Path.GetDirectoryName(scratch.PathOf(name))!).FullName,
                Path.GetFileName(name)
            );

        var direct = new SamplePackage("Direct") { Needs = [Indirect.Id] };
        Write(
            "FastDufp.sln",
            """
            Project("{0}") = "Product", "src\Product\Product.csproj", "{1}"
            Project("{0}") = "Tests", "tests\Tests\Tests.csproj", "{2}"
            """
        );
        Write(
            "native-free.md",
            string.Join(
                '\n',
                [
                    "| Package | Version | Licence | Ships with | For |",
                    "|---|",
                    .. Rows,
                    "",
                    "Allowed licences: `MIT`, `Apache-2.0`.",
                ]
            )
        );
        Write($"src/{SourceFolder}/Source.cs", Source);
        Write("src/Product/obj/project.assets.json", Assets(scratch.PathOf("cache"), direct, [Indirect, Analyzer]));
        Write(
            "tests/Tests/obj/project.assets.json",
            Assets(scratch.PathOf("cache"), new SamplePackage("Harness") { Needs = [TestPackage] }, [new(TestPackage)])
        );
        Product.Save(Prepared("packed/Product.1.0.0.nupkg"));
        foreach (SamplePackage package in new[] { direct, Indirect, Analyzer })
        {
            string id = package.Id.ToLowerInvariant();
            package.Save(Prepared($"cache/{id}/1.0.0/{id}.1.0.0.nupkg"));
        }

        return [.. new NativeFreeAudit(new Repository(scratch.Root), scratch.PathOf("packed")).Faults()];
    }

    private string Assets(string cache, SamplePackage direct, SamplePackage[] others) =>
        JsonSerializer.Serialize(
            new
            {
                targets = new
                {
                    net = others
                        .Append(direct)
                        .ToDictionary(
                            package => $"{package.Id}/1.0.0",
                            package => new
                            {
                                type = "package",
                                dependencies = package.Needs.ToDictionary(id => id, _ => "1.0.0"),
                                runtime = package
                                    .Files.Keys.Where(path => path.StartsWith("lib/", StringComparison.Ordinal))
                                    .ToDictionary(path => path, _ => new { }),
                            }
                        ),
                },
                packageFolders = new Dictionary<string, object> { [cache] = new { } },
                project = new
                {
                    frameworks = new
                    {
                        net = new
                        {
                            dependencies = new Dictionary<string, object>
                            {
                                [direct.Id] = new { },
                                [Analyzer.Id] = new { suppressParent = "All" },
                            },
                        },
                    },
                },
            }
        );
}

internal sealed class SamplePackage(string id)
{
    public string Id { get; set; } = id;

    public string LicenceType { get; set; } = "expression";

    public string Licence { get; set; } = "MIT";

    public string[] Needs { get; init; } = [];

    public Dictionary<string, byte[]> Files { get; } = [];

    public void Save(string path)
    {
        Files[$"{Id}.nuspec"] = Encoding.UTF8.GetBytes(
            $"""<package xmlns="urn:nuspec"><metadata><id>{Id}</id><version>1.0.0</version><license type="{LicenceType}">{Licence}</license></metadata></package>"""
        );
        using ZipArchive archive = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach ((string name, byte[] bytes) in Files)
        {
            using Stream entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(bytes);
        }
    }
}
