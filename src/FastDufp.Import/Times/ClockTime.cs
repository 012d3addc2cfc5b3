using System.Text.RegularExpressions;

namespace FastDufp.Import.Times;

/// <summary>Times of day as a column of them is spelt: 23:55, 2355, 235500, 23.55, 23h55, 11 PM.</summary>
internal static partial class ClockTime
{
    public static bool HasColonOrMeridiem(string text) => Plain().IsMatch(text);

    /// <summary>The texts as times that need no context, or null unless all are times of day.</summary>
    /// <param name="texts">A whole column: 5 is 00:05 beside 2355, and 05:00 beside 23.</param>
    /// <param name="countsHours">Whether the heading says that small numbers are hours.</param>
    public static string[]? WithColons(string[] texts, bool countsHours)
    {
        string[] bare = [.. texts.Where(text => !HasColonOrMeridiem(text))];
        int digits = bare.Select(text => text.Length).Append(0).Max();
        Func<string, string>? spell =
            bare.All(Marked().IsMatch) ? text => Marked().Replace(text, "$1:$2")
            : !bare.All(text => text.All(char.IsAsciiDigit)) ? null
            : digits switch
            {
                <= 2 when countsHours => text => $"{text}:00",
                3 or 4 => text => text.PadLeft(4, '0').Insert(2, ":"),
                5 or 6 => text => text.PadLeft(6, '0').Insert(4, ":").Insert(2, ":"),
                _ => null,
            };
        return spell is not null && bare.Select(spell).All(Valid().IsMatch)
            ? [.. texts.Select(text => HasColonOrMeridiem(text) ? text : spell(text))]
            : null;
    }

    [GeneratedRegex("^[0-9]{1,2}(:[0-9]{2}| ?[ap]m$)", RegexOptions.IgnoreCase)]
    private static partial Regex Plain();

    [GeneratedRegex("^([0-9]{1,2})[.hH]([0-9]{2})$")]
    private static partial Regex Marked();

    [GeneratedRegex("^(([01]?[0-9]|2[0-3])(:[0-5][0-9]){1,2}|24(:00){1,2})$")]
    private static partial Regex Valid();
}
