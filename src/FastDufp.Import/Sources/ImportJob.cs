using FastDufp.Formats;
using FastDufp.Tables;

namespace FastDufp.Import.Sources;

/// <summary>
/// One run of an import. Its table options keep track of which of the user's choices the files have needed.
/// </summary>
internal sealed class ImportJob(ImportOptions options, CancellationToken cancellation)
{
    public ImportOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether any service rule is asked for. Without one, the instance gets no delays either.</summary>
    public bool ReadsDelays =>
        options.Rules || (options.MaxStretch ?? options.MaxUtilization ?? options.DelayPrice) is not null;

    public TableOptions Tables { get; } = TablesOf(options.Reading, cancellation);

    private static TableOptions TablesOf(ReadOptions reading, CancellationToken cancellation) =>
        new()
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
            ReadBytes = path => ReadBytes(path, reading, cancellation),
        };

    private static ReadOnlyMemory<byte> ReadBytes(string path, ReadOptions reading, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (reading.OpenFile is null)
        {
            return InputFile.ReadBytes(path);
        }

        using Stream stream = reading.OpenFile(path);
        return InputFile.ReadBytes(stream);
    }
}
