using System.Text;
using System.Xml.Linq;
using FastDufp.Formats;
using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Orbits;

/// <summary>Reads the Orbit Mean-Elements Messages of CCSDS 502.0, as CelesTrak and Space-Track lay them out.</summary>
internal sealed class OmmReader(TextFile file, Catalogue catalogue, ImportJob job)
{
    private static readonly Column[] Columns =
    [
        .. Omm.Keywords.Select(keyword => new Column(keyword) { Optional = !Omm.Required.Contains(keyword) }),
    ];

    /// <summary>Refuses a table of too many rows before they take memory.</summary>
    public static void CountRows(TextFile start, ReadOnlySpan<byte> bytes, TableOptions options)
    {
        var rows = new RowSkimmer(bytes, TableLayout.Detect(start, Columns, options, null), Columns);
        for (int count = 1; rows.Next(); count++)
        {
            rows.Check(OrbitLimits.Size, count, steps: 0);
        }
    }

    public void ReadTable()
    {
        var table = new Table(file, Columns, job.Tables);
        foreach (TableRow row in table.Rows)
        {
            ElementSet set = NewSet();
            foreach (Column column in Columns)
            {
                string text = ElementSet.IsNumeric(column.Name) ? Wording.Number(row.Number(column)) : row.Text(column);
                if (set.Put(column.Name, text) is { } cause)
                {
                    throw row.Fault(column, cause);
                }
            }

            if (catalogue.Add(set) is { } fault)
            {
                throw new InvalidInputException($"line {row.Line}", fault, file.Path);
            }
        }

        catalogue.Notes.AddRange(table.Notes.Where(note => note != file.Note));
    }

    public void ReadXml()
    {
        var xml = new XmlFile(file);
        foreach (XElement message in XmlFile.Below(xml.Root, "omm").Prepend(xml.Root).Where(IsMessage))
        {
            ElementSet set = NewSet();
            foreach (XElement value in message.Descendants())
            {
                if (
                    Omm.KeywordOf(value.Name.LocalName) is { } keyword
                    && set.Put(keyword, xml.TextOf(value).Text) is { } cause
                )
                {
                    throw xml.Fault(value, cause);
                }
            }

            if (catalogue.Add(set) is { } fault)
            {
                throw xml.Fault(message, fault);
            }
        }

        static bool IsMessage(XElement element) => element.Name.LocalName == "omm";
    }

    /// <summary>A list of objects, or one.</summary>
    public void ReadJson()
    {
        var cursor = new JsonCursor(Encoding.UTF8.GetBytes(file.Text), []);
        if (cursor.IsList)
        {
            for (cursor.BeginList(); cursor.NextItem();)
            {
                ReadObject(ref cursor);
            }
        }
        else
        {
            ReadObject(ref cursor);
        }

        cursor.End();
    }

    private ElementSet NewSet() => new(job.Options.Reading.DateOrder);

    private void ReadObject(ref JsonCursor cursor)
    {
        ElementSet set = NewSet();
        for (cursor.BeginObject(); cursor.NextKey(out string key);)
        {
            if (Omm.KeywordOf(key) is not { } keyword || cursor.IsNull || cursor.IsNonFinite)
            {
                cursor.Skip();
            }
            else if (set.Put(keyword, cursor.IsText ? cursor.Text() : Wording.Number(cursor.Number())) is { } cause)
            {
                throw cursor.Fault(cause);
            }
        }

        if (catalogue.Add(set) is { } fault)
        {
            throw cursor.Fault(fault);
        }
    }
}
