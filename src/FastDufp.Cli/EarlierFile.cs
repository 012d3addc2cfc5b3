using FastDufp.Files;

namespace FastDufp.Cli;

/// <summary>Keeps a file that an unfinished result is about to replace.</summary>
internal static class EarlierFile
{
    public static bool HasContent(string path) =>
        FileLocation.Of(path) is { IsStream: false } location
        && new FileInfo(location.RealPath) is { Exists: true, Length: > 0 };

    /// <summary>Copies it to a free name beside it, and says so. Returns that name; null if it is empty.</summary>
    public static string? SetAside(CommandContext context, string path)
    {
        if (!HasContent(path))
        {
            return null;
        }

        string copy = $"{path}.previous";
        for (int number = 2; Path.Exists(copy); number++)
        {
            copy = $"{path}.previous-{number}";
        }

        try
        {
            File.Copy(path, copy);
        }
        catch (Exception fault) when (OutputFile.IsWriteFault(fault))
        {
            throw new IOException($"{path}: is left as it is, since no copy of it can be kept: {fault.Message}", fault);
        }

        context.Warn(path, [$"gets an unfinished result, so what it held is kept as {copy}"]);
        return copy;
    }
}
