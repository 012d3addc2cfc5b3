namespace FastDufp.Import;

/// <summary>
/// How files are spelt, where that cannot be detected, and where they come from. Immutable. An encoding or a heading
/// that fits no file is refused, never ignored.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>
    /// The code page of files that are not Unicode, such as <c>windows-1251</c>. Default: Windows-1252.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>What separates a table's cells. Default: detected among tab, semicolon, comma and bar.</summary>
    public char? Separator
    {
        get;
        init =>
            field = value is '"' or '\r' or '\n'
                ? throw new ArgumentOutOfRangeException(nameof(Separator), "Must be no quote and no line end.")
                : value;
    }

    /// <summary>A table's decimal mark: <c>'.'</c> or <c>','</c>. Default: detected.</summary>
    public char? DecimalMark
    {
        get;
        init =>
            field = value is null or '.' or ','
                ? value
                : throw new ArgumentOutOfRangeException(nameof(DecimalMark), value, "Must be '.' or ','.");
    }

    /// <summary>
    /// For dates that end with the year. Default: detected, and refused where it would change the steps.
    /// </summary>
    public DateOrder? DateOrder
    {
        get;
        init => field = value is { } order ? Arguments.Defined(order) : null;
    }

    /// <summary>
    /// Your own headings or attributes for columns, as in <c>("capacity", "Speed")</c>. A name may have several, for
    /// files that differ. Default: the usual headings.
    /// </summary>
    public IReadOnlyList<(string Name, string Heading)> Columns
    {
        get;
        init =>
            field = value.Any(column =>
                string.IsNullOrWhiteSpace(column.Name) || string.IsNullOrWhiteSpace(column.Heading)
            )
                ? throw new ArgumentException("Each needs a name and a heading.", nameof(Columns))
                : Arguments.CopyOf(value);
    } = [];

    /// <summary>
    /// Opens a file by its name, for content that is not on disk, such as an upload. The stream is read to its end and
    /// disposed. With it, no name is taken for a folder or looked up on disk. Default: the file system.
    /// </summary>
    public Func<string, Stream>? OpenFile { get; init; }
}
