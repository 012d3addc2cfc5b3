namespace FastDufp.Files;

/// <summary>The compressions and archives that are not read, known by their first bytes.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class PackedFormats
{
    private const int TarMarkOffset = 257;

    /// <summary>Why the bytes cannot be read as they are, or null.</summary>
    public static string? FaultOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31 or 0x17, 0x41 or 0x72, ..] => Compressed("bzip2 (.bz2)"),
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => Compressed("xz"),
            [0x5d, 0, 0, ..] => Compressed("lzma"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Compressed("zstd"),
            [0x04, 0x22, 0x4d, 0x18, ..] => Compressed("lz4"),
            [0x1f, 0x9d, ..] => Compressed("compress (.Z)"),
            [0x1f, 0x8b, ..] => "is gzipped twice; unpack it once",
            [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => "is a 7z archive; unpack it",
            [(byte)'P', (byte)'K', 3, 4, ..] => "is a workbook or a zip archive; save the sheet as CSV, or unpack it",
            [0xd0, 0xcf, 0x11, 0xe0, ..] =>
                "is a workbook of the old kind, or one with a password; save the sheet as CSV",
            _ => IsTar(bytes) ? "is a tar archive; unpack it" : null,
        };

    private static bool IsTar(ReadOnlySpan<byte> bytes) =>
        bytes.Length > TarMarkOffset && bytes[TarMarkOffset - 1] == 0 && bytes[TarMarkOffset..].StartsWith("ustar"u8);

    private static string Compressed(string name) =>
        $"is compressed with {name}, and only gzip is read; unpack it first";
}
