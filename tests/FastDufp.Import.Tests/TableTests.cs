using System.Text;
using FastDufp.Tables;

namespace FastDufp.Import.Tests;

public sealed class TableTests : IDisposable
{
    private static readonly Column City = new("city", "town");
    private static readonly Column Load = new("load", "traffic");
    private static readonly Column Remark = new("remark") { Optional = true };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("city,load\nZürich,1234.5\nBern,2\n")]
    [InlineData("city,load\rZürich,1234.5\r\nBern,2")]
    [InlineData("Town;Traffic (Mbit/s)\r\nZürich;1.234,5\r\nBern;2\r\n;\r\n")]
    [InlineData("LOAD_mbps\t City \n1 234,5\tZu\u0308rich\n\n2\tBern\u00a0\n")]
    [InlineData("sep=:\ncity:load\nZürich:1'234.5\nBern:2.0\n")]
    [InlineData("\"city\", \"load\",\n\"Zürich\" , \"1,234.5\",\n\"Bern\", \"2e0\",\n")]
    [InlineData("Loads; by city\n,\ncity,load\n,[Mbps]\nZürich,1234.5\n# checked\ncity,load\nBern,２\nTotal,\n")]
    [InlineData("```csv\ncity,load\nZürich,1234.5\nBern,2\n```\n")]
    [InlineData("Zürich;1234,5\nBern;2\n")]
    public void Spellings_of_one_table_read_alike(string text) =>
        Assert.Equal([("Zürich", 1234.5), ("Bern", 2)], Values(Read(text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("windows-1252")]
    public void Encodings_are_detected(string name)
    {
        Encoding encoding = TextFile.FindEncoding(name) ?? Encoding.GetEncoding(name);
        Assert.Equal(
            [("Genève €", 1)],
            Values(Read([.. encoding.Preamble, .. encoding.GetBytes("city,load\nGenève €,1\n")], new TableOptions()))
        );
    }

    [Fact]
    public void Another_code_page_needs_its_flag()
    {
        Encoding cyrillic = TextFile.FindEncoding("cp1251")!;
        byte[] bytes = cyrillic.GetBytes("city,load\nМосква,1\n");
        Assert.Matches(
            "line 2, column 1.*ReadOptions.Encoding",
            Assert.Throws<InvalidInputException>(() => Read(bytes, new TableOptions())).Message
        );
        Assert.Equal(
            [("Москва", 1)],
            Values(Read(bytes, new TableOptions { Encoding = new StatedEncoding("cp1251") }))
        );
    }

    [Theory]
    [InlineData("city,load\nA,1\n\nB,n/a\n", "line 4, column 2 (load): must be a number")]
    [InlineData("city,load\n\"A\nA\",1\nB,NaN\n", "line 4, column 2 (load): must be a number")]
    [InlineData("city,load\nA,\n", "line 2, column 2 (load): the cell is empty")]
    [InlineData("city,load\n,1\n", "line 2, column 1 (city): the cell is empty")]
    [InlineData("city,load\nA,1,5\n", "line 2, column 3: the row has 3 cells")]
    [InlineData("city,load\n\"A,1\nB,2\n", "line 2, column 1: a quote opens")]
    [InlineData("city,load\n\"A,1\n\"B\",2\n", "line 2, column 1: a quote opens")]
    [InlineData(
        "city;load\nA;1.234\n",
        "1.234 with ReadOptions.DecimalMark point and 1234 with ReadOptions.DecimalMark comma"
    )]
    [InlineData("city,load\nA,\"1,234\"\n", "ReadOptions.DecimalMark")]
    [InlineData("city,weight\nA,1\n", "ReadOptions.Columns load=HEADING")]
    [InlineData("city,load,Load\nA,1,2\n", "line 1, column 3")]
    [InlineData(" \n", "the file is empty")]
    [InlineData("PK\u0003\u0004", "save the sheet as CSV")]
    public void A_fault_names_its_place_and_cause(string text, string message)
    {
        InvalidInputException fault = Assert.Throws<InvalidInputException>(() => Values(Read(text)));
        Assert.Equal(folder.PathOf("table.csv"), fault.File);
        Assert.Contains(message, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Other_cells_or_a_flag_settle_the_decimal_mark()
    {
        Assert.Equal([("A", 1234), ("B", 0.5)], Values(Read("city;load\nA;1.234\nB;0,5\n")));
        Assert.Equal(
            [("A", 1.234)],
            Values(Read("city;load\nA;1.234\n"u8.ToArray(), new TableOptions { Decimal = DecimalMark.Point }))
        );
    }

    [Fact]
    public void Rows_that_are_set_aside_are_noted() =>
        Assert.Collection(
            Read("Loads\ncity,load\nA,1\n# checked\nTotal,\n").Notes,
            note => Assert.Contains("line 1: \"Loads\"", note, StringComparison.Ordinal),
            note => Assert.Contains("line 4: \"# checked\"", note, StringComparison.Ordinal),
            note => Assert.Contains("line 5: \"Total\"", note, StringComparison.Ordinal)
        );

    [Fact]
    public void Written_names_are_no_formulas_and_read_back_unchanged()
    {
        string[] names = ["=1+1", "-2", "@A", "'=x", "'plain", "a,\"b\"", "a;=b", "Zürich"];
        string path = folder.PathOf("written.csv");
        CsvWriter.Write(path, ["city", "load"], names.Select(name => new object[] { name, -0.5 }));

        Assert.Equal(
            "city,load\n'=1+1,-0.5\n'-2,-0.5\n'@A,-0.5\n''=x,-0.5\n'plain,-0.5\n\"a,\"\"b\"\"\",-0.5\n\"a;'=b\",-0.5\nZürich,-0.5\n",
            File.ReadAllText(path)
        );
        Assert.Equal(names.Select(name => (name, -0.5)), Values(Table.Read(path, [City, Load], new TableOptions())));
    }

    private static (string, double)[] Values(Table table) =>
        [.. table.Rows.Select(row => (row.Name(City), row.Number(Load)))];

    private Table Read(string text) => Read(Encoding.UTF8.GetBytes(text), new TableOptions());

    private Table Read(byte[] bytes, TableOptions options) =>
        Table.Read(folder.Write("table.csv", bytes), [City, Load, Remark], options, [City, Load]);
}
