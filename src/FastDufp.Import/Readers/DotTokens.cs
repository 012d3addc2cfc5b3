using System.Text;
using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>The words and marks of a DOT file, one after another.</summary>
internal sealed partial class DotTokens
{
    private readonly TextFile file;
    private int start;
    private int end;

    public DotTokens(TextFile file)
    {
        this.file = file;
        Advance();
    }

    public bool IsAtEnd => start == file.Text.Length;

    private ReadOnlySpan<char> Current => file.Text.AsSpan(start..end);

    /// <summary>Whether this mark or keyword comes next. A word in quotes is neither.</summary>
    public bool IsAt(string token) => Current.Equals(token, StringComparison.OrdinalIgnoreCase);

    public bool Skip(string token)
    {
        bool isThere = IsAt(token);
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    public Field Expect(string token)
    {
        Field here = Field.At(token, file, start);
        return Skip(token) ? here : throw Unexpected(token);
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
        {
            throw Fault("the graph has ended, but more follows; give one graph a file");
        }
    }

    /// <summary>Takes a word, a number, markup, or texts in quotes with plus signs between them.</summary>
    public Field Name()
    {
        int first = start;
        var text = new StringBuilder();
        bool isQuoted;
        do
        {
            isQuoted = Current is ['"', _, ..];
            text.Append(
                isQuoted
                    ? Current[1..^1]
                        .ToString()
                        .Replace("\\\n", "", StringComparison.Ordinal)
                        .Replace("\\\"", "\"", StringComparison.Ordinal)
                : Current is ['<', ..] || Word().IsMatch(Current) ? Current
                : throw (IsAt("\"") ? Fault("a quote opens here and is not closed") : Unexpected("a name"))
            );
            Advance();
        } while (isQuoted && Skip("+"));

        return Field.At(text.ToString(), file, first);
    }

    private InvalidInputException Fault(string cause) => Field.At("", file, start).Fault(cause);

    private InvalidInputException Unexpected(string wanted) =>
        Fault(
            $"expected {wanted}, but "
                + (IsAtEnd ? "the file ends; it may be cut short" : $"found {Wording.Quote(Current.ToString())}")
        );

    private void Advance()
    {
        start = end + LengthOf(Blanks(), end);
        end = start + (file.Text.AsSpan(start) is ['<', ..] ? LengthOfMarkup() : LengthOf(Token(), start));
    }

    private int LengthOf(Regex pattern, int offset)
    {
        Regex.ValueMatchEnumerator matches = pattern.EnumerateMatches(file.Text.AsSpan(offset));
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private int LengthOfMarkup()
    {
        for (int at = start, depth = 0; at < file.Text.Length; at++)
        {
            depth += file.Text[at] switch
            {
                '<' => 1,
                '>' => -1,
                _ => 0,
            };
            if (depth == 0)
            {
                return at + 1 - start;
            }
        }

        throw Fault("the bracket that opens here is not closed");
    }

    [GeneratedRegex(@"\A(?>(?>\s+|#.*|//.*|/\*[\s\S]*?\*/)*)")]
    private static partial Regex Blanks();

    // Graphviz parts 10Gbps in two, but whoever typed it meant one word.
    [GeneratedRegex("""\A(?:"(?>(?>[^"\\]+|\\[\s\S])*)"|-[->]|-?(?>[\w.\u0080-\uffff-[\s]]+)|[\s\S])""")]
    private static partial Regex Token();

    [GeneratedRegex(@"\A-?[\w.\u0080-\uffff]")]
    private static partial Regex Word();
}
