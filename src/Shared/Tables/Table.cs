using System.Text.RegularExpressions;
using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>
/// A table as people save it, in any encoding, with any separator and decimal mark, and with titles above or totals
/// below. Every filled row is in <see cref="Rows"/> or is accounted for in <see cref="Notes"/>.
/// </summary>
internal sealed partial class Table
{
    private readonly TableLayout layout;
    private readonly Dictionary<string, DecimalMark?> marks = [];
    private readonly List<string> notes = [];
    private readonly CsvRecord? units;

    /// <param name="file">The text.</param>
    /// <param name="columns">The columns to look for in the header.</param>
    /// <param name="options">What the user has settled.</param>
    /// <param name="withoutHeader">
    /// The order of the columns in a file that has no header; null when it must have one.
    /// </param>
    public Table(
        TextFile file,
        IReadOnlyList<Column> columns,
        TableOptions options,
        IReadOnlyList<Column>? withoutHeader = null
    )
        : this(file, TableLayout.Detect(file, columns, options, withoutHeader), options)
    {
        foreach (Column column in columns)
        {
            options.Named.Record(column, layout.Header?.Cells ?? []);
        }

        if (layout.Header is null)
        {
            notes.Add(
                $"no header, so the columns are taken as {string.Join(", ", withoutHeader!.Select(column => column.Name))}"
            );
        }
    }

    /// <summary>For a reader that has found the layout itself.</summary>
    public Table(TextFile file, TableLayout layout, TableOptions options)
    {
        Path = file.Path;
        Options = options;
        this.layout = layout;
        List<CsvRecord> records =
        [
            .. new CsvSplitter(file, layout.Separator, Math.Max(layout.Width + 1, Limits.Columns)).Records(),
        ];
        Titles = [.. records.Take(layout.RowsAbove).Select(row => string.Join(" ", row.Filled))];
        notes.AddRange(new[] { file.Note }.OfType<string>());
        SetAside(
            records
                .Take(layout.RowsAbove)
                .Where(row => !row.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)),
            "above the table"
        );
        records.RemoveRange(0, layout.RowsAbove + (layout.Header is null ? 0 : 1));
        if (layout.Header is not null && records is [var first, ..] && first.Filled.All(IsUnit))
        {
            units = first;
            SetAside([first], "of units");
            records.RemoveAt(0);
        }

        TakeOut(
            records,
            row =>
                (row.Width == 1 || layout.Separator == CsvSplitter.Spaces)
                && layout.Width > 1
                && row.Cells[0].StartsWith('#'),
            "of comment"
        );
        TakeOut(
            records,
            row => row.Cells[0] == layout.Header?.Cells[0] && row.Cells.SequenceEqual(layout.Header.Value.Cells),
            "repeating the header"
        );
        TakeOut(records, row => row.Line == records[^1].Line && IsTotal(row), "of totals");
        Rows = [.. records.Select(Checked)];
    }

    public string Path { get; }

    public TableOptions Options { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>The text of each row above the table.</summary>
    public IReadOnlyList<string> Titles { get; }

    /// <summary>What was assumed or set aside, for the user to see. Reading numbers may add to it.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The headings that stand for none of the columns that were asked for.</summary>
    public IEnumerable<string> OtherHeadings =>
        (layout.Header?.Cells ?? []).Where(
            (heading, position) => heading.Length > 0 && !layout.Positions.ContainsValue(position)
        );

    public static Table Read(
        string path,
        IReadOnlyList<Column> columns,
        TableOptions options,
        IReadOnlyList<Column>? withoutHeader = null
    ) => new(TextFile.Read(path, options), columns, options, withoutHeader);

    /// <summary>Reads a file that has a node in each row, and refuses too many before they take memory.</summary>
    public static Table ReadNodes(
        string path,
        IReadOnlyList<Column> columns,
        TableOptions options,
        IReadOnlyList<Column>? withoutHeader = null
    )
    {
        void CountRows(TextFile start, ReadOnlySpan<byte> bytes)
        {
            var skimmer = new RowSkimmer(bytes, TableLayout.Detect(start, columns, options, withoutHeader), columns);
            for (int count = 1; skimmer.Next(); count++)
            {
                skimmer.Check(SizeLimit.Nodes, count, steps: 0);
            }
        }

        TextFile file = TextFile.Read(path, options, CountRows);
        return new Table(file, columns, options, withoutHeader);
    }

    public bool Has(Column column) => layout.Positions.ContainsKey(column);

    /// <inheritdoc cref="TableLayout.PositionOf"/>
    public int PositionOf(Column column) => layout.PositionOf(column);

    /// <summary>The heading as the file spells it, and the unit beneath it, if any.</summary>
    public string HeadingOf(Column column) =>
        $"{layout.Header?.Cells.ElementAtOrDefault(PositionOf(column)) ?? column.Name} {units?.Cells.ElementAtOrDefault(PositionOf(column))}".TrimEnd();

    /// <summary>The mark by which to read a number such as 1,234 or 1.234, or null when nothing settles it.</summary>
    public DecimalMark? MarkOf(Column column)
    {
        if (!marks.TryGetValue(column.Name, out DecimalMark? mark))
        {
            // A matrix has many columns of one name.
            IEnumerable<string> cells = layout
                .Positions.Keys.Where(other => other.Name == column.Name)
                .SelectMany(other => Rows.Select(row => row.Text(other)));
            mark = NumberSpelling.MarkOf(cells.Select(cell => UnitSpelling.Split(cell).Number));

            // Semicolons are what spreadsheets write where the point groups thousands.
            if (
                mark is null
                && layout.Separator != ';'
                && !cells.Any(cell => cell.Contains(',', StringComparison.Ordinal))
            )
            {
                mark = DecimalMark.Point;
                if (layout.Separator != ',')
                {
                    notes.Add(
                        $"the points in column {Wording.Quote(HeadingOf(column))} are taken as decimal marks; "
                            + "if they group thousands, set ReadOptions.DecimalMark comma"
                    );
                }
            }

            marks.Add(column.Name, mark);
        }

        return mark;
    }

    /// <summary>Whether the cell heads a row or a column of sums.</summary>
    public static bool IsTotal(string cell) => TotalCell().IsMatch(cell);

    // A lone letter may well be a name.
    private static bool IsUnit(string cell) =>
        UnitCell().IsMatch(cell) || (cell.Length > 2 && UnitSpelling.Parse(cell) is not null);

    private bool IsTotal(CsvRecord row) =>
        IsTotal(row.Filled.First())
        && row.Filled.Skip(1).All(NumberSpelling.IsAmount)
        && layout.Positions.Any(entry =>
            !entry.Key.Optional && string.IsNullOrEmpty(row.Cells.ElementAtOrDefault(entry.Value))
        );

    private TableRow Checked(CsvRecord row) =>
        row.Width <= layout.Width
            ? new TableRow(this, row)
            : throw new InvalidInputException(
                $"line {row.Line}, column {layout.Width + 1}",
                $"the row has {row.Width} cells, but the table has {Wording.Count(layout.Width, "column")}; "
                    + $"put quotes around a name or a number that holds {Wording.Quote(layout.Separator == CsvSplitter.Spaces ? " " : $"{layout.Separator}")}",
                Path
            );

    private void TakeOut(List<CsvRecord> records, Predicate<CsvRecord> isAside, string kind)
    {
        List<CsvRecord> aside = records.FindAll(isAside);
        HashSet<int> lines = [.. aside.Select(row => row.Line)];
        SetAside(aside, kind);
        records.RemoveAll(row => lines.Contains(row.Line));
    }

    private void SetAside(IEnumerable<CsvRecord> rows, string kind)
    {
        if (rows.ToList() is [var first, ..] all)
        {
            notes.Add(
                $"set aside {Wording.Count(all.Count, "row")} {kind}, "
                    + $"{(all.Count == 1 ? "at" : "from")} line {first.Line}: {Wording.Quote(string.Join(" ", first.Filled))}"
            );
        }
    }

    [GeneratedRegex(@"^(\(\D*\)|\[\D*\]|deg|degrees|km|m|s|min|utc|units?|-)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitCell();

    [GeneratedRegex(@"^(grand )?(totals?|sum|summe|gesamt|totale|totaal):?$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalCell();
}
