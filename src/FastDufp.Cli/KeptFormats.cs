using System.IO.Compression;
using System.Text.RegularExpressions;

namespace FastDufp.Cli;

/// <summary>
/// Keeps an instance or a plan from giving way to a file of another kind, as after <c>solve -o *.json</c>.
/// </summary>
internal static partial class KeptFormats
{
    // Files state their format at the top, and a large one must not delay the command.
    private const int HeadLength = 4096;

    /// <param name="output">Where the command is to write; null when it writes nothing.</param>
    /// <param name="isPlan">Whether it writes a plan, which may replace another plan.</param>
    /// <param name="isInstance">Whether it writes an instance, which may replace another instance.</param>
    /// <exception cref="UsageException">It holds an instance or a plan, and the output is of another kind.</exception>
    public static void Protect(string? output, bool isPlan = false, bool isInstance = false)
    {
        if (output is null || !EarlierFile.HasContent(output))
        {
            return;
        }

        string? held = StatedFormat().Match(HeadOf(output)).Groups[1].Value switch
        {
            "instance" when !isInstance => "an instance",
            "solution" when !isPlan => "a plan",
            _ => null,
        };
        if (held is not null)
        {
            throw new UsageException($"{output}: the output would replace {held}; choose another name, or delete it");
        }
    }

    private static string HeadOf(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            bool isGzip = file.ReadByte() == 0x1f && file.ReadByte() == 0x8b;
            file.Position = 0;
            using var text = new StreamReader(isGzip ? new GZipStream(file, CompressionMode.Decompress) : file);
            var head = new char[HeadLength];
            return new string(head, 0, text.ReadBlock(head));
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    [GeneratedRegex("""\A\s*[{/].*?"format"\s*:\s*"dufp-(instance|solution)/""", RegexOptions.Singleline)]
    private static partial Regex StatedFormat();
}
