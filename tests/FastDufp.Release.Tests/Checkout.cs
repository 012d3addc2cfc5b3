namespace FastDufp.Release.Tests;

/// <summary>The repository's own files.</summary>
internal static class Checkout
{
    public static string PathOf(params string[] parts) => Path.Combine([ReferenceData.RepositoryRoot, .. parts]);

    /// <summary>
    /// The files below a folder, but for build output, by their paths from the top and with forward slashes.
    /// </summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory
            .EnumerateFiles(PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(PathOf(), path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Intersect(["bin", "obj"]).Any())
            .Order(StringComparer.Ordinal);
}
