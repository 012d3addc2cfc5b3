using System.Globalization;
using System.Text.RegularExpressions;

namespace FastDufp.Cli.Tables;

/// <summary>Numbers with either decimal mark, and with or without marks between the thousands.</summary>
internal static partial class NumberSpelling
{
    public static bool IsNumber(string text) => (Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma)) is not null;

    /// <summary>The finite number that the text spells with this decimal mark, or null.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        text = TextFile.Plain(text);
        if (mark == DecimalMark.Comma && text.AsSpan().ContainsAny('.', ','))
        {
            text = string.Concat(text.Select(letter => letter switch { '.' => ',', ',' => '.', _ => letter }));
        }

        if (text.AsSpan().ContainsAny(", '\u2019") && Grouped().Match(text) is { Success: true } grouped)
        {
            text = text.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal);
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>The mark that the texts give away, or null when they show neither or both.</summary>
    public static DecimalMark? MarkOf(IEnumerable<string> texts)
    {
        bool point = false, comma = false;
        foreach (string text in texts.Where(text => text.AsSpan().ContainsAny('.', ',')))
        {
            bool withPoint = Parse(text, DecimalMark.Point) is not null, withComma = Parse(text, DecimalMark.Comma) is not null;
            point |= withPoint && !withComma;
            comma |= withComma && !withPoint;
        }

        return point == comma ? null : point ? DecimalMark.Point : DecimalMark.Comma;
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '\u2019])[0-9]{3}(\1[0-9]{3})*(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
