using FastDufp.Cli.Importers.Readers;
using FastDufp.Cli.Tables;
using FastDufp.Model;
using static FastDufp.Cli.Importers.Readers.Columns;

namespace FastDufp.Cli.Importers;

/// <summary>Reads where nodes lie and which are terminals, which a table of links cannot say.</summary>
internal static class NodeTable
{
    public static SourceFile Apply(string path, NodeNames nodes, InstanceBuilder builder, TableOptions options)
    {
        Table table = Table.Read(path, [Node, Longitude, Latitude, TerminalMark], options);
        if (!table.Has(TerminalMark) && !(table.Has(Longitude) && table.Has(Latitude)))
        {
            throw new InvalidInputException(null, "needs the columns longitude and latitude, or terminal; --column names yours", path);
        }

        var seen = new HashSet<string>();
        var unknown = new List<string>();
        foreach (TableRow row in table.Rows)
        {
            if (nodes.Find(row.Name(Node)) is not { } node)
            {
                unknown.Add(row.Name(Node));
                continue;
            }

            if (!seen.Add(node))
            {
                throw row.Fault(Node, $"the node {Wording.Quote(node)} has a second row");
            }

            if (row.Text(Longitude).Length > 0 || row.Text(Latitude).Length > 0)
            {
                builder.SetPosition(node, (row.Number(Longitude), row.Number(Latitude)));
            }

            if (IsTerminal(row))
            {
                builder.MarkTerminal(node);
            }
        }

        var source = new SourceFile(path, "table");
        source.Notes.AddRange(TableReader.NotesOf(table));
        if (unknown.Count > 0)
        {
            source.Notes.Add("set aside " + SourceFile.Tally(unknown.Count, "row", "for nodes that the network lacks", unknown));
        }

        return source;
    }

    private static bool IsTerminal(TableRow row) => row.Text(TerminalMark).ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "1" or "X" => true,
        "NO" or "N" or "FALSE" or "0" or "" => false,
        _ => throw row.Fault(TerminalMark, $"must be yes or no, but is {Wording.Quote(row.Text(TerminalMark))}"),
    };
}
