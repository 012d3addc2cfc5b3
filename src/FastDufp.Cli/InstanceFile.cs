using FastDufp.Formats;
using FastDufp.Import;

namespace FastDufp.Cli;

/// <summary>An instance as the commands accept it: in the JSON format, or as a pickle of the paper's authors.</summary>
internal static class InstanceFile
{
    // Since protocol 2 a pickle begins with a byte that no text does.
    private const byte PickleStart = 0x80;

    private static readonly string[] Extensions = [".json", ".json.gz", ".p", ".p.gz"];

    /// <exception cref="InvalidInputException">The file cannot be read, or holds no valid instance.</exception>
    public static Instance Load(string path) => Read(path, InputFile.ReadBytes(path));

    /// <summary>
    /// The content decides the format. A file called .p that is no JSON is taken for a damaged or very old pickle.
    /// </summary>
    public static Instance Read(string path, ReadOnlyMemory<byte> bytes) =>
        InvalidInputException.Blaming(path, () =>
            bytes.Span is [PickleStart, ..]
            || (path.EndsWith(".p", StringComparison.OrdinalIgnoreCase) && bytes.Span is not [(byte)'{', ..])
                ? Importer.ImportPickle(bytes, NameOf(path))
                : Instance.Parse(bytes)
        );

    public static bool HasKnownExtension(string path) => ExtensionOf(path) is not null;

    /// <summary>The file's name without its folder and without .json, .p or .gz.</summary>
    public static string NameOf(string path) => Path.GetFileName(path[..^(ExtensionOf(path)?.Length ?? 0)]);

    private static string? ExtensionOf(string path) =>
        Array.Find(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
