using System.Text.RegularExpressions;
using FastDufp.Reports.Plans;
using static FastDufp.Reports.Tests.Reporting;

namespace FastDufp.Reports.Tests;

public class PlanReportTests
{
    [Fact]
    public void The_routes_table_says_why_each_path_was_taken() =>
        Assert.Equal(
            [
                "commodity,first_step,last_step,origin,destination,path,arcs,forced,cause,"
                    + "length,shortest_length,length_unit",
                "<!--video,1,2,<script>,</script>,<script> > </script>,0,,,1,1,hops",
                "<!--video,3,3,<script>,</script>,<script> > =1+1 > </script>,1 2,true,path-lost,2,2,hops",
                "'@backup,1,1,<script>,</script>,<script> > </script>,0,,,1,1,hops",
                "'@backup,2,3,<script>,</script>,<script> > Zürich > </script>,3 4,false,congestion,2,2,hops",
                "early,1,1,<script>,</script>,<script> > </script>,0,,,1,1,hops",
                "early,2,3,<script>,</script>,<script> > Zürich > </script>,3 4,false,ahead-of-loss,2,2,hops",
                "mobile,1,1,<script>,Zürich,<script> > Zürich,3,true,endpoint-moved,1,1,hops",
                "mobile,3,3,<script>,'=1+1,<script> > =1+1,1,,,1,1,hops",
                "restless,1,2,<script>,</script>,<script> > Zürich > </script>,3 4,false,other,2,1,hops",
            ],
            LinesOf(OfSample().SaveRoutes)
        );

    [Fact]
    public void Where_every_node_has_a_place_the_lengths_are_kilometres()
    {
        // A degree of the equator is 111.195 km. The way over Zürich goes one degree too far, and back.
        const string Positions = """
            "positions": {"<script>": [0, 0], "</script>": [1, 0], "Zürich": [2, 0], "=1+1": [0, 5]},
            """;

        string restless = LinesOf(OfSample(Positions).SaveRoutes)[^1];

        Assert.EndsWith(",333.585,111.195,km", restless, StringComparison.Ordinal);
    }

    [Fact]
    public void The_loads_table_has_a_row_for_each_arc_that_is_present()
    {
        string[] lines = LinesOf(OfSample().SaveLoads);
        Assert.Equal(1 + 5 + 5 + 4, lines.Length);
        Assert.Equal(
            ["step,arc,from,to,capacity,load,utilisation,overflow,price", "1,0,<script>,</script>,10,10,1,0,0"],
            lines[..2]
        );
        Assert.Equal(["3,1,<script>,'=1+1,10,12,1.2,2,0.0025", "3,2,'=1+1,</script>,20,11,0.55,0,0"], lines[11..13]);
    }

    [Fact]
    public void The_tables_show_rules_and_labels_in_their_last_columns()
    {
        string[] routes = LinesOf(OfRuledPlan().SaveRoutes),
            loads = LinesOf(OfRuledPlan().SaveLoads);

        Assert.EndsWith(",length_unit,delay,delay_limit,first_label,last_label", routes[0], StringComparison.Ordinal);
        Assert.Equal("voice,2,3,O,R,O > Z > R,1 2,true,delay-limit,30,30,delay,30,31,'=1+1,<b>", routes[2]);
        Assert.Equal("bulk,2,2,O,P,(unserved),,false,congestion,,,delay,,,'=1+1,'=1+1", routes[^2]);
        Assert.EndsWith(",price,ceiling,step_label", loads[0], StringComparison.Ordinal);
        Assert.Equal("3,3,O,P,20,17,0.85,1,0,16,<b>", loads[^2]);
    }

    [Fact]
    public void Names_add_no_tags_to_the_page()
    {
        string html = TextOf(OfSample().SavePage);
        int Count(string tag) => Regex.Count(html, Regex.Escape(tag));

        Assert.Equal(
            (2, 2, 1, 0, 0),
            (Count("<script"), Count("</script"), Count("</title"), Count("<img"), Count("<!--"))
        );
    }

    [Fact]
    public void A_link_that_decimals_fill_exactly_shows_no_overflow()
    {
        Instance instance = new InstanceBuilder(1)
            .AddArc("a", "b", 0.3)
            .AddCommodity("one", "a", "b", 0.1)
            .AddCommodity("two", "a", "b", 0.2)
            .Build();

        Assert.EndsWith(",0,0", LinesOf(OfSolve(instance).SaveLoads)[1], StringComparison.Ordinal);
    }

    [Fact]
    public void The_callers_culture_changes_nothing()
    {
        Instance instance = new InstanceBuilder(1).AddArc("a", "b", 0.5).AddCommodity("f", "a", "b", 1234.75).Build();
        PlanReport report = OfSolve(instance);
        string Everything() => TextOf(report.SavePage) + TextOf(report.SaveRoutes) + TextOf(report.SaveLoads);

        string abroad = Abroad(Everything);

        Assert.Equal(Everything(), abroad);
        Assert.Contains("<strong>1,221.90", abroad, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_positions_a_line_of_nodes_is_drawn_in_order_along_the_page()
    {
        var line = new InstanceBuilder(1);
        Enumerable.Range(0, 9).ToList().ForEach(node => line.AddArc($"{node}", $"{node + 1}", 1));

        double[] xs = [.. new NodeLayout(line.Build()).Places.Select(places => places[0].X)];

        double direction = Math.Sign(xs[9] - xs[0]);
        Assert.All(xs.Zip(xs.Skip(1)), hop => Assert.InRange(direction * (hop.Second - hop.First), 0.7, 1.3));
    }
}
