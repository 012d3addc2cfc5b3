using System.Text;
using FastDufp.Files;

namespace FastDufp.Linear.Mps;

/// <summary>A model's file as lines of text, in whichever format.</summary>
internal sealed class ModelText
{
    /// <summary>By custom, a bound this large is no bound.</summary>
    public const double Infinite = 1e30;

    private readonly Encoding encoding;
    private readonly string? path;

    public ModelText(ReadOnlyMemory<byte> bytes, string? path)
    {
        (Bytes, this.path) = (TextBytes.ToUtf8(bytes), path);
        if (TextBytes.FaultOfLength(Bytes.Span) is { } cause)
        {
            throw Error(0, cause);
        }

        // Only names and comments can hold other bytes than ASCII, and any code page keeps different names apart.
        encoding = TextBytes.FirstInvalidUtf8(Bytes.Span) < 0 ? Encoding.UTF8 : Encoding.Latin1;
    }

    public ReadOnlyMemory<byte> Bytes { get; }

    public static ModelText Read(Stream stream, string? path)
    {
        try
        {
            return new ModelText(FileBytes.Read(stream), path);
        }
        catch (InvalidDataException fault)
        {
            throw new MpsFormatException(path, 0, fault.Message);
        }
    }

    public static double AsBound(double value) => Math.Abs(value) >= Infinite ? value * double.PositiveInfinity : value;

    /// <summary>A message may quote the file, so it loses the characters that would steer a terminal.</summary>
    public static string Harmless(string message) =>
        string.Concat(message.Select(letter => char.IsControl(letter) ? '?' : letter));

    public MpsFormatException Error(int line, string cause) => new(path, line, Harmless(cause));

    /// <summary>Reads the line at the offset, and moves that to the next one.</summary>
    public string ReadLine(ref int offset, int number, int longest)
    {
        ReadOnlySpan<byte> rest = Bytes.Span[offset..];
        int length = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int end ? end : rest.Length;
        offset += length + (rest[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
        return length <= longest
            ? encoding.GetString(rest[..length])
            : throw Error(number, $"the line is longer than the limit of {longest} bytes");
    }
}
