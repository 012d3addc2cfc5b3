using System.IO.Compression;

namespace FastDufp.Linear.Files;

/// <summary>The one way out: a file is written beside its target and then moved there, so it appears whole or not at all.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    /// <summary>Writes the file, gzipped when its name ends in <c>.gz</c>.</summary>
    /// <exception cref="IOException">It cannot be written; the message names the file and the cause.</exception>
    public static void Write(string path, Action<Stream> write) => WithDraft(path, (draft, target) =>
    {
        using (var file = new FileStream(draft ?? target, draft is null ? FileMode.Open : FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
        {
            if (IsGzipped(path))
            {
                using var gzip = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
                write(gzip);
            }
            else
            {
                write(file);
            }

            file.Flush(flushToDisk: true);
        }

        if (draft is not null)
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
    });

    /// <summary>Fails now, rather than after a long solve, where <see cref="Write"/> would.</summary>
    /// <param name="path">The file.</param>
    /// <param name="leastBytes">The room that it is sure to need, unless it is gzipped.</param>
    public static void CheckWritable(string path, long leastBytes = 1) => WithDraft(path, (draft, _) =>
    {
        if (draft is not null)
        {
            long size = IsGzipped(path) ? 1 : Math.Max(1, leastBytes);
            using var file = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write, preallocationSize: size);
            RandomAccess.Write(file, [0], size - 1);
        }
    });

    /// <summary>This is how .NET reports a file-size ulimit, or the 4 GB of a FAT disk.</summary>
    public static bool IsPastSizeLimit(Exception fault) => fault is ArgumentOutOfRangeException { ParamName: "value", ActualValue: null };

    private static bool IsGzipped(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static void WithDraft(string path, Action<string?, string> use)
    {
        string? draft = null;
        try
        {
            string target = Path.GetFullPath(path);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
            {
                throw new IOException("it is a folder");
            }

            target = Followed(target);
            if (!IsDevice(target))
            {
                // A name that is too long would otherwise fail only when the draft is moved.
                _ = new FileInfo(target).Attributes;
                draft = Path.Combine(Path.GetDirectoryName(target)!, $".fastdufp-{Path.GetRandomFileName()}.tmp");
            }

            use(draft, target);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsPastSizeLimit(fault) || path.Length == 0)
        {
            string cause = fault switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                PathTooLongException => "its name is too long",
                ArgumentOutOfRangeException => "it would be larger than the system lets a file be",
                _ => draft is null ? fault.Message : fault.Message.Replace(draft, path, StringComparison.Ordinal),
            };
            throw new IOException($"{path}: cannot be written: {cause}", fault);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>The file or the device that links lead to, so that the links stay.</summary>
    private static string Followed(string path)
    {
        for (int links = 0; !IsDevice(path) && new FileInfo(path).LinkTarget is not null; links++)
        {
            path = links < MostLinks ? File.ResolveLinkTarget(path, returnFinalTarget: false)!.FullName : throw new IOException("its links go round in a circle");
        }

        return path;
    }

    // Moving a file over /dev/null or /dev/stdout would replace the device, so those are written in place.
    private static bool IsDevice(string target) => Path.GetDirectoryName(target) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd";
}
