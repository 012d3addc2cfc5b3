using FastDufp.Cli.Tables;
using FastDufp.Model;
using static FastDufp.Cli.Importers.Readers.Columns;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>Reads tables of links and of demands.</summary>
internal static class TableReader
{
    public static SourceFile ReadLinks(TextFile file, TableOptions options)
    {
        var table = new Table(file, [From, To, Capacity, Step, Date, LinkId], options, withoutHeader: [From, To, Capacity]);
        SourceFile source = Begin(table, Capacity);
        foreach (TableRow row in table.Rows)
        {
            double? capacity = row.NumberOrNull(Capacity) is { } value ? Field.At(row, Capacity).Amount(value) : null;
            source.Links.Add(new LinkEntry(Field.At(row, From), Field.At(row, To), capacity, Directed: null, Field.OrNull(row, LinkId), StepOf(table, row)));
        }

        source.Notes.AddRange(NotesOf(table));
        return source;
    }

    public static SourceFile ReadDemands(TextFile file, TableOptions options)
    {
        var table = new Table(file, [Origin, Destination, Demand, Step, Date, Id], options, withoutHeader: [Origin, Destination, Demand]);
        SourceFile source = Begin(table, Demand);
        foreach (TableRow row in table.Rows)
        {
            double demand = row.Number(Demand);
            source.Demands.Add(new DemandEntry(
                Field.OrNull(row, Id), Field.At(row, Origin), Field.At(row, Destination), Field.At(row, Demand).Amount(demand), StepOf(table, row)));
        }

        if (table.Has(Id) && source.Demands.Count(entry => entry.Id is null) is > 0 and int unnamed)
        {
            source.Notes.Add($"the id is empty in {Wording.Count(unnamed, "row")}; there, the origin and destination name the commodity");
        }

        source.Notes.AddRange(NotesOf(table));
        return source;
    }

    /// <summary>The table's notes, and the columns that went unread.</summary>
    public static IEnumerable<string> NotesOf(Table table) => table.OtherHeadings.ToList() is [_, ..] unread
        ? table.Notes.Append(SourceFile.Tally(unread.Count, "column", "set aside (--column reads one)", unread))
        : table.Notes;

    private static SourceFile Begin(Table table, Column amount)
    {
        var source = new SourceFile(table.Path, "table") { HasStepColumn = table.Has(Step) || table.Has(Date), Unit = RateUnit.FoundIn(table.HeadingOf(amount)) };
        if (table.Has(Step) && table.Has(Date) && table.Rows is [var first, ..] && StepOf(table, first)!.Text == first.Name(Step))
        {
            source.Notes.Add($"the steps come from the column {Wording.Quote(table.HeadingOf(Step))} alone; {Wording.Quote(table.HeadingOf(Date))} is set aside");
        }

        return source;
    }

    private static Field? StepOf(Table table, TableRow row)
    {
        Field? step = table.Has(Step) ? Field.At(row, Step) : null;
        if (!table.Has(Date))
        {
            return step;
        }

        Field date = Field.At(row, Date);
        return step is null ? date
            : TimeStamp.IsTimeOfDay(step.Text) ? date with { Text = $"{date.Text} {step.Text}" }
            : Column.KeyOf(table.HeadingOf(Step)) == "HOUR" ? date with { Text = $"{date.Text} {step.Text}:00" }
            : step;
    }
}
