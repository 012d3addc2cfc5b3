using System.CommandLine;
using FastDufp.Import;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary>
/// The flags that the table reader's messages name. Every command that reads a user's table adds them.
/// </summary>
internal sealed class TableFlags
{
    private readonly Option<string?> encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The code page of files that are not Unicode, such as windows-1251. Default: windows-1252.",
    };
    private readonly Option<string?> separator = new("--separator")
    {
        HelpName = "CHARACTER",
        Description = "What separates a table's cells: one character, or tab. Default: detected.",
    };
    private readonly Option<DecimalMark?> decimalMark = Flags.Choice<DecimalMark>(
        "--decimal",
        "The decimal mark, point or comma. Default: detected."
    );
    private readonly Option<string[]> columns = new("--column")
    {
        HelpName = "NAME=HEADING",
        Description = "Read a column from under your own heading. May be repeated.",
    };

    public TableFlags(Command command)
    {
        foreach (Option flag in new Option[] { encoding, separator, decimalMark, columns })
        {
            command.Add(flag);
        }
    }

    /// <summary>For tables that the command reads itself.</summary>
    public TableOptions Read(ParseResult parsed) =>
        new()
        {
            Encoding = parsed.GetValue(encoding) is { } name ? new StatedEncoding(name) : null,
            Separator = SeparatorOf(parsed),
            Decimal = parsed.GetValue(decimalMark),
            Named = new NamedColumns(ColumnsOf(parsed)),
        };

    /// <summary>For files that the importer reads.</summary>
    public ReadOptions ReadOptionsOf(ParseResult parsed) =>
        new()
        {
            Encoding = parsed.GetValue(encoding),
            Separator = SeparatorOf(parsed),
            DecimalMark = parsed.GetValue(decimalMark) switch
            {
                null => null,
                DecimalMark.Comma => ',',
                _ => '.',
            },
            Columns = ColumnsOf(parsed),
        };

    private char? SeparatorOf(ParseResult parsed) =>
        parsed.GetValue(separator) switch
        {
            null => null,
            "tab" or @"\t" => '\t',
            [not ('"' or '\r' or '\n') and var letter] => letter,
            var text => throw new UsageException(
                $"--separator must be one character or tab, but is {Wording.Quote(text)}"
            ),
        };

    private (string, string)[] ColumnsOf(ParseResult parsed) =>
        Array.ConvertAll(parsed.GetValue(columns) ?? [], NameAndHeading);

    private static (string, string) NameAndHeading(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, [_, ..] heading]
            ? (name, heading)
            : throw new UsageException($"--column must be NAME=HEADING, but is {Wording.Quote(text)}");
}
