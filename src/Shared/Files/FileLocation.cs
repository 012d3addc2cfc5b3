using System.Formats.Tar;
using System.Globalization;

namespace FastDufp.Files;

/// <summary>Where a path leads, whether or not a file is there yet.</summary>
/// <param name="RealPath">The full path with every link followed, those among its folders too.</param>
/// <param name="Descriptor">The open file of this process that the path names, as /dev/stdout names 1.</param>
[Microsoft.CodeAnalysis.Embedded]
internal sealed record FileLocation(string RealPath, int? Descriptor)
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
    private static readonly string[] DescriptorFolders = ["/dev/fd", $"/proc/{Environment.ProcessId}/fd"];

    /// <summary>Whether it is a pipe, a device or an open descriptor, which can be written but not replaced.</summary>
    public bool IsStream => Descriptor is not null || IsPipeOrDevice(RealPath);

    /// <summary>Links that go round in a circle are left in the real path.</summary>
    public static FileLocation Of(string path)
    {
        var names = new Stack<string>();
        string reached = Enter(Path.GetFullPath(path), "", names);
        int? descriptor = null;
        int links = 0;
        while (names.TryPop(out string? name))
        {
            if (
                names.Count == 0
                && DescriptorFolders.Contains(reached)
                && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            )
            {
                descriptor = number;
            }

            // No link is left in what was reached, so dropping its last name for ".." is what the system does.
            string next = Path.GetFullPath(Path.Join(reached, name));
            reached =
                new FileInfo(next).LinkTarget is { } target && links++ < MostLinks
                    ? Enter(target, reached, names)
                    : next;
        }

        return new FileLocation(reached, descriptor);
    }

    /// <summary>Puts a path's names before those still to follow. Returns the folder that they start from.</summary>
    private static string Enter(string path, string folder, Stack<string> names)
    {
        string root = Path.GetPathRoot(path) ?? "";
        foreach (string name in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries).Reverse())
        {
            names.Push(name);
        }

        return root.Length > 0 ? root : folder;
    }

    private static bool IsPipeOrDevice(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return path.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        if (new FileInfo(path) is not { Exists: true, Length: 0, LinkTarget: null })
        {
            return false;
        }

        // Opening a named pipe to see would end its reader's input. In .NET only a tar entry tells a file's kind.
        try
        {
            using var archive = new MemoryStream();
            using var writer = new TarWriter(archive, leaveOpen: true);
            writer.WriteEntry(path, "entry");
            using var reader = new TarReader(new MemoryStream(archive.ToArray()));
            return reader.GetNextEntry()!.EntryType != TarEntryType.RegularFile;
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or FileNotFoundException)
        {
            // Only a plain file is opened for its entry.
            return false;
        }
        catch (IOException)
        {
            // A socket has no kind of entry.
            return true;
        }
    }
}
