using System.Text;

namespace FastDufp.Import.Tests;

public class WorkbookTests : ImportFixture
{
    private static readonly string Links = Workbooks.Sheet("from|to|capacity\nA|B|1.234\nB|C; \"old\"|10");
    private static readonly string Flows = Workbooks.Sheet("origin|destination|demand\nA|B|2");

    [Fact]
    public void Sheets_are_found_by_their_usual_names()
    {
        ImportResult result = Read("book.xlsx", "book.xlsx", ("Notes", Flows), ("Demands", Flows), ("Links", Links));

        Assert.Equal(["A>B 1.234", "B>C; \"old\" 10"], Arcs(result.Instance));
        Assert.Equal(["A->B 2"], Demands(result.Instance));
        Assert.Contains("book.xlsx: the sheet \"Links\" is read, for its name", result.Warnings);

        // Reading one must not have added code pages to the process.
        Assert.Throws<NotSupportedException>(() => Encoding.GetEncoding(1252));
    }

    [Fact]
    public void A_sheet_can_be_named_and_a_hidden_or_empty_one_is_no_choice()
    {
        Instance instance = Read(
            "book.xlsx",
            "book.xlsx#.MAY",
            (".May", Flows),
            ("Sheet1", Links),
            ("Sheet2", "<sheetData/>")
        ).Instance;
        Assert.Equal((2, 1), (instance.ArcCount, instance.CommodityCount));
    }

    [Theory]
    [InlineData("book.xlsx", "has the sheets \"One\", \"Two\"; name one, as in \"FILE.xlsx#One\"")]
    [InlineData("book.xlsx#Three", "no sheet \"Three\", only \"One\", \"Two\"")]
    [InlineData("book.xlsx#Two", "book.xlsx#Two: line 4, column 3 (demand): must be a number")]
    public void A_fault_names_the_sheet_and_the_cell(string demands, string cause)
    {
        (string, string)[] sheets =
        [
            ("One", Links),
            ("Two", Workbooks.Sheet("\norigin|destination|demand\n\nA|B|much")),
        ];
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Read("book.xlsx#One", demands, sheets)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Dates_are_steps_and_a_cell_that_is_merged_downwards_holds_for_its_rows()
    {
        const string Rows =
            "Traffic in Mbit/s\n\ntime|origin|destination|demand\n@46111.3749999|A|B|1\n@46111.385416666|||2";
        ImportResult result = ReadFlows(Workbooks.Sheet(Rows, "A1:D2", "B4:B5", "C4:C5"));

        Assert.Equal(["A->B 1 2"], Demands(result.Instance));
        Assert.Equal(["2026-03-30 09:00", "2026-03-30 09:15"], result.Instance.StepLabels);
        Assert.Equal("Mbit/s", result.Unit);
    }

    [Fact]
    public void A_title_that_is_merged_over_the_steps_is_no_heading()
    {
        Instance instance = ReadFlows(
            Workbooks.Sheet("origin|destination|Traffic\n||~0|~0.5\nA|B|1|2", "A1:A2", "B1:B2", "C1:D1")
        ).Instance;

        Assert.Equal(["A->B 1 2"], Demands(instance));
        Assert.Equal(["00:00", "12:00"], instance.StepLabels);
    }

    [Fact]
    public void The_options_for_another_file_do_not_change_a_sheet()
    {
        ImportOptions options = DemandFiles("from;to;demand\nA;B;1,500\n") with
        {
            Network = Write("book.xlsx", Workbooks.Of(("Links", Links))),
        };
        Instance instance = Importer
            .Import(options with { Reading = options.Reading with { Separator = ';', DecimalMark = ',' } })
            .Instance;

        Assert.Equal((1.234, 1.5), (instance.Arcs[0].Capacity[1], instance.Commodities[0].Demand[1]));
    }

    [Fact]
    public void An_error_in_a_cell_draws_a_note()
    {
        string sheet = Workbooks
            .Sheet("|A|B\nA||1\nB|#REF!")
            .Replace("t='str'><v>#", "t='e'><v>#", StringComparison.Ordinal);
        Assert.Contains(ReadFlows(sheet).Warnings, note =>
            note.Contains("in the cell \"B3\"", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_damaged_workbook_is_refused()
    {
        ImportOptions options = Plain with { Demands = [Write("cut.xlsx", Workbooks.Of(("Flows", Flows))[..^30])] };
        AssertRefused(Triangle, options, "cut.xlsx: the workbook is damaged");
    }

    private ImportResult ReadFlows(string sheet) => Read("book.xlsx#a", "book.xlsx#b", ("a", Links), ("b", sheet));

    private ImportResult Read(string network, string demands, params (string, string)[] sheets)
    {
        Write("book.xlsx", Workbooks.Of(sheets));
        return Importer.Import(Plain with { Network = network, Demands = [demands] });
    }
}
