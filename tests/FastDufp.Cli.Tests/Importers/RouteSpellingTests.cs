using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Tests.Importers;

public sealed class RouteSpellingTests : ImportFixture
{
    private const string TwoWays = "from,to,capacity\nS,A > B,9\nA > B,T,9\nS,A,1\nA,B,1\nB,T,1\n";

    private string[] Flow => DemandFiles("id,from,to,demand\nx,S,T,5\n");

    [Fact]
    public void A_node_whose_name_holds_the_arrow_survives_report_and_import()
    {
        string plan = Folder.PathOf("plan.json"),
            routes = Folder.PathOf("routes.csv");
        Solver.Solve(Import(TwoWays, Flow), new SolveOptions { WorkLimit = 20, Threads = 1 }).Save(plan);
        CliRun.Of("report", Output, plan, "--routes", routes).AssertDone();
        Assert.Contains("S > \"\"A > B\"\" > T", File.ReadAllText(routes), StringComparison.Ordinal);
        Assert.Equal(["S", "A > B", "T"], Import(TwoWays, [.. Flow, "--routes", routes]).Commodities[0].InitialPath!);
    }

    [Theory]
    [InlineData("S > A > B > T,0 1", "S|A > B|T")]
    [InlineData("S > A > B > T,2 3 4", "S|A|B|T")]
    [InlineData("S > \"A\" > \"B\" > T,", "S|A|B|T")]
    public void Without_quotes_the_arcs_tell_the_nodes(string cells, string path) =>
        Assert.Equal(path.Split('|'), Import(TwoWays, [.. Flow, .. Routes(cells)]).Commodities[0].InitialPath!);

    [Fact]
    public void A_path_that_nothing_settles_is_refused() =>
        RunOn(TwoWays, [.. Flow, .. Routes("S > A > B > T,")]).AssertRefused("line 2", "ambiguous");

    [Fact]
    public void Names_may_hold_any_other_separator() =>
        Assert.Equal(
            ["S", "New York", "T"],
            Import("S,New York,1\nNew York,T,1\n", [.. Flow, .. Routes("S New York T,")]).Commodities[0].InitialPath!
        );

    [Fact]
    public void Any_names_that_are_written_can_be_read_back()
    {
        string[] pieces = ["a", "b", ">", " > ", "\"", " ", "-"];
        var random = new SeededRandom(0);
        string Name() => string.Concat(Enumerable.Range(0, 4).Select(_ => pieces[random.Next(pieces.Length)])).Trim();
        for (int trial = 0; trial < 2000; trial++)
        {
            string[] path = [.. new[] { Name(), "c", Name(), Name() }.Where(name => name.Length > 0)];
            Assert.Equal(path, Assert.Single(RouteText.Readings(RouteText.Of(path), path.Contains, longestName: 12)));
        }
    }

    [Fact]
    public void An_unserved_route_is_set_aside_where_the_commodity_cannot_be_dropped()
    {
        Instance instance = Import(TwoWays, out string printed, [.. Flow, .. Routes("(unserved),")]);

        Assert.Null(instance.Commodities[0].InitialPath);
        Assert.Contains("set aside as unserved", printed, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("routes.csv")]
    [InlineData("plan.json")]
    public void A_dropped_commodity_starts_the_next_plan_unserved(string earlier)
    {
        string[] flow = [.. DemandFiles("id,from,to,demand,drop penalty\nx,S,T,50,1\n"), "--rules"];
        Solver.Solve(Import(TwoWays, flow), new SolveOptions { WorkLimit = 20 }).Save(Folder.PathOf("plan.json"));
        CliRun.Of(Folder.Words("report @out.json @plan.json --routes @routes.csv")).AssertDone();

        Assert.Empty(Import(TwoWays, [.. flow, "--routes", Folder.PathOf(earlier)]).Commodities[0].InitialPath!);
    }

    private string[] Routes(string cells) => ["--routes", Folder.Write("routes.csv", $"id,path,arcs\nx,{cells}\n")];
}
