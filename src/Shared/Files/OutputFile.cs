using System.IO.Compression;
using Microsoft.Win32.SafeHandles;

namespace FastDufp.Files;

/// <summary>
/// The one way out: a file is written beside its target and then moved there, so it appears whole or not at all.
/// Links stay and lead to the new file. Pipes and devices are written in place.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class OutputFile
{
    /// <summary>Writes the file, gzipped when its name ends in <c>.gz</c>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="beforeReplacing">Called when the new file is whole, while the old one is still there.</param>
    /// <exception cref="IOException">It cannot be written; the message names the file and the cause.</exception>
    public static void Write(string path, Action<Stream> write, Action? beforeReplacing = null) =>
        WithDraft(path, (draft, target) =>
        {
            using (FileStream file = draft is null ? OpenInPlace(target) : CreateDraft(draft, target.RealPath))
            {
                WriteContent(file, IsGzipped(path), write);
                file.Flush(flushToDisk: true);

                // A stream keeps its position to itself until its handle is asked for. Later writers need it.
                _ = file.SafeFileHandle;
            }

            if (draft is not null)
            {
                beforeReplacing?.Invoke();
                File.Move(draft, target.RealPath, overwrite: true);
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

    /// <summary>Whether its owner has protected it. That binds root too, whom the system lets write.</summary>
    public static bool IsReadOnly(FileInfo file) =>
        OperatingSystem.IsWindows() ? file.IsReadOnly : !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite);

    /// <summary>Whether it is one of the ways in which .NET reports that a write failed.</summary>
    public static bool IsWriteFault(Exception fault) =>
        fault is IOException or UnauthorizedAccessException || IsPastSizeLimit(fault);

    /// <summary>This is how .NET reports a file-size ulimit, or the 4 GB of a FAT disk.</summary>
    private static bool IsPastSizeLimit(Exception fault) =>
        fault is ArgumentOutOfRangeException { ParamName: "value", ActualValue: null };

    private static bool IsGzipped(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static void WriteContent(FileStream file, bool isGzipped, Action<Stream> write)
    {
        using GZipStream? gzip = isGzipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
        write(gzip ?? (Stream)file);
    }

    // Opened anew, the file behind a descriptor would be written from its start, over what the shell put there.
    private static FileStream OpenInPlace(FileLocation target) =>
        target.Descriptor is { } descriptor
            ? new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write)
            : new FileStream(target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    private static FileStream CreateDraft(string draft, string target)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows() || new FileInfo(target) is not { Exists: true, UnixFileMode: var mode })
        {
            return new FileStream(draft, options);
        }

        // The draft of a private file is private from the start. The umask may then have taken too much.
        options.UnixCreateMode = mode;
        var file = new FileStream(draft, options);
        try
        {
            File.SetUnixFileMode(file.SafeFileHandle, mode);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Some file systems give all their files one mode.
        }

        return file;
    }

    private static void WithDraft(string path, Action<string?, FileLocation> use)
    {
        string? draft = null;
        try
        {
            var target = FileLocation.Of(path);
            if (Directory.Exists(target.RealPath) || Path.EndsInDirectorySeparator(path))
            {
                throw new IOException("it is a folder");
            }

            if (!target.IsStream)
            {
                RequireReplaceable(new FileInfo(target.RealPath));
                string folder = Path.GetDirectoryName(target.RealPath)!;
                draft = Path.Combine(folder, $".fastdufp-{Path.GetRandomFileName()}.tmp");
            }

            use(draft, target);
        }
        catch (Exception fault) when (IsWriteFault(fault) || path.Length == 0)
        {
            string cause = fault switch
            {
                _ when path.Length == 0 => "its name is empty",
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

    // A move asks only for the folder's permission, so the file's own is looked at here.
    private static void RequireReplaceable(FileInfo target)
    {
        // A name that is too long would otherwise fail only when the draft is moved.
        _ = target.Attributes;
        if (!target.Exists)
        {
            return;
        }

        if (target.LinkTarget is not null)
        {
            throw new IOException("its links go round in a circle");
        }

        if (IsReadOnly(target))
        {
            throw new IOException("it is read-only");
        }

        // Another user's file may still be ours to write, as root or by an access list.
        if (target.IsReadOnly)
        {
            File.OpenHandle(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }
}
