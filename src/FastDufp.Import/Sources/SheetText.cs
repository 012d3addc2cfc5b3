using System.Globalization;
using System.Text;
using ExcelDataReader;
using FastDufp.Files;
using FastDufp.Model;

namespace FastDufp.Import.Sources;

/// <summary>
/// Writes a sheet as a table of text with a line for each row, so that a fault's line and column are those of its cell.
/// </summary>
internal static class SheetText
{
    public static ReadOnlyMemory<byte> Of(IExcelDataReader sheet, ImportJob job)
    {
        CheckSize(sheet);
        ReadOptions options = job.Options.Reading;
        CellRange[] merged = sheet.MergeCells ?? [];
        ILookup<int, CellRange> tall = merged
            .Where(range => range.FromColumn == range.ToColumn && range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow);
        HashSet<int> rowsOfTitles =
        [
            .. merged.Where(range => range.ToColumn > range.FromColumn).Select(range => range.FromRow),
        ];
        var carried = new (string? Text, int UntilRow)[sheet.FieldCount];
        var cells = new string[sheet.FieldCount];
        var text = new MemoryStream();
        for (int row = 0; sheet.Read(); row++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = (row <= carried[column].UntilRow ? carried[column].Text : null)
                    ?? Spelt(sheet.GetValue(column), options.DecimalMark);
            }

            // A cell that is merged downwards holds in each of its rows. Beside a title, it is a heading of the row
            // below.
            foreach (CellRange range in tall[row].Where(range => (uint)range.FromColumn < cells.Length))
            {
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
                cells[range.FromColumn] = rowsOfTitles.Contains(row) ? "" : cells[range.FromColumn];
            }

            Write(text, cells, options.Separator ?? '\t');
        }

        return text.GetBuffer().AsMemory(0, (int)text.Length);
    }

    private static void CheckSize(IExcelDataReader sheet)
    {
        string? limit =
            sheet.FieldCount > Limits.Columns ? Wording.Count(Limits.Columns, "column")
            : sheet.RowCount > TextBytes.MostLines ? Wording.Count(TextBytes.MostLines, "row")
            : (long)sheet.RowCount * sheet.FieldCount > Limits.ItemSteps ? Wording.Count(Limits.ItemSteps, "cell")
            : null;
        if (limit is not null)
        {
            throw new InvalidInputException(
                null,
                $"the sheet has more than the limit of {limit}, counting empty ones with a format"
            );
        }
    }

    // One long text may stand in any number of cells.
    private static void Write(MemoryStream text, string[] cells, char separator)
    {
        if (text.Length + cells.Sum(cell => cell.Length + 1L) > FileBytes.Most / 4)
        {
            throw new InvalidInputException(
                null,
                $"the sheet holds more than the limit of {FileBytes.Most >> 22} MiB of text"
            );
        }

        int width = Array.FindLastIndex(cells, cell => cell.Length > 0) < 0 ? 0 : cells.Length;
        text.Write(Encoding.UTF8.GetBytes(string.Join(separator, cells[..width].Select(Quoted)) + "\n"));
    }

    private static string Quoted(string cell) =>
        cell.Length == 0 ? "" : $"\"{cell.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Spelt(object? value, char? decimalMark) =>
        value switch
        {
            null => "",
            double number => Spelt(number).Replace('.', decimalMark ?? '.'),
            DateTime time => Spelt(time),
            TimeSpan span => Spelt(new DateTime(1899, 12, 31).Add(span)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    // With three decimals, the mark could be taken to group thousands.
    private static string Spelt(double number) =>
        Wording.Number(number) is var text && text is [.., '.', _, _, _] ? text + "0" : text;

    private static string Spelt(DateTime time)
    {
        // A sheet holds a time as a fraction of a day, so 09:00 may come as 08:59:59.999.
        time = new DateTime(
            (time.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond
        );
        string clock = time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);

        // A time without a date lies on the first day of one of Excel's two calendars.
        return (time.Year, time.DayOfYear, clock) switch
        {
            (1899, _, _) or (1904, 1, _) => clock,
            (1900, 1, "00:00") or (1904, 2, "00:00") => "24:00",
            _ => $"{time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)} {clock}",
        };
    }
}
