using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Readers;

/// <summary>
/// Reads traffic matrices. A pair is a commodity if it ever has traffic, and it never pauses, so zeros need no entry.
/// </summary>
internal sealed class MatrixReader(TextFile file, MatrixLayout layout, ImportJob job)
{
    private const string Format = "matrix";

    private readonly Table table = new(file, layout.Table, job.Tables);
    private int emptyCells;
    private int selfDemands;

    /// <param name="nodes">The network's, which a bare matrix needs.</param>
    /// <param name="stepsBefore">The matrices in the lines of earlier files, from which these count on.</param>
    public SourceFile Read(MatrixNodes? nodes, int stepsBefore)
    {
        SourceFile source = layout.Kind switch
        {
            MatrixKind.ColumnForEachStep => ReadColumns(),
            MatrixKind.Headed => ReadHeaded(),
            _ => ReadBare(nodes!, stepsBefore),
        };
        if (emptyCells > 0)
        {
            source.Notes.Add($"no traffic is taken for {Wording.Count(emptyCells, "empty cell")} off the diagonal");
        }

        if (selfDemands > 0)
        {
            source.Notes.Add($"set aside {Wording.Count(selfDemands, "demand")} from a node to itself");
        }

        source.Notes.AddRange(layout.Kind == MatrixKind.Bare ? table.Notes : TableReader.NotesOf(table));
        return source;
    }

    private Field HeadingAt(int position, string text) =>
        Field.At(
            TextFile.CleanName(CsvWriter.Unguarded(text)),
            file.Path,
            $"line {layout.Table.Header!.Value.Line}, column {position + 1}"
        );

    private Field[] Headings() =>
        [.. layout.Cells.Select(cell => HeadingAt(table.PositionOf(cell.Column), cell.Heading))];

    /// <summary>An empty cell is a step without a row.</summary>
    private SourceFile ReadColumns()
    {
        var source = new SourceFile(file.Path, "table") { HasStepColumn = true };
        Array.ForEach([.. OfDemands, .. RuleColumns.OfDemands(job)], column =>
            job.Tables.Named.Record(column, layout.Table.Header!.Value.Cells)
        );
        var steps = new StepColumns(table);
        Field[] headings = Headings();
        Func<TableRow, Amount>[] amounts =
        [
            .. layout.Cells.Select(cell => TableReader.AmountsOf(source, table, cell.Column, DemandUnit)),
        ];
        foreach (TableRow row in table.Rows)
        {
            var flow = new DemandEntry(
                Field.OrNull(row, Id),
                Field.At(row, Origin),
                Field.At(row, Destination),
                default
            )
            {
                Rules = TableReader.RulesOf(table, row, job),
            };
            for (int cell = 0; cell < headings.Length; cell++)
            {
                Field step = steps.StepOf(row, headings[cell])!;
                if (!NumberSpelling.IsMissing(row.Text(layout.Cells[cell].Column)))
                {
                    source.Demands.Add(flow with { Demand = amounts[cell](row), Step = step });
                }
                else
                {
                    source.Steps.Add(step);
                }
            }
        }

        source.Notes.AddRange(new[] { RuleColumns.NoteOnUnread(table, isOfLinks: false) }.OfType<string>());
        return source;
    }

    private SourceFile ReadHeaded()
    {
        var source = new SourceFile(file.Path, Format);
        string corner = table.HeadingOf(MatrixLayout.RowLabel);
        TrafficUnit? unit = UnitSpelling.FoundIn(corner) ?? TableReader.UnitOfTitles(source, table);

        // The corner says what the rows are, as in "to \ from" or in a pivot table.
        bool isTransposed = Destination.Keys.Contains(Column.KeyOf(corner.Split('\\', '/', '(')[0]));
        source.Notes.Add(
            isTransposed
                ? "each row holds the traffic to a node, as its corner says"
                : "each row is taken to hold the traffic from a node"
        );
        Field[] columns = Headings();
        TableRow[] rows = [.. table.Rows.Where(row => !Table.IsTotal(row.Text(MatrixLayout.RowLabel)))];
        if (rows.Length < table.Rows.Count)
        {
            source.Notes.Add($"set aside {Wording.Count(table.Rows.Count - rows.Length, "row")} of totals");
        }

        RequireDistinct(columns);
        Field[] labels = [.. rows.Select(row => Field.At(row, MatrixLayout.RowLabel))];
        RequireDistinct(labels);
        source.Mentioned.AddRange([.. columns, .. labels]);
        foreach ((TableRow row, Field node) in rows.Zip(labels))
        {
            RequireWhole(row);
            for (int cell = 0; cell < columns.Length; cell++)
            {
                Add(source, row, cell, isTransposed ? (columns[cell], node) : (node, columns[cell]), unit, step: null);
            }
        }

        return source;
    }

    private SourceFile ReadBare(MatrixNodes nodes, int stepsBefore)
    {
        Field[]? named = layout.Table.Header is { } header
            ?
            [
                .. header
                    .Cells.Index()
                    .Where(cell => cell.Item.Length > 0)
                    .Select(cell => HeadingAt(cell.Index, cell.Item)),
            ]
            : null;
        bool Fits(int side) => named is null ? nodes.Fit(side) : side == named.Length;
        int width = layout.Cells.Length;
        int root = (int)Math.Round(Math.Sqrt(width));
        Field start = Field.At("", file.Path, table.Rows is [var first, ..] ? $"line {first.Line}" : null);
        bool isSquare = Fits(width) && !table.Has(MatrixLayout.RowLabel) && table.Rows.Count == width;
        if (!isSquare && !(root * root == width && Fits(root)))
        {
            long count = named?.Length ?? nodes.Count;
            throw start.Fault(
                $"has {Wording.Count(table.Rows.Count, "row")} of {Wording.Count(width, "number")}, but a matrix of "
                    + $"{Wording.Count(count, "node")} has {count} rows of {count}, "
                    + $"or {count * count} numbers in each line; "
                    + "head a matrix of some nodes with their names, and a table with origin, destination, demand"
            );
        }

        int side = isSquare ? width : root;
        var source = new SourceFile(file.Path, Format)
        {
            HasStepColumn = !isSquare,
            DemandsReferBy = named is null ? NodeReference.Id : NodeReference.Name,
        };
        Field[] ends = named ?? [.. nodes.InOrder(side, start).Select(id => start with { Text = id })];
        RequireDistinct(ends);
        source.Notes.Add(
            $"{(isSquare ? "this" : "each line")} is taken as a matrix, with a row for the traffic from each of "
                + MatrixNodes.Start([.. ends.Select(end => end.Text)])
        );
        TrafficUnit? unit = TableReader.UnitOfTitles(source, table)
            ?? (job.Options.DemandScale is null ? nodes.UnitOf(side) : null);
        foreach ((int index, TableRow row) in table.Rows.Index())
        {
            RequireWhole(row);
            Field? step =
                isSquare ? null
                : table.Has(MatrixLayout.RowLabel) ? Field.At(row, MatrixLayout.RowLabel)
                : Field.At($"{stepsBefore + index + 1}", file.Path, $"line {row.Line}");
            source.Steps.AddRange(step is null ? [] : [step]);
            for (int cell = 0; cell < width; cell++)
            {
                Add(source, row, cell, (ends[isSquare ? index : cell / side], ends[cell % side]), unit, step);
            }
        }

        return source;
    }

    private static void RequireDistinct(IEnumerable<Field> names)
    {
        HashSet<string> seen = [];
        if (names.FirstOrDefault(name => !seen.Add(name.Name)) is { } repeat)
        {
            throw repeat.Fault($"the node {Wording.Quote(repeat.Name)} is there twice; give each matrix its own file");
        }
    }

    // Without headings over them, or with spaces between them, the cells of a short row may have slipped.
    private void RequireWhole(TableRow row)
    {
        if (
            row.Length < layout.Table.Width
            && (layout.Kind == MatrixKind.Bare || layout.Table.Separator == CsvSplitter.Spaces)
        )
        {
            throw new InvalidInputException(
                $"line {row.Line}",
                $"the row has {Wording.Count(row.Length, "cell")}, "
                    + $"but the matrix has {layout.Table.Width} in each; the file may be cut short",
                file.Path
            );
        }
    }

    private void Add(
        SourceFile source,
        TableRow row,
        int cell,
        (Field From, Field To) ends,
        TrafficUnit? unit,
        Field? step
    )
    {
        Column column = layout.Cells[cell].Column;
        bool isDiagonal = ends.From.Text == ends.To.Text;
        string text = row.Text(column);
        if (
            text is not [>= '0' and <= '9', ..]
            && (NumberSpelling.IsMissing(text) || (isDiagonal && !NumberSpelling.IsAmount(text)))
        )
        {
            emptyCells += isDiagonal ? 0 : 1;
            return;
        }

        (double value, TrafficUnit? own) = row.NumberWithUnit(column);
        value = value is >= 0 and <= Limits.Number ? value : Field.At(row, column).Checked(value);
        if (value > 0 && isDiagonal)
        {
            selfDemands++;
        }
        else if (value > 0)
        {
            source.Demands.Add(
                new DemandEntry(null, ends.From, ends.To, new Amount(value, own ?? unit), step) { NeverPauses = true }
            );
        }
    }
}
