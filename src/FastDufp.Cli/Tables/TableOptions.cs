using System.Text;
using FastDufp.Formats;

namespace FastDufp.Cli.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What the user has settled about their files. Whatever is null is detected.</summary>
internal sealed record TableOptions
{
    public Encoding? Encoding { get; init; }

    public char? Separator { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The user's own headings, by the name of the column that each stands for.</summary>
    public ILookup<string, string>? Headings { get; init; }

    /// <summary>The way from a path to its bytes; the fuzzer keeps its files in memory.</summary>
    public Func<string, ReadOnlyMemory<byte>> ReadBytes { get; init; } = InputFile.ReadBytes;
}
