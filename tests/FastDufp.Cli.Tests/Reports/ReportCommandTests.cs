using System.Text.RegularExpressions;
using FastDufp.Cli.Reports;
using FastDufp.Model;

namespace FastDufp.Cli.Tests.Reports;

public sealed class ReportCommandTests : IDisposable
{
    private readonly SamplePlan sample = new();

    public void Dispose() => sample.Dispose();

    [Fact]
    public void The_routes_table_says_why_each_path_was_taken() => Assert.Equal(
        [
            "commodity,first_step,last_step,origin,destination,path,arcs,forced,cause",
            "<!--video,1,2,<script>,</script>,<script> > </script>,0,,",
            "<!--video,3,3,<script>,</script>,<script> > =1+1 > </script>,1 2,true,path-lost",
            "'@backup,1,1,<script>,</script>,<script> > </script>,0,,",
            "'@backup,2,3,<script>,</script>,<script> > Zürich > </script>,3 4,false,congestion",
            "early,1,1,<script>,</script>,<script> > </script>,0,,",
            "early,2,3,<script>,</script>,<script> > Zürich > </script>,3 4,false,ahead-of-loss",
            "mobile,1,1,<script>,Zürich,<script> > Zürich,3,true,endpoint-moved",
            "mobile,3,3,<script>,'=1+1,<script> > =1+1,1,,",
            "restless,1,2,<script>,</script>,<script> > Zürich > </script>,3 4,false,other",
        ],
        File.ReadAllLines(sample.Write("--routes", "routes.csv")));

    [Fact]
    public void The_loads_table_has_a_row_for_each_arc_that_is_present()
    {
        string[] lines = File.ReadAllLines(sample.Write("--loads", "loads.csv"));
        Assert.Equal(1 + 5 + 5 + 4, lines.Length);
        Assert.Equal(["step,arc,from,to,capacity,load,utilisation,overflow,price", "1,0,<script>,</script>,10,10,1,0,0"], lines[..2]);
        Assert.Equal(["3,1,<script>,'=1+1,10,12,1.2,2,0.0025", "3,2,'=1+1,</script>,20,11,0.55,0,0"], lines[11..13]);
    }

    [Fact]
    public void Exported_routes_import_as_the_next_plan_s_initial_paths()
    {
        string next = sample.Folder.PathOf("next.json");
        CliRun.Of(
            "import", "-o", next, "--routes", sample.Write("--routes", "routes.csv"),
            "--network", sample.Folder.Write("links.csv", "<script>,Zürich,1\nZürich,</script>,1\n"),
            "--demands", sample.Folder.Write("demands.csv", "id,from,to,demand\n@backup,<script>,</script>,1\n")).AssertDone();
        Assert.Equal([0, 1], Instance.Load(next).Flows[0].InitialArcs);
    }

    [Fact]
    public void Names_add_no_tags_to_the_page()
    {
        string html = File.ReadAllText(sample.Write("-o", "plan.html"));
        int Count(string tag) => Regex.Count(html, Regex.Escape(tag));

        Assert.Equal((2, 2, 1, 0, 0), (Count("<script"), Count("</script"), Count("</title"), Count("<img"), Count("<!--")));
    }

    [Fact]
    public void Solve_writes_the_page_that_report_would()
    {
        string direct = sample.Folder.PathOf("direct.html");
        CliRun.Of("solve", sample.InstancePath, "--work-limit", "20", "--threads", "1", "-o", sample.SolutionPath, "--report", direct).AssertDone();
        static string Headlines(string path) => File.ReadLines(path).Single(line => line.StartsWith("<section class=\"figures\">", StringComparison.Ordinal));

        Assert.Equal(Headlines(sample.Write("-o", "later.html")), Headlines(direct));
    }

    [Fact]
    public void A_plan_that_fails_its_check_gets_no_page()
    {
        File.WriteAllText(sample.SolutionPath, File.ReadAllText(sample.SolutionPath).Replace("\"objective\": 7", "\"objective\": 6", StringComparison.Ordinal));
        sample.Report("-o", sample.Folder.PathOf("plan.html")).AssertRefused("solution.json", "is stated as 6 but is 7");
        Assert.False(File.Exists(sample.Folder.PathOf("plan.html")));
    }

    [Fact]
    public void No_output_replaces_another_file_of_the_command()
    {
        string path = sample.Folder.PathOf("out");
        sample.Report().AssertRefused("say what to write");
        sample.Report("--routes", sample.SolutionPath).AssertRefused("would replace an input");
        sample.Report("--routes", path, "--loads", path).AssertRefused("two outputs");
        CliRun.Of("solve", sample.InstancePath, "-o", path, "--report", path).AssertRefused("two outputs");
    }

    [Fact]
    public void Without_positions_a_line_of_nodes_is_drawn_in_order_along_the_page()
    {
        var line = new InstanceBuilder(1);
        Enumerable.Range(0, 9).ToList().ForEach(node => line.AddArc($"{node}", $"{node + 1}", 1));
        ByStep<Position>[] positions = new NodeLayout(line.Build()).Positions;
        double direction = Math.Sign(positions[9][0].Longitude - positions[0][0].Longitude);
        Assert.All(positions.Zip(positions.Skip(1)), hop => Assert.InRange(direction * (hop.Second[0].Longitude - hop.First[0].Longitude), 0.7, 1.3));
    }
}
