using System.Text;
using System.Text.RegularExpressions;
using FastDufp.Linear.Files;

namespace FastDufp.Cli.Tables;

/// <summary>A user's file as text, whatever its encoding, with \n for every line end.</summary>
internal sealed partial record TextFile(string Path, string Text)
{
    /// <summary>What was assumed about the encoding, if anything.</summary>
    public string? Note { get; private init; }

    /// <param name="path">The file, plain or gzipped.</param>
    /// <param name="options">They hold the user's word on a file that is not Unicode.</param>
    public static TextFile Read(string path, TableOptions options) => InvalidInputException.Blaming(path, () =>
    {
        ReadOnlySpan<byte> bytes = TextBytes.ToUtf8(options.ReadBytes(path)).Span;
        if (TextBytes.FaultOfLength(bytes) is { } cause)
        {
            throw new InvalidInputException(null, cause);
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            throw new InvalidInputException(null, "is a workbook or an archive, not text; save the sheet as CSV, or unpack the archive");
        }

        int firstInvalid = TextBytes.FirstInvalidUtf8(bytes);
        Encoding? known = firstInvalid < 0 ? Encoding.UTF8 : options.Encoding ?? DeclaredEncoding(bytes);
        string text = (known ?? Western(bytes, firstInvalid)).GetString(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

        // DOS tools end a file with Ctrl-Z, and text copied from Markdown may keep its fence.
        text = text.StartsWith("```", StringComparison.Ordinal) ? Fence().Replace(text, "") : text.TrimEnd('\x1a');
        return string.IsNullOrWhiteSpace(text)
            ? throw new InvalidInputException(null, "the file is empty")
            : new TextFile(path, text) { Note = known is null ? "not Unicode, so read as Windows-1252; --encoding names another code page" : null };
    });

    public static Encoding? FindEncoding(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? (int.TryParse(name.ToUpperInvariant().Replace("CP", "", StringComparison.Ordinal), out int page) ? CodePagesEncodingProvider.Instance.GetEncoding(page) : null)
        ?? name.ToUpperInvariant() switch
        {
            "UTF-8" or "UTF8" => Encoding.UTF8,
            "ISO-8859-1" or "LATIN1" or "LATIN-1" => Encoding.Latin1,
            _ => null,
        };

    /// <summary>A name as it is matched: composed, trimmed, with plain spaces and without invisible marks.</summary>
    public static string CleanName(string text) => Ascii.IsValid(text)
        ? text.Trim().Trim('\0')
        : Invisible().Replace(text, "").Replace('\u00a0', ' ').Replace('\u202f', ' ').Normalize().Trim().Trim('\0');

    /// <summary>A number, date or heading with full-width and other look-alike characters made plain.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text.Trim() : CleanName(text).Normalize(NormalizationForm.FormKC).Replace('\u2212', '-');

    private static Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes) =>
        XmlDeclaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(200, bytes.Length)])) is { Success: true } match
        && FindEncoding(match.Groups[1].Value) is { } declared and not UTF8Encoding ? declared : null;

    // Western text has an accent here and there; other scripts fill whole words with high bytes, and would be silently garbled.
    private static Encoding Western(ReadOnlySpan<byte> bytes, int firstInvalid)
    {
        string raw = Encoding.Latin1.GetString(bytes);
        if (NotWestern().IsMatch(raw) || Utf8Letter().IsMatch(raw))
        {
            ReadOnlySpan<byte> before = bytes[..firstInvalid];
            throw new InvalidInputException(
                $"line {TextBytes.CountLines(before) + 1}, column {firstInvalid - before.LastIndexOfAny((byte)'\n', (byte)'\r')}",
                "the encoding is neither all UTF-8 nor Windows-1252; save the file as UTF-8, or name its code page with --encoding");
        }

        return FindEncoding("windows-1252")!;
    }

    [GeneratedRegex(@"^```\w*$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]")]
    private static partial Regex NotWestern();

    [GeneratedRegex(@"[\xc2-\xc5][\x80-\xbf]|[\xe2-\xef][\x80-\xbf]{2}")]
    private static partial Regex Utf8Letter();

    [GeneratedRegex(@"[\u200b\u200e\u200f\u2060\ufeff\ufffe]")]
    private static partial Regex Invisible();

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
