using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Readers;

internal enum MatrixKind
{
    /// <summary>A row for each commodity, and a column for each step.</summary>
    ColumnForEachStep,

    /// <summary>One matrix, with nodes over its columns and before its rows.</summary>
    Headed,

    /// <summary>Numbers alone: one matrix, or one a line. A first line may name the nodes.</summary>
    Bare,
}

/// <summary>How a file is laid out that has many demands in a row.</summary>
/// <param name="Kind">What its rows and columns stand for.</param>
/// <param name="Table">Where its cells are.</param>
/// <param name="Cells">The columns of demands, each with the node or the step over it, if any.</param>
internal sealed partial record MatrixLayout(MatrixKind Kind, TableLayout Table, (Column Column, string Heading)[] Cells)
{
    // A line may hold a whole matrix.
    private const int MostCells = Limits.Commodities + 1;

    /// <summary>The node or the time before each row, where there is one.</summary>
    public static Column RowLabel { get; } = new("node") { Optional = true };

    /// <summary>Null for a table with one demand in each row.</summary>
    /// <param name="file">The text, or its first lines.</param>
    /// <param name="job">The user's options.</param>
    /// <param name="nodes">Null when there is no network yet, so that only headings can tell a matrix.</param>
    public static MatrixLayout? Detect(TextFile file, ImportJob job, MatrixNodes? nodes)
    {
        List<(char Separator, CsvRecord[] Rows)> readings = [.. TableLayout.Readings(file, job.Tables, MostCells)];
        Column[] columns = [.. OfDemands, .. RuleColumns.OfDemands(job)];
        TableLayout[] headers =
        [
            .. readings
                .SelectMany(reading =>
                    reading
                        .Rows.Index()
                        .Where(row => MayBeHeader(row.Item))
                        .Select(row => TableLayout.Under(reading.Separator, row.Index, row.Item, columns, job.Tables))
                )
                .Where(layout => layout.Positions.ContainsKey(Origin) && layout.Positions.ContainsKey(Destination)),
        ];
        if (headers.Length > 0 || job.Tables.Named.Names(Demand))
        {
            return job.Tables.Named.Names(Demand) || headers.Any(layout => layout.Positions.ContainsKey(Demand))
                ? null
                : headers.Select(layout => ByStep(layout, file)).FirstOrDefault(layout => layout is not null);
        }

        if (job.Tables.Separator is null)
        {
            readings.Add((CsvSplitter.Spaces, TableLayout.FirstRows(file, CsvSplitter.Spaces, MostCells)));
        }

        return readings
            .Select(reading => OfNodes(reading.Separator, reading.Rows, nodes, file))
            .FirstOrDefault(layout => layout is not null);
    }

    /// <summary>
    /// A matrix may stand anywhere on its sheet, so it is looked for to the right of any empty columns.
    /// </summary>
    private static MatrixLayout? OfNodes(char separator, CsvRecord[] rows, MatrixNodes? nodes, TextFile file)
    {
        int margin = rows.Where(row => row.Filled.Count() > 1)
            .Select(row => Array.FindIndex(row.Cells, cell => cell.Length > 0))
            .DefaultIfEmpty()
            .Min();
        CsvRecord[] inner =
        [
            .. rows.Select(row => row with { Cells = [.. row.Cells.Skip(margin).DefaultIfEmpty("")] }),
        ];
        if (
            (UnderHeadings(separator, inner, nodes) ?? Bare(separator, inner, nodes, file))
            is not { Table: var table } matrix
        )
        {
            return null;
        }

        return matrix with
        {
            Table = table with
            {
                Header = table.Header is { } header
                    ? header with
                    {
                        Cells = [.. Enumerable.Repeat("", margin), .. header.Cells],
                    }
                    : null,
                Positions = table.Positions.ToDictionary(entry => entry.Key, entry => entry.Value + margin),
                Width = table.Width + margin,
            },
        };
    }

    private static bool MayBeHeader(CsvRecord row) =>
        row.Width <= Limits.Columns && row.Cells.Count(cell => cell.Any(char.IsLetter)) > 1;

    private static bool AreNumbers(IEnumerable<string> cells) =>
        cells.All(cell => NumberSpelling.IsMissing(cell) || NumberSpelling.IsAmount(cell));

    private static bool IsMostlyNumbers(CsvRecord row) =>
        row.Filled.Count() is var filled
        && 4 * row.Filled.Count(cell => AreNumbers([cell])) >= 3 * filled
        && row.Filled.Any(NumberSpelling.IsAmount);

    private static bool IsStep(string text) =>
        text.Any(char.IsDigit)
        && (
            Timeline.IsStepNumber(text)
            || Enum.GetValues<DateOrder>().Any(order => TimeStamp.Parse(text, order) is not null)
        );

    /// <summary>Columns of one name share their decimal mark.</summary>
    private static MatrixLayout Of(
        MatrixKind kind,
        TableLayout table,
        IEnumerable<(int Position, string Heading)> cells
    )
    {
        List<(Column, string)> columns = [];
        foreach ((int position, string heading) in cells)
        {
            var column = new Column(Demand.Name) { Optional = true };
            table.Positions.Add(column, position);
            columns.Add((column, heading));
        }

        return new MatrixLayout(kind, table, [.. columns]);
    }

    private static MatrixLayout? ByStep(TableLayout layout, TextFile file)
    {
        CsvRecord header = layout.Header!.Value;
        HashSet<int> taken = [.. layout.Positions.Values];
        ILookup<bool, (int Position, string Heading)> isStep = header
            .Cells.Select(
                (heading, position) =>
                    (position, Heading: AroundStep().Replace(Wording.Start(TextFile.Plain(heading)), ""))
            )
            .Where(cell => cell.Heading.Length > 0 && !taken.Contains(cell.position))
            .ToLookup(cell => IsStep(cell.Heading));
        if (isStep[true].ToArray() is not [_, ..] steps || layout.Positions.ContainsKey(Step))
        {
            return null;
        }

        // Set aside, it would take its step with it.
        foreach ((int position, string heading) in isStep[false])
        {
            if (position > steps[0].Position && position < steps[^1].Position && heading.Any(char.IsDigit))
            {
                throw new InvalidInputException(
                    $"line {header.Line}, column {position + 1}",
                    $"the heading {Wording.Quote(heading)} stands among steps, but is no step number and no time",
                    file.Path
                );
            }
        }

        return Of(MatrixKind.ColumnForEachStep, layout.WithoutRepeats(file, new NamedColumns([])), steps);
    }

    private static MatrixLayout? UnderHeadings(char separator, CsvRecord[] rows, MatrixNodes? nodes)
    {
        HashSet<string> labels = [.. rows.Skip(1).Select(row => row.Cells[0]).Where(label => label.Length > 0)];
        bool IsNode(string cell) => nodes?.Has(cell) ?? labels.Contains(cell);
        for (int above = 0; above + 1 < rows.Length; above++)
        {
            (CsvRecord header, CsvRecord next) = (rows[above], rows[above + 1]);
            string[] headings = header.Cells[..header.Width];
            bool isNumeric = AreNumbers(headings);

            // Under headings that are plainly nodes, a cell that is no number is a slip to report, or a remark.
            bool isPlain =
                !isNumeric && !IsNode(header.Cells[0]) && 4 * headings.Count(IsNode) >= 3 * (headings.Length - 1);
            if (headings.Length < 2 || next.Cells.Length < 2 || !(isPlain || AreNumbers(next.Cells[1..])))
            {
                continue;
            }

            // Rows of numbers alone may begin with an empty cell too, but not with the very nodes.
            bool areNodes = isNumeric
                ? headings[1..].All(IsNode)
                    && headings.Distinct().Count() == headings.Length
                    && IsNode(next.Cells[0])
                    && headings[0] == ""
                : headings[0] == "" || 2 * headings[1..].Count(IsNode) >= headings.Length;
            if (
                areNodes
                && headings.Length > 2
                && next.Cells[0] != ""
                && (headings[0] == "" || !(IsNode(headings[0]) || IsStep(headings[0])))
            )
            {
                return Headed(separator, above, header, (position, heading) =>
                    IsNode(heading)
                    || rows.Skip(above + 1)
                        .Any(row => NumberSpelling.IsAmount(row.Cells.ElementAtOrDefault(position) ?? ""))
                );
            }

            if (!isNumeric && headings.All(IsNode) && nodes is not null)
            {
                // R, and text in columns, have nothing over the names of the rows.
                return IsNode(next.Cells[0]) && next.Cells.Length == headings.Length + 1
                    ? Headed(separator, above, header with { Cells = ["", .. headings] }, (_, _) => true)
                    : Numbers(separator, above, header, next);
            }

            if (isNumeric)
            {
                break;
            }
        }

        return null;
    }

    private static MatrixLayout Headed(
        char separator,
        int above,
        CsvRecord header,
        Func<int, string, bool> holdsDemands
    ) =>
        Of(
            MatrixKind.Headed,
            new TableLayout(separator, above, header, new() { [RowLabel] = 0 }, header.Width),
            header
                .Cells[..header.Width]
                .Index()
                .Skip(1)
                .Where(cell => !Tables.Table.IsTotal(cell.Item) && holdsDemands(cell.Index, cell.Item))
        );

    private static MatrixLayout? Bare(char separator, CsvRecord[] rows, MatrixNodes? nodes, TextFile file)
    {
        // A line with a slip or a time in it must not pass for a title.
        int above = Array.FindIndex(rows, row =>
            row.Width > 1 && !row.Cells[0].StartsWith('#') && IsMostlyNumbers(row)
        );
        if (
            nodes is null
            || above < 0
            || rows[..above].Any(row => row.Width == rows[above].Width && !row.Cells[0].StartsWith('#'))
        )
        {
            return null;
        }

        CsvRecord[] body = [.. rows[above..].Where(row => !row.Cells[0].StartsWith('#'))];
        string[] first = body[0].Cells[..body[0].Width];
        if (body.Length > 1 && body[1].Width >= first.Length * first.Length && first.All(nodes.Has))
        {
            return Numbers(separator, above, body[0], body[1]);
        }

        if (first.Length == 3 && separator != CsvSplitter.Spaces)
        {
            return IsMatrixOfThree(body, nodes, file) ? Numbers(separator, above, null, body[0]) : null;
        }

        return Numbers(separator, above, null, body[0]);
    }

    /// <summary>Three numbers in a row are more often an origin, a destination and a demand.</summary>
    private static bool IsMatrixOfThree(CsvRecord[] rows, MatrixNodes nodes, TextFile file)
    {
        if (rows.Length != 3 || !nodes.Fit(3) || !rows.All(row => row.Cells.Length >= 3 && AreNumbers(row.Cells)))
        {
            return false;
        }

        bool mayBeTable = rows.All(row => nodes.Has(row.Cells[0]) && nodes.Has(row.Cells[1]));
        bool hasEmptyDiagonal = rows.Index()
            .All(row => NumberSpelling.Parse(row.Item.Cells[row.Index], DecimalMark.Point) is null or 0);
        return mayBeTable && hasEmptyDiagonal
            ? throw new InvalidInputException(
                $"line {rows[0].Line}",
                "ambiguous: this may be a matrix of three nodes, or three rows of origin, destination and demand; "
                    + "head its columns and rows with the nodes, or its columns with origin, destination, demand",
                file.Path
            )
            : !mayBeTable && (hasEmptyDiagonal || !rows.All(row => nodes.Has(row.Cells[0])));
    }

    private static MatrixLayout Numbers(char separator, int above, CsvRecord? names, CsvRecord first)
    {
        // The last cell of a line may be an empty one of the diagonal, or follow a separator too many.
        int skipped = !AreNumbers(first.Cells[..1]) && IsStep(first.Cells[0]) ? 1 : 0;
        int width = Math.Min(
            first.Cells.Length,
            first.Width + (double.IsInteger(Math.Sqrt(first.Width + 1 - skipped)) && first.Cells[skipped] == "" ? 1 : 0)
        );
        var table = new TableLayout(separator, above, names, skipped > 0 ? new() { [RowLabel] = 0 } : [], width);
        return Of(MatrixKind.Bare, table, Enumerable.Range(0, width).Skip(skipped).Select(position => (position, "")));
    }

    // As in "demand_1" and "08:00 (Mbit/s)".
    [GeneratedRegex(@"^(demand|traffic|load|volume|rate)[ _]*|\s*(\(.*\)|\[.*\])$", RegexOptions.IgnoreCase)]
    private static partial Regex AroundStep();
}
