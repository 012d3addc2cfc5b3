using System.Globalization;

namespace FastDufp.Model;

/// <summary>Pieces of messages, the same in every culture.</summary>
internal static class Wording
{
    private const int LongestQuote = 80;

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A user's text in quotes, cut short, and without the characters that would steer a terminal.</summary>
    public static string Quote(string text) => $"\"{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"";

    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    public static string Count(long count, string one, string? many = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    /// <summary>The candidate that takes the fewest edits to reach from <paramref name="word"/>, ignoring case.</summary>
    public static string Nearest(string word, IEnumerable<string> candidates)
    {
        string start = word[..Math.Min(word.Length, LongestQuote)].ToUpperInvariant();
        return candidates.MinBy(candidate => EditDistance(start, candidate.ToUpperInvariant()))!;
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
