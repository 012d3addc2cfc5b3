using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>A cell or an attribute that states a service rule.</summary>
/// <param name="Field">Its text and place.</param>
/// <param name="Heading">What stands over it, which may hold its unit.</param>
/// <param name="Parse">Reads a number as its file spells them.</param>
internal sealed record RuleCell(Field Field, string Heading, Func<string, double> Parse)
{
    /// <summary>Null where the row states nothing.</summary>
    public static RuleCell? Of(Table table, TableRow row, Column column) =>
        row.Text(column).Length == 0 || NumberSpelling.IsMissing(row.Text(column))
            ? null
            : new RuleCell(Field.At(row, column), table.HeadingOf(column), text => row.NumberIn(column, text));

    /// <inheritdoc cref="Of(Table, TableRow, Column)"/>
    public static RuleCell? Of(Field? field, string heading) =>
        field is null || NumberSpelling.IsMissing(field.Text)
            ? null
            : new RuleCell(field, heading, text => (field with { Text = text }).Number());

    /// <summary>A link's delay, or failing that its length.</summary>
    public static Delay? DelayOf(Func<Column, RuleCell?> cellOf) =>
        cellOf(RuleColumns.LinkDelay)?.Delay(DelayUnit.Unstated, cellOf(RuleColumns.LinkDelayUnit)?.Field.Text)
        ?? cellOf(RuleColumns.Length)?.Delay(DelayUnit.UnstatedLength);

    public static FlowRules RulesOf(Func<Column, RuleCell?> cellOf)
    {
        // A limit of inf is none, and nobody pays such a penalty.
        RuleCell? Finite(Column column) =>
            cellOf(column) is { } cell && !NumberSpelling.IsUnlimited(cell.Field.Text) ? cell : null;
        return new FlowRules
        {
            MaxDelay = Finite(RuleColumns.MaxDelay) is { } limit
                ? new(limit.Delay(DelayUnit.Unstated), limit.Field)
                : null,
            MaxHops = Finite(RuleColumns.MaxHops)?.WholeNumber(),
            AvoidGroups = cellOf(RuleColumns.AvoidGroups)?.Field,
            AvoidNodes = cellOf(RuleColumns.AvoidNodes)?.Field,
            IsPinned = cellOf(RuleColumns.Pinned)?.Field is { } mark ? new(mark.IsYes(), mark) : null,
            DropPenalty = Finite(RuleColumns.DropPenalty)?.Number(),
            ChangePenalty = cellOf(RuleColumns.ChangePenalty)?.Number(),
        };
    }

    /// <summary>The unit in the cell goes first, then <paramref name="unit"/>, then the heading's.</summary>
    public Delay Delay(DelayUnit without, string? unit = null)
    {
        (string number, string? own) = MeasureSpelling.Split(Field.Text);
        double value = Field.Checked(Parse(number));
        unit = own ?? unit ?? MeasureSpelling.FoundIn(Heading);
        return unit is null ? new Delay(value, without)
            : MeasureSpelling.Nanoseconds(unit) is { } time
                ? new Delay(
                    Field.Checked(time >= 1e6 ? value * (time / 1e6) : value / (1e6 / time)),
                    DelayUnit.Milliseconds
                )
            : MeasureSpelling.Metres(unit) is { } length
                ? new Delay(Field.Checked(value * (length / 1e3)), DelayUnit.Kilometres)
            : throw Field.Fault(
                $"the unit must be a time or a length, such as ms, us or km, but is {Wording.Quote(unit)}"
            );
    }

    private Stated<double> Number() => new(Field.Checked(Parse(Field.Text)), Field);

    private Stated<int> WholeNumber() =>
        Number().Value is var value && double.IsInteger(value) && value <= int.MaxValue
            ? new((int)value, Field)
            : throw Field.Fault($"must be a whole number of hops, but is {Wording.Quote(Field.Text)}");
}
