namespace FastDufp.Import.Tests;

public class MatrixTests : ImportFixture
{
    private const string Lettered = "from,to,capacity\na,b,10\nb,a,10\nb,c,10\nc,b,10\na,c,10\nc,a,10\n";
    private const string Numbered = "from,to,capacity\n2,0,10\n0,1,10\n1,2,10\n";

    [Theory]
    [InlineData(",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\n")]
    [InlineData("Busy hour\n\nfrom/to;a;b;c;Total\nc;5,0;6;;11\na;-;1;2;3\nb;3;x;4;7\nTotal;8;7;6;21\n")]
    [InlineData("to \\ from,a,b,c\na,0,3,5\nb,1,0,6\nc,2,4,0\n")]
    [InlineData("   a  b  c\na  0  1  2\nb  3  0  4\nc  5  6  0\n")]
    [InlineData("Peak,,,,,\n,,,a,b,c\n,,a,0,1,2\n,,b,3,0,4\n,,c,5,6,0\n")]
    [InlineData(",c,b,a\n,0,6,5\n,4,0,3\n,2,1,0\n")]
    [InlineData(",a,b,c,Remarks\na,0,1,2,new\nb,3,0,4\nc,5,6,0\n")]
    [InlineData("c,b,a\n0,6,5\n4,0,3\n2,1,0\n")]
    [InlineData("0,1,2\n3,0,4\n5,6,0\n")]
    [InlineData(",1,2\n3,,4\n5,6,\n")]
    [InlineData("# one matrix\n0 1 2\n3 9 4\n5 6 0\n")]
    [InlineData("0,1,2,3,0,4,5,6,0\n")]
    public void One_matrix_gives_a_flow_for_each_pair(string matrix) =>
        Assert.Equal(
            ["a->b 1", "a->c 2", "b->a 3", "b->c 4", "c->a 5", "c->b 6"],
            Demands(Import(Lettered, DemandFiles(matrix)))
        );

    [Fact]
    public void Headings_may_be_numbers_and_the_corner_may_hold_the_unit()
    {
        const string Links = "from,to,capacity (Gbit/s)\n0,1,1\n1,2,1\n";
        Assert.Equal(["0->2 5"], Demands(Import(Links, DemandFiles(",1,2\n0,0,5\n"))));
        Assert.Equal(["0->2 0.5"], Demands(Import(Links, DemandFiles("Mbit/s,1,2\n0,0,500\n"))));
    }

    [Theory]
    [InlineData("0 1 2 3 0 4 5 6 0\n0 2 4 6 0 0 10 12 0\n0 1 1 1 0 1 1 1 0\n")]
    [InlineData("0 1 2 3 0 4 5 6 0\n0 2 4 6 0 0 10 12 0\n", "0 1 1 1 0 1 1 1 0\n")]
    [InlineData("0 1 2\n3 0 4\n5 6 0\n", "0 2 4\n6 0 0\n10 12 0\n", ",0,1,2\n0,0,1,1\n1,1,0,1\n2,1,1,0\n")]
    [InlineData("09:30,0,1,1,1,0,1,1,1,0\n09:00,0,1,2,3,0,4,5,6,0\n09:15,0,2,4,6,0,0,10,12,0\n")]
    [InlineData("2 1 0\n0 6 5 4 0 3 2 1 0\n0 12 10 0 0 6 4 2 0\n0 1 1 1 0 1 1 1 0\n")]
    public void Matrices_are_steps_and_a_zero_is_no_pause(params string[] files) =>
        Assert.Equal(
            ["0->1 1 2 1", "0->2 2 4 1", "1->0 3 6 1", "1->2 4 0 1", "2->0 5 10 1", "2->1 6 12 1"],
            Demands(Import(Numbered, DemandFiles(files)))
        );

    [Fact]
    public void A_step_without_traffic_stays_and_a_pair_without_any_goes() =>
        Assert.Equal(
            ["0->1 0 7 0"],
            Demands(Import("from,to,bw\n0,1,9\n", DemandFiles("0 0 0 0\n0 7 0 0\n0 0 0 0\n")))
        );

    [Fact]
    public void A_line_may_be_wider_than_a_table()
    {
        const int Nodes = 130;
        string links = "from,to,bw\n" + string.Concat(Enumerable.Range(1, Nodes - 1).Select(node => $"{node},0,9\n"));
        string line = string.Join(' ', Enumerable.Range(0, Nodes * Nodes).Select(cell => cell == 129 * Nodes ? 3 : 0));
        Assert.Equal(["129->0 3"], Demands(Import(links, DemandFiles(line))));
    }

    [Theory]
    [InlineData("origin,destination,08:00,09:00,10:00\na,b,1,2,3\nb,c,4,5,6\n")]
    [InlineData("from;to;note;t3;t1;t2\na;b;x;3;1;2,0\nb;c;;6;4;5\n")]
    [InlineData("src,dst,demand_1,demand_2,demand_3\na,b,1,2,3\nb,c,4,5,6\n")]
    public void A_column_for_each_step(string table) =>
        Assert.Equal(["a->b 1 2 3", "b->c 4 5 6"], Demands(Import(Lettered, DemandFiles(table))));

    [Fact]
    public void Such_a_table_may_have_ids_dates_rules_and_gaps()
    {
        const string Table = "id,date,from,to,max hops,00:00,12:00\nx,2026-03-31,a,b,2,,4\nx,2026-03-30,a,b,2,1,0\n";
        Instance instance = Import(Lettered, DemandFiles(Table) with { Rules = true });

        Assert.Equal(["x 1 0 - 4"], Demands(instance));
        Assert.Equal(("2026-03-31 00:00", 2), (instance.StepLabels![2], instance.Commodities[0].MaxHops));
    }

    [Fact]
    public void Three_numbers_in_a_row_stay_a_table_unless_they_may_be_a_matrix()
    {
        Assert.Equal(["0->1 2", "1->2 3", "2->0 4"], Demands(Import(Numbered, DemandFiles("0,1,2\n1,2,3\n2,0,4\n"))));
        AssertRefused(Numbered, DemandFiles("0,1,2\n1,0,2\n2,1,0\n"), "line 1", "may be a matrix");
    }

    [Theory]
    [InlineData(Lettered, ",a,b,x\na,0,1,2\n", "line 1, column 4", "unknown node \"x\"")]
    [InlineData(Lettered, ",a,b,c\na,0,1,2\nx,0,0,0\n", "line 3, column 1", "unknown node \"x\"")]
    [InlineData(Lettered, ",a,b,c\na,0,#DIV/0!,2\n", "line 2, column 3", "must be a number")]
    [InlineData(Lettered, ",a,b,b\na,0,1,2\n", "line 1, column 4", "twice")]
    [InlineData(Lettered, ",a,b,c\na,0,1,2\nb,3,0,-4\n", "line 3, column 4", "negative")]
    [InlineData(Lettered, ";a;b;c\na;0;1,500;2\n", "line 2, column 3", "DecimalMark")]
    [InlineData(Lettered, "0 1 2 3\n0 1 2 3\n", "2 rows of 4 numbers", "or 9 numbers in each line")]
    [InlineData(Lettered, "0 1 2 3 0 4 5 6 0\n0 1 2 3\n", "line 2", "cut short")]
    [InlineData(Lettered, "0 1 x 3 0 4 5 6 0\n0 1 2 3 0 4 5 6 0\n", "line 1", "must be a number")]
    [InlineData(Lettered, "from,to,08:00,09:0O,10:00\na,b,1,2,3\n", "line 1, column 4", "stands among steps")]
    [InlineData("from,to,bw\nb,a,1\n", "0 1\n2 0\n", "ambiguous", "names in a first line")]
    [InlineData("""{"nodes":[1,0],"links":[{"source":0,"target":1,"bw":1}]}""", "0 1\n2 0\n", "ambiguous", "or sorted")]
    public void A_matrix_that_does_not_fit_is_refused(string network, string matrix, params string[] words) =>
        AssertRefused(network, DemandFiles(matrix), words);

    [DataFact]
    public void The_matrices_of_GEANT_import_as_they_are()
    {
        Instance instance = Importer
            .Import(
                new ImportOptions
                {
                    Network = ReferenceData.PathOf("networks", "figret", "GEANT.json"),
                    Demands = [ReferenceData.PathOf("networks", "figret", "7.hist.gz")],
                }
            )
            .Instance;

        Assert.Equal((677, 22, 72), (instance.Steps, instance.NodeCount, instance.ArcCount));
        Assert.Equal(352_851, instance.Commodities.Single(flow => flow.Id == "1->0").Demand[1]);
        Assert.All(instance.Commodities, flow =>
            Assert.All(Enumerable.Range(1, 677), step => Assert.True(flow.IsActive(step)))
        );
    }
}
