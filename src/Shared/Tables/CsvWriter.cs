using System.Buffers;
using System.Globalization;
using System.Text;
using FastDufp.Files;

namespace FastDufp.Tables;

/// <summary>Writes CSV in which users' text stays text: a spreadsheet takes no name for a formula.</summary>
internal static class CsvWriter
{
    private const string FormulaStarts = "=+-@\t\r\n\uff1d\uff0b\uff0d\uff20";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>Writes the file whole or not at all; gzipped when its name ends in <c>.gz</c>.</summary>
    public static void Write(string path, IReadOnlyList<string> header, IEnumerable<object?[]> rows) =>
        OutputFile.Write(path, stream => Write(stream, header, rows));

    /// <param name="stream">It stays open.</param>
    /// <param name="header">The headings.</param>
    /// <param name="rows">Strings, numbers and booleans; null and NaN are empty cells. It is enumerated twice.</param>
    public static void Write(Stream stream, IReadOnlyList<string> header, IEnumerable<object?[]> rows)
    {
        // Excel needs a byte-order mark to read accents, and many scripts trip over one, so it is there only when
        // needed.
        bool needsMark = rows.Any(row => row.Any(cell => cell is string text && !Ascii.IsValid(text)));
        using var writer = new StreamWriter(stream, new UTF8Encoding(needsMark), leaveOpen: true);
        foreach (object?[] row in rows.Prepend([.. header]))
        {
            writer.Write(string.Join(',', row.Select(Cell)));
            writer.Write('\n');
        }
    }

    /// <summary>The text of a cell without the apostrophe that this class puts before a would-be formula.</summary>
    public static string Unguarded(string cell) =>
        cell.Contains('\'', StringComparison.Ordinal)
            ? string.Join(
                ';',
                cell.Split(';').Select(part => part is ['\'', ..] && LooksLikeFormula(part) ? part[1..] : part)
            )
            : cell;

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is [var first, ..] && FormulaStarts.Contains(first, StringComparison.Ordinal);

    private static string Cell(object? value) =>
        value switch
        {
            null or double.NaN => "",
            bool flag => flag ? "true" : "false",
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => Quoted(Guarded(value.ToString()!)),
        };

    // Where the list separator is a semicolon, a spreadsheet starts a cell after one whatever the quotes say.
    public static string Guarded(string text) =>
        string.Join(';', text.Split(';').Select(part => LooksLikeFormula(part) ? "'" + part : part));

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) || text != text.Trim()
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}
