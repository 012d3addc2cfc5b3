using System.IO.Compression;

namespace FastDufp.Formats;

/// <summary>The one way out: a file is written beside its target and then moved there, so it appears whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Writes the file, gzipped when its name ends in <c>.gz</c>.</summary>
    /// <exception cref="IOException">It cannot be written; the message names the file and the cause.</exception>
    public static void Write(string path, Action<Stream> write) => WithDraft(path, (draft, target) =>
    {
        using (var file = new FileStream(draft ?? target, draft is null ? FileMode.Open : FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
        {
            if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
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
    public static void CheckWritable(string path) => WithDraft(path, static (draft, _) =>
    {
        if (draft is not null)
        {
            File.WriteAllBytes(draft, [0]);
        }
    });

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

            if (!IsDevice(target))
            {
                target = new FileInfo(target).LinkTarget is null ? target : File.ResolveLinkTarget(target, returnFinalTarget: true)!.FullName;
                draft = Path.Combine(Path.GetDirectoryName(target)!, $".fastdufp-{Path.GetRandomFileName()}.tmp");
            }

            use(draft, target);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || path.Length == 0)
        {
            string cause = fault switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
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

    // Moving a file over /dev/null or /dev/stdout would replace the device, so those are written in place.
    private static bool IsDevice(string target) => Path.GetDirectoryName(target) is "/dev" or "/dev/fd";
}
