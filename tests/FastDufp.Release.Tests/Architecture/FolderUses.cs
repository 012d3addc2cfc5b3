using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastDufp.Release.Tests.Architecture;

/// <summary>
/// A place where the code of one folder names a type, or an extension method, of another. A project's top is the folder
/// "".
/// </summary>
internal sealed record FolderUse(string From, string To, string Type, string Place)
{
    public override string ToString() => $"{Place} uses {Type} of {(To.Length == 0 ? "the top" : To)}";
}

/// <summary>
/// Finds uses as the compiler binds them, since a use of an enclosing namespace or by a qualified name needs no using.
/// </summary>
internal static class FolderUses
{
    private const string Shared = "(shared)";

    public static FolderUse[] In(string project, params IEnumerable<string> libraries) =>
        Among(
            project,
            Checkout
                .Files($"src/{project}", "*.cs")
                .Select(path =>
                    Compiler.Parse(File.ReadAllText(Checkout.PathOf(path)), path[$"src/{project}/".Length..])
                )
                .Concat(SharedSources()),
            libraries.Select(library => Path.Combine(AppContext.BaseDirectory, $"{library}.dll"))
        );

    public static FolderUse[] Among(
        string project,
        IEnumerable<SyntaxTree> sources,
        params IEnumerable<string> libraries
    )
    {
        CSharpCompilation compilation = Compiler.Create(
            project,
            OutputKind.DynamicallyLinkedLibrary,
            sources,
            libraries
        );
        ILookup<string, string> foldersByName = compilation
            .SyntaxTrees.SelectMany(tree =>
                tree.GetRoot()
                    .DescendantNodes()
                    .Select(DeclaredName)
                    .OfType<string>()
                    .Select(name => (Name: name, Folder: FolderOf(tree)))
            )
            .ToLookup(declared => declared.Name, declared => declared.Folder);
        return
        [
            .. from tree in compilation.SyntaxTrees
            where tree.FilePath != Shared
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where foldersByName[name.Identifier.Text].Any(folder => folder != FolderOf(tree))
            let type = TypeOf(model.GetSymbolInfo(name).Symbol)
            let home = type?.Locations[0].SourceTree
            where home is { FilePath: not Shared } && FolderOf(home) != FolderOf(tree)
            select new FolderUse(
                FolderOf(tree),
                FolderOf(home),
                type.Name,
                $"{tree.FilePath}:{name.GetLocation().GetLineSpan().StartLinePosition.Line + 1}"
            ),
        ];
    }

    public static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    // They stand below every folder, and are here only so that the code which uses them binds.
    private static IEnumerable<SyntaxTree> SharedSources() =>
        Checkout
            .Files("src/Shared", "*.cs")
            .Select(path => Compiler.Parse(File.ReadAllText(Checkout.PathOf(path)), Shared));

    private static string FolderOf(SyntaxTree tree) => FolderOf(tree.FilePath);

    private static string? DeclaredName(SyntaxNode node) =>
        node switch
        {
            BaseTypeDeclarationSyntax type => type.Identifier.Text,
            DelegateDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
                when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
            _ => null,
        };

    private static INamedTypeSymbol? TypeOf(ISymbol? symbol) =>
        symbol is IMethodSymbol { IsExtensionMethod: true } ? symbol.ContainingType : symbol as INamedTypeSymbol;
}
