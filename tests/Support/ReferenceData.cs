namespace FastDufp.Testing;

/// <summary>Finds the public data sets, which live outside the repository.</summary>
internal static class ReferenceData
{
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    public static string Folder { get; } =
        Path.GetFullPath(
            Environment.GetEnvironmentVariable("FASTDUFP_DATA") is { Length: > 0 } folder ? folder : "../shared/data",
            RepositoryRoot
        );

    /// <summary>Why work that needs the data is skipped, or null when the data is there.</summary>
    public static string? SkipReason =>
        Directory.Exists(Folder) ? null : $"no reference data at {Folder}; set FASTDUFP_DATA";

    public static string PathOf(params string[] parts) => Path.GetFullPath(Path.Combine([Folder, .. parts]));

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "FastDufp.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? Environment.CurrentDirectory;
    }
}
