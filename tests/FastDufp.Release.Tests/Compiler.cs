using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace FastDufp.Release.Tests;

/// <summary>
/// Compiles C# as a new project would: with implicit usings, nullable checks, and warnings as errors.
/// </summary>
internal static class Compiler
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] Framework =
    [
        .. Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static SyntaxTree Parse(string source, string path = "") => CSharpSyntaxTree.ParseText(source, path: path);

    public static CSharpCompilation Create(
        string name,
        OutputKind kind,
        IEnumerable<SyntaxTree> sources,
        params IEnumerable<string> libraries
    ) =>
        CSharpCompilation.Create(
            name,
            [Parse(ImplicitUsings), .. sources],
            [.. Framework, .. libraries.Select(path => MetadataReference.CreateFromFile(path))],
            new CSharpCompilationOptions(
                kind,
                allowUnsafe: true,
                nullableContextOptions: NullableContextOptions.Enable,
                generalDiagnosticOption: ReportDiagnostic.Error
            )
        );

    public static byte[] Library(string source, params IEnumerable<ResourceDescription> resources) =>
        Create("Library", OutputKind.DynamicallyLinkedLibrary, [Parse(source)]).ToBytes(resources);

    public static byte[] ToBytes(this CSharpCompilation compilation, params IEnumerable<ResourceDescription> resources)
    {
        using var stream = new MemoryStream();
        EmitResult result = compilation.Emit(stream, manifestResources: resources);
        Assert.True(
            result.Success,
            string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        );
        return stream.ToArray();
    }
}
