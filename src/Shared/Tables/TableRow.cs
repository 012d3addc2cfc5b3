using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>
/// One row of a <see cref="Table"/>. Whatever cannot be read is a fault that names the file, the line and the column.
/// </summary>
internal sealed class TableRow(Table table, CsvRecord record)
{
    public int Line => record.Line;

    /// <summary>Its cells, empty ones too.</summary>
    public int Length => record.Cells.Length;

    /// <summary>The trimmed cell; empty when the row or the table lacks it.</summary>
    public string Text(Column column) =>
        table.PositionOf(column) is >= 0 and int position && position < record.Cells.Length
            ? CsvWriter.Unguarded(record.Cells[position])
            : "";

    /// <summary>A name, normalised so that equal names match. It must not be empty.</summary>
    public string Name(Column column) =>
        TextFile.CleanName(Text(column)) is { Length: > 0 } name ? name : throw Fault(column, "the cell is empty");

    public double Number(Column column) =>
        NumberOrNull(column) ?? throw Fault(column, "the cell is empty, but must hold a number");

    /// <summary>A finite number, or null for an empty cell.</summary>
    public double? NumberOrNull(Column column) => Text(column) is [_, ..] text ? NumberIn(column, text) : null;

    /// <summary>A number, and the unit that follows it in its cell, if any.</summary>
    public (double Value, TrafficUnit? Unit) NumberWithUnit(Column column) =>
        UnitSpelling.Split(Text(column)) is (var number, { } unit)
            ? (NumberIn(column, number), unit)
            : (Number(column), null);

    public InvalidInputException Fault(Column column, string cause) =>
        new(
            table.Has(column)
                ? $"line {Line}, column {table.PositionOf(column) + 1}"
                    + (
                        table.HeadingOf(column) is [_, ..] heading
                            ? $" ({Wording.Printable(Wording.Start(heading))})"
                            : ""
                    )
                : $"line {Line}",
            cause,
            table.Path
        );

    /// <summary>The number in a part of a cell, by the decimal mark of its column.</summary>
    public double NumberIn(Column column, string text)
    {
        if (table.Options.Decimal is { } stated)
        {
            return NumberSpelling.Parse(text, stated)
                ?? throw Fault(
                    column,
                    $"must be a number with a decimal {(stated == DecimalMark.Point ? "point" : "comma")}, "
                        + $"but is {Wording.Quote(text)}"
                );
        }

        double? withPoint = NumberSpelling.Parse(text, DecimalMark.Point),
            withComma = NumberSpelling.Parse(text, DecimalMark.Comma);
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            return withPoint ?? withComma ?? throw Fault(column, $"must be a number, but is {Wording.Quote(text)}");
        }

        return table.MarkOf(column) switch
        {
            DecimalMark.Point => withPoint.Value,
            DecimalMark.Comma => withComma.Value,
            _ => throw Fault(
                column,
                $"{Wording.Quote(text)} is {Wording.Number(withPoint.Value)} with ReadOptions.DecimalMark "
                    + $"point and {Wording.Number(withComma.Value)} with ReadOptions.DecimalMark comma; pass one"
            ),
        };
    }
}
