using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>The one way in for users' files: undoes gzip and text encodings, and turns failures into input errors.</summary>
internal static class InputFile
{
    /// <summary>The bytes of a file, decompressed when they are gzipped, whatever its name.</summary>
    public static ReadOnlyMemory<byte> ReadBytes(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return ReadBytes(file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "is a folder, not a file"
                : fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "no such file"
                : $"cannot be read: {fault.Message}";
            throw new InvalidInputException(null, cause, path, fault);
        }
    }

    public static ReadOnlyMemory<byte> ReadBytes(Stream stream)
    {
        ArraySegment<byte> bytes = ReadToEnd(stream);
        if (bytes is not [0x1f, 0x8b, ..])
        {
            return bytes;
        }

        try
        {
            using var gzip = new GZipStream(new MemoryStream(bytes.Array!, 0, bytes.Count), CompressionMode.Decompress);
            ReadOnlyMemory<byte> expanded = ReadToEnd(gzip);
            return expanded.IsEmpty && bytes.Count < 20 ? throw new InvalidDataException() : expanded;
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidInputException(null, "the gzip data is damaged or cut short", inner: fault);
        }
    }

    /// <summary>Unicode text as UTF-8 without a byte-order mark. Bytes in any other encoding come back as they are.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        // Without a mark, UTF-16 gives itself away by the zero half of its first character.
        Encoding? encoding = bytes.Span switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0xff, 0xfe, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (encoding is not null)
        {
            bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
        }

        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        return bytes;
    }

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

    private static ArraySegment<byte> ReadToEnd(Stream stream)
    {
        long expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        var buffer = new byte[expected > Limits.FileBytes ? throw TooLarge() : Math.Max(expected + 1, 4096)];
        int length = 0;
        while (stream.Read(buffer, length, buffer.Length - length) is > 0 and int read)
        {
            length += read;
            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, length > Limits.FileBytes ? throw TooLarge() : (int)Math.Min(2L * length, Limits.FileBytes + 1L));
            }
        }

        return new ArraySegment<byte>(buffer, 0, length);
    }

    private static InvalidInputException TooLarge() => new(null, $"holds more than the limit of {Limits.FileBytes >> 20} MiB");
}
