using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Readers;

/// <summary>Reads tables of links and of demands.</summary>
internal static class TableReader
{
    public static SourceFile ReadLinks(TextFile file, TableOptions options)
    {
        var table = new Table(file, OfLinks, options, OfLinksWithoutHeader);
        var steps = new StepColumns(table);
        var source = new SourceFile(table.Path, "table") { HasStepColumn = steps.Exist };
        Func<TableRow, Amount> amountOf = AmountsOf(source, table, Capacity, CapacityUnit);
        foreach (TableRow row in table.Rows)
        {
            Amount? capacity =
                NumberSpelling.IsMissing(row.Text(Capacity)) ? null
                : NumberSpelling.IsUnlimited(row.Text(Capacity)) ? Amount.Unlimited
                : amountOf(row);
            source.Links.Add(
                new LinkEntry(
                    Field.At(row, From),
                    Field.At(row, To),
                    capacity,
                    Directed: null,
                    Field.OrNull(row, LinkId),
                    steps.StepOf(row)
                )
            );
        }

        source.Notes.AddRange(NotesOf(table).Prepend(steps.Note).OfType<string>());
        return source;
    }

    public static SourceFile ReadDemands(TextFile file, TableOptions options)
    {
        var table = new Table(file, OfDemands, options, OfDemandsWithoutHeader);
        var steps = new StepColumns(table);
        var source = new SourceFile(table.Path, "table") { HasStepColumn = steps.Exist };
        Func<TableRow, Amount> amountOf = AmountsOf(source, table, Demand, DemandUnit);
        foreach (TableRow row in table.Rows)
        {
            Amount demand = amountOf(row);
            source.Demands.Add(
                new DemandEntry(
                    Field.OrNull(row, Id),
                    Field.At(row, Origin),
                    Field.At(row, Destination),
                    demand,
                    steps.StepOf(row)
                )
            );
        }

        if (table.Has(Id) && source.Demands.Count(entry => entry.Id is null) is > 0 and int unnamed)
        {
            source.Notes.Add(
                $"the id is empty in {Wording.Count(unnamed, "row")}; "
                    + "there, the origin and destination name the commodity"
            );
        }

        source.Notes.AddRange(NotesOf(table).Prepend(steps.Note).OfType<string>());
        return source;
    }

    /// <summary>The table's notes, and the columns that went unread.</summary>
    public static IEnumerable<string> NotesOf(Table table) =>
        table.OtherHeadings.ToList() is [_, ..] unread
            ? table.Notes.Append(
                SourceFile.Tally(unread.Count, "column", "set aside (ReadOptions.Columns reads one)", unread)
            )
            : table.Notes;

    /// <summary>The unit in a cell goes first, then that in a column of units, the heading's and a title's.</summary>
    private static Func<TableRow, Amount> AmountsOf(SourceFile source, Table table, Column amounts, Column units)
    {
        TrafficUnit? ofHeading = UnitSpelling.FoundIn(table.HeadingOf(amounts)) ?? UnitOfTitles(source, table);
        string amountKey = Column.KeyOf(table.HeadingOf(amounts)),
            unitKey = Column.KeyOf(table.HeadingOf(units));
        bool isNamed = table.Options.Named.Find(units, [table.HeadingOf(units)]).Length > 0;
        Dictionary<string, TrafficUnit?> unitOf = table
            .Rows.Select(row => row.Text(units))
            .Distinct()
            .ToDictionary(text => text, text => UnitSpelling.Beside(amountKey, unitKey, text, isNamed));

        // It may be a column of business units.
        bool holdsUnits = isNamed || unitOf.Values.Any(unit => unit is not null);
        if (table.Has(units) && !holdsUnits)
        {
            source.Notes.Add(
                $"the column {Wording.Quote(table.HeadingOf(units))} is no unit of {amounts.Name}, so is set aside"
            );
        }

        return row =>
        {
            (double value, TrafficUnit? unit) = row.NumberWithUnit(amounts);
            if (unit is null && holdsUnits && row.Text(units) is [_, ..] text)
            {
                unit = unitOf[text]
                    ?? throw row.Fault(units, $"must be a unit such as Mbit/s or GB/s, but is {Wording.Quote(text)}");
            }

            return new Amount(Field.At(row, amounts).Checked(value), unit ?? ofHeading);
        };
    }

    private static TrafficUnit? UnitOfTitles(SourceFile source, Table table)
    {
        if (table.Titles.Select(UnitSpelling.OfTitle).OfType<TrafficUnit>().Distinct().ToList() is not [var unit])
        {
            return null;
        }

        source.Notes.Add($"numbers without a unit are taken to be in {unit}, as the title says");
        return unit;
    }
}
