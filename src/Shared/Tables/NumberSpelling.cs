using System.Globalization;
using System.Text.RegularExpressions;

namespace FastDufp.Tables;

/// <summary>Numbers with either decimal mark, and with or without marks between the thousands.</summary>
internal static partial class NumberSpelling
{
    public static bool IsNumber(string text) =>
        (Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma)) is not null;

    /// <summary>Whether it is a number, with or without a unit, or a word for one without limit.</summary>
    public static bool IsAmount(string text) => IsNumber(UnitSpelling.Split(text).Number) || IsUnlimited(text);

    /// <summary>Whether it is empty, or one of the words that programs write for a value that they lack.</summary>
    public static bool IsMissing(string text) => Missing().IsMatch(text);

    public static bool IsUnlimited(string text) => Unlimited().IsMatch(text);

    /// <summary>The finite number that the text spells with this decimal mark, or null.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        text = TextFile.Plain(text);
        if (mark == DecimalMark.Comma && text.AsSpan().ContainsAny('.', ','))
        {
            text = string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        '.' => ',',
                        ',' => '.',
                        _ => letter,
                    }
                )
            );
        }

        if (text.AsSpan().ContainsAny(", '\u2019") && Grouped().Match(text) is { Success: true } grouped)
        {
            text = text.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal);
        }

        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    /// <summary>The mark that the texts give away, or null when they show neither or both.</summary>
    public static DecimalMark? MarkOf(IEnumerable<string> texts)
    {
        bool point = false,
            comma = false;
        foreach (string text in texts.Where(text => text.AsSpan().ContainsAny('.', ',')))
        {
            bool withPoint = Parse(text, DecimalMark.Point) is not null,
                withComma = Parse(text, DecimalMark.Comma) is not null;
            point |= withPoint && !withComma;
            comma |= withComma && !withPoint;
        }

        return point == comma ? null
            : point ? DecimalMark.Point
            : DecimalMark.Comma;
    }

    [GeneratedRegex(@"^\s*([+-]?nan|#?n/?a|<na>|null|\\N|none|unknown|-)?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    [GeneratedRegex(@"^\s*\+?(inf|infinity|infinite|unlimited|\u221e)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Unlimited();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '\u2019])[0-9]{3}(\1[0-9]{3})*(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
