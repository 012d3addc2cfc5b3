using System.Text;
using System.Text.Unicode;

namespace FastDufp.Files;

/// <summary>What every reader of text does before it decodes the bytes.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class TextBytes
{
    /// <summary>The limit for formats that are read line by line.</summary>
    public const int MostLines = 50_000_000;

    /// <summary>
    /// Unicode text as UTF-8 without a byte-order mark. Bytes in any other encoding come back as they are.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        if (WideEncodingOf(bytes.Span) is { } encoding)
        {
            bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
        }

        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        return bytes;
    }

    /// <summary>
    /// UTF-16 or UTF-32, or null. Without a mark, the zero half of the first character gives it away.
    /// </summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xff, 0xfe, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>The offset of the first byte that is not UTF-8, or -1.</summary>
    public static int FirstInvalidUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return -1;
        }

        int offset = 0;
        while (Rune.DecodeFromUtf8(bytes[offset..], out _, out int length) == System.Buffers.OperationStatus.Done)
        {
            offset += length;
        }

        return offset;
    }

    /// <summary>The line ends, whether they are those of Unix, Windows or old Macs.</summary>
    public static int CountLines(ReadOnlySpan<byte> bytes) =>
        Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r'));

    /// <summary>Why the text has too many lines to be read, or null.</summary>
    public static string? FaultOfLength(ReadOnlySpan<byte> bytes) =>
        bytes.Length > MostLines && CountLines(bytes) > MostLines
            ? $"has more than the limit of {MostLines / 1_000_000} million lines"
            : null;
}
