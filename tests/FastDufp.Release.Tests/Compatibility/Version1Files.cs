using System.IO.Compression;
using System.Text.Json.Nodes;

namespace FastDufp.Release.Tests.Compatibility;

/// <summary>
/// Files as the first release read and wrote them. They are never edited or made again: a later release adds files of
/// its own.
/// </summary>
internal static class Version1Files
{
    public static string PathOf(string name) =>
        Checkout.PathOf("tests", "FastDufp.Release.Tests", "Compatibility", "Version1", name);

    public static JsonNode Stored(string name) => JsonAt(PathOf(name));

    public static JsonNode JsonAt(string path)
    {
        using Stream file = File.OpenRead(path);
        using Stream text = path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(file, CompressionMode.Decompress)
            : file;
        return JsonNode.Parse(text)!;
    }

    public static JsonNode Saved(Action<Stream> save)
    {
        using var stream = new MemoryStream();
        save(stream);
        return JsonNode.Parse(stream.ToArray())!;
    }
}
