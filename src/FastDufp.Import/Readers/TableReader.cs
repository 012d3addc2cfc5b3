using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Readers;

/// <summary>Reads tables of links and of demands.</summary>
internal static class TableReader
{
    public static SourceFile ReadLinks(TextFile file, ImportJob job)
    {
        var table = new Table(file, [.. OfLinks, .. RuleColumns.OfLinks(job)], job.Tables, OfLinksWithoutHeader);
        var steps = new StepColumns(table);
        var source = new SourceFile(table.Path, "table") { HasStepColumn = steps.Exist };
        Func<TableRow, Amount> amountOf = AmountsOf(source, table, Capacity, CapacityUnit);
        Func<TableRow, Window?> windowOf = WindowsOf(source, table, job);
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
                {
                    Window = windowOf(row),
                    Delay = job.ReadsDelays ? RuleCell.DelayOf(column => RuleCell.Of(table, row, column)) : null,
                    Groups =
                    [
                        .. RuleCell.Of(table, row, RuleColumns.Groups)?.Field.Items().Select(group => group.Name) ?? [],
                    ],
                }
            );
        }

        source.Notes.AddRange(
            NotesOf(table).Prepend(steps.Note).Append(RuleColumns.NoteOnUnread(table, isOfLinks: true)).OfType<string>()
        );
        return source;
    }

    public static SourceFile ReadDemands(TextFile file, ImportJob job)
    {
        var table = new Table(file, [.. OfDemands, .. RuleColumns.OfDemands(job)], job.Tables, OfDemandsWithoutHeader);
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
                {
                    Rules = RulesOf(table, row, job),
                }
            );
        }

        if (table.Has(Id) && source.Demands.Count(entry => entry.Id is null) is > 0 and int unnamed)
        {
            source.Notes.Add(
                $"the id is empty in {Wording.Count(unnamed, "row")}; "
                    + "there, the origin and destination name the commodity"
            );
        }

        source.Notes.AddRange(
            NotesOf(table)
                .Prepend(steps.Note)
                .Append(RuleColumns.NoteOnUnread(table, isOfLinks: false))
                .OfType<string>()
        );
        return source;
    }

    /// <summary>The table's notes, and the columns that went unread.</summary>
    public static IEnumerable<string> NotesOf(Table table) =>
        table.OtherHeadings.ToList() is [_, ..] unread
            ? table.Notes.Append(
                SourceFile.Tally(unread.Count, "column", "set aside (ReadOptions.Columns reads one)", unread)
            )
            : table.Notes;

    public static FlowRules? RulesOf(Table table, TableRow row, ImportJob job) =>
        job.Options.Rules ? RuleCell.RulesOf(column => RuleCell.Of(table, row, column)) : null;

    /// <summary>
    /// A list of links may have the dates of their leases. It is a contact plan only if a link repeats.
    /// </summary>
    private static Func<TableRow, Window?> WindowsOf(SourceFile source, Table table, ImportJob job)
    {
        string[] headings = [.. new[] { Start, End }.Where(table.Has).Select(table.HeadingOf)];
        bool repeats =
            headings.Length == 2
            && !source.HasStepColumn
            && table.Rows.CountBy(row => (row.Text(From), row.Text(To), row.Text(LinkId))).Any(link => link.Value > 1);
        if (headings.Length < 2 || (job.Options.StepSeconds is null && !repeats))
        {
            if (headings.Length > 0)
            {
                source.Notes.Add(
                    SourceFile.Tally(
                        headings.Length,
                        "column",
                        "set aside (ImportOptions.StepSeconds reads start and end)",
                        headings
                    )
                );
            }

            return _ => null;
        }

        if (source.HasStepColumn)
        {
            throw new InvalidInputException(
                null,
                "has both a column of steps or dates and the columns start and end; keep one kind",
                table.Path
            );
        }

        double[] units =
        [
            .. headings
                .Select(MeasureSpelling.FoundIn)
                .OfType<string>()
                .Select(MeasureSpelling.Nanoseconds)
                .OfType<double>()
                .Distinct(),
        ];
        return units.Length > 1
            ? throw new InvalidInputException(
                null,
                "the columns start and end are in different units; use one",
                table.Path
            )
            : row => new Window(Field.At(row, Start), Field.At(row, End), units.FirstOrDefault(1e9) / 1e9);
    }

    /// <summary>The unit in a cell goes first, then that in a column of units, the heading's and a title's.</summary>
    public static Func<TableRow, Amount> AmountsOf(SourceFile source, Table table, Column amounts, Column units)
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

    public static TrafficUnit? UnitOfTitles(SourceFile source, Table table)
    {
        if (table.Titles.Select(UnitSpelling.OfTitle).OfType<TrafficUnit>().Distinct().ToList() is not [var unit])
        {
            return null;
        }

        source.Notes.Add($"numbers without a unit are taken to be in {unit}, as the title says");
        return unit;
    }
}
