using FastDufp.Audit;
using Microsoft.CodeAnalysis;

namespace FastDufp.Release.Tests.Audit;

/// <summary>
/// Each kind of check fails when its promise is broken, and no other does. CI runs the audit on the real packages.
/// </summary>
public class AuditTests
{
    private readonly SampleRepository repository = new();

    // The program that hosts these tests is machine code on every system.
    private static byte[] NativeBinary => File.ReadAllBytes(Environment.ProcessPath!);

    [Fact]
    public void A_repository_that_keeps_its_promises_passes() => Assert.Empty(repository.Faults());

    [Fact]
    public void A_native_asset_of_a_transitive_dependency_fails()
    {
        repository.Indirect.Files["runtimes/osx-arm64/native/libfast.dylib"] = [];
        AssertOnlyFault("Indirect: runtimes/osx-arm64/native/libfast.dylib is a native asset");
    }

    [Fact]
    public void A_native_binary_fails_under_any_name()
    {
        repository.Indirect.Files["content/table.txt"] = NativeBinary;
        AssertOnlyFault("Indirect: content/table.txt is a");
    }

    [Fact]
    public void A_native_binary_embedded_in_our_assembly_fails()
    {
        repository.Product.Files["lib/net10.0/Product.dll"] = Compiler.Library(
            "class Plain;",
            new ResourceDescription("text", () => new MemoryStream("plain"u8.ToArray()), true),
            new ResourceDescription("blob", () => new MemoryStream(NativeBinary), true)
        );
        AssertOnlyFault("Product.dll embeds blob, which is a");
    }

    [Fact]
    public void An_assembly_compiled_ahead_of_time_fails()
    {
        // The runtime's own assemblies are ReadyToRun.
        repository.Product.Files["lib/net10.0/Product.dll"] = File.ReadAllBytes(typeof(Stack<>).Assembly.Location);
        AssertOnlyFault("Product.dll holds precompiled machine code");
    }

    [Theory]
    [InlineData("""class C { [DllImport("m")] static extern double cos(double x); }""", "has the P/Invoke cos")]
    [InlineData("""class C { nint M() => NativeLibrary.Load("m"); }""", "uses NativeLibrary")]
    [InlineData(
        "class C { Action M(nint p) => Marshal.GetDelegateForFunctionPointer<Action>(p); }",
        "uses GetDelegateForFunctionPointer"
    )]
    [InlineData(
        "class C { unsafe void M(delegate* unmanaged<void> f) => f(); }",
        "calls through an unmanaged function pointer"
    )]
    [InlineData(
        "class C { unsafe void M(delegate* unmanaged[Cdecl]<void> f) => f(); }",
        "calls through an unmanaged function pointer"
    )]
    [InlineData(
        """[ComImport, Guid("00000000-0000-0000-0000-000000000001")] interface IThing;""",
        "imports the COM type IThing"
    )]
    public void A_call_into_native_code_fails_by_the_compiled_metadata_alone(string source, string fault)
    {
        repository.Product.Files["lib/net10.0/Product.dll"] = Compiler.Library(
            $"using System.Runtime.InteropServices; {source}"
        );
        AssertOnlyFault($"Product: lib/net10.0/Product.dll {fault}");
    }

    [Theory]
    [InlineData("Product")]
    [InlineData("Shared")]
    public void A_PInvoke_that_this_build_leaves_out_fails_by_its_text(string folder)
    {
        repository.SourceFolder = folder;
        repository.Source = "#if WINDOWS\n[LibraryImport(\"kernel32\")] static partial void Beep();\n#endif";
        AssertOnlyFault($"{folder}: Source.cs mentions LibraryImport");
    }

    [Fact]
    public void An_assembly_from_no_package_fails()
    {
        repository.Product.Files["tools/net10.0/any/Vendored.dll"] = Compiler.Library("class Vendored;");
        AssertOnlyFault("Vendored.dll comes from no shipped project or package");
    }

    [Theory]
    [InlineData("Google.OrTools")]
    [InlineData("Google.OrTools.runtime.linux-x64")]
    [InlineData("Gurobi.Optimizer")]
    [InlineData("Highs.Native")]
    [InlineData("Microsoft.Solver.Foundation")]
    [InlineData("Microsoft.Z3")]
    public void A_solver_package_fails_even_as_a_transitive_dependency_of_the_tests(string id)
    {
        repository.TestPackage = id;
        AssertOnlyFault($"Tests depends on the solver package {id}");
    }

    [Theory]
    [InlineData("Microsoft.DotNet.MSBuildSdkResolver")]
    [InlineData("Highstock.Charts")]
    public void A_name_that_only_resembles_a_solver_passes(string id) => Assert.False(SolverPackages.Includes(id));

    [Theory]
    [InlineData("expression", "GPL-3.0-only", "GPL-3.0-only")]
    [InlineData("expression", "MIT AND LGPL-2.1-only", "MIT AND LGPL-2.1-only")]
    [InlineData("file", "MIT", "")]
    public void A_licence_outside_the_list_fails_even_when_the_table_states_it(
        string type,
        string licence,
        string stated
    )
    {
        (repository.Indirect.LicenceType, repository.Indirect.Licence) = (type, licence);
        repository.Rows[1] = $"| Indirect | 1.0.0 | {stated} | `Product` | Another |";
        AssertOnlyFault("is outside the allowed licences");
    }

    [Fact]
    public void A_private_package_counts_once_it_holds_code_for_run_time()
    {
        repository.Analyzer.Files["lib/net10.0/Analyzer.dll"] = Compiler.Library("class Helper;");
        Assert.Equal(
            [
                "Analyzer 1.0.0 (GPL-3.0-only) is outside the allowed licences",
                "native-free.md lacks the row | Analyzer | 1.0.0 | GPL-3.0-only | `Product` |",
            ],
            repository.Faults()
        );
    }

    [Fact]
    public void A_transitive_dependency_that_the_table_lacks_fails()
    {
        repository.Indirect.Files.Clear();
        repository.Rows.RemoveAt(1);
        AssertOnlyFault("native-free.md lacks the row | Indirect |");
    }

    [Fact]
    public void A_row_that_is_not_shipped_fails()
    {
        repository.Rows.Add("| Gone | 1.0.0 | MIT | `Product` | Nothing |");
        AssertOnlyFault("native-free.md has the row | Gone |");
    }

    [Theory]
    [InlineData("1.0.0", "0.9.0")]
    [InlineData("MIT", "Apache-2.0")]
    [InlineData("`Product`", "`Product`, `Other`")]
    public void A_row_with_a_wrong_cell_fails(string right, string wrong)
    {
        repository.Rows[0] = repository.Rows[0].Replace(right, wrong, StringComparison.Ordinal);
        Assert.Collection(
            repository.Faults(),
            fault => Assert.StartsWith("native-free.md lacks the row | Direct |", fault, StringComparison.Ordinal),
            fault => Assert.StartsWith("native-free.md has the row | Direct |", fault, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_package_that_was_not_packed_fails()
    {
        repository.Product.Id = "Other";
        AssertOnlyFault("the package Product is not there to audit");
    }

    private void AssertOnlyFault(string words) =>
        Assert.Contains(words, Assert.Single(repository.Faults()), StringComparison.Ordinal);
}
