using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;
using ExcelDataReader;
using FastDufp.Files;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Sources;

/// <summary>Finds the sheet of an .xlsx workbook that the user means. It is then read like any other table.</summary>
internal static class Workbook
{
    public static bool Is(ArraySegment<byte> bytes) =>
        bytes.AsSpan().StartsWith("PK\u0003\u0004"u8) && bytes.AsSpan().IndexOf("xl/workbook.xml"u8) >= 0;

    /// <summary>A sheet as text, and what to tell the user of it.</summary>
    /// <param name="bytes">The workbook.</param>
    /// <param name="named">The sheet that the user named, if any.</param>
    /// <param name="usualNames">What such a sheet is often called.</param>
    /// <param name="job">The user's options.</param>
    public static (ReadOnlyMemory<byte> Text, List<string> Notes) Read(
        ArraySegment<byte> bytes,
        string? named,
        string[] usualNames,
        ImportJob job
    )
    {
        try
        {
            using var archive = new ZipArchive(Open(bytes));
            CheckSize(archive);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(Open(bytes), Configuration());
            List<(string Name, bool IsInUse)> sheets = [];
            do
            {
                sheets.Add(
                    (
                        reader.Name ?? "",
                        reader.VisibleState == "visible" && reader.RowCount > 0 && reader.FieldCount > 0
                    )
                );
            } while (reader.NextResult());

            int chosen = named is null
                ? Guess(sheets, usualNames)
                : Find(sheets.ConvertAll(sheet => sheet.Name), named);
            reader.Reset();
            for (int sheet = 0; sheet < chosen; sheet++)
            {
                reader.NextResult();
            }

            List<string> notes = [];
            if (named is null && sheets.Count(sheet => sheet.IsInUse) > 1)
            {
                notes.Add($"the sheet {Wording.Quote(sheets[chosen].Name)} is read, for its name");
            }

            ReadOnlyMemory<byte> text = SheetText.Of(reader, job);
            if (archive.Entries.Select(FirstError).FirstOrDefault(cell => cell is not null) is { } place)
            {
                notes.Add(
                    $"a sheet has an error such as #DIV/0! in the cell {Wording.Quote(place)}; such cells are read as empty"
                );
            }

            return (text, notes);
        }
        catch (Exception fault)
            when (fault is not (InvalidInputException or OperationCanceledException or OutOfMemoryException))
        {
            // The package tells of damage by whatever exception it meets.
            throw new InvalidInputException(
                null,
                "the workbook is damaged or cut short; open it, and save it again",
                inner: fault
            );
        }
    }

    private static MemoryStream Open(ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    // No part of an archive is expanded beyond the size that it states.
    private static void CheckSize(ZipArchive archive)
    {
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > FileBytes.Most)
        {
            throw new InvalidInputException(null, $"expands to more than the limit of {FileBytes.Most >> 20} MiB");
        }
    }

    // The package gives no way to tell such a cell from an empty one.
    private static string? FirstError(ZipArchiveEntry part)
    {
        if (!part.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
        {
            return null;
        }

        using Stream stream = part.Open();
        using var xml = XmlReader.Create(stream);
        while (xml.Read())
        {
            if (xml.LocalName == "c" && xml.GetAttribute("t") == "e")
            {
                return xml.GetAttribute("r") ?? "";
            }
        }

        return null;
    }

    // Its constructor asks for a code page that only .xls needs, which would have to be registered for the whole
    // process.
    private static ExcelReaderConfiguration Configuration()
    {
        var configuration = (ExcelReaderConfiguration)
            RuntimeHelpers.GetUninitializedObject(typeof(ExcelReaderConfiguration));
        configuration.FallbackEncoding = Encoding.Latin1;
        return configuration;
    }

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Take(20).Select(Wording.Quote));

    private static int Find(List<string> names, string named) =>
        names.FindIndex(name =>
            TextFile.CleanName(name).Equals(TextFile.CleanName(named), StringComparison.OrdinalIgnoreCase)
        )
            is >= 0
                and int found
            ? found
            : throw new InvalidInputException(
                null,
                $"the workbook has no sheet {Wording.Quote(named)}, only {Listed(names)}"
            );

    private static int Guess(List<(string Name, bool IsInUse)> sheets, string[] usualNames)
    {
        int[] inUse = [.. Enumerable.Range(0, sheets.Count).Where(sheet => sheets[sheet].IsInUse)];
        int[] usual = Array.FindAll(inUse, sheet =>
            usualNames.Contains(Column.KeyOf(sheets[sheet].Name).TrimEnd('S'), StringComparer.OrdinalIgnoreCase)
        );
        return (inUse, usual) switch
        {
            ([var only], _) => only,
            (_, [var only]) => only,
            ([], _) => throw new InvalidInputException(null, "the workbook has no visible sheet that holds anything"),
            _ => throw new InvalidInputException(
                null,
                $"the workbook has the sheets {Listed(inUse.Select(sheet => sheets[sheet].Name))}; "
                    + $"name one, as in {Wording.Quote($"FILE{SheetName.Mark}{sheets[inUse[0]].Name}")}"
            ),
        };
    }
}
