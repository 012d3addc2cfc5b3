using System.CommandLine;

namespace FastDufp.Cli;

/// <summary>The output of the commands that write many files.</summary>
internal static class OutputFolder
{
    public static Option<string?> Option(string description) =>
        new("--output", "-o")
        {
            Description = $"{description} It is made if need be.",
            HelpName = "DIRECTORY",
            Required = true,
        };

    /// <exception cref="IOException">The folder cannot be made; the message names it and the cause.</exception>
    public static string Create(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException(
                $"{path}: cannot be used as a folder: {(File.Exists(path) ? "it is a file" : fault.Message)}",
                fault
            );
        }
    }
}
