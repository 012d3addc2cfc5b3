using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Cli.Tables;

namespace FastDufp.Cli.Importers;

/// <summary>The usual spellings of a date or a time. One without a zone is taken as UTC, so the machine's own zone never matters.</summary>
internal static partial class TimeStamp
{
    private const DateTimeStyles Styles =
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] CompactFormats = ["yyyyMMdd-HHmm", "yyyyMMdd-HHmmss", "yyyyMMdd_HHmm", "yyyyMMdd HH:mm", "yyyyMMdd'T'HHmmK", "yyyyMMdd'T'HHmmssK"];

    public static bool IsTimeOfDay(string text) => TimeOfDay().IsMatch(text);

    /// <summary>Whether the text is a date such as 31.01.2024: nobody who writes points puts the month first.</summary>
    public static bool HasPoints(string text) => YearLast().Match(text).Groups[2].Value == ".";

    /// <summary>The time in seconds, or null. <paramref name="order"/> is for dates in figures that end with the year.</summary>
    public static double? Parse(string text, DateOrder order)
    {
        text = Ordinal().Replace(text, "").Replace(" UTC", "Z", StringComparison.OrdinalIgnoreCase);
        if (order == DateOrder.DayFirst)
        {
            text = YearLast().Replace(text, "$3/$1/$4");
        }

        return DateTime.TryParseExact(text, CompactFormats, CultureInfo.InvariantCulture, Styles, out DateTime time)
            || DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out time)
            ? (time - DateTime.UnixEpoch).TotalSeconds
            : null;
    }

    [GeneratedRegex(@"^[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"(?<=^(?:\p{L}+,? )?)([0-9]{1,2})([./-]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})\b")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b")]
    private static partial Regex Ordinal();
}
