using System.IO.Compression;

namespace FastDufp.Linear.Files;

/// <summary>The one way in for users' files: their bytes, decompressed when they are gzipped, whatever their names.</summary>
internal static class FileBytes
{
    /// <summary>The limit on one file, both before and after it is decompressed.</summary>
    public const int Most = 1 << 30;

    // GZipStream takes data that is cut short for whole. So this gzip member is appended, and must come out intact.
    private static ReadOnlySpan<byte> LastMember =>
        [0x1f, 0x8b, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x03, 0x2b, 0xc9, 0x48, 0x55, 0x48, 0xcd, 0x4b, 0x01, 0x00, 0xd1, 0x1b, 0xb1, 0x6f, 0x07, 0x00, 0x00, 0x00];

    private static ReadOnlySpan<byte> LastMemberText => "the end"u8;

    /// <exception cref="InvalidDataException">The file is past the limit, or its gzip data is damaged. The message is the cause alone.</exception>
    public static ArraySegment<byte> Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Read(file);
    }

    /// <inheritdoc cref="Read(string)"/>
    public static ArraySegment<byte> Read(Stream stream)
    {
        long expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        var buffer = new byte[expected > Most ? throw TooLarge("holds") : Math.Max(expected + 1, 1024) + LastMember.Length];
        int length = 0;
        while (stream.Read(buffer, length, buffer.Length - LastMember.Length - length) is > 0 and int read)
        {
            length += read;
            if (length + LastMember.Length == buffer.Length)
            {
                Array.Resize(ref buffer, length > Most ? throw TooLarge("holds") : (int)Math.Min(2L * length, Most + 1L) + LastMember.Length);
            }
        }

        if (buffer is not [0x1f, 0x8b, ..])
        {
            return new ArraySegment<byte>(buffer, 0, length);
        }

        LastMember.CopyTo(buffer.AsSpan(length));
        return Expand(buffer, length + LastMember.Length);
    }

    private static ArraySegment<byte> Expand(byte[] packed, int length)
    {
        GZipStream Open() => new(new MemoryStream(packed, 0, length), CompressionMode.Decompress);

        // A small file can expand a thousandfold, so it is measured before it gets any memory.
        long size = SizeOf(Open());
        var expanded = new byte[size - LastMemberText.Length > Most ? throw TooLarge("expands to") : size];
        using GZipStream gzip = Open();
        gzip.ReadExactly(expanded);
        return expanded.AsSpan().EndsWith(LastMemberText) ? new ArraySegment<byte>(expanded, 0, expanded.Length - LastMemberText.Length) : throw Damaged(null);
    }

    /// <summary>Stops counting once past the limit.</summary>
    private static long SizeOf(GZipStream gzip)
    {
        using (gzip)
        {
            try
            {
                byte[] scratch = GC.AllocateUninitializedArray<byte>(1 << 16);
                long size = 0;
                while (size - LastMemberText.Length <= Most && gzip.Read(scratch) is > 0 and int read)
                {
                    size += read;
                }

                return size;
            }
            catch (Exception fault) when (fault is InvalidDataException or IOException)
            {
                throw Damaged(fault);
            }
        }
    }

    private static InvalidDataException Damaged(Exception? inner) => new("the gzip data is damaged or cut short", inner);

    private static InvalidDataException TooLarge(string verb) => new($"{verb} more than the limit of {Most >> 20} MiB");
}
