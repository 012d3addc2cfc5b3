using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Sources;

/// <summary>
/// A piece of a user's file that remembers where it stood, so that a fault found later still names the place.
/// </summary>
internal record Field(string Text, Func<string, InvalidInputException> Fault)
{
    public string Name => TextFile.CleanName(Text) is { Length: > 0 } name ? name : throw Fault("the name is empty");

    public static Field At(string text, string file, string? place) =>
        new(text, cause => new InvalidInputException(place, cause, file));

    public static Field At(string text, TextFile file, int offset) => new(text, cause =>
        {
            ReadOnlySpan<char> before = file.Text.AsSpan(0, offset);
            return new InvalidInputException(
                $"line {before.Count('\n') + 1}, column {offset - before.LastIndexOf('\n')}",
                cause,
                file.Path
            );
        });

    public static Field At(TableRow row, Column column) => new(row.Name(column), cause => row.Fault(column, cause));

    public static Field? OrNull(TableRow row, Column column) => row.Text(column).Length > 0 ? At(row, column) : null;

    public double Number() =>
        NumberSpelling.Parse(Text, DecimalMark.Point) ?? throw Fault($"must be a number, but is {Wording.Quote(Text)}");

    /// <summary>Null where a coordinate is missing, NaN or infinite.</summary>
    public static Position? PositionOf(Field? longitude, Field? latitude) =>
        longitude is null
        || latitude is null
        || IsUnknownCoordinate(longitude.Text)
        || IsUnknownCoordinate(latitude.Text)
            ? null
            : new Position(longitude.Number(), latitude.Number());

    public static bool IsUnknownCoordinate(string text) =>
        NumberSpelling.IsMissing(text) || NumberSpelling.IsUnlimited(text.TrimStart('-'));

    /// <summary>True or false; null for a word such as NaN.</summary>
    public bool? Flag() =>
        NumberSpelling.IsMissing(Text)
            ? null
            : Text.Trim().ToUpperInvariant() switch
            {
                "1" or "1.0" or "TRUE" => true,
                "0" or "0.0" or "FALSE" => false,
                _ => throw Fault($"must be true, false, 1 or 0, but is {Wording.Quote(Text)}"),
            };

    /// <summary>A yes or a no as people type them.</summary>
    public bool IsYes() =>
        Text.Trim().ToUpperInvariant() switch
        {
            "YES" or "Y" or "TRUE" or "1" or "1.0" or "X" => true,
            "NO" or "N" or "FALSE" or "0" or "0.0" => false,
            _ => throw Fault($"must be yes or no, but is {Wording.Quote(Text)}"),
        };

    /// <summary>The names in a list such as <c>a; b</c> or <c>['a', 'b']</c>. Spaces part only numbers.</summary>
    public IEnumerable<Field> Items()
    {
        string list = Text.Trim() is ['[', .. var inner, ']'] ? inner : Text;
        char[] marks = list.All(letter => letter is ' ' or (>= '0' and <= '9')) ? [' '] : [',', ';', '|'];
        return list.Split(marks)
            .Select(item => TextFile.CleanName(item).Trim('"', '\'').Trim())
            .Where(item => item.Length > 0)
            .Select(item => this with { Text = item });
    }

    /// <summary>A demand or a finite capacity. A unit after the number goes before <paramref name="unit"/>.</summary>
    public Amount Amount(TrafficUnit? unit = null)
    {
        (string number, TrafficUnit? own) = UnitSpelling.Split(Text);
        return new Amount(Checked((this with { Text = number }).Number()), own ?? unit);
    }

    /// <summary>Null for a word such as NaN, which states none.</summary>
    public Amount? Capacity(TrafficUnit? unit = null) =>
        NumberSpelling.IsMissing(Text) ? null
        : NumberSpelling.IsUnlimited(Text) ? Sources.Amount.Unlimited
        : Amount(unit);

    /// <summary>Checks the capacity or demand that was read from this field.</summary>
    public double Checked(double value) =>
        value is >= 0 and <= Limits.Number
            ? Math.Abs(value)
            : throw Fault(
                $"must {(value < 0 ? "not be negative" : $"be at most {Wording.Number(Limits.Number)}")}, "
                    + $"but is {Wording.Quote(Text)}"
            );

    /// <summary>This field's place, for a message about <paramref name="other"/>.</summary>
    public string PlaceBeside(Field other) =>
        Fault("") is var here && here.File == other.Fault("").File ? $"{here.Place}" : $"{here.File}, {here.Place}";
}
