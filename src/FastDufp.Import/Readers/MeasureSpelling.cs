using System.Text.RegularExpressions;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>Units of time and of length, as headings and cells spell them.</summary>
internal static partial class MeasureSpelling
{
    // The patterns take quadratic time at worst.
    private const int LongestText = 200;

    /// <summary>The headings, alone and with each of the units after them.</summary>
    public static string[] WithUnits(string[] headings, params string[] units) =>
        [
            .. headings,
            .. headings
                .SelectMany(_ => units, (heading, unit) => new[] { heading + unit, $"{heading} in {unit}" })
                .SelectMany(both => both),
        ];

    /// <summary>The size of a unit of time, or null.</summary>
    public static double? Nanoseconds(string unit) =>
        Singular(unit) switch
        {
            "NS" or "NSEC" or "NANOSECOND" => 1,
            "US" or "\u039cS" or "USEC" or "\u039cSEC" or "MICROSECOND" => 1e3,
            "MS" or "MSEC" or "MILLISECOND" => 1e6,
            "S" or "SEC" or "SECOND" => 1e9,
            "MIN" or "MINUTE" => 6e10,
            "H" or "HOUR" => 3.6e12,
            _ => null,
        };

    /// <summary>The size of a unit of length, or null.</summary>
    public static double? Metres(string unit) =>
        Singular(unit) switch
        {
            "M" or "METRE" or "METER" => 1,
            "KM" or "KILOMETRE" or "KILOMETER" => 1e3,
            "MI" or "MILE" => 1609.344,
            _ => null,
        };

    /// <summary>
    /// The unit of time or length in a heading such as <c>delay (ms)</c> or <c>lengthKm</c>, or null.
    /// </summary>
    public static string? FoundIn(string heading) =>
        heading.Length > LongestText
            ? null
            : Word()
                .Matches(TextFile.Plain(heading))
                .Select(word => word.Value)
                .LastOrDefault(word => (Nanoseconds(word) ?? Metres(word)) is not null);

    /// <summary>Parts a cell such as <c>2.5 ms</c>. The unit may be any word.</summary>
    public static (string Number, string? Unit) Split(string cell) =>
        cell.Length <= LongestText && NumberThenWord().Match(TextFile.Plain(cell)) is { Success: true } parts
            ? (parts.Groups[1].Value, parts.Groups[2].Value)
            : (cell, null);

    private static string Singular(string unit) =>
        Column.LettersOf(unit) is var letters && letters is [_, _, _, .., 'S'] ? letters[..^1] : letters;

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(.*[0-9.]) ?(\p{L}+)$")]
    private static partial Regex NumberThenWord();
}
