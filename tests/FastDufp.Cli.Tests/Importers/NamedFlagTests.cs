using System.Text;
using FastDufp.Tables;

namespace FastDufp.Cli.Tests.Importers;

/// <summary>A flag that names a column or an encoding is obeyed or refused.</summary>
public sealed class NamedFlagTests : ImportFixture
{
    private const string Gml =
        "graph [ edge [ source A target B capacity 9 free_gbps 3 ] edge [ source B target C capacity 9 ] ]";

    [Theory]
    [InlineData(Gml, "capacity=reservable", "no attribute is called \"reservable\"")]
    [InlineData(Gml, "capacity=free", "\"B - C\" states no capacity")]
    [InlineData(Gml, "from=start", "has no \"start\"")]
    [InlineData(Triangle, "capacity=capcity", "the files have \"from\", \"to\", \"capacity\"")]
    [InlineData(Triangle, "demand=Peak", "no column \"Peak\", which --column demand names")]
    [InlineData(Triangle, "step=When", "\"When\"")]
    [InlineData(Triangle, "demnd=demand", "no \"demnd\" is read")]
    [InlineData(Triangle, "demand=", "NAME=HEADING")]
    [InlineData("A,B,1\n", "capacity=speed", "\"speed\"")]
    [InlineData("NODES 2\nA 0 0\nB 0 0\nEDGES 1\ne 0 1 1 9 1\n", "capacity=weight", "no \"capacity\" is read")]
    public void A_column_that_is_not_there_is_refused(string network, string column, string cause) =>
        RunOn(network, [.. DemandFiles("from,to,demand\nA,B,1\n"), "--column", column]).AssertRefused(cause);

    [Theory]
    [InlineData("Traffic (avg),Traffic (peak)", "demand=Traffic (peak)")]
    [InlineData("demand,peak_mbps", "Demand=PEAK")]
    [InlineData("demand,name", "demand=name")]
    [InlineData("Load,load", "demand=load")]
    public void A_named_column_goes_before_all_others(string headings, string column) =>
        Assert.Equal(
            ["A->B 2"],
            Demands(Import(Triangle, [.. DemandFiles($"from,to,{headings}\nA,B,1,2\n"), "--column", column]))
        );

    [Fact]
    public void A_named_attribute_is_the_only_one_read() =>
        Assert.Equal(["A>B 3", "B>C 1"], Arcs(Import(Gml, "--column", "capacity=free", "--default-capacity", "1")));

    [Fact]
    public void Every_demand_file_must_have_a_named_heading()
    {
        string[] flags = [.. DemandFiles("from,to,Peak\nA,B,1\n", "from,to,load\nA,B,2\n"), "--column", "demand=Peak"];
        RunOn(Triangle, flags).AssertRefused("demands2.txt", "\"Peak\"");
        Assert.Equal(["A->B 1 2"], Demands(Import(Triangle, [.. flags, "--column", "demand=load"])));
    }

    [Theory]
    [InlineData("windows-1251", "Москва")]
    [InlineData("iso-2022-jp", "東京")]
    [InlineData("utf-16", "東京")]
    [InlineData("utf-8", "Zürich")]
    public void An_encoding_is_obeyed_beside_a_Unicode_file(string name, string city)
    {
        byte[] demands = TextFile.FindEncoding(name)!.GetBytes($"from,to,demand\nA,{city},1\n");
        string[] flags = ["--demands", Folder.Write("demands.csv", demands), "--encoding", name];
        Assert.Equal([$"A->{city} 1"], Demands(Import($"from,to,capacity\nA,{city},1\n", flags)));
    }

    [Theory]
    [InlineData("utf-8", "windows-1252", "is UTF-8")]
    [InlineData("utf-16", "windows-1252", "is UTF-16")]
    [InlineData("utf-8", "utf-16", "is UTF-8")]
    [InlineData("latin1", "utf-8", "line 2, column 2: the text is not in utf-8")]
    [InlineData("latin1", "ascii", "the text is not in ascii")]
    public void An_encoding_that_no_file_has_is_refused(string actual, string stated, string cause)
    {
        byte[] links = Encoding.GetEncoding(actual).GetBytes("from,to,capacity\nZürich,Bern,1\n");
        Run(Folder.Write("links.csv", links), "--encoding", stated).AssertRefused(cause);
    }

    [Fact]
    public void Other_commands_hold_to_the_flags_too()
    {
        string stations = Folder.Write("cities.csv", "name,lat,lon\nA,0,0\nB,1,1\n");
        CliRun
            .Of("generate", "constellation", "--stations", stations, "--column", "weight=Size", "-o", Output)
            .AssertRefused("\"Size\"");
        string results = Folder.Write("results.csv", "instance,solver,objective\na,auto,1\n");
        CliRun
            .Of("compare", results, "--column", "seconds=Wall", "-o", Folder.PathOf("page.html"))
            .AssertRefused("\"Wall\"");
    }
}
