using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Tables;

namespace FastDufp.Import.Times;

/// <summary>
/// The usual spellings of a date or a time. One without a zone is taken as UTC, so the machine's own zone never
/// matters.
/// </summary>
internal static partial class TimeStamp
{
    public const string ClocksGoBack =
        "clocks go back at this hour in some places, so it may be two different hours; "
        + "give the time stamps in UTC, or each with its offset, such as +02:00 and +01:00";

    private const int LongestText = 100;
    private const double SecondsInADay = 86_400;

    private const DateTimeStyles Styles =
        DateTimeStyles.AssumeUniversal
        | DateTimeStyles.AdjustToUniversal
        | DateTimeStyles.NoCurrentDateDefault
        | DateTimeStyles.AllowWhiteSpaces;

    /// <summary>The last day that has a date, in seconds.</summary>
    public static double Latest { get; } = (DateTime.MaxValue.Date - DateTime.UnixEpoch).TotalSeconds;

    /// <summary>Whether the text is a date such as 31.01.2024: nobody who writes points puts the month first.</summary>
    public static bool HasPoints(string text) => YearLast().Match(text).Groups[2].Value == ".";

    /// <summary>The time in seconds, or null.</summary>
    /// <param name="text">A date, a time of day, or both.</param>
    /// <param name="order">For dates in figures that end with the year.</param>
    public static double? Parse(string text, DateOrder order)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        text = Regular(text);
        if (order == DateOrder.DayFirst)
        {
            text = YearLast().Replace(text, "$3/$1/$4");
        }

        double later = EndOfDay().IsMatch(text) ? SecondsInADay : 0;
        text = EndOfDay().Replace(text, "00");
        return DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime time)
            ? (time - DateTime.UnixEpoch).TotalSeconds + later
            : null;
    }

    /// <summary>The times in one spelling, without the parts that none of them needs.</summary>
    public static string[] Spell(double[] seconds)
    {
        DateTime[] times = Array.ConvertAll(seconds, TimeOf);
        string clock = Array.TrueForAll(times, time => time is { Second: 0, Millisecond: 0 })
            ? "HH:mm"
            : "HH:mm:ss.FFF";

        // A time without a date lies in the year 1.
        string format =
            times[0].Year == 1 ? clock
            : Array.TrueForAll(times, time => time == time.Date) ? "yyyy-MM-dd"
            : $"yyyy-MM-dd {clock}";
        return Array.ConvertAll(times, time => time.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// Whether <see cref="Spell"/> would lose none of it, such as an offset, and add nothing, such as a year.
    /// </summary>
    public static bool CanBeRespelt(string text, double seconds) =>
        !Offset().IsMatch(Regular(text))
        && TimeOf(seconds) is var time
        && (
            time.Date == DateTime.MinValue || (time.Year > 1 && text.Contains($"{time.Year}", StringComparison.Ordinal))
        );

    /// <summary>Whether it is a local time in a night when summer time ends, north or south of the equator.</summary>
    public static bool MayComeTwice(string text)
    {
        text = TextFile.Plain(text);
        return text.Length <= LongestText
            && Regular(text) is var regular
            && regular.Contains(':', StringComparison.Ordinal)
            && !Zone().IsMatch(regular)
            && Enum.GetValues<DateOrder>().Any(order => Parse(text, order) is { } seconds && EndsSummerTime(seconds));
    }

    private static DateTime TimeOf(double seconds) =>
        DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * Math.Min(seconds, Latest)));

    private static bool EndsSummerTime(double seconds)
    {
        DateTime time = DateTime.UnixEpoch.AddSeconds(Math.Clamp(seconds, 0, uint.MaxValue));
        return (time.DayOfWeek, time.Hour) is (DayOfWeek.Sunday, <= 3) or (DayOfWeek.Saturday, >= 23)
            && (time.Month, time.Day) is (10, >= 24) or (11, <= 7) or (3, 31) or (4, <= 7);
    }

    /// <summary>With marks in the date, a space after it, and colons in the time.</summary>
    private static string Regular(string text)
    {
        text = Ordinal().Replace(text, "").Replace(" UTC", "Z", StringComparison.OrdinalIgnoreCase);
        text = CompactDate().Replace(text, "$1-$2-$3");
        return DateThenClock()
            .Replace(text, match =>
            {
                string Part(string name) => match.Groups[name].Value;
                string seconds = Part("second").Length > 0 ? $":{Part("second").Replace(',', '.')}" : "";
                return $"{Part("date")} {Part("hour")}:{Part("minute")}{seconds}";
            });
    }

    [GeneratedRegex("^([0-9]{4})([0-9]{2})([0-9]{2})(?![0-9])")]
    private static partial Regex CompactDate();

    [GeneratedRegex(
        @"^(?<date>[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.]([0-9]{1,2}|\p{L}{3})[-/.][0-9]{4})"
            + @"[-_ T:]+(?<hour>[0-9]{1,2})(?<mark>[-:._h]?)(?<minute>[0-9]{2})"
            + @"(\k<mark>(?<second>[0-9]{2}([.,][0-9]+)?))?(?![0-9])"
    )]
    private static partial Regex DateThenClock();

    [GeneratedRegex(@"(?<=^(?:\p{L}+,? )?)([0-9]{1,2})([./-]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})\b")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b")]
    private static partial Regex Ordinal();

    [GeneratedRegex("(?<=^| )24(?=:00(:00)?($|[^0-9:]))")]
    private static partial Regex EndOfDay();

    [GeneratedRegex(":[0-9]{2}.*(Z|GMT|[-+][0-9:]+)$")]
    private static partial Regex Zone();

    [GeneratedRegex(":[0-9]{2}.*[-+][0:]*[1-9][0-9:]*$")]
    private static partial Regex Offset();
}
