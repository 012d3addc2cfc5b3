using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using FastDufp.Files;

namespace FastDufp.Tables;

/// <summary>A user's file as text, whatever its encoding, with \n for every line end.</summary>
internal sealed partial record TextFile(string Path, string Text)
{
    // Less than this is read within a second, and in little memory.
    private const int BytesWorthCounting = 1 << 20;

    private static readonly SearchValues<byte> Breaks = SearchValues.Create("\r\n\t ,;>"u8);

    /// <summary>Refuses a large file that holds too much, while it is still bytes.</summary>
    /// <param name="start">Its first lines, which tell its format and layout.</param>
    /// <param name="bytes">All of it, in an encoding that keeps ASCII as it is.</param>
    public delegate void Census(TextFile start, ReadOnlySpan<byte> bytes);

    /// <summary>What was assumed about the encoding, if anything.</summary>
    public string? Note { get; private init; }

    /// <param name="path">The file, plain or gzipped.</param>
    /// <param name="options">They hold the user's word on its encoding.</param>
    /// <param name="census">Sees the file first, if it is large.</param>
    public static TextFile Read(string path, TableOptions options, Census? census = null) =>
        InvalidInputException.Blaming(path, () =>
        {
            ReadOnlyMemory<byte> raw = options.ReadBytes(path);
            Encoding? marked = raw.Span.StartsWith(Encoding.UTF8.Preamble)
                ? Encoding.UTF8
                : TextBytes.WideEncodingOf(raw.Span);
            ReadOnlySpan<byte> bytes = TextBytes.ToUtf8(raw).Span;
            if (TextBytes.FaultOfLength(bytes) is { } cause)
            {
                throw new InvalidInputException(null, cause);
            }

            if (census is not null && bytes.Length > BytesWorthCounting)
            {
                // The start must not end within a character.
                int end = bytes[..BytesWorthCounting].LastIndexOfAny(Breaks);
                census(Decoded(path, bytes[..(end + 1)], marked, options), bytes);
            }

            TextFile file = Decoded(path, bytes, marked, options);
            return string.IsNullOrWhiteSpace(file.Text)
                ? throw new InvalidInputException(null, "the file is empty")
                : file;
        });

    public static Encoding? FindEncoding(string name) =>
        Column.LettersOf(name) switch
        {
            "UTF8" or "UTF8SIG" or "UTF8BOM" or "65001" => Encoding.UTF8,
            "UTF16" or "UTF16LE" or "UNICODE" => Encoding.Unicode,
            "UTF16BE" => Encoding.BigEndianUnicode,
            "UTF32" or "UTF32LE" => Encoding.UTF32,
            "ISO88591" or "LATIN1" => Encoding.Latin1,
            "ASCII" or "USASCII" => Encoding.ASCII,
            var letters => CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? (
                    int.TryParse(letters.Replace("CP", "", StringComparison.Ordinal), out int page)
                        ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                        : null
                ),
        };

    /// <summary>The line and column of a byte.</summary>
    public static string PlaceOf(ReadOnlySpan<byte> bytes, int offset) =>
        $"line {TextBytes.CountLines(bytes[..offset]) + 1}, column {offset - bytes[..offset].LastIndexOfAny("\r\n"u8)}";

    /// <summary>A name as it is matched: composed, trimmed, with plain spaces and without invisible marks.</summary>
    public static string CleanName(string text) =>
        Ascii.IsValid(text)
            ? text.Trim().Trim('\0')
            : Invisible().Replace(text, "").Replace('\u00a0', ' ').Replace('\u202f', ' ').Normalize().Trim().Trim('\0');

    /// <summary>A number, date or heading with full-width and other look-alike characters made plain.</summary>
    public static string Plain(string text) =>
        Ascii.IsValid(text) ? text.Trim() : CleanName(text).Normalize(NormalizationForm.FormKC).Replace('\u2212', '-');

    private static TextFile Decoded(string path, ReadOnlySpan<byte> bytes, Encoding? marked, TableOptions options)
    {
        (string text, string? note) = options.Encoding?.Decode(path, bytes, marked) ?? Detected(bytes);
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

        // DOS tools end a file with Ctrl-Z, and text copied from Markdown may keep its fence.
        text = text.StartsWith("```", StringComparison.Ordinal) ? Fence().Replace(text, "") : text.TrimEnd('\x1a');
        return new TextFile(path, text) { Note = note };
    }

    private static (string Text, string? Note) Detected(ReadOnlySpan<byte> bytes)
    {
        const string Assumed = "not Unicode, so read as Windows-1252; ReadOptions.Encoding names another code page";
        int firstInvalid = TextBytes.FirstInvalidUtf8(bytes);
        Encoding? known = firstInvalid < 0 ? Encoding.UTF8 : DeclaredEncoding(bytes);
        return ((known ?? Western(bytes, firstInvalid)).GetString(bytes), known is null ? Assumed : null);
    }

    // The bytes are no Unicode and no ASCII, so a declaration of either is wrong.
    private static Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes)
    {
        Match declaration = XmlDeclaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(200, bytes.Length)]));
        Encoding? declared = declaration.Success ? FindEncoding(declaration.Groups[1].Value) : null;
        return declared is UTF8Encoding or UnicodeEncoding or UTF32Encoding or ASCIIEncoding ? null : declared;
    }

    // Western text has an accent here and there; other scripts fill whole words with high bytes, and would be silently
    // garbled.
    private static Encoding Western(ReadOnlySpan<byte> bytes, int firstInvalid)
    {
        string raw = Encoding.Latin1.GetString(bytes);
        if (NotWestern().IsMatch(raw) || Utf8Letter().IsMatch(raw))
        {
            throw new InvalidInputException(
                PlaceOf(bytes, firstInvalid),
                "the encoding is neither all UTF-8 nor Windows-1252; "
                    + "save the file as UTF-8, or name its code page with ReadOptions.Encoding"
            );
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
