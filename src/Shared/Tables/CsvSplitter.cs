using System.Text;
using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>The trimmed cells of one row, and the line on which it starts.</summary>
internal readonly record struct CsvRecord(int Line, string[] Cells)
{
    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}

/// <summary>
/// Splits text into rows and cells. It allows what people type (spaces around quotes, a quote inside a plain cell, rows
/// of any width), and refuses a quote that would swallow the rows after it.
/// </summary>
internal sealed class CsvSplitter(TextFile file, char separator, int mostCells = Limits.Columns)
{
    /// <summary>As a separator, it stands for any run of spaces and tabs.</summary>
    public const char Spaces = '\u2423';

    private readonly string text = file.Text;
    private int offset;
    private int line = 1;

    public static string TooManyCells => $"the row has more than the limit of {Wording.Count(Limits.Columns, "cell")}";

    /// <summary>The rows that hold something.</summary>
    public IEnumerable<CsvRecord> Records()
    {
        var cells = new List<string>();
        while (offset < text.Length)
        {
            int firstLine = line;
            cells.Clear();
            do
            {
                cells.Add(
                    cells.Count < mostCells
                        ? ReadCell(cells.Count + 1)
                        : throw new InvalidInputException($"line {firstLine}", TooManyCells, file.Path)
                );
            } while (SkipSeparator());

            line++;
            if (cells.Exists(cell => cell.Length > 0))
            {
                yield return new CsvRecord(firstLine, [.. cells]);
            }
        }
    }

    /// <summary>False at the end of the row.</summary>
    private bool SkipSeparator()
    {
        SkipSpaces();
        return offset < text.Length && ((separator == Spaces && text[offset] != '\n') || text[offset++] == separator);
    }

    private void SkipSpaces()
    {
        while (separator == Spaces && offset < text.Length && text[offset] is ' ' or '\t')
        {
            offset++;
        }
    }

    private string ReadCell(int column)
    {
        SkipSpaces();
        int start = offset;
        ReadOnlySpan<char> plain = ReadToCellEnd();
        if (plain is not ['"', ..])
        {
            return plain.ToString();
        }

        var quoted = new StringBuilder();
        int firstLine = line;
        offset = text.IndexOf('"', start);
        do
        {
            int close = text.IndexOf('"', offset + 1);
            if (close < 0)
            {
                throw Unclosed(firstLine, column);
            }

            ReadOnlySpan<char> piece = text.AsSpan(offset + 1, close - offset - 1);
            line += piece.Count('\n');
            quoted.Append(piece).Append('"');
            offset = close + 1;
        } while (offset < text.Length && text[offset] == '"');

        // Text after the closing quote means that the quotes were part of a name, or that they pair up by accident.
        return ReadToCellEnd().IsEmpty ? quoted.ToString(0, quoted.Length - 1).Trim()
            : line == firstLine ? text[start..offset].Trim()
            : throw Unclosed(firstLine, column);
    }

    private ReadOnlySpan<char> ReadToCellEnd()
    {
        ReadOnlySpan<char> rest = text.AsSpan(offset);
        int end = separator == Spaces ? rest.IndexOfAny(' ', '\t', '\n') : rest.IndexOfAny(separator, '\n');
        int length = end >= 0 ? end : rest.Length;
        offset += length;
        return rest[..length].Trim();
    }

    private InvalidInputException Unclosed(int firstLine, int column) =>
        new($"line {firstLine}, column {column}", "a quote opens here and is not closed", file.Path);
}
