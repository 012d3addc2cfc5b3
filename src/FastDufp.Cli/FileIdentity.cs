using FastDufp.Files;

namespace FastDufp.Cli;

/// <summary>Tells whether two paths mean one file.</summary>
internal static class FileIdentity
{
    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;

    public static string RealPathOf(string path) => FileLocation.Of(path).RealPath;

    /// <summary>Whether their symbolic links lead to one place, which need not exist yet.</summary>
    public static bool IsSamePlace(string first, string second) =>
        PathComparer.Equals(RealPathOf(first), RealPathOf(second));

    /// <summary>Also sees through hard links, and through a folder that is mounted twice.</summary>
    public static bool IsSameFile(string output, string other) =>
        IsSamePlace(output, other) || AreTwins(new FileInfo(RealPathOf(output)), new FileInfo(RealPathOf(other)));

    private static bool AreTwins(FileInfo first, FileInfo second)
    {
        if (
            first is not { Exists: true, Length: > 0 }
            || !second.Exists
            || (first.Length, first.LastWriteTimeUtc) != (second.Length, second.LastWriteTimeUtc)
        )
        {
            return false;
        }

        // A copy can keep the time too. .NET shows no inode, but a lock on a file holds under all of its names.
        using FileStream? locked = TryOpen(first, FileShare.None);
        using FileStream? shared = TryOpen(second, FileShare.Read);
        return locked is not null && shared is null;
    }

    private static FileStream? TryOpen(FileInfo file, FileShare share)
    {
        try
        {
            return file.Open(FileMode.Open, FileAccess.Read, share);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
