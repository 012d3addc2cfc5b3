using System.Globalization;

namespace FastDufp.Model;

/// <summary>Pieces of messages, the same in every culture.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Wording
{
    private const int LongestQuote = 80;

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A user's text in quotes, cut short, and without the characters that would steer a terminal.</summary>
    public static string Quote(string text) =>
        $"\"{Printable(Start(text))}{(text.Length > LongestQuote ? "..." : "")}\"";

    /// <summary>As much of a text as is worth showing or comparing, in whole characters.</summary>
    public static string Start(string text) =>
        text.Length <= LongestQuote
            ? text
            : text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)];

    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    /// <summary>
    /// A parser's own message, which may quote any amount of the file, with its middle left out when it is long.
    /// </summary>
    public static string Sentence(string message) =>
        Printable(message.Length > 4 * LongestQuote ? $"{Start(message)} ... {message[^LongestQuote..]}" : message);

    public static string Count(long count, string one, string? many = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    /// <summary>
    /// The candidate that takes the fewest edits to reach from <paramref name="word"/>, ignoring case.
    /// </summary>
    public static string Nearest(string word, IEnumerable<string> candidates)
    {
        string start = Start(word).ToUpperInvariant();
        return candidates.MinBy(candidate => EditDistance(start, Start(candidate).ToUpperInvariant()))!;
    }

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 0; i < a.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 0; j < b.Length; j++)
            {
                int replaced = diagonal + (a[i] == b[j] ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(replaced, Math.Min(row[j], row[j + 1]) + 1);
            }
        }

        return row[b.Length];
    }
}
