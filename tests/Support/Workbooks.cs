using System.IO.Compression;
using System.Text;

namespace FastDufp.Testing;

/// <summary>Makes .xlsx files.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>
    /// The inside of a sheet. Cells have bars between them. A number after @ has the format of a date and time, and
    /// one after ~ that of a time of day.
    /// </summary>
    public static string Sheet(string rows, params string[] merged)
    {
        static string Cell(string text, string place) =>
            text switch
            {
                "" => "",
                ['@' or '~', .. var serial] => $"<c r='{place}' s='{(text[0] == '@' ? 1 : 2)}'><v>{serial}</v></c>",
                _ when text.All(letter => char.IsAsciiDigit(letter) || letter == '.') =>
                    $"<c r='{place}'><v>{text}</v></c>",
                _ => $"<c r='{place}' t='str'><v>{text}</v></c>",
            };
        static string Row(string row, int above) =>
            $"<row r='{above + 1}'>{string.Concat(row.Split('|').Select((text, column) => Cell(text, $"{(char)('A' + column)}{above + 1}")))}</row>\n";
        return $"<sheetData>{string.Concat(rows.Split('\n').Select(Row))}</sheetData>"
            + $"<mergeCells>{string.Concat(merged.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";
    }

    /// <summary>A name that begins with a point is that of a hidden sheet.</summary>
    public static byte[] Of(params (string Name, string Inside)[] sheets) =>
        Zipped(
            PartsOf(sheets)
                .Select(part =>
                    (part.Name, (Action<Stream>)(stream => stream.Write(Encoding.UTF8.GetBytes(part.Text))))
                )
        );

    public static byte[] Zipped(IEnumerable<(string Name, Action<Stream> Write)> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, Action<Stream> write) in parts)
            {
                // A fixed time keeps the bytes the same from run to run.
                ZipArchiveEntry entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                write(stream);
            }
        }

        return bytes.ToArray();
    }

    private static IEnumerable<(string Name, string Text)> PartsOf((string Name, string Inside)[] sheets)
    {
        string Each(Func<int, string, string> element) =>
            string.Concat(sheets.Select((sheet, index) => element(index + 1, sheet.Name)));
        string listed = Each(
            (id, name) =>
                $"<sheet name='{name}' sheetId='{id}' r:id='r{id}'{(name[0] == '.' ? " state='hidden'" : "")}/>"
        );
        string related = Each(
            (id, _) => $"<Relationship Id='r{id}' Type='{Relations}/worksheet' Target='worksheets/sheet{id}.xml'/>"
        );
        return
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{listed}</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{related}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/><xf numFmtId='20' applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, index) =>
                    ($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}>{sheet.Inside}</worksheet>")
            ),
        ];
    }
}
