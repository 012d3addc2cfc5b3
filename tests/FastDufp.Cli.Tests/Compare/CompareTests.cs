using System.Text.Json;
using System.Xml.Linq;

namespace FastDufp.Cli.Tests.Compare;

public sealed class CompareTests : IDisposable
{
    private const string Header =
        "instance,solver,objective,pathChanges,minimumChanges,overflowRatio,seconds,stopReason,error\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_batch_gives_a_page_and_each_plot_as_svg()
    {
        CliRun
            .Of(
                "generate",
                "dataset",
                "commodity-size",
                "--values",
                "1,2",
                "--repetitions",
                "2",
                "-o",
                folder.PathOf("in")
            )
            .AssertDone();
        CliRun
            .Of("batch", folder.PathOf("in"), "--work-limit", "3", "--jobs", "1", "-o", folder.PathOf("out"))
            .AssertDone();

        CliRun run = Compare(folder.PathOf("out")).AssertDone();

        string[] plots = Directory.GetFiles(folder.PathOf("page-plots"));
        Assert.Equal(
            ["profiles-objective", "profiles-time", "size-changes", "size-commodities", "size-overflow", "size-time"],
            plots.Select(Path.GetFileNameWithoutExtension).Order()
        );
        Assert.All(plots, plot =>
            Assert.Contains(
                File.ReadAllText(plot),
                File.ReadAllText(folder.PathOf("page.html")),
                StringComparison.Ordinal
            )
        );
        Assert.Contains(
            "arc capacity",
            XDocument.Load(folder.PathOf("page-plots/size-time.svg")).Root.Value,
            StringComparison.Ordinal
        );
        Assert.Equal(
            Directory.GetFiles(folder.PathOf("in"), "size-2-*").Average(file => Instance.Load(file).CommodityCount),
            Points(run, "commodities", "instances")[1].Y
        );
    }

    [Fact]
    public void Time_outs_are_in_no_mean_and_two_survivors_are_too_few()
    {
        CliRun run = CompareRows(
            """
            g-10-0,srr,11,11,10,0,1,finished,
            g-10-1,srr,12,12,10,0,1,finished,
            g-10-2,srr,16,16,10,0,1,finished,
            g-10-3,srr,99,99,10,0,9,time-limit,
            g-20-0,srr,11,11,10,0,1,finished,
            g-20-1,srr,11,11,10,0,1,finished,
            g-20-2,srr,99,99,10,0,9,time-limit,
            g-20-3,srr,,,,,,,out of memory
            g-20-0,auto,15,15,10,0,9,time-limit,
            g-20-1,auto,0,0,0,0,9,gap,
            """
        );

        Assert.Equal([(10, 0.3)], Points(run, "changes", "srr"));
        Assert.Equal([(20, 0.5)], Points(run, "changes", "auto"));
        Assert.Matches("2 of 4 runs.*left out", File.ReadAllText(folder.PathOf("page.html")));
    }

    [Fact]
    public void A_profile_counts_instances_within_a_factor_of_the_best()
    {
        CliRun run = CompareRows(
            """
            a,x,10,,,,1,,
            a,y,20,,,,1,,
            b,x,30,,,,1,,
            b,y,10,,,,1,,
            c,x,0,,,,1,,
            c,y,0,,,,1,,
            alone,x,1,,,,1,,
            d,x,5,,,,1,,
            d,y,1,,,,1,time-limit,
            """
        );

        Assert.Equal([(1, 0.75), (3, 1)], Points(run, "objective", "x"));
        Assert.Equal([(1, 0.5), (2, 0.75)], Points(run, "objective", "y"));
    }

    [Fact]
    public void Published_ratios_come_from_the_instances_beside_them_not_from_namesakes()
    {
        Directory.CreateDirectory(folder.PathOf("paper"));
        var builder = new InstanceBuilder(2) { OverflowAllowance = 5 };
        builder
            .AddArc("A", "B", 1)
            .AddArc("A", "C", 1)
            .AddCommodity(null, "A", NodeSeries.ByStep("B", "C"), 1)
            .Build()
            .Save(folder.PathOf("paper/g-3-0.json"));
        string published = folder.Write(
            "paper/runs.csv",
            "instance,algorithm,path_changes,excess_overflow,objective,seconds\ng-3-0,SRR arc node,3,4,7,2\n"
        );
        string own = folder.Write(
            "own.csv",
            "instance,solver,objective,pathChanges,minimumChanges,commodities\ng-3-0,auto,50,50,40,99\n"
        );

        CliRun run = Compare(own, "--published", published).AssertDone();

        Assert.Equal([(3, 2)], Points(run, "changes", "SRR arc node (published)"));
        Assert.Equal([(3, 0.4)], Points(run, "overflow", "SRR arc node (published)"));
        Assert.Equal([(1, 1)], Points(run, "objective", "auto"));
    }

    [Fact]
    public void One_solver_under_two_settings_is_two_methods_and_a_repeated_file_adds_nothing()
    {
        string first = folder.Write("a.csv", "instance,solver,objective,settings\nnet,auto,5,time-limit=1\n");
        string second = folder.Write("b.csv", "instance;solver;objective;settings\r\nnet;auto;4,5;time-limit=9\r\n");

        JsonElement[] methods =
        [
            .. Compare(first, second, first).AssertDone().Json.GetProperty("methods").EnumerateArray(),
        ];

        Assert.Equal(
            ["auto time-limit=1", "auto time-limit=9"],
            methods.Select(method => method.GetProperty("method").GetString())
        );
        Assert.Equal([1, 1], methods.Select(method => method.GetProperty("finished").GetInt32()));
    }

    [Fact]
    public void Names_stay_text_and_name_no_file_outside_the_folder()
    {
        CompareRows("../<script>-1-0,</script><script>,1,1,1,0,1,,");

        Assert.DoesNotContain("<script", File.ReadAllText(folder.PathOf("page.html")), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Root, "*.svg"));
        Assert.All(Directory.GetFiles(folder.PathOf("page-plots")), plot =>
            Assert.Contains("</script><script>", XDocument.Load(plot).Root.Value, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(Header + "a,x,many,,,,1,,", "line 2, column 3")]
    [InlineData(Header + "a,x,1,,,,-1,,", "line 2, column 7")]
    [InlineData(Header, "no rows")]
    [InlineData("instance,solver\na,x", "none of the columns")]
    [InlineData("from,to\nA,B", "no column \"instance\"")]
    public void A_bad_table_is_refused_with_its_place(string text, string words) =>
        Compare(folder.Write("bad.csv", text)).AssertRefused("bad.csv", words);

    [Theory]
    [InlineData("NA")]
    [InlineData("nan")]
    [InlineData("#N/A")]
    public void A_word_for_an_empty_cell_is_no_error_and_no_figure(string blank)
    {
        const string Rows = "a,auto,4,4,2,_,1,gap,_\nb,auto,_,_,_,_,_,_,out of memory\n";
        string expected = CompareRows(Rows.Replace("_", "")).Out;

        CliRun run = CompareRows(Rows.Replace("_", blank));

        Assert.Equal(expected, run.Out);
        Assert.Equal(1, run.Json.GetProperty("methods")[0].GetProperty("finished").GetInt32());
    }

    private static (double X, double Y)[] Points(CliRun run, string measure, string method) =>
        [
            .. run
                .Json.GetProperty("points")
                .EnumerateArray()
                .Where(point =>
                    point.GetProperty("measure").GetString() == measure
                    && point.GetProperty("method").GetString() == method
                )
                .Select(point =>
                    (point.GetProperty("x").GetDouble(), Math.Round(point.GetProperty("y").GetDouble(), 9))
                ),
        ];

    private CliRun Compare(params string[] arguments) =>
        CliRun.Of(["compare", .. arguments, "-o", folder.PathOf("page.html"), "--json"]);

    private CliRun CompareRows(string rows) => Compare(folder.Write("results.csv", Header + rows)).AssertDone();
}
