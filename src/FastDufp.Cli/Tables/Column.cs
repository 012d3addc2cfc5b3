using System.Buffers;
using System.Text.RegularExpressions;

namespace FastDufp.Cli.Tables;

/// <summary>A column that a reader looks for. Headings match without regard to case, punctuation or a unit.</summary>
/// <param name="name">Its name in messages and in <c>--column</c>.</param>
/// <param name="synonyms">Other headings, the likeliest first.</param>
internal sealed partial class Column(string name, params string[] synonyms)
{
    private const int LongestHeading = 200;

    private static readonly SearchValues<char> Letters = SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    private readonly string[] usualKeys = [KeyOf(name), .. synonyms.Select(KeyOf)];

    public string Name => name;

    /// <summary>Whether a table may lack it.</summary>
    public bool Optional { get; init; }

    /// <summary>The heading's letters and digits, in capitals, without a unit such as <c>(km)</c> or <c>_mbps</c>.</summary>
    public static string KeyOf(string heading)
    {
        heading = TextFile.Plain(heading);

        // Looking for a unit takes quadratic time at worst.
        return heading.Length > LongestHeading ? heading
            : !heading.AsSpan().ContainsAnyExcept(Letters) ? heading.ToUpperInvariant()
            : string.Concat((heading.AsSpan().ContainsAny("([ _-") ? Unit().Replace(heading, "") : heading).Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    /// <summary>The keys of the headings that stand for it, the best first.</summary>
    public string[] Keys(TableOptions options) => options.Headings?.Contains(name) == true ? [.. options.Headings[name].Select(KeyOf), .. usualKeys] : usualKeys;

    [GeneratedRegex(@"(?<=\S)\s*(\(.*\)|\[.*\]|[ _-](in )?([kmgt]?(bps|bit/s|b/s)|deg|degrees|utc))$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
