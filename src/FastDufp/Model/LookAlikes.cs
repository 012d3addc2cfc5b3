using System.Globalization;
using System.Text;

namespace FastDufp.Model;

/// <summary>
/// Names that differ only by spaces or Unicode form. They are different names, but seldom on purpose.
/// </summary>
internal static class LookAlikes
{
    public const string Difference = "only by spaces or Unicode form";

    /// <summary>Each name that looks like another, with that other.</summary>
    /// <param name="positions">The names, each with its position.</param>
    public static IEnumerable<(string Name, string Other)> Among(Dictionary<string, int> positions)
    {
        var nameOfKey = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (string name in positions.Keys)
        {
            string key = KeyOf(name);
            if (key != name && (positions.ContainsKey(key) || !nameOfKey.TryAdd(key, name)))
            {
                yield return (name, nameOfKey.GetValueOrDefault(key, key));
            }
        }
    }

    public static string? Find(string name, IEnumerable<string> names)
    {
        string key = KeyOf(name);
        return names.FirstOrDefault(other => KeyOf(other) == key);
    }

    /// <summary>Both names with escapes, where the difference would not show otherwise.</summary>
    public static string Spellings(string one, string other) =>
        Ascii.IsValid(one + other) ? "" : $" ({Escaped(one)}, {Escaped(other)})";

    private static string Escaped(string name) =>
        Wording.Quote(
            string.Concat(name.Select(letter => char.IsAscii(letter) ? $"{letter}" : $"\\u{(int)letter:x4}"))
        );

    private static string KeyOf(string name)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return name;
        }

        var key = new StringBuilder();
        bool followsSpace = false;
        foreach (Rune letter in name.EnumerateRunes().Where(letter => !IsInvisible(letter)))
        {
            if (!Rune.IsWhiteSpace(letter))
            {
                // "1 11" and "11 1" differ by more than a space.
                bool partsNumbers = followsSpace && Rune.IsDigit(letter) && key.Length > 0 && char.IsDigit(key[^1]);
                key.Append(partsNumbers ? " " : "").Append(letter.ToString());
            }

            followsSpace = Rune.IsWhiteSpace(letter);
        }

        return key.ToString().Normalize(NormalizationForm.FormKC);
    }

    // Normalising throws on what is no character, such as U+FFFE.
    private static bool IsInvisible(Rune letter) =>
        Rune.GetUnicodeCategory(letter) is UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned;
}
