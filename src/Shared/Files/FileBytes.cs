using System.IO.Compression;

namespace FastDufp.Files;

/// <summary>
/// The one way in for users' files: their bytes, decompressed when they are gzipped, whatever their names.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class FileBytes
{
    /// <summary>The limit on one file, both before and after it is decompressed.</summary>
    public const int Most = 1 << 30;

    // A gzip member ends in a checksum and a size of four bytes each, and its last block may end in a zero too.
    private const int MostOwnZeros = 9;

    // GZipStream takes data that is cut short for whole. So this gzip member is appended, and must come out intact.
    private static ReadOnlySpan<byte> LastMember =>
        [
            0x1f,
            0x8b,
            0x08,
            0x00,
            0x00,
            0x00,
            0x00,
            0x00,
            0x02,
            0x03,
            0x2b,
            0xc9,
            0x48,
            0x55,
            0x48,
            0xcd,
            0x4b,
            0x01,
            0x00,
            0xd1,
            0x1b,
            0xb1,
            0x6f,
            0x07,
            0x00,
            0x00,
            0x00,
        ];

    private static ReadOnlySpan<byte> LastMemberText => "the end"u8;

    /// <param name="path">The file.</param>
    /// <param name="isReadPacked">Knows an archive that the caller opens itself.</param>
    /// <exception cref="InvalidDataException">
    /// The file is past the limit, damaged, or packed in another way. The message is the cause alone.
    /// </exception>
    public static ArraySegment<byte> Read(string path, Predicate<ArraySegment<byte>>? isReadPacked = null)
    {
        using FileStream file = File.OpenRead(path);
        return Read(file, isReadPacked);
    }

    /// <inheritdoc cref="Read(string, Predicate{ArraySegment{byte}})"/>
    public static ArraySegment<byte> Read(Stream stream, Predicate<ArraySegment<byte>>? isReadPacked = null)
    {
        long expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        var buffer = new byte[
            expected > Most ? throw TooLarge("holds") : Math.Max(expected + 1, 1024) + LastMember.Length
        ];
        int length = 0;
        while (stream.Read(buffer, length, buffer.Length - LastMember.Length - length) is > 0 and int read)
        {
            length += read;
            if (length + LastMember.Length == buffer.Length)
            {
                Array.Resize(
                    ref buffer,
                    length > Most ? throw TooLarge("holds") : (int)Math.Min(2L * length, Most + 1L) + LastMember.Length
                );
            }
        }

        ArraySegment<byte> bytes = buffer is [0x1f, 0x8b, ..] ? Expand(buffer, length) : new(buffer, 0, length);
        return PackedFormats.FaultOf(bytes) is { } cause && isReadPacked?.Invoke(bytes) != true
            ? throw new InvalidDataException(cause)
            : bytes;
    }

    /// <summary>Why a file could not be read, in a user's words. Null for a fault of another kind.</summary>
    public static string? CauseOf(Exception fault, string path) =>
        fault switch
        {
            InvalidDataException => fault.Message,
            not (IOException or UnauthorizedAccessException or ArgumentException) => null,
            _ when Directory.Exists(path) => "is a folder, not a file",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
            _ => $"cannot be read: {fault.Message}",
        };

    private static ArraySegment<byte> Expand(byte[] packed, int length)
    {
        // Block devices and archivers pad a file with zeros, and only trying tells which of the last zeros are its own.
        int least = packed.AsSpan(0, length).LastIndexOfAnyExcept((byte)0) + 1;
        foreach (int end in Enumerable.Range(least, Math.Min(length - least, MostOwnZeros + 1)).Prepend(length))
        {
            GZipStream Open() => new(new MemoryStream(packed, 0, end + LastMember.Length), CompressionMode.Decompress);

            // A small file can expand a thousandfold, so it is measured before it gets any memory.
            LastMember.CopyTo(packed.AsSpan(end));
            if (SizeIfWhole(Open()) is { } size)
            {
                byte[] expanded = GC.AllocateUninitializedArray<byte>(size);
                using GZipStream gzip = Open();
                gzip.ReadExactly(expanded);
                return expanded;
            }

            packed.AsSpan(end, LastMember.Length).Clear();
        }

        throw new InvalidDataException("the gzip data is damaged or cut short");
    }

    /// <summary>
    /// The size of all that comes before the last member, or null when that member does not come out.
    /// </summary>
    private static int? SizeIfWhole(GZipStream gzip)
    {
        using (gzip)
        {
            // The scratch begins with the last bytes so far.
            int kept = LastMemberText.Length,
                size = -kept;
            var scratch = new byte[1 << 16];
            while (ReadOrFail(gzip, scratch.AsSpan(kept)) is var read and not 0)
            {
                if (read < 0)
                {
                    return null;
                }

                size = size + read <= Most ? size + read : throw TooLarge("expands to");
                scratch.AsSpan(read, kept).CopyTo(scratch);
            }

            return scratch.AsSpan().StartsWith(LastMemberText) ? size : null;
        }
    }

    /// <summary>The number of bytes read, or -1 for damaged data.</summary>
    private static int ReadOrFail(GZipStream gzip, Span<byte> buffer)
    {
        try
        {
            return gzip.Read(buffer);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            return -1;
        }
    }

    private static InvalidDataException TooLarge(string verb) => new($"{verb} more than the limit of {Most >> 20} MiB");
}
