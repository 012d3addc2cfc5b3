using System.IO.Compression;
using System.Text;

namespace FastDufp.Linear.Mps;

/// <summary>MPS as bytes: compression, encoding, and the choice between the free and the fixed format.</summary>
internal static class MpsFile
{
    public static LinearModel Read(byte[] bytes, string path)
    {
        try
        {
            return Read(bytes, path, new UTF8Encoding(false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            // Only names and comments can hold other bytes than ASCII, and any code page keeps different names apart.
            return Read(bytes, path, Encoding.Latin1);
        }
    }

    public static void Write(LinearModel model, string path)
    {
        string draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (Stream file = File.Create(draft))
            using (var writer = new StreamWriter(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? new GZipStream(file, CompressionLevel.Optimal) : file))
            {
                model.Save(writer);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    // Nothing in a file says which format it has. Only names with spaces need the fixed one, and they fail as free.
    private static LinearModel Read(byte[] bytes, string path, Encoding encoding)
    {
        try
        {
            return Read(bytes, path, encoding, isFixed: false);
        }
        catch (MpsFormatException asFree)
        {
            try
            {
                return Read(bytes, path, encoding, isFixed: true);
            }
            catch (MpsFormatException asFixed) when (asFixed.Line <= asFree.Line)
            {
                throw asFree;
            }
        }
    }

    private static LinearModel Read(byte[] bytes, string path, Encoding encoding, bool isFixed)
    {
        Stream stream = new MemoryStream(bytes);
        using var text = new StreamReader(bytes is [0x1F, 0x8B, ..] ? Unzip(stream) : stream, encoding, true, 1 << 15);
        return new MpsReader(new MpsLines(text, path, isFixed)).Read();
    }

    private static GZipStream Unzip(Stream stream) => new(stream, CompressionMode.Decompress);
}
