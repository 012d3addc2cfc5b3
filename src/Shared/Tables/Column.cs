using System.Text.RegularExpressions;

namespace FastDufp.Tables;

/// <summary>A column that a reader looks for. Headings match without regard to case, punctuation or a unit.</summary>
/// <param name="name">Its name in messages and in <c>ReadOptions.Columns</c>.</param>
/// <param name="synonyms">Other headings, the likeliest first.</param>
internal sealed partial class Column(string name, params string[] synonyms)
{
    private const int LongestHeading = 200;

    public string Name => name;

    /// <summary>Whether a table may lack it.</summary>
    public bool Optional { get; init; }

    /// <summary>The keys of the headings that usually stand for it, the best first.</summary>
    public string[] Keys { get; } = [LettersOf(name), .. synonyms.Select(LettersOf)];

    /// <summary>
    /// The heading's letters and digits, in capitals, without a unit such as <c>(km)</c> or <c>_mbps</c>.
    /// </summary>
    public static string KeyOf(string heading)
    {
        heading = TextFile.Plain(heading);

        // Looking for a unit takes quadratic time at worst.
        return heading.Length > LongestHeading
            ? heading
            : LettersOf(UnitSpelling.WithoutRate(Remark().Replace(heading, "")));
    }

    /// <summary>All the letters and digits of a heading, in capitals.</summary>
    public static string LettersOf(string heading) =>
        string.Concat(TextFile.Plain(heading).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    [GeneratedRegex(@"(?<=\S)\s*(\(.*\)|\[.*\]|[ _-](in )?(deg|degrees|utc))$", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();
}
