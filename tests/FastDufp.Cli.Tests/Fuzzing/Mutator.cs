using System.Text;
using System.Text.RegularExpressions;
using FastDufp.Model;

namespace FastDufp.Cli.Tests.Fuzzing;

/// <summary>
/// Damages valid files, by bytes and by their structure. Files are held as Latin-1 text, so a character is a byte.
/// </summary>
internal sealed partial class Mutator(IEnumerable<byte[]> samples)
{
    private const string Openers = "[{(",
        Closers = "]})";
    private const string OddBytes =
        "\0\t\n\r \"#'(),-./0:;<=>[\\]{|}\u001a\u001b\u007f\u0080\u00a0\u00c3\u00ed\u00fe\u00ff";

    private static readonly string[] OddNumbers =
    [
        "0",
        "-0",
        "1",
        "-1",
        "2",
        "3",
        "7",
        "33",
        "0.5",
        "1,5",
        "1.000",
        "1e-9",
        "1e-40",
        "1e-160",
        "1e-320",
        "1e9",
        "1e30",
        "-1e30",
        "1e100",
        "1e101",
        "1e308",
        "1e999",
        "200000",
        "200001",
        "2147483647",
        "2147483648",
        "-2147483648",
        "99999999999999999999",
        "NaN",
        "-Infinity",
        "inf",
        "1d2",
        "0x10",
        "1e",
        "null",
        "[]",
        "\"1\"",
        "",
    ];

    private static readonly string[] OddWords =
    [
        .. (
            (string[])
                [
                    "",
                    " ",
                    "null",
                    "true",
                    "{}",
                    "[[]]",
                    "\\ud800",
                    "\\u0000",
                    "\\u001b",
                    "&#27;",
                    "&#xD800;",
                    "&#xFFFE;",
                    "&amp;",
                    "&x;",
                    "é",
                    "e\u0301",
                    "İ",
                    "\ufeff",
                    "\uffff",
                    "\u0663",
                    "\uff11",
                    "\ud83d\ude00",
                    "=1+1",
                    "'=1",
                    "total",
                    "sep=;",
                    "(Gbps)",
                    "```",
                    "<!--",
                    "/*",
                    "01/02/2026",
                    "13.1.26 25:61",
                    "0001-01-01T00:00+14:00",
                    "9999-12-31 23:59-14:00",
                    new string('x', 79) + "\ud83d\ude00",
                    new string('(', 300),
                ]
        ).Select(word => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(word))),
    ];

    private readonly string[][] tokenised =
    [
        .. samples.Select(sample =>
            Token().Matches(Encoding.Latin1.GetString(sample)).Select(token => token.Value).ToArray()
        ),
    ];

    /// <summary>A sample with one to six changes; mostly one, so that many get past the syntax.</summary>
    public byte[] Next(SeededRandom random)
    {
        List<string> tokens = [.. Pick(tokenised, random)];
        int changes = random.Next(2) == 0 ? 1 : 1 + random.Next(6),
            ofBytes = random.Next(3) == 0 ? 1 + random.Next(changes) : 0;
        for (int change = ofBytes; change < changes && tokens.Count > 0; change++)
        {
            ChangeTokens(tokens, random);
        }

        string text = string.Concat(tokens);
        for (int change = 0; change < ofBytes && text.Length > 0; change++)
        {
            text = ChangeBytes(text, random);
        }

        byte[] bytes = Encoding.Latin1.GetBytes(text);
        return random.Next(100) == 0 ? Encoding.Convert(Encoding.UTF8, Encoding.Unicode, bytes) : bytes;
    }

    private static T Pick<T>(IReadOnlyList<T> items, SeededRandom random) => items[random.Next(items.Count)];

    private static bool IsNumber(string token) => token is [>= '0' and <= '9', ..];

    private static bool IsWord(string token) => token is [var first, ..] && char.IsAsciiLetter(first);

    private static int NextOfKind(IReadOnlyList<string> tokens, int start, Func<string, bool> isOfKind)
    {
        int skipped = 0;
        while (skipped < tokens.Count && !isOfKind(tokens[(start + skipped) % tokens.Count]))
        {
            skipped++;
        }

        return (start + skipped) % tokens.Count;
    }

    /// <summary>The brackets that open next with all that they hold, or the line, or a few tokens.</summary>
    private static (int Start, int Count) Piece(List<string> tokens, SeededRandom random)
    {
        int start = random.Next(tokens.Count),
            end = start + 1;
        switch (random.Next(3))
        {
            case 0:
                start = end = NextOfKind(tokens, start, token =>
                    token is [var only] && Openers.Contains(only, StringComparison.Ordinal)
                );
                for (int depth = 0; end < tokens.Count && (depth > 0 || end == start); end++)
                {
                    depth +=
                        tokens[end] is not [var only] ? 0
                        : Openers.Contains(only, StringComparison.Ordinal) ? 1
                        : Closers.Contains(only, StringComparison.Ordinal) ? -1
                        : 0;
                }

                end += end < tokens.Count && tokens[end] == "," ? 1 : 0;
                break;
            case 1:
                end = tokens.IndexOf("\n", start) is >= 0 and int lineEnd ? lineEnd + 1 : tokens.Count;
                start = start == 0 ? 0 : tokens.LastIndexOf("\n", start - 1) + 1;
                break;
            default:
                end = Math.Min(tokens.Count, end + random.Next(4));
                break;
        }

        return (start, end - start);
    }

    private static string ChangeBytes(string text, SeededRandom random)
    {
        int at = random.Next(text.Length),
            length = 1 + random.Next(Math.Min(16, text.Length - at));
        char odd = random.Next(2) == 0 ? OddBytes[random.Next(OddBytes.Length)] : (char)random.Next(256);
        return random.Next(6) switch
        {
            0 => $"{text[..at]}{(char)(text[at] ^ (1 << random.Next(8)))}{text[(at + 1)..]}",
            1 => $"{text[..at]}{odd}{text[(at + 1)..]}",
            2 => text.Insert(at, new string(odd, random.Next(20) == 0 ? 100 : 1)),
            3 => text.Remove(at, length),
            4 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
            _ => text[..at],
        };
    }

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?|[A-Za-z_][A-Za-z0-9_]*| +|[\s\S]")]
    private static partial Regex Token();

    private void ChangeTokens(List<string> tokens, SeededRandom random)
    {
        int at = random.Next(tokens.Count),
            kind = random.Next(10);
        if (kind < 6)
        {
            Func<string, bool> isOfKind = kind < 3 ? IsNumber : IsWord;
            string[] donor = Pick(tokenised, random);
            tokens[NextOfKind(tokens, at, isOfKind)] = kind is 0 or 3 or 4
                ? donor[NextOfKind(donor, random.Next(donor.Length), isOfKind)]
                : Pick(kind < 3 ? OddNumbers : OddWords, random);
            return;
        }

        (int start, int count) = Piece(tokens, random);
        List<string> piece = tokens.GetRange(start, count);
        if (kind != 6)
        {
            tokens.RemoveRange(start, count);
        }

        // In turn: repeated, dropped, moved, replaced.
        tokens.InsertRange(
            kind == 8 && tokens.Count > 0 ? Piece(tokens, random).Start : start,
            kind switch
            {
                7 => [],
                9 => [Pick(OddNumbers, random)],
                _ => piece,
            }
        );
    }
}
