using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Linear.Mps;
using static FastDufp.Linear.LpText.LpTokenKind;

namespace FastDufp.Linear.LpText;

/// <summary>The words and symbols of an LP file, one at a time.</summary>
internal sealed partial class LpTokens(ModelText text, LpNotes notes, Func<string, bool> isColumn)
{
    public const string OnlyLinear = "only linear and mixed-integer models are";

    // Some writers put a whole objective on one line.
    private const int LongestLine = 64 << 20;
    private const string Symbols = "+-<>=:\\*^\u2212\u2264\u2265";

    private string line = "";
    private int number;
    private int offset;
    private int at;
    private int headingIndent;
    private int unclosedUntil;
    private LpSection section;

    public LpToken Next { get; private set; }

    /// <summary>The line of the token that was taken last.</summary>
    public int LastLine { get; private set; }

    public bool IsAtHeading => Next.Kind is Heading or EndOfFile;

    /// <summary>Whether the next token is on the line of the last one, and starts nothing new.</summary>
    public bool LineGoesOn => Next.Line == LastLine && Next.Kind is not (Label or Heading or EndOfFile);

    public LpToken Take()
    {
        LpToken taken = Next;
        Next = Scan();
        LastLine = taken.Line;
        return taken;
    }

    public LpToken Take(LpTokenKind kind, string expected) => Next.Kind == kind ? Take() : throw Unexpected(expected);

    public MpsFormatException Unexpected(string expected) =>
        text.Error(Next.Line, $"expected {expected}, not {Next.Quoted}");

    public MpsFormatException Error(string cause) => text.Error(LastLine, cause);

    private static bool IsSpace(char letter) => letter <= ' ' || char.IsWhiteSpace(letter);

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+\u2212]?[0-9]+)?")]
    private static partial Regex Digits();

    private LpToken Scan()
    {
        bool startsLine = false;
        while (SkipSpaces() is '\\' or '\n')
        {
            if (at < line.Length)
            {
                notes.Read(line[at..]);
            }

            if (offset >= text.Bytes.Length)
            {
                at = line.Length;
                return new(EndOfFile, "", Math.Max(1, number));
            }

            line = text.ReadLine(ref offset, ++number, LongestLine);
            (at, unclosedUntil, startsLine) = (0, 0, true);
        }

        return (startsLine && Next.Kind != Sign ? ScanHeading() : null) ?? ScanSymbol() ?? ScanNumber() ?? ScanName();
    }

    private char SkipSpaces()
    {
        while (at < line.Length && IsSpace(line[at]))
        {
            at++;
        }

        return at < line.Length ? line[at] : '\n';
    }

    private LpToken Cut(LpTokenKind kind, int length, double value = 0) =>
        new(kind, line[at..(at += length)], number, value);

    // Keywords are not reserved: people call rows and columns max, bin, gen or end.
    private LpToken? ScanHeading()
    {
        (LpSection named, int length) = LpSections.At(line, at);
        ReadOnlySpan<char> rest = line.AsSpan(at + length).TrimStart();
        if (section == LpSection.None)
        {
            RefuseLpSolve(named == LpSection.None || rest is [':', ..]);
            headingIndent = at;
            length = rest is [':', ..] ? line.Length - rest.Length + 1 - at : length;
        }
        else if (
            named == LpSection.None
            || rest is [':' or '<' or '>' or '=', ..]
            || (named > LpSection.Bounds && rest is ['+' or '-', ..])
        )
        {
            return null;
        }
        else if (line.Substring(at, length) is var word && isColumn(word))
        {
            if (at > headingIndent || rest is [not '\\', ..])
            {
                return null;
            }

            bool isLast =
                named == LpSection.End
                && text.Bytes.Span[Math.Min(offset, text.Bytes.Length)..].Trim(" \t\r\n"u8).IsEmpty;
            if (section is LpSection.Generals or LpSection.Binaries && !isLast)
            {
                throw text.Error(number, $"'{word}' may be a column or a heading; indent the column, or rename it");
            }
        }

        return named == LpSection.None ? null : Cut(Heading, length) with { Section = section = named };
    }

    private void RefuseLpSolve(bool isOddStart)
    {
        ReadOnlySpan<byte> bytes = text.Bytes.Span;
        if (isOddStart && (line.AsSpan(at) is ['/', '*' or '/', ..] || bytes.Contains((byte)';')))
        {
            throw text.Error(number, "this looks like lp_solve's LP format, which is not supported; convert it to MPS");
        }
    }

    private LpToken? ScanSymbol() =>
        line.AsSpan(at) switch
        {
            ['-', '>', ..] or ['<', '-', '>', ..] => throw text.Error(
                number,
                $"indicator constraints are not supported: {OnlyLinear}"
            ),
            ['[' or '^', ..] => throw Quadratic(),
            ['*', ..] => Next.Kind == Name ? throw Quadratic() : Cut(Times, 1),
            [':', ..] => throw text.Error(number, "a colon must follow the name of a row, which starts with no digit"),
            ['<', '=', ..] or ['=', '<', ..] => Cut(Relation, 2, -1),
            ['>', '=', ..] or ['=', '>', ..] => Cut(Relation, 2, 1),
            ['=', '=', ..] => Cut(Relation, 2),
            ['<' or '\u2264', ..] => Cut(Relation, 1, -1),
            ['>' or '\u2265', ..] => Cut(Relation, 1, 1),
            ['=', ..] => Cut(Relation, 1),
            ['+', ..] => Cut(Sign, 1, 1),
            ['-' or '\u2212', ..] => Cut(Sign, 1, -1),
            _ => null,
        };

    private MpsFormatException Quadratic() => text.Error(number, $"quadratic terms are not supported: {OnlyLinear}");

    private LpToken? ScanNumber()
    {
        if (line[at] is not ('.' or (>= '0' and <= '9')) || Digits().Match(line, at) is not { Success: true } digits)
        {
            return null;
        }

        // A row's name may start with a digit, since its colon gives it away.
        if (Next.Line != number && EndOfName() is var end && line.AsSpan(end) is [':', ..])
        {
            return null;
        }

        // A name may follow its coefficient without a space, so 1,5x would be 1 times a column called ",5x".
        if (line.AsSpan(at + digits.Length) is [',' or '.' or '/' or '(' or ';', ..])
        {
            throw text.Error(
                number,
                $"{Cut(Name, Math.Max(digits.Length + 1, EndOfName() - at)).Quoted} is not a number"
            );
        }

        return Cut(
            Number,
            digits.Length,
            double.Parse(digits.Value.Replace('\u2212', '-'), CultureInfo.InvariantCulture)
        );
    }

    private LpToken ScanName()
    {
        LpToken name = Cut(Name, EndOfName() - at);
        if (SkipSpaces() == ':')
        {
            at++;
            return name with { Kind = Label };
        }

        return name.Says("inf") || name.Says("infinity")
            ? name with
            {
                Kind = Number,
                Value = double.PositiveInfinity,
            }
            : name;
    }

    // Gurobi writes any symbol between brackets, as in x[a-b,-1].
    private int EndOfName()
    {
        int end = at;
        for (; end < line.Length && !IsSpace(line[end]) && !Symbols.Contains(line[end]); end++)
        {
            if (line[end] == '[' && end >= unclosedUntil)
            {
                int close = line.AsSpan(end).IndexOfAny("] \t") is >= 0 and int found ? end + found : line.Length;
                (end, unclosedUntil) = line.AsSpan(close) is [']', ..] ? (close, 0) : (end, close);
            }
        }

        return end;
    }
}
