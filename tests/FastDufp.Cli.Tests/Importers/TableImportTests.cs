namespace FastDufp.Cli.Tests.Importers;

public sealed class TableImportTests : ImportFixture
{
    [Theory]
    [InlineData("2", "10", "11")]
    [InlineData("t2", "t10", "t11")]
    [InlineData("9:55", "10:00", "10:05")]
    [InlineData("2026-03-31T23:30:00Z", "2026-04-01T01:35:00+02:00", "2026-03-31 23:40 UTC")]
    [InlineData("31.03.2026 23:30", "01.04.2026 00:30", "2.4.26 1:30")]
    [InlineData("01.03.2026", "01.04.2026", "02.04.2026")]
    [InlineData("31/03/2026", "01/04/2026", "02/04/2026")]
    [InlineData("3/31/2026 11:30 PM", "4/1/2026 12:30 AM", "4/1/2026 1:30 PM")]
    [InlineData("01/02/2026 09:00", "01/02/2026 10:00", "01/02/2026 11:00")]
    [InlineData("31 Mar 2026", "April 1st, 2026", "02-Apr-26")]
    [InlineData("2026/03/31", "20260401-0000", "20260402T000000Z")]
    [InlineData("46111.98", "46112.5", "46113")]
    public void Steps_are_sorted_however_they_are_spelt(string first, string second, string third) =>
        Assert.Equal(
            ["A->C 1 2 3"],
            Demands(
                Import(Triangle, DemandFiles($"time;from;to;demand\n{third};A;C;3\n{first};A;C;1\n{second};A;C;2\n"))
            )
        );

    [Fact]
    public void Dates_whose_order_is_in_doubt_need_the_flag()
    {
        string[] demands = DemandFiles("step,from,to,demand\n01/02/2026,A,C,1\n02/01/2026,A,C,2\n");
        RunOn(Triangle, demands).AssertRefused("line 2, column 1", "--date-order");
        Assert.Equal(["A->C 2 1"], Demands(Import(Triangle, [.. demands, "--date-order", "day-first"])));
        Assert.Equal(["A->C 1 2"], Demands(Import(Triangle, [.. demands, "--date-order", "month-first"])));
    }

    [Theory]
    [InlineData("date,time,from,to,demand\n2026-04-01,00:00,A,C,1\n2026-03-31,23:00,A,C,2\n")]
    [InlineData("day,hour,from,to,demand\n2026-04-01,0,A,C,1\n2026-03-31,23,A,C,2\n")]
    public void A_date_and_a_time_column_make_one_step(string demands) =>
        Assert.Equal(["A->C 2 1"], Demands(Import(Triangle, DemandFiles(demands))));

    [Fact]
    public void What_has_no_row_is_absent_at_that_step()
    {
        Instance instance = Import(
            "step,from,to,capacity\n1,A,B,10\n1,A,B,4\n2,B,A,8\n3,A,B,8\n",
            ["--undirected", .. DemandFiles("step,id,from,to,demand\n3,x,B,A,2\n1,x,A,B,1\n")]
        );
        Assert.Equal(["A>B 10 8 8", "A>B 4 - -"], Arcs(instance));
        Assert.Equal(["x 1 - 2"], Demands(instance));
        Assert.Equal("[A, null, B]", $"{instance.Commodities[0].Origin}");
    }

    [Fact]
    public void A_folder_gives_one_step_a_file_in_the_order_of_their_numbers()
    {
        Directory.CreateDirectory(Folder.PathOf("day"));
        Folder.Write("day/hour10.csv", "A,C,10\n");
        Folder.Write("day/hour9.csv", "A,C,9\n");
        Assert.Equal(
            ["A->C 18 20"],
            Demands(Import(Triangle, "--demands", Folder.PathOf("day"), "--scale-demands", "2"))
        );
    }

    [Fact]
    public void Repeated_rows_are_added_up_only_when_asked()
    {
        string[] demands = DemandFiles("from,to,demand\nA,C,1\nA,B,1\nA,C,2\n");
        RunOn(Triangle, demands).AssertRefused("line 4, column 1", "line 2", "--sum-repeated");
        Assert.Equal(["A->B 1", "A->C 3"], Demands(Import(Triangle, [.. demands, "--sum-repeated"])));
    }

    [Theory]
    [InlineData("from,to,demand\nA,c,1\n", "line 2, column 2 (to): unknown node \"c\"; the nearest")]
    [InlineData("from,to,demand\nA,C,1\nA,B,-1\n", "line 3, column 3 (demand): must not be negative")]
    [InlineData(
        "step,from,to,demand\n2026-02-30,A,C,1\n",
        "line 2, column 1 (step): must be a step number or a time stamp"
    )]
    [InlineData("step,from,to,demand\n1,A,C,1\n2026-02-03,A,C,1\n", "line 3, column 1 (step)")]
    [InlineData("step,from,to,demand\n,A,C,1\n", "line 2, column 1 (step): the cell is empty")]
    [InlineData("from,to,demand\n", "holds no demands")]
    public void A_bad_row_is_named_and_the_old_output_is_kept(string demands, string message)
    {
        File.WriteAllText(Output, "old");
        RunOn(Triangle, DemandFiles(demands)).AssertRefused("demands1.txt", message);
        Assert.Equal("old", File.ReadAllText(Output));
    }

    [Theory]
    [InlineData("id,from,to,demand\nvideo,A,C,1\nVideo,A,C,1\n", "2 names look alike")]
    [InlineData("date,step,from,to,demand\n2026-04-01,1,A,C,1\n", "\"date\" is set aside")]
    [InlineData("from,to,demand\nC,A,1\n", "--duplex or --undirected")]
    [InlineData("from,to,demand\nA,C,5000\n", "--scale-demands")]
    [InlineData("from,to,demand,owner\nA,C,1,us\n", "1 column set aside")]
    [InlineData("step,from,to,demand\n1,A,C,1\n2,A,C,1\n4,A,C,1\n", "no row lies between \"2\" and \"4\"")]
    public void What_may_be_a_slip_draws_a_note(string demands, string note) =>
        Assert.Contains(note, RunOn(Triangle, DemandFiles(demands)).AssertDone().Out, StringComparison.Ordinal);

    [Fact]
    public void A_table_of_nodes_gives_positions_and_terminals()
    {
        Instance instance = Import(
            Triangle,
            out string printed,
            "--nodes",
            Folder.Write("nodes.csv", "name,lat,lon,terminal\nA,47,8,yes\nB,,,no\nX,1,1,\n")
        );
        Assert.Equal([true, false, false], instance.Nodes.Select(node => node.IsTerminal));
        Assert.Equal([(8.0, 47.0)], instance.Nodes.SelectMany(node => node.Positions));
        Assert.Contains("1 row for nodes that the network lacks: \"X\"", printed, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("id,path\nx,A > B > C\ngone,A > B\n")]
    [InlineData("Route\nA-B-C\nA B\n")]
    [InlineData("commodity,last step,path\nx,1,A > C\nx,2,\"A,B,C\"\ngone,2,A\n")]
    [InlineData(
        """
            {"format": "dufp-solution/1", "objective": 1, "pathChanges": 1, "excessOverflow": 0, "routes": [{"commodity": "gone", "segments": [{"from": 1, "to": 2, "nodes": ["A"]}]},
             {"commodity": "x", "segments": [{"from": 1, "to": 1, "nodes": ["A", "C"]}, {"from": 2, "to": 2, "nodes": ["A", "B", "C"]}]}]}
            """
    )]
    public void Current_routes_become_initial_paths(string routes)
    {
        Instance instance = Import(
            Triangle + "A,B,20\n",
            out string printed,
            [.. DemandFiles("id,from,to,demand\nx,A,C,1\ny,B,C,1\n"), "--routes", Folder.Write("routes.txt", routes)]
        );
        Assert.Equal([3, 1], instance.Commodities[0].InitialArcs);
        Assert.Null(instance.Commodities[1].InitialPath);
        Assert.Contains("1 route set aside", printed, StringComparison.Ordinal);
        Assert.Contains("1 route over parallel links", printed, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--undirected --duplex", "cannot be used together")]
    [InlineData("--load 2", "--load needs --gravity")]
    [InlineData("--encoding klingon", "no known encoding")]
    public void Flags_that_make_no_sense_are_refused(string flags, string message) =>
        RunOn(Triangle, flags.Split(' ')).AssertRefused(message);
}
