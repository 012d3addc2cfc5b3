using FastDufp.Files;

namespace FastDufp.Cli;

/// <summary>Keeps the result of a long solve somewhere else when its own file cannot be written.</summary>
internal static class Rescue
{
    /// <summary>Writes a file of this name in a new temporary folder, or else in the current one.</summary>
    /// <returns>The fault to report, which also says where the result is.</returns>
    public static IOException After(IOException fault, string name, Action<Stream> write)
    {
        Func<string>[] places =
        [
            () => Path.Combine(Directory.CreateTempSubdirectory("fastdufp-rescued-").FullName, name),
            () =>
                Path.GetFullPath(
                    $"fastdufp-rescued-{Path.GetFileNameWithoutExtension(Path.GetRandomFileName())}-{name}"
                ),
        ];
        foreach (Func<string> place in places)
        {
            try
            {
                string path = place();
                OutputFile.Write(path, write);
                return new IOException($"{fault.Message}{Environment.NewLine}The result is kept in {path}", fault);
            }
            catch (Exception another) when (another is IOException or UnauthorizedAccessException)
            {
                // The next place may be on another disk.
            }
        }

        return new IOException(
            $"{fault.Message}{Environment.NewLine}Neither the temporary folder nor the current one could take the result either.",
            fault
        );
    }
}
