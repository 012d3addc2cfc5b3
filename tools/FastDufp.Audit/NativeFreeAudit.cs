namespace FastDufp.Audit;

/// <summary>Holds the packed packages, and all that they bring along, against the promises of native-free.md.</summary>
internal sealed class NativeFreeAudit
{
    private static readonly string[] InteropWords = ["DllImport", "LibraryImport", "ComImport", .. NativeCode.Gateways];

    private readonly Repository repository;
    private readonly Package[] own;
    private readonly (Package Package, DependencyRow Row)[] dependencies;

    public NativeFreeAudit(Repository repository, string packageFolder)
    {
        this.repository = repository;
        own = [.. Directory.GetFiles(packageFolder, "*.nupkg").Order(StringComparer.Ordinal).Select(Package.Read)];
        dependencies =
        [
            .. from project in repository.ShippedProjects
            from file in project.ShippedPackageFiles()
            group project.Name by file into users
            let package = Package.Read(users.Key)
            orderby package.Id
            select (package, new DependencyRow(package.Id, package.Version, package.Licence, users)),
        ];
    }

    public IEnumerable<Package> Shipped => own.Concat(dependencies.Select(dependency => dependency.Package));

    public IEnumerable<string> Faults() =>
        [
            .. Unpacked(),
            .. NativeFiles(),
            .. InteropInSource(),
            .. StrayAssemblies(),
            .. Solvers(),
            .. Licences(),
            .. TableFaults(),
        ];

    private IEnumerable<string> Unpacked() =>
        repository
            .ShippedProjects.Select(project => project.Name)
            .Except(own.Select(package => package.Id))
            .Select(name => $"the package {name} is not there to audit");

    private IEnumerable<string> NativeFiles() =>
        from package in Shipped
        from file in package.Files
        from finding in NativeCode.In(file)
        select $"{package.Id}: {file.Path} {finding}";

    // Code under an #if for another platform never reaches the metadata of this build.
    private IEnumerable<string> InteropInSource() =>
        from folder in Directory.EnumerateDirectories(repository.SourceFolder)
        from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        let name = Path.GetRelativePath(folder, file).Replace('\\', '/')
        where name.Split('/')[0] is not ("bin" or "obj")
        let text = File.ReadAllText(file)
        from word in InteropWords
        where text.Contains(word, StringComparison.Ordinal)
        select $"{Path.GetFileName(folder)}: {name} mentions {word}";

    // An assembly that is referenced as a file has no package, and so no row and no licence to check.
    private IEnumerable<string> StrayAssemblies() =>
        from package in own
        from file in package.Files
        where
            NativeCode.IsPortableExecutable(file)
            && !repository.ShippedProjects.Any(project => Path.GetFileName(file.Path) == $"{project.Name}.dll")
            && !dependencies
                .SelectMany(dependency => dependency.Package.Files)
                .Any(known => known.Bytes.AsSpan().SequenceEqual(file.Bytes))
        select $"{package.Id}: {file.Path} comes from no shipped project or package";

    private IEnumerable<string> Solvers() =>
        from project in repository.Projects
        from id in project.PackageIds
        where SolverPackages.Includes(id)
        select $"{project.Name} depends on the solver package {id}";

    private IEnumerable<string> Licences() =>
        Shipped
            .Where(package => !IsAllowed(package.Licence))
            .Select(package => $"{package} is outside the allowed licences");

    // Every licence that an expression names must be allowed, even where it offers a choice.
    private bool IsAllowed(string? expression) =>
        expression?.Split([' ', '(', ')'], StringSplitOptions.RemoveEmptyEntries).Except(["AND", "OR"]).ToArray()
            is [_, ..] names
        && names.All(repository.AllowedLicences.Contains);

    private IEnumerable<string> TableFaults()
    {
        string[] stated = [.. repository.StatedDependencies.Select(row => row.ToString())],
            found = [.. dependencies.Select(dependency => dependency.Row.ToString())];
        return
        [
            .. found.Except(stated).Select(row => $"native-free.md lacks the row {row}"),
            .. stated.Except(found).Select(row => $"native-free.md has the row {row}, which is not shipped"),
        ];
    }
}
