using FastDufp.Import.Readers;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Orbits;

/// <summary>A user's list of links between satellites, each end by its name or else its catalogue number.</summary>
internal static class LinkTable
{
    private static readonly Column[] Ends = [Columns.From, Columns.To];

    /// <exception cref="InvalidInputException">A row does not join two satellites.</exception>
    public static (string From, string To)[] Read(
        string path,
        (string? Number, Satellite Satellite)[] satellites,
        TableOptions options,
        List<string> warnings
    )
    {
        HashSet<string> names = [.. satellites.Select(entry => entry.Satellite.Name)];
        ILookup<string?, string> byNumber = satellites.ToLookup(entry => entry.Number, entry => entry.Satellite.Name);
        var table = new Table(TextFile.Read(path, options, CountRows), Ends, options, withoutHeader: Ends);
        warnings.AddRange(table.Notes.Select(note => $"{path}: {note}"));
        if (table.OtherHeadings.FirstOrDefault() is { } other)
        {
            warnings.Add($"{path}: only the two ends of a link are read, not the column {Wording.Quote(other)}");
        }

        return [.. table.Rows.Select(LinkOf)];

        (string, string) LinkOf(TableRow row)
        {
            (string from, string to) = (NameAt(row, Columns.From), NameAt(row, Columns.To));
            return from != to ? (from, to) : throw row.Fault(Columns.To, "the link joins a satellite to itself");
        }

        string NameAt(TableRow row, Column end) =>
            row.Name(end) is var text && names.Contains(text)
                ? text
                : byNumber[text.TrimStart('0')].ToArray() switch
                {
                    [var only] => only,
                    [] => throw row.Fault(
                        end,
                        $"no satellite has the name or number {Wording.Quote(text)}; "
                            + $"the nearest name is {Wording.Quote(Wording.Nearest(text, names))}"
                    ),
                    _ => throw row.Fault(end, $"several satellites have the number {Wording.Quote(text)}; use a name"),
                };

        void CountRows(TextFile start, ReadOnlySpan<byte> bytes)
        {
            var rows = new RowSkimmer(bytes, TableLayout.Detect(start, Ends, options, withoutHeader: Ends), Ends);
            for (int count = 1; rows.Next(); count++)
            {
                rows.Check(SizeLimit.Arcs, count, steps: 0);
            }
        }
    }
}
