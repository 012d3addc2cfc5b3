using System.Text.Json.Nodes;

namespace FastDufp.Audit;

/// <summary>A project and all the packages that its last restore resolved, transitive ones included.</summary>
internal sealed class Project
{
    private static readonly string[] RunTimeAssets = ["runtime", "native", "runtimeTargets", "contentFiles"];

    private readonly JsonNode assets;
    private readonly Library[] libraries;

    public Project(string path)
    {
        Name = Path.GetFileNameWithoutExtension(path);
        string assetsPath = Path.Combine(Path.GetDirectoryName(path)!, "obj", "project.assets.json");
        assets = File.Exists(assetsPath)
            ? JsonNode.Parse(File.ReadAllBytes(assetsPath))!
            : throw new IOException($"{assetsPath}: missing; run `dotnet restore` first");
        libraries =
        [
            .. Entries(assets["targets"])
                .SelectMany(target => Entries(target.Value))
                .Select(entry => new Library(entry.Key, entry.Value!)),
        ];
    }

    public string Name { get; }

    public IEnumerable<string> PackageIds =>
        libraries.Where(library => library.IsPackage).Select(library => library.Id).Distinct();

    /// <summary>
    /// The .nupkg files that reach a user: all but those that are private and hold nothing for run time, such as
    /// analyzers.
    /// </summary>
    public IEnumerable<string> ShippedPackageFiles()
    {
        var shipped = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        void Ship(string id)
        {
            if (shipped.Add(id))
            {
                libraries
                    .Where(library => library.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
                    .SelectMany(library => Entries(library.Details["dependencies"]))
                    .ToList()
                    .ForEach(needed => Ship(needed.Key));
            }
        }

        IEnumerable<string> passedOn = Entries(assets["project"]!["frameworks"])
            .SelectMany(framework => Entries(framework.Value!["dependencies"]))
            .Where(reference => (string?)reference.Value!["suppressParent"] != "All")
            .Select(reference => reference.Key);
        IEnumerable<string> running = libraries
            .Where(library => RunTimeAssets.Any(kind => HasFiles(library.Details[kind])))
            .Select(library => library.Id);
        passedOn.Concat(running).ToList().ForEach(Ship);
        return libraries.Where(library => library.IsPackage && shipped.Contains(library.Id)).Select(FileOf).Distinct();
    }

    private static JsonObject Entries(JsonNode? node) => node?.AsObject() ?? [];

    // NuGet marks an empty folder with a file of this name.
    private static bool HasFiles(JsonNode? files) =>
        Entries(files).Any(file => !file.Key.EndsWith("/_._", StringComparison.Ordinal));

    private string FileOf(Library library)
    {
        string folder = library.Key.ToLowerInvariant();
        return Entries(assets["packageFolders"])
            .Select(cache => Path.Combine(cache.Key, folder, $"{folder.Replace('/', '.')}.nupkg"))
            .FirstOrDefault(File.Exists)
            ?? throw new IOException($"{library.Key}: not in the NuGet cache; run `dotnet restore` first");
    }

    /// <summary>A package or a referenced project, under the key <c>id/version</c>.</summary>
    private sealed record Library(string Key, JsonNode Details)
    {
        public string Id => Key.Split('/')[0];

        public bool IsPackage => (string?)Details["type"] == "package";
    }
}
