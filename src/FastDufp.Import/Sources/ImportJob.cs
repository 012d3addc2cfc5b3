using FastDufp.Formats;
using FastDufp.Tables;

namespace FastDufp.Import.Sources;

/// <summary>
/// One run of an import. Its table options keep track of which of the user's choices the files have needed.
/// </summary>
internal sealed class ImportJob
{
    public ImportJob(ImportOptions options, CancellationToken cancellation)
    {
        (Options, Cancellation) = (options, cancellation);
        ReadOptions reading = options.Reading;
        Tables = new TableOptions
        {
            Encoding = reading.Encoding is { } name ? new StatedEncoding(name) : null,
            Separator = reading.Separator,
            Decimal = reading.DecimalMark switch
            {
                null => null,
                ',' => DecimalMark.Comma,
                _ => DecimalMark.Point,
            },
            Named = new NamedColumns(reading.Columns),
            ReadBytes = path => ReadBytes(path, usualSheets: []),
        };
    }

    public ImportOptions Options { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Whether any service rule is asked for. Without one, the instance gets no delays either.</summary>
    public bool ReadsDelays =>
        Options.Rules || (Options.MaxStretch ?? Options.MaxUtilization ?? Options.DelayPrice) is not null;

    public TableOptions Tables { get; }

    /// <summary>What there is to say of its workbooks.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>For a table that, among the sheets of a workbook, has one of these names, or its plural.</summary>
    public TableOptions TablesOn(params string[] usualSheets) =>
        Tables with
        {
            ReadBytes = path => ReadBytes(path, usualSheets),
        };

    private ReadOnlyMemory<byte> ReadBytes(string path, string[] usualSheets)
    {
        Cancellation.ThrowIfCancellationRequested();
        (string file, string? sheet) = SheetName.Split(path);
        using Stream? stream = Options.Reading.OpenFile is { } open
            ? open(file) ?? throw new InvalidInputException(null, "no such file")
            : null;
        ArraySegment<byte> bytes = stream is null
            ? InputFile.ReadBytes(file, Workbook.Is)
            : InputFile.ReadBytes(stream, Workbook.Is);
        if (!Workbook.Is(bytes))
        {
            return sheet is null ? bytes : throw new InvalidInputException(null, "is no workbook, so it has no sheets");
        }

        (ReadOnlyMemory<byte> text, List<string> notes) = Workbook.Read(bytes, sheet, usualSheets, this);
        Notes.AddRange([.. notes.Select(note => $"{file}: {note}").Except(Notes)]);
        return text;
    }
}
