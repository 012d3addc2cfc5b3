using System.Text;

namespace FastDufp.Cli.Tests.Generate;

public sealed class GenerateTests : IDisposable
{
    private const string Stations =
        "name,latitude,longitude\nZürich,47.37,8.54\nQuito,-0.18,-78.47\nPerth,-31.95,115.86\n";

    private readonly ScratchFolder folder = new();

    private string Output => folder.PathOf("out.json");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_grid_follows_its_flags()
    {
        CliRun run = CliRun
            .Of(
                "generate",
                "grid",
                "--side",
                "3",
                "--steps",
                "4",
                "--capacity",
                "50",
                "--origin-capacity",
                "20",
                "--max-demand",
                "7",
                "-o",
                Output,
                "--json"
            )
            .AssertDone();

        Instance instance = Instance.Load(Output);
        Assert.Equal((12, 4), (instance.NodeCount, instance.Steps));
        Assert.Equal(instance.CommodityCount, run.Json.GetProperty("commodities").GetInt32());
        Assert.Equal(36, instance.Topology.Arcs.Count(arc => arc.Capacity[0] == 50));
        Assert.Contains(instance.Topology.Arcs, arc => arc.Capacity[0] == 20);
        Assert.Equal(7, instance.Flows.Max(commodity => commodity.Demand[0]));
    }

    [Theory]
    [InlineData("grid", "--side", "3")]
    [InlineData("random", "--nodes", "20")]
    [InlineData("constellation", "--preset", "telesat", "--commodities", "50", "--steps", "3")]
    public void What_is_generated_can_be_solved_and_checked(params string[] kind)
    {
        CliRun.Of(["generate", .. kind, "-o", Output]).AssertDone();
        CliRun
            .Of("solve", Output, "--work-limit", "5", "--threads", "1", "-o", folder.PathOf("plan.json"))
            .AssertDone();
        CliRun.Of("check", Output, folder.PathOf("plan.json")).AssertDone();
    }

    [Fact]
    public void An_instance_of_a_data_set_is_the_same_whichever_others_are_made()
    {
        CliRun
            .Of("generate", "dataset", "all", "--values", "10-12", "--repetitions", "2", "-o", folder.PathOf("many"))
            .AssertDone();
        CliRun
            .Of("generate", "dataset", "grid-hard", "--values", "12", "--repetitions", "1", "-o", folder.PathOf("one"))
            .AssertDone();

        Assert.Equal(
            ["easy-12-1", "hard-12-1", "period-10-1", "random-12-1", "size-10-1"],
            Directory.GetFiles(folder.PathOf("many"), "*-1.json.gz").Select(InstanceFile.NameOf).Order()
        );
        Assert.Equal(
            File.ReadAllBytes(folder.PathOf("many/hard-12-0.json.gz")),
            File.ReadAllBytes(folder.PathOf("one/hard-12-0.json.gz"))
        );
    }

    [Theory]
    [InlineData("grid-easy, grid-hard", "dataset", "grid")]
    [InlineData("12, 20, 30", "dataset", "grid-easy", "--values", "13")]
    [InlineData("--side", "grid", "--side", "1")]
    [InlineData("too large", "grid", "--side", "20", "--steps", "200000")]
    [InlineData("--phasing", "constellation", "--phasing", "72")]
    [InlineData("starlink", "constellation", "--preset", "iridium")]
    [InlineData("together", "constellation", "--stations", "a.csv", "--random-stations", "5")]
    [InlineData("ever see a satellite", "constellation", "--mask", "90")]
    public void Impossible_requests_are_refused(string words, params string[] arguments)
    {
        CliRun.Of(["generate", .. arguments, "-o", Output]).AssertRefused(words);
        Assert.False(Path.Exists(Output));
    }

    [Theory]
    [InlineData("0,Zürich,47.37,8.54,0\n1,Quito,-0.18,-78.47,2850\n2,Perth,-31.95,115.86,0\n", "utf-8")]
    [InlineData("Lon;Lat;City\r\n8,54;47,37;Zürich\r\n-78,47;-0,18;Quito\r\n115,86;-31,95;Perth\r\n", "latin1")]
    public void Stations_are_read_as_people_save_them(string text, string encoding)
    {
        Constellation(folder.Write("clean.csv", Stations)).AssertDone();
        string expected = File.ReadAllText(Output);

        Constellation(folder.Write("saved.csv", Encoding.GetEncoding(encoding).GetBytes(text))).AssertDone();

        Assert.Equal(expected, File.ReadAllText(Output));
        Assert.Contains("\"Quito\": [-78.47,-0.18]", expected, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Tokyo,139.69,35.69", "line 5, column 2", "-90 to 90")]
    [InlineData("Total,15.24,45.93", "line 5, column 1", "totals")]
    public void A_bad_station_is_reported_with_its_line_and_column(string row, string place, string cause) =>
        Constellation(folder.Write("bad.csv", Stations + row)).AssertRefused("bad.csv", place, cause);

    [Fact]
    public void Repeated_names_and_stations_out_of_sight_are_reported()
    {
        CliRun run = Constellation(
                folder.Write("more.csv", Stations + "Perth,56.4,-3.43\nLongyearbyen,78.22,15.63\n"),
                "--json"
            )
            .AssertDone();

        Assert.Contains("Perth (2)", Instance.Load(Output).Topology.Nodes);
        Assert.Contains("line 5: the name \"Perth\" is repeated", run.Error, StringComparison.Ordinal);
        Assert.Contains("\"Longyearbyen\" (3 of 3 steps)", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            "Longyearbyen",
            run.Json.GetProperty("coverageGaps").EnumerateArray().Single().GetProperty("station").GetString()
        );
    }

    [Fact]
    public void Demands_from_a_file_set_the_steps_and_pause_while_a_station_is_out_of_sight()
    {
        string demands = folder.Write(
            "demands.csv",
            "step,id,source,target,traffic\n1,tv,Quito,Perth,5\n2,tv,Quito,Perth,7\n2,ice,Zürich,Longyearbyen,1\n"
        );
        string stations = folder.Write("stations.csv", Stations + "Longyearbyen,78.22,15.63\n");

        CliRun run = CliRun
            .Of("generate", "constellation", "--stations", stations, "--demands", demands, "-o", Output)
            .AssertDone();

        Instance instance = Instance.Load(Output);
        Assert.Equal(["ice", "tv"], instance.Flows.Select(commodity => commodity.Id));
        Assert.False(instance.Flows[0].IsActive(1));
        Assert.Equal([5, 7], instance.Flows[1].Demand.List);
        Assert.Equal(("Quito", "Perth"), (instance.Flows[1].InitialNodes[0], instance.Flows[1].InitialNodes[^1]));
        Assert.Contains("1 commodity paused", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("origin,destination,demand\nQuito,Pert,5", "line 2, column 2", "nearest")]
    [InlineData("step,origin,destination,demand\n1,Quito,Perth,5", "--steps is 2", "1 step")]
    [InlineData(
        "step,id,origin,destination,demand\n1,tv,Quito,Perth,5\n2,tv,Zürich,Perth,5",
        "\"tv\" has other stations"
    )]
    public void Demands_that_do_not_fit_are_refused(string table, params string[] words) =>
        CliRun
            .Of(
                "generate",
                "constellation",
                "--stations",
                folder.Write("stations.csv", Stations),
                "--demands",
                folder.Write("demands.csv", table),
                "--steps",
                "2",
                "-o",
                Output
            )
            .AssertRefused(["demands.csv", .. words]);

    private CliRun Constellation(string stations, params string[] more) =>
        CliRun.Of([
            "generate",
            "constellation",
            "--stations",
            stations,
            "--steps",
            "3",
            "--commodities",
            "20",
            "-o",
            Output,
            .. more,
        ]);
}
