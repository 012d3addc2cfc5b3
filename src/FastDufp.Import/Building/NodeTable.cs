using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Building;

/// <summary>Reads where nodes lie and which are terminals, which a table of links cannot say.</summary>
internal static class NodeTable
{
    public static SourceFile Apply(string path, NodeNames nodes, InstanceBuilder builder, TableOptions options)
    {
        Table table = Table.ReadNodes(path, [Node, Longitude, Latitude, TerminalMark], options);
        if (!table.Has(TerminalMark) && !(table.Has(Longitude) && table.Has(Latitude)))
        {
            throw new InvalidInputException(
                null,
                "needs the columns longitude and latitude, or terminal; ReadOptions.Columns names yours",
                path
            );
        }

        var source = new SourceFile(path, "table");
        NodeReference by = NodeReferences.KindOf(nodes, table.Rows.Select(row => Field.At(row, Node)), source.Notes);
        var seen = new HashSet<string>();
        var unknown = new List<string>();
        foreach (TableRow row in table.Rows)
        {
            if (nodes.Find(row.Name(Node), by) is not { } node)
            {
                unknown.Add(row.Name(Node));
                continue;
            }

            if (!seen.Add(node))
            {
                throw row.Fault(Node, $"the node {Wording.Quote(node)} has a second row");
            }

            if (HasPosition(row))
            {
                builder.SetPosition(node, (row.Number(Longitude), row.Number(Latitude)));
            }

            if (Field.OrNull(row, TerminalMark)?.IsYes() == true)
            {
                builder.MarkTerminal(node);
            }
        }

        source.Notes.AddRange(TableReader.NotesOf(table));
        if (unknown.Count > 0)
        {
            source.Notes.Add(
                "set aside " + SourceFile.Tally(unknown.Count, "row", "for nodes that the network lacks", unknown)
            );
        }

        return source;
    }

    // One empty cell of the two is a slip, but NaN says that the place is not known.
    private static bool HasPosition(TableRow row)
    {
        string[] filled = Array.FindAll([row.Text(Longitude), row.Text(Latitude)], text => text.Length > 0);
        return filled.Length > 0 && !filled.Any(Field.IsUnknownCoordinate);
    }
}
