using FastDufp.Formats;

namespace FastDufp.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What the user has settled about their files. Whatever is null is detected.</summary>
internal sealed record TableOptions
{
    public StatedEncoding? Encoding { get; init; }

    public char? Separator { get; init; }

    public DecimalMark? Decimal { get; init; }

    public NamedColumns Named { get; init; } = new([]);

    /// <summary>Whether a table may have its usual headings though <c>ReadOptions.Columns</c> names others.</summary>
    public bool TablesMayDiffer { get; init; }

    /// <summary>The way from a path to its bytes.</summary>
    public Func<string, ReadOnlyMemory<byte>> ReadBytes { get; init; } = InputFile.ReadBytes;

    /// <summary>To be called once all files are read: an option is obeyed or refused, never ignored.</summary>
    /// <exception cref="InvalidInputException">No file fits a column or an encoding that was named.</exception>
    public void RequireObeyed()
    {
        Encoding?.RequireNeeded();
        Named.RequireFound();
    }
}
