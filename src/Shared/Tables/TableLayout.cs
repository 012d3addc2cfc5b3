using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>How a table is laid out: its separator, where its rows begin, and which cell holds which column.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="RowsAbove">The filled rows above the header, or above the first row when there is no header.</param>
/// <param name="Header">Null when there is none.</param>
/// <param name="Positions">The cell of each column that is there.</param>
/// <param name="Width">The most cells that a row may fill.</param>
internal sealed record TableLayout(
    char Separator,
    int RowsAbove,
    CsvRecord? Header,
    Dictionary<Column, int> Positions,
    int Width
)
{
    private const int RowsToSearch = 50;

    /// <summary>The column's cell in a row, from 0, or -1.</summary>
    public int PositionOf(Column column) => Positions.GetValueOrDefault(column, -1);

    public static TableLayout Detect(
        TextFile file,
        IReadOnlyList<Column> columns,
        TableOptions options,
        IReadOnlyList<Column>? withoutHeader
    )
    {
        (char Separator, CsvRecord[] Rows)[] readings = Readings(file, options);
        TableLayout? best = readings
            .SelectMany(reading =>
                reading.Rows.Select((row, above) => Under(reading.Separator, above, row, columns, options))
            )
            .MaxBy(layout =>
                (layout.Positions.Keys.Count(column => !column.Optional), layout.Positions.Count, layout.Width > 1)
            );
        Column? missing = columns.FirstOrDefault(column =>
            !column.Optional && best?.Positions.ContainsKey(column) != true
        );
        if (best is { Positions.Count: > 0 } && missing is null)
        {
            return best.WithoutRepeats(file, options.Named);
        }

        if (
            withoutHeader is not null
            && best?.Positions.Count < 2
            && readings
                .Select(reading => Headerless(reading.Separator, reading.Rows, withoutHeader))
                .FirstOrDefault(layout => layout is not null)
                is { } plain
        )
        {
            return plain;
        }

        // A broken quote may be why no header was found, and is the better thing to report.
        _ = new CsvSplitter(file, best?.Separator ?? readings[0].Separator).Records().Take(RowsToSearch).Count();
        missing ??= columns[0];
        CsvRecord? shown =
            best?.Positions.Count > 0
                ? best.Header
                : readings
                    .SelectMany(reading => reading.Rows.Take(1))
                    .OrderByDescending(row => row.Width)
                    .Cast<CsvRecord?>()
                    .FirstOrDefault();
        string among = string.Join(", ", (shown?.Filled ?? []).Take(12).Select(Wording.Quote));
        string needed = string.Join(", ", columns.Where(column => !column.Optional).Select(column => column.Name));
        string cause = options.Named.HeadingsOf(missing).FirstOrDefault() is { } named
            ? $"the header has no column {Wording.Quote(named)}, "
                + $"which ReadOptions.Columns {missing.Name} names, among {among}"
            : $"the header has no column \"{missing.Name}\" among {among}; head the columns {needed}, "
                + (
                    shown?.Width > 1
                        ? $"or name yours with ReadOptions.Columns {missing.Name}=HEADING"
                        : "or say what separates them with ReadOptions.Separator"
                );
        throw new InvalidInputException($"line {shown?.Line ?? 1}", cause, file.Path);
    }

    /// <summary>The layout if this row is the header.</summary>
    public static TableLayout Under(
        char separator,
        int above,
        CsvRecord header,
        IReadOnlyList<Column> columns,
        TableOptions options
    ) => new(separator, above, header, Match(header, columns, options), header.Width);

    /// <summary>The first rows under each separator that the file may have.</summary>
    public static (char Separator, CsvRecord[] Rows)[] Readings(
        TextFile file,
        TableOptions options,
        int mostCells = Limits.Columns
    )
    {
        char[] separators = (options.Separator ?? StatedSeparator(file.Text)) is { } stated
            ? [stated]
            : ['\t', ';', ',', '|'];
        return [.. separators.Select(separator => (separator, FirstRows(file, separator, mostCells)))];
    }

    private static char? StatedSeparator(string text) =>
        text.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not '\n' and var separator, ..]
        && !char.IsSurrogate(separator)
            ? separator
            : null;

    public static CsvRecord[] FirstRows(TextFile file, char separator, int mostCells)
    {
        var rows = new List<CsvRecord>();
        try
        {
            foreach (CsvRecord row in new CsvSplitter(file, separator, mostCells).Records().Take(RowsToSearch))
            {
                rows.Add(row);
            }
        }
        catch (InvalidInputException)
        {
            // Quotes need not pair up under a wrong separator. Under the right one, reading the rows reports it.
        }

        return [.. rows];
    }

    private static Dictionary<Column, int> Match(CsvRecord row, IReadOnlyList<Column> columns, TableOptions options)
    {
        var positions = new Dictionary<Column, int>();
        foreach (Column column in columns)
        {
            if (options.Named.Find(column, row.Cells) is [int named, ..])
            {
                positions.Add(column, named);
            }
        }

        // An optional column, such as the step, may have been named for another of the command's tables.
        string[] headings = [.. row.Cells.Select(Column.KeyOf)];
        foreach (Column column in columns.Except(positions.Keys.ToArray()))
        {
            int position = column
                .Keys.Select(key => Array.IndexOf(headings, key))
                .FirstOrDefault(found => found >= 0 && !positions.ContainsValue(found), -1);
            if (position >= 0 && (column.Optional || options.TablesMayDiffer || !options.Named.Names(column)))
            {
                positions.Add(column, position);
            }
        }

        return positions;
    }

    // A first row with a number in it is data; one without is a header that was not understood.
    private static TableLayout? Headerless(char separator, CsvRecord[] rows, IReadOnlyList<Column> order)
    {
        int above = Array.FindIndex(rows, row => row.Width > 1);
        int least = order.Select((column, position) => column.Optional ? 0 : position + 1).Max();
        return
            above >= 0
            && rows[above].Width >= least
            && rows[above].Width <= order.Count
            && rows[above].Cells.Any(NumberSpelling.IsAmount)
            ? new TableLayout(
                separator,
                above,
                null,
                order.Index().ToDictionary(entry => entry.Item, entry => entry.Index),
                order.Count
            )
            : null;
    }

    /// <summary>This layout, unless the heading of one of its columns is there twice.</summary>
    public TableLayout WithoutRepeats(TextFile file, NamedColumns named)
    {
        (int line, string[] cells) = Header!.Value;
        string[] keys = [.. cells.Select(Column.KeyOf)];
        foreach ((Column column, int position) in Positions)
        {
            int last = named.Find(column, cells) is [.., int tied] ? tied : Array.LastIndexOf(keys, keys[position]);
            if (last != position)
            {
                string advice =
                    cells[last] == cells[position] ? "" : $", or choose with ReadOptions.Columns {column.Name}=HEADING";
                throw new InvalidInputException(
                    $"line {line}, column {last + 1}",
                    $"the heading {Wording.Quote(cells[last])} repeats that of column {position + 1}; "
                        + $"rename one{advice}",
                    file.Path
                );
            }
        }

        return this;
    }
}
